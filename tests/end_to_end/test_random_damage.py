"""Good files are damaged at random. What xmllint or pylhe cannot read, `check` must not pass."""

import random
import re
import subprocess
import warnings

import pylhe
import pytest
from test_check_rules import RWGT, SOUND

COPIES = 400  # of each file
JUNK = [
    *(b"<", b">", b"&", b'"', b"/", b"=", b"\n", b"\r", b"-", b"#", b"e", b" 7", b"\0", b"\xe9"),
    *(b"<!--", b"-->", b"]]>", b"<![CDATA[", b"<?", b"&#0;", b"nan", b"<a>", b"</a>", b"<a/>"),
    *(b"<event>", b"</event>", b"</init>", b"<rwgt>", b"</LesHouchesEvents>", b"<!-- a -->"),
]


def damaged(text, dice):
    lines = text.splitlines(keepends=True)
    # Our header is long, and the events deserve most of the blows.
    first = dice.choice([0, lines.index(b"<init>\n"), lines.index(b"<event>\n")])
    place, other = (dice.randrange(first, len(lines)) for _ in range(2))
    line = lines[place]
    at = dice.randrange(len(line))
    lines[place] = dice.choice(
        [
            b"",
            line * 2,
            lines[other] + line,
            line[:at] + line[at + dice.randint(1, 9) :],
            line[:at] + dice.choice(JUNK) + line[at:],
            line[:at] + dice.choice(JUNK) + line[at + 1 :],
            line[:at] + bytes([line[at] ^ 1 << dice.randrange(8)]) + line[at + 1 :],
        ]
    )
    return b"".join(lines)


def refused_by_xmllint(paths):
    said = subprocess.run(["xmllint", "--noout", *paths], capture_output=True, check=False).stderr
    # libxml2 2.15 calls a byte that is not UTF-8 an I/O error.
    refusal = rb"%s:\d+: (?:parser|I/O) error"
    return {path for path in paths if re.search(refusal % bytes(path), said)}


def pylhe_reads(path):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        try:
            return len(list(pylhe.LHEFile.fromfile(path).events)) > 0
        except (ValueError, LookupError, AttributeError, RuntimeWarning):
            return False


@pytest.fixture(scope="module")
def ours(bcgen, default_grid):
    def text_of_run(*keys):
        keys = [f"--set={key}" for key in ("events.scale_variations=true", *keys)]
        run = bcgen("run", "--grid", default_grid, "--events", 3, "--output", "-", *keys)
        return run.stdout

    return text_of_run


@pytest.mark.parametrize("kind", ["standard", "cms", "foreign"])
def test_check_is_as_strict_as_xmllint_and_pylhe(bcgen, ours, tmp_path, kind):
    if kind == "foreign":
        good = SOUND.replace(RWGT, "# a\n<weights> 1.2 0.8 </weights>\n<scales mur='2'/>\n", 1)
    else:
        good = ours(f"output.style={kind}")
    dice = random.Random(kind)
    paths = [tmp_path / f"{number}.lhe" for number in range(COPIES)]
    for path in paths:
        path.write_bytes(damaged(good.encode(), dice))

    result = bcgen("check", "--threads", 1, *paths, status=None)
    assert result.returncode in (1, 2)
    passed = {path for path in paths if f"{path}: ok" in result.stdout}
    assert all(path in passed or f"error: {path}: " in result.stderr for path in paths)
    warned = {path for path in passed if f"warning: {path}: " in result.stderr}
    ill_formed = refused_by_xmllint(paths)
    assert len(ill_formed) > COPIES / 5
    assert len(passed) > COPIES / 50
    assert kind == "foreign" or not warned
    assert not ill_formed & passed
    assert [path.read_text() for path in passed - warned if not pylhe_reads(path)] == []

    # The other way round: no well-formed file is called ill formed.
    words = (
        "XML does not allow|the XML is not well formed|is still open at '|opening tag is missing"
    )
    accused = set(re.findall(rf"error: (\S+): .*(?:{words})", result.stderr))
    assert accused <= set(map(str, ill_formed))


def test_merge_never_writes_an_ill_formed_file(bcgen, ours, tmp_path):
    good, dice = ours().encode(), random.Random(2)
    for number in range(150):
        (tmp_path / "in.lhe").write_bytes(damaged(good, dice))
        output = tmp_path / f"out{number}.lhe"
        merging = bcgen("merge", tmp_path / "in.lhe", "-o", output, "--threads", 1, status=None)
        assert merging.returncode == (0 if output.exists() else 2)
    outputs = list(tmp_path.glob("out*"))
    assert 3 < len(outputs) < 75
    assert not refused_by_xmllint(outputs)
    bcgen("check", *outputs)
