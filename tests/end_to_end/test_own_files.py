"""Nothing of the user's is lost, and nothing damaged is passed on."""

import json
import os
import shutil
import zlib
from pathlib import Path

import pytest
from common import limit_file_size

GRID = Path(__file__).parent / "data/version_1.grid"
MINE = "<LesHouchesEvents>\n  1.0000E+00  2.0000E+00\n"


@pytest.fixture(scope="module")
def run(bcgen, tmp_path_factory):
    grid = shutil.copy(GRID, tmp_path_factory.mktemp("grid"))
    common = ["run", GRID.with_suffix(".toml"), "--grid", grid, "--events", 10, "--threads", 1]
    return lambda *arguments, **options: bcgen(*common, *arguments, **options)


@pytest.fixture(scope="module")
def sample(run, tmp_path_factory):
    folder = tmp_path_factory.mktemp("sample")
    run("--output", folder)
    return folder


@pytest.fixture
def earlier(sample, tmp_path):
    return shutil.copytree(sample, tmp_path / "out")


NAMES = ["events.lhe", "summary.json", "report.html", "pythia8.cmnd", "histograms.csv"]


@pytest.mark.parametrize("name", [*NAMES, "histograms.yoda", "histograms/pt.dat"])
def test_a_file_that_is_not_ours_is_refused_before_training(bcgen, tmp_path, name):
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_text(MINE)
    result = bcgen("run", "--output", tmp_path, status=2)
    assert f"{name}: would be overwritten" in result.stderr
    assert "training" not in result.stderr
    assert (tmp_path / name).read_text() == MINE


def test_the_earlier_summary_does_not_vouch_for_a_file_put_in_since(run, earlier):
    (earlier / "events.lhe").write_text(MINE)
    assert "did not write" in run("--output", earlier, "--overwrite", status=2).stderr
    run("--output", earlier, "--overwrite", "--set=output.compression=gzip")
    assert (earlier / "events.lhe").read_text() == MINE


def test_our_files_are_replaced_even_without_their_summary(run, earlier):
    (earlier / "summary.json").unlink()
    os.truncate(earlier / "events.lhe", 500)
    assert "edited" not in run("--output", earlier, "--overwrite", "--seed", 2).stderr
    assert json.loads((earlier / "summary.json").read_text())["seed"] == 2


def test_an_edited_file_is_kept_under_another_name(run, sample, earlier):
    edited = (sample / "pythia8.cmnd").read_text() + "541:onMode = off\n"
    (earlier / "pythia8.cmnd").write_text(edited)
    notices = run("--output", earlier, "--overwrite").stderr
    (kept,) = earlier.rglob("*.edited-*")
    assert kept.read_text() == edited
    assert kept.name in notices
    assert (earlier / "pythia8.cmnd").read_text() == (sample / "pythia8.cmnd").read_text()


def test_merge_replaces_only_our_events(bcgen, sample, tmp_path):
    command = ["merge", sample / "events.lhe", "--output", tmp_path / "all.lhe.gz", "--overwrite"]
    bcgen(*command)
    bcgen(*command)
    (tmp_path / "all.lhe.gz").write_text(MINE)
    assert "did not write" in bcgen(*command, status=2).stderr
    assert (tmp_path / "all.lhe.gz").read_text() == MINE


def test_more_events_than_the_disk_holds_get_a_warning(run, tmp_path):
    result = run("--events", "1e14", "--output", tmp_path, status=1, preexec_fn=limit_file_size)
    assert "PB, but the disk" in result.stderr


LONG_RUN = ["--events", 8000, "--set=output.events_per_file=1500"]


@pytest.fixture(scope="module")
def stopped(run, tmp_path_factory):
    """A folder in the place of a file stops this run late, with a checkpoint."""
    folder = tmp_path_factory.mktemp("stopped")
    (folder / "histograms/z.dat").mkdir(parents=True)
    run(*LONG_RUN, "--output", folder, status=2)
    (folder / "histograms/z.dat").rmdir()
    return folder


def test_resume_refuses_events_that_were_damaged_in_the_middle(run, stopped, tmp_path):
    folder = shutil.copytree(stopped, tmp_path / "out")
    draft = folder / "bcgen-unfinished/events_0002.lhe.part"
    whole = draft.read_bytes()
    place = whole.index(b"\n 21 -1", len(whole) // 2) + 3
    draft.write_bytes(whole[:place] + b"2" + whole[place + 1 :])
    assert "have been damaged" in run(*LONG_RUN, "-o", folder, "--resume", status=2).stderr
    draft.write_bytes(whole)
    assert "resuming after 8000" in run(*LONG_RUN, "-o", folder, "--resume").stderr


def test_a_checkpoint_may_have_fields_of_a_later_release(run, stopped, tmp_path):
    folder = shutil.copytree(stopped, tmp_path / "out")
    path = folder / "bcgen-unfinished/checkpoint"
    title, rest = path.read_bytes().split(b"\n", 1)
    # One more entry in a map of CBOR.
    fields = bytes([rest[4] + 1]) + b"\x70not.invented.yet\x63a\nb" + rest[5:]
    path.write_bytes(title + b"\n" + zlib.crc32(fields).to_bytes(4, "little") + fields)
    assert "resuming after 8000" in run(*LONG_RUN, "-o", folder, "--resume").stderr
