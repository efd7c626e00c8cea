"""`bcgen check` and `bcgen merge`."""

import gzip
import json
import math
import re
import subprocess
from pathlib import Path

import pytest
from common import quick_training

COUNT = 5000  # several of the reader's chunks
FAULTY = 4500

# Drell-Yan in the manner of a Fortran generator, with a resonance and what may stand in between.
FOREIGN_EVENT = """<event npLO=" 0 ">
      5      1 +1.23456D+02  9.11880D+01  7.54677E-03  1.30000E-01
       2 -1  0  0 501   0 +0.00000E+00  0.00000E+00  1.00000E+02 1.00000E+02 0.0 0. 9.
      -2 -1  0  0   0 501  0.00000E+00  1.00000-120 -2.07881E+01 2.07881E+01 0.0 0. 9.
      23  2  1  2   0   0  0.00000E+00  0.00000E+00  7.92119E+01 1.20788E+02 91.188 0. 9.
      11  1  3  3   0   0  4.55940E+01  0.00000E+00  3.96059E+01 6.03941E+01 5.11E-04 0. 9.
     -11  1  3  3   0   0 -4.55940E+01  0.00000E+00  3.96059E+01 6.03941E+01 5.11E-04 0. 9.
#pdf 2 -2 0.1 0.01 91. 0.5 0.5
<event_num num="1"> </event_num>
<rwgt><wgt id='1'> +1.0e+00 </wgt></rwgt>
</event>
"""
FOREIGN = f"""<?xml version="1.0"?>
<LesHouchesEvents version="1.0">
<!-- no <init> here, nor an <event> -->
<header><MGGenerationInfo>
#  Number of Events        :       2
</MGGenerationInfo><![CDATA[ <init> pt < 5 ]]></header>
<init>
2212 2212 6.5D+03 6.5D+03 0 0 10042 10042 -4 1
1.2D+02 1.0D+00 1.2D+02 1
</init>
<eventgroup>
{FOREIGN_EVENT}</eventgroup>
<!-- <event> -->
{FOREIGN_EVENT}</LesHouchesEvents>
#Random number generator exit values: 1 2 3
"""


@pytest.fixture(scope="module")
def job(bcgen, default_grid, tmp_path_factory):
    def folder_of_run(*arguments, grid=default_grid):
        folder = tmp_path_factory.mktemp("job")
        bcgen("run", "--events", COUNT, "-o", folder, "--grid", grid or folder / "grid", *arguments)
        return folder

    return folder_of_run


@pytest.fixture(scope="module")
def first(job):
    return job() / "events.lhe"


@pytest.fixture(scope="module")
def second(job):
    return job("--seed", 2, "--events", 1000, "--set=output.compression=zstd") / "events.lhe.zst"


def with_event(text, change):
    parts = text.split("<event>")
    parts[FAULTY] = change(parts[FAULTY])
    return "<event>".join(parts)


def with_field(line, column, change):
    def in_event(event):
        lines = event.split("\n")
        words = lines[line + 1].split()
        words[column] = change(words[column])
        lines[line + 1] = " ".join(words)
        return "\n".join(lines)

    return lambda text: with_event(text, in_event)


def cross_sections_in(path):
    lines = path.read_text().split("<init>\n")[1].splitlines()[1:3]
    return [[float(word) for word in line.split()[:2]] for line in lines]


FAULTS = {
    "momentum: outgoing minus incoming px": with_field(4, 6, lambda px: str(float(px) + 0.01)),
    "mass: particle 3": with_field(3, 10, lambda _: "7.3"),
    "colour: line": with_field(1, 4, lambda _: "777"),
    "colour: particle 3": with_field(3, 4, lambda _: "501"),
    "syntax: particle 5": with_field(5, 9, lambda _: "nan"),
    "syntax: the first line": with_field(0, 2, lambda _: "inf"),
    "syntax: <init> has no process 3": with_field(0, 1, lambda _: "3"),
    "syntax: there are more particle lines": with_field(0, 0, lambda _: "4"),
    "syntax: a mother": with_field(3, 2, lambda _: "6"),
    "syntax: XML does not allow a character": with_field(1, 8, lambda _: "\0" * 99),
    "syntax: a number has Fortran's form": with_field(0, 5, lambda _: "1D-1"),
    "syntax: <rwgt> is still open": lambda text: with_event(
        text, lambda e: e.replace("</event>", "<rwgt>\n</event>")
    ),
    "truncated: the next event": lambda text: with_event(text, lambda e: e.replace("</event>", "")),
    "truncated: the file ends inside": lambda text: with_event(text, lambda e: e[:99] + "|").split(
        "|"
    )[0],
    "truncated: the file ends before": lambda text: "<event>".join(text.split("<event>")[:FAULTY]),
    "count: the file has 4499 events, its header says 5000": lambda text: (
        "<event>".join(text.split("<event>")[:FAULTY]) + "</LesHouchesEvents>\n"
    ),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_check_names_the_first_fault_and_its_event(bcgen, first, tmp_path, fault):
    (tmp_path / "bad.lhe").write_text(FAULTS[fault](first.read_text()))
    result = bcgen("check", tmp_path / "bad.lhe", first, "--threads", 3, status=1)
    assert f"bad.lhe: event {FAULTY}: {fault}" in result.stderr
    assert result.stdout == f"{first}: ok, {COUNT} events\n"


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        (lambda text: "", "the file is empty"),
        (lambda text: text[:500], "ends inside its header"),
        (lambda text: "some text", "no Les Houches file"),
        (lambda text: text + text, "event 5001: syntax: more follows"),
        (lambda text: text.replace("</event>\n<event>", "</event>", 1), "event 2: syntax"),
        (lambda text: text.replace("<nevents>5000", "<nevents>5001"), "count"),
        (lambda text: text.replace(" 3 2\n", " 3 3\n", 1), "process 3"),
    ],
)
def test_check_finds_faults_of_the_whole_file(bcgen, first, change, fault):
    assert fault in bcgen("check", "-", input=change(first.read_text()), status=1).stderr


