"""What `bcgen check` takes for sound, for a deviation of another generator, and for broken."""

import math
import re
import shutil
from pathlib import Path

import pytest

DATA = Path(__file__).parent / "data/lhe"
# Two events of another generator, each with two named weights.
SOUND = (
    (DATA / "unclosed_rwgt.lhe")
    .read_text()
    .replace("</wgt>\n</event>", "</wgt>\n</rwgt>\n</event>")
)
RWGT = re.search(r"<rwgt>.*?</rwgt>\n", SOUND, re.S)[0]
HEADER = re.search(r"<header>.*</header>\n", SOUND, re.S)[0]
MUON = "13 1 1 2 0 0 5 0 12 13 0 0 9\n"
END = "</LesHouchesEvents>\n"


def changed(text, old, new):
    assert old in text
    return text.replace(old, new, 1)


@pytest.mark.parametrize(
    ("name", "fault"),
    [
        ("unclosed_rwgt", "event 1: syntax: <rwgt> is still open at '</event>'"),
        ("two_events_in_one", "event 1: syntax: there are more particle lines than the 4"),
        ("nan_in_weights", "event 1: weights: weight '2' is not a finite number: 'NaN'"),
        ("negative_energy", "event 1: energy: particle 5 (code 22) has the negative energy -2"),
    ],
)
def test_broken_files(bcgen, name, fault):
    assert fault in bcgen("check", DATA / f"{name}.lhe", status=1).stderr


BROKEN = [
    ("</weightgroup>\n", "", "header: syntax: <weightgroup> is still open"),
    ("</header>\n", "", "header: <header> is still open at <init>"),
    (" up ", " up & away ", "header: syntax: XML does not allow a character"),
    ("<header>", "<!-- -- --><header>", "header: syntax"),
    ("<header>", "<header><a:b/>", "unbound prefix"),
    ("<init>", "<header></header>\n<init>", "a stray <header>"),
    ("<init>", "some text\n<init>", "stray text comes before <init>"),
    ('<weight id="1">', '<weight di="1">', "a <weight> has no id"),
    (' name="s"', "", "neither a name nor a type"),
    ("1 1\n</init>", "1 1\n2.5 0.1 1 2\n</init>", "declares 1 processes, but has a further line"),
    ("1 1\n</init>", "1 1\n\n</init>", "<init> has an empty line"),
    ("<init>\n", "<init>", "shares its line with a tag"),
    ("</event>\n", "</event>\n<init></init>\n", "event 2: syntax: a stray <init>"),
    ("</event>\n", "</event>\n</event>\n", "event 2: syntax: an opening tag is missing"),
    ("</event>\n", "</event>\n" + MUON, "event 2: syntax: a stray line stands between"),
    ("</event>\n", "</event>\n<eventgroup>\n", "event 3: syntax: <eventgroup> is still open"),
    ("</event>\n", "</event>\n<!--\n", "event 2: truncated"),
    ("</event>\n", "</event>\n" + END, "event 2: syntax: more follows"),
    (END, END + "<LesHouchesEvents/>\n", "event 3: syntax: more follows"),
    (END, END + "# seeds\n" + MUON, "event 3: syntax: more follows"),
    ("</rwgt>\n", "</rwgt>\n" + MUON, "event 1: syntax: a stray line follows"),
    ("<rwgt>", "a remark\n<rwgt>", "event 1: syntax: a stray line follows"),
    ("<rwgt>", '<scales muf="nan"/><rwgt>', "the scale muf is not a finite number"),
    (MUON, "\n" + MUON, "particle 3 of 4 is not 13 finite numbers"),
    (" 12 13 ", " +-12 13 ", "particle 3 of 4 is not 13 finite numbers"),
    (RWGT, "", "weight '1', which the header names, is missing"),
    (RWGT, RWGT * 2, "weight '1' comes twice"),
    ('<wgt id="2">', '<wgt id="3">', "weight '2', which the header names, is missing"),
    ('<wgt id="2">', "<wgt>", "a <wgt> has no id"),
    ("> 0.8 <", "><", "weight '2' is not a finite number"),
    ("> 0.8 <", "> 0.8 0.9 <", "weight '2' is not a finite number"),
    ("> 0.8 <", "> 1e999 <", "weight '2' is not a finite number"),
    (RWGT, "<weights> 1 </weights>\n", "weight '2', which the header names, is missing"),
    (RWGT, "<weights> 1 2 3 </weights>\n", "<weights> has 3 numbers, and the header names 2"),
    (RWGT, RWGT + '<weight name="a"> inf </weight>\n', "weight 'a' is not a finite number"),
]


