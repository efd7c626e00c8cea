"""What earlier releases stored must open whole. Never write the files in data/ anew."""

import json
import lzma
import shutil
from pathlib import Path

import pytest

DATA = Path(__file__).parent / "data"
GRID = DATA / "version_1.grid"


@pytest.fixture
def run(bcgen, tmp_path):
    grid = shutil.copy(GRID, tmp_path)
    return lambda *arguments, **options: bcgen(
        "run", GRID.with_suffix(".toml"), "--grid", grid, *arguments, **options
    )


def test_a_grid_of_format_version_1_still_opens(run, tmp_path):
    run("--events", 10, "--output", tmp_path)
    summary = json.loads((tmp_path / "summary.json").read_text())
    integral = json.loads(GRID.read_text())["content"]["subprocesses"][0]["integral"]
    assert summary["cross_section_pb"] == integral["total"]["value"]
    # Its numbers still mean the same density only if the weights are what they were.
    efficiency = integral["mean_weight"] / integral["cap"]
    assert summary["unweighting"]["efficiency"] == pytest.approx(efficiency, rel=0.01)
    assert summary["unweighting"]["excess"] < 0.001


def test_a_run_that_release_0_1_0_began_is_resumed(bcgen, run, tmp_path):
    """It was killed after its first checkpoint, with more events written since."""
    shutil.unpack_archive(DATA / "release_0.1.0_unfinished.tar.xz", tmp_path)
    draft = (tmp_path / "bcgen-unfinished/events.lhe.xz.part").read_bytes()
    written = lzma.LZMADecompressor().decompress(draft).split(b"<event>")[1:]
    flags = ["--set", "output.compression=xz", "--output", tmp_path, "--resume"]
    assert "events.count was 2100" in run("--events", 2200, *flags, status=2).stderr

    notices = run("--events", 2100, *flags).stderr
    assert "resuming after 2000 events" in notices
    assert "bcgen 0.1.0 started this run" in notices
    assert "ok, 2100 events" in bcgen("check", tmp_path / "events.lhe.xz").stdout
    events = lzma.decompress((tmp_path / "events.lhe.xz").read_bytes()).split(b"<event>")[1:]
    assert events[:2000] == written[:2000]
    assert len({event.split()[3] for event in events}) == 2100  # each has a scale of its own
    states = json.loads((tmp_path / "summary.json").read_text())["states"]
    assert sum(state["events"] for state in states.values()) == 2100


def test_events_of_release_0_1_0_merge_with_new_ones(bcgen, run, tmp_path):
    run("--events", 7, "--output", tmp_path)
    files = [DATA / "release_0.1.0.lhe", tmp_path / "events.lhe"]
    bcgen("merge", *files, "--output", tmp_path / "all.lhe")
    assert "ok, 12 events" in bcgen("check", tmp_path / "all.lhe").stdout