def test_check_refuses_a_missing_file_and_a_later_format(bcgen, first, tmp_path):
    assert "cannot be read" in bcgen("check", tmp_path / "none.lhe", status=2).stderr
    later = first.read_text().replace('<bcgen format="1"', '<bcgen format="2"')
    assert "format 2" in bcgen("check", "-", input=later, status=2).stderr


@pytest.mark.parametrize("tool", ["gzip", "xz", "zstd"])
def test_check_reads_what_the_stock_tools_compress(bcgen, first, tmp_path, tool):
    packed = subprocess.check_output([tool, "-1", "-c", first])
    middle = len(packed) // 2
    flipped = packed[:middle] + bytes([packed[middle] ^ 1]) + packed[middle + 1 :]
    for content, status in [(packed, 0), (packed[:middle], 1), (packed[:-1], 1), (flipped, 1)]:
        (tmp_path / "events").write_bytes(content)
        result = bcgen("check", tmp_path / "events", status=status)
        assert ("truncated" in result.stderr) or len(content) == len(packed)


def test_check_reads_another_generators_file(bcgen):
    for text in (FOREIGN, FOREIGN.replace("\n", "\r\n")):
        assert "ok, 2 events" in bcgen("check", "-", input=text).stdout
    for old, new, fault in [
        (":       2", ": 3", "event 3: count"),
        ("-4.55940E+01", "-4.56940E+01", "event 1: momentum"),
        ("0 501  0.0", "0 502  0.0", "event 1: colour"),
        ("+1.0e+00", "NaN", "event 1: weights"),
    ]:
        assert fault in bcgen("check", "-", input=FOREIGN.replace(old, new), status=1).stderr


@pytest.mark.parametrize("suffix", ["", ".gz", ".xz", ".zst"])
def test_jobs_of_one_grid_keep_its_cross_section_and_error(bcgen, first, second, tmp_path, suffix):
    merged = tmp_path / f"all.lhe{suffix}"
    bcgen("merge", first, second, "--output", merged)
    assert "ok, 6000 events" in bcgen("check", merged).stdout
    tool = {"": ["cat"], ".gz": ["zcat"], ".xz": ["xzcat"], ".zst": ["zstdcat"]}[suffix]
    plain = tmp_path / "plain"
    plain.write_bytes(subprocess.check_output([*tool, merged]))
    subprocess.run(["xmllint", "--noout", plain], check=True)
    assert cross_sections_in(plain) == cross_sections_in(first)
    texts = [first.read_text(), subprocess.check_output(["zstdcat", second], text=True)]
    bodies = [text.split("</init>\n")[1].removesuffix("</LesHouchesEvents>\n") for text in texts]
    assert plain.read_text().endswith("</init>\n" + "".join(bodies) + "</LesHouchesEvents>\n")


def test_independent_integrations_are_averaged(bcgen, job, first, second, tmp_path):
    other = (
        job("--seed", 3, "--set=integration.seed=2", *quick_training(), grid=None) / "events.lhe"
    )
    bcgen("merge", first, other, "--output", tmp_path / "two.lhe")
    bcgen("merge", tmp_path / "two.lhe", second, "--output", tmp_path / "three.lhe")
    columns = map(cross_sections_in, (first, other, tmp_path / "three.lhe"))
    for one, two, merged in zip(*columns, strict=True):
        expected = [(6 * one[0] + 5 * two[0]) / 11, math.hypot(6 * one[1], 5 * two[1]) / 11]
        assert merged == pytest.approx(expected, rel=1e-12)