@pytest.mark.parametrize(("old", "new", "fault"), BROKEN)
def test_damage_in_another_generators_file(bcgen, old, new, fault):
    assert fault in bcgen("check", "-", input=changed(SOUND, old, new), status=1).stderr


@pytest.mark.parametrize(
    ("old", "new", "warning"),
    [
        ("<Les", '<?xml version="1.0" encoding="ISO-8859-1"?>\n<Les', None),
        ("<header>", "<!-- <init> </event> -->\n<header><![CDATA[ a < b && c ]]>", None),
        (RWGT, "#aMCatNLO 1 2\n<weights>\n1.2\n0.8\n</weights>\n<mgrwt><a>b</a></mgrwt>\n", None),
        ("</event>\n<event>", "</event ><!-- </event> -->\n<event npLO='1'>", None),
        (END, END + "<!-- done -->\n", None),
        (END, END + " #Random number generator exit values: 1 2 0\n", "xmllint refuses"),
        ("</header>", "</header><!-- a card -->", "where pylhe does not read it"),
        ("</init>", "# a remark\n</init>", "<init> has a comment line"),
        (" 12 13 ", " 1.2D+01 13 ", "event 1: syntax: a number has Fortran's form"),
        (HEADER, "", "event 1: weights: the header does not name weight '1'"),
        (
            "701 0 0 0 13 13 0 0 9\n-1 -1 0 0 0 701",
            "0 0 0 0 13 13 0 0 9\n-1 -1 0 0 0 0",
            "no colour",
        ),
    ],
)
def test_deviations_of_real_generators_get_a_warning_at_most(bcgen, old, new, warning):
    result = bcgen("check", "-", input=changed(SOUND, old, new))
    assert "ok, 2 events" in result.stdout
    assert result.stderr.count("warning") == (1 if warning else 0)
    assert (warning or "") in result.stderr


def test_two_junctions(bcgen):
    text = (DATA / "two_junctions.lhe").read_text()
    assert "warning" not in bcgen("check", "-", input=text).stderr
    for old, new in [
        (" 713 0 ", " 0 713 "),
        (" 0 715 ", " 0 714 "),
        (" 1 3 3 0 714", " 1 1 2 0 714"),
    ]:
        assert "colour: line" in bcgen("check", "-", input=changed(text, old, new), status=1).stderr


def test_event_files_are_followed(bcgen, tmp_path):
    assert "ok, 1 events" in bcgen("check", DATA / "index.lhe").stdout
    assert "<eventfiles>" in bcgen("check", DATA / "part.plhe", status=1).stderr
    index = shutil.copy(DATA / "index.lhe", tmp_path)
    assert "part.plhe, which is not there" in bcgen("check", index, status=1).stderr
    event = (DATA / "part.plhe").read_text()
    for text, fault in [(event * 2, "event 2: count"), (event[:50], "event 1: truncated")]:
        (tmp_path / "part.plhe").write_text(text)
        assert f"part.plhe: {fault}" in bcgen("check", index, status=1).stderr


def record(*rows):
    """An event at rest with 40 GeV. A row is the first six columns, then px, pz and the energy."""
    lines = [f"{len(rows)} 1 1 10 -1 0.2"]
    for start, px, pz, energy in rows:
        mass = math.sqrt(energy**2 - px**2 - pz**2)
        lines.append(f"{start} {px} 0 {pz} {energy} {mass:.10f} 0 9")
    return "<event>\n " + "\n ".join(lines) + "\n</event>\n"


