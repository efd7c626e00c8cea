"""The formats that are new in release 0.4.0 must open whole in every later one.

Never write data/release_0.4.0.tar.xz anew. That release made its files with SSE2:

- from card.toml, which has a volume: trained.grid (2) and its pilot (3), with their xsec.json;
  whole/, a signal table with channels; stopped/, with its checkpoint (3); and campaign/, with its
  physics.json (1) and one of its two jobs done, but without its copy of the program;
- from tight.toml: tight.grid, which has a focus in pT, its pilot, and xsec_tight.json;
- from scan.toml: scan/ (1), with two of its three points, and the scan.csv of all three.
"""

import json
import re
from pathlib import Path

import numpy as np
import pandas
import pytest
from common import enter_stored_work, lacking, summary_of, zstd_text

pytestmark = pytest.mark.usefixtures("evtgen")

RUN = ["run", "card.toml", "--grid=trained.grid"]


@pytest.fixture(autouse=True)
def stored(tmp_path, monkeypatch):
    enter_stored_work("release_0.4.0", tmp_path, monkeypatch)


@pytest.fixture
def same_pythia(program, cmake_cache):
    """The events of another Pythia are rightly not joined to the stored ones."""
    if not program(cmake_cache["BCGEN_PYTHIA8_CONFIG"])("--version").stdout.startswith("8.318"):
        lacking("Pythia 8.318")


@pytest.mark.parametrize(
    ("card", "grid", "result"),
    [("card.toml", "trained.grid", "xsec.json"), ("tight.toml", "tight.grid", "xsec_tight.json")],
)
def test_its_grids_and_pilots_are_used_whole(bcgen, card, grid, result):
    files = {path: path.read_bytes() for path in Path().glob(f"{grid}*")}
    made = bcgen("xsec", card, "--grid", grid, "--json")
    assert not re.search("^(training|integrating|learning|showering the pilot)", made.stderr, re.M)
    assert len(files) == 2 and {path: path.read_bytes() for path in files} == files
    now, then = json.loads(made.stdout), json.loads(Path(result).read_text())
    assert now["decay"]["before_cuts"] == then["decay"]["before_cuts"]
    error = np.hypot(now["error_pb"], then["error_pb"])
    assert now["cross_section_pb"] == pytest.approx(then["cross_section_pb"], abs=3 * error)


def test_its_table_is_read(module):
    whole = module.read("whole")
    whole.to_parquet("whole.parquet")
    counts = [channel["events"] for channel in whole.summary["decay"]["channels"]]
    assert list(np.bincount(pandas.read_parquet("whole.parquet").channel)) == [0, *counts]
    assert sum(counts) == 20


def test_its_table_merges_with_a_new_one(bcgen, same_pythia):
    bcgen(*RUN, "--events=3", "--seed=43", "-o", "new")
    for name in "signal.csv.zst", "summary.json":
        assert "warning" not in bcgen("merge", f"whole/{name}", f"new/{name}", "-o", name).stderr
    assert zstd_text("signal.csv.zst").startswith(zstd_text("whole/signal.csv.zst"))
    assert summary_of(Path())["events"] == 23


def test_a_run_that_it_began_is_resumed(bcgen, module, same_pythia):
    begun = zstd_text("stopped/bcgen-unfinished/signal.csv.zst.part")
    assert "resuming after 400 " in bcgen("run", "card.toml", "-o", "stopped").stderr
    assert zstd_text("stopped/signal.csv.zst").startswith(begun)
    assert len(set(module.read("stopped").events().pt)) == 600


def test_its_campaign_goes_on(bcgen, same_pythia):
    submit = ["submit", "card.toml", "--jobs=2", "--events=5", "--dry-run", "-o", "campaign"]
    assert "1 of 2 jobs" in bcgen(*submit).stdout
    assert "decay" in bcgen(*submit, "--set=decay.particles.N.ctau=200", status=2).stderr


def test_its_scan_goes_on(bcgen):
    points = {path: path.read_bytes() for path in Path("scan/points").iterdir()}
    said = bcgen("scan", "scan.toml", "--vary=beams.energy=7000,8000,13000", "-o", "scan").stderr
    assert "2 of the 3 points already" in said
    assert {path: path.read_bytes() for path in points} == points
    now, then = (pandas.read_csv(path).cross_section_pb for path in ("scan/scan.csv", "scan.csv"))
    assert list(now[:2]) == list(then[:2]) and now[2] == pytest.approx(then[2], rel=0.01)