def test_split_files_merge_into_the_whole(bcgen, job, first):
    parts = sorted(job("--set=output.events_per_file=1234").glob("events_*"))
    merged = bcgen("merge", *parts, "--output", "-").stdout
    assert merged.replace("events_per_file = 1234", "events_per_file = 0") == first.read_text()


def test_merge_refuses_and_leaves_the_output_alone(bcgen, job, first, second, tmp_path):
    both = tmp_path / "both.lhe"
    bcgen("merge", first, second, "--output", both)
    before = both.read_bytes()
    (tmp_path / "cut.lhe.gz").write_bytes(gzip.compress(first.read_bytes(), 1)[:-9999])
    (tmp_path / "foreign.lhe").write_text(FOREIGN)
    (tmp_path / "copy.lhe").write_bytes(before)
    (tmp_path / "open.lhe").write_text(FAULTS["syntax: <rwgt> is still open"](first.read_text()))
    energy = job("--seed", 4, "--set=beams.energy=7000", *quick_training(), grid=None)
    for other, message in [
        (energy / "events.lhe", "beams.energy is 7000 here and 13600"),
        (job("--seed", 5, "--set=events.weights=weighted") / "events.lhe", "weighted"),
        (job("--set=events.scale_variations=true") / "events.lhe", "events.scale_variations"),
        (second, "repeats seed 2"),
        (tmp_path / "copy.lhe", "repeats seed 2"),
        (tmp_path / "cut.lhe.gz", "truncated"),
        (tmp_path / "foreign.lhe", "is not from bcgen"),
        (tmp_path / "open.lhe", "event 4500: syntax: <rwgt> is still open"),
        (both, "is also an input"),
    ]:
        assert message in bcgen("merge", second, other, "-o", both, "--overwrite", status=2).stderr
        assert both.read_bytes() == before
        assert not list(tmp_path.glob("*.part"))
    assert bcgen("merge", second, tmp_path / "open.lhe", "--output", "-", status=2).stdout == ""


def test_merge_keeps_events_that_another_tool_has_rewritten(bcgen, first, tmp_path):
    # The comment is longer than a chunk, and holds what looks like sound events.
    text = first.read_text()
    events = text[text.index("<event>") : text.index("</LesHouchesEvents>")]
    text = with_event(text, lambda event: f"{event}<!--\n{events}-->\n")
    (tmp_path / "in.lhe").write_text(text)
    assert bcgen("merge", tmp_path / "in.lhe", "--output", "-", "--threads", 2).stdout == text


def test_merge_refuses_other_weights_under_the_same_physics(bcgen, job, tmp_path):
    files = [
        job("--seed", seed, "--events", 1, "--set=events.scale_variations=true") for seed in (1, 2)
    ]
    text = (files[1] / "events.lhe").read_text()
    (tmp_path / "fewer.lhe").write_text(re.sub(r".*MUR0.5_MUF0.5.*\n", "", text))
    merging = ["merge", files[0] / "events.lhe", tmp_path / "fewer.lhe", "--output", "-"]
    assert "its 8 extra weights are not the 9" in bcgen(*merging, status=2).stderr


def test_merge_keeps_the_error_of_the_total(bcgen, job, tmp_path):
    """The states share their points, so their errors do not add in quadrature."""
    card = [Path(__file__).parent / "data/lhe/merged_error.toml", *quick_training(), "--events", 10]
    one = job(*card, grid=None)
    two = job(*card, "--seed", 2, grid=one / "grid")
    other = tmp_path / "other.lhe"
    other.write_text(
        (one / "events.lhe").read_text().replace('<integration seed="', '<integration seed="7')
    )
    summary = json.loads((one / "summary.json").read_text())
    errors = [state["error_pb"] for state in summary["states"].values()]
    assert math.hypot(*errors) < 0.95 * summary["error_pb"] < 0.95 * sum(errors)
    # As 0.1.1 wrote it.
    old = tmp_path / "old.lhe"
    old.write_text(re.sub(r' total_error="\S+"', "", (two / "events.lhe").read_text()))

    def error_of(*files):
        result = bcgen("merge", *files, "--overwrite", "-o", tmp_path / "all.lhe")
        again = bcgen("merge", tmp_path / "all.lhe", "--overwrite", "-o", tmp_path / "again.lhe")
        assert result.stdout.split(":")[1] == again.stdout.split(":")[1]
        error = float(re.search(r"\+- (\S+) pb", result.stdout)[1])
        return pytest.approx(error, rel=0.005), "upper limit" in result.stderr

    assert error_of(one / "events.lhe") == (summary["error_pb"], False)
    assert error_of(one / "events.lhe", two / "events.lhe") == (summary["error_pb"], False)
    assert error_of(old) == (sum(errors), True)
    assert error_of(old, one / "events.lhe") == (summary["error_pb"], False)
    mean = math.hypot(sum(errors), summary["error_pb"]) / 2
    assert error_of(old, other) == (mean, True)