GLUONS = [("21 -1 0 0 501 502", 0, 20, 20), ("21 -1 0 0 502 503", 0, -20, 20)]
CASCADE = record(
    *GLUONS,
    ("9950541 2 1 2 501 504", 0, 0, 12),
    ("5 1 1 2 504 0", 13, 0, 14),
    ("-4 1 1 2 0 503", -13, 0, 14),
    ("541 2 3 3 0 0", 0, 3, 9),
    ("21 1 3 3 501 504", 0, -3, 3),
    ("443 1 6 6 0 0", 2, 3, 6),
    ("211 1 6 6 0 0", -2, 0, 3),
)
BARYON = record(
    *GLUONS,
    ("4422 1 1 2 0 0", 0, 1, 10),
    ("-4 1 1 2 0 504", 13, 0, 14),
    ("-4 1 1 2 0 503", -13, 0, 14),
    ("-2 1 1 2 0 505", 0, -1, 2),
)
ANTIBARYON = re.sub(
    r"^ (-?\d+) (-?1 \d \d) (\d+) (\d+)",
    lambda line: f" {21 if line[1] == '21' else -int(line[1])} {line[2]} {line[4]} {line[3]}",
    BARYON,
    flags=re.M,
)


@pytest.fixture(scope="module")
def as_ours(bcgen, default_grid):
    text = bcgen("run", "--grid", default_grid, "--events", 1, "--output", "-").stdout
    return lambda event: text[: text.index("<event>")] + event + END


@pytest.mark.parametrize("event", [CASCADE, BARYON, ANTIBARYON])
def test_our_decays_and_junctions_pass(bcgen, as_ours, event):
    assert "ok, 1 events" in bcgen("check", "-", input=as_ours(event)).stdout


@pytest.mark.parametrize(
    ("event", "old", "new", "fault"),
    [
        (CASCADE, "6 6 0 0 -2 0", "6 6 0 0 -2.1 0", "momentum: outgoing minus incoming px"),
        (CASCADE, "3 3 0 0 0 0 3 9", "3 3 0 0 0 0 -3 9", "pz is -6 GeV in the decay of particle 3"),
        (CASCADE, "211 1 6 6", "211 1 3 3", "in the decay of particle 3"),
        (CASCADE, "12 12.0", "12 11.0", "mass: particle 3"),
        (
            CASCADE,
            "541 2 3 3",
            "541 1 3 3",
            "history: particle 8 (code 443) cannot have the mothers",
        ),
        (CASCADE, "541 2 3 3", "541 3 3 3", "history: particle 6 (code 541) cannot have status 3"),
        (CASCADE, "541 2 3 3", "541 2 6 6", "history: particle 6"),
        (CASCADE, "211 1 6 6", "-211 1 6 6", "charge: the decay of particle 6"),
        (CASCADE, "2 1 2 501 504", "2 1 2 501 505", "colour: line"),
        (CASCADE, "443 1 6 6 0 0", "443 1 6 6 0 509", "colour: particle 8"),
        (BARYON, "2 0 503", "2 0 506", "colour: line 503 has only one end"),
        (BARYON, "2 0 505", "2 0 504", "colour: line 504 is used more than once"),
        (BARYON, "2 0 505", "2 505 0", "colour: particle 6"),
        (BARYON, "2 0 505", "2 0 0", "colour: particle 6"),
        (BARYON, "4422", "4412", "charge: the collision"),
        (ANTIBARYON, "0 0 503 502", "0 0 503 507", "has only one end"),
    ],
)
def test_damage_in_our_decays_and_junctions(bcgen, as_ours, event, old, new, fault):
    assert fault in bcgen("check", "-", input=as_ours(changed(event, old, new)), status=1).stderr
