"""The manual's commands work, and what it says of the tree is true."""

import os
import re
import sys
from pathlib import Path

import pytest
from common import ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def code(page, language):
    blocks = re.findall(rf"^```{language}\n(.*?)^```$", (ROOT / page).read_text(), re.M | re.S)
    return "".join(blocks)


@pytest.mark.parametrize(
    ("page", "results"),
    [
        (
            "README.md",
            ["bcgen-output/events.lhe", "bcgen-output/report.html", "forward/events.lhe"],
        ),
        ("docs/tutorial.md", ["both.lhe.gz", "spectrum.png", "full/events.hepmc"]),
        ("docs/python.md", []),
    ],
)
def test_commands_run(program, python_path, tmp_path, page, results):
    # A stand-in for the checkout, so that no result of the user's is replaced.
    for name in ("scripts", "examples", "build", "python"):
        (tmp_path / name).symlink_to(ROOT / name)
    # scripts/test is running already.
    shell = re.sub(r"^scripts/test\b.*", "", code(page, "sh"), flags=re.M)
    # Python goes on in the folder where the shell ends.
    folder = Path(program("bash")("-euc", shell + "pwd", cwd=tmp_path).stdout.splitlines()[-1])
    environment = {**os.environ, "PYTHONPATH": str(python_path), "MPLBACKEND": "agg"}
    python = program(sys.executable)("-c", code(page, "python"), cwd=folder, env=environment)
    assert python.stdout
    for name in results:
        assert (folder / name).stat().st_size > 0


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.M)
    return {re.sub(r"[^\w\- ]", "", heading).lower().replace(" ", "-") for heading in headings}


def test_links_lead_somewhere():
    broken = []
    for page in PAGES:
        prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(), flags=re.S)
        for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
            target = page.parent / name if name else page
            if not target.exists() or (anchor and anchor not in anchors(target)):
                broken.append(f"{page.name}: {name}#{anchor}")
    assert broken == []


def test_readme_lists_every_page():
    readme = PAGES[0].read_text()
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []


def test_architecture_is_that_of_the_sources():
    text = (ROOT / "docs/architecture.md").read_text()
    core = ROOT / "src/bcgen"
    order = re.findall(r"^\| `(\w+)` \|", text, re.M)
    assert sorted(order) == sorted(folder.name for folder in core.iterdir())

    for file in core.rglob("*.?pp"):
        allowed = order[: order.index(file.relative_to(core).parts[0]) + 1]
        included = re.findall(r'#include "bcgen/(\w+)/', file.read_text())
        assert set(included) <= set(allowed), file
        assert "api" in allowed or "bcgen/bcgen.hpp" not in file.read_text(), file

    named = re.findall(rf"`((?:{'|'.join(order)})/[\w/]+)`", text)
    assert named
    assert [name for name in named if not (core / f"{name}.hpp").exists()] == []


def test_citation_and_recipe_have_the_version(bcgen):
    version = bcgen("--version").stdout.split()[-1]
    assert f"\nversion: {version}\n" in (ROOT / "CITATION.cff").read_text()
    assert f"\n  version: {version}\n" in (ROOT / "conda/recipe.yaml").read_text()
