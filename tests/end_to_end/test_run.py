"""`bcgen run`: its files, and what it does to the folder that gets them."""

import json
import math
import os
import shutil
import signal
import subprocess
import threading
import time

import pytest
from common import limit_file_size, quick_training

QUICK = quick_training()


def files_in(folder):
    files = (file for file in folder.rglob("*") if file.is_file())
    return {
        str(file.relative_to(folder)): file.read_bytes()
        for file in files
        if "bcgen-unfinished" not in file.parts
    }


def events_of(lhe):
    return lhe.split(b"<event>\n", 1)[1].removesuffix(b"</LesHouchesEvents>\n")


@pytest.fixture(scope="module")
def run(bcgen, default_grid):
    def with_default_grid(*arguments, **options):
        return bcgen("run", "--grid", default_grid, "--events", 4321, *arguments, **options)

    return with_default_grid


@pytest.fixture(scope="module")
def sample(run, tmp_path_factory):
    work = tmp_path_factory.mktemp("sample")
    printed = run("--threads", 1, cwd=work).stdout
    assert "Total" in printed
    assert printed.endswith("bcgen-output/report.html\n")
    return work / "bcgen-output"


@pytest.fixture
def earlier(sample, tmp_path):
    return shutil.copytree(sample, tmp_path / "out")


def test_summary_describes_the_files(sample):
    summary = json.loads((sample / "summary.json").read_text())
    lhe = (sample / "events.lhe").read_text()
    assert summary["events"] == lhe.count("<event>") == 4321
    assert sorted([*summary["files"], "summary.json"]) == sorted(files_in(sample))
    assert {"pythia8.cmnd", "report.html"} < set(summary["files"])
    assert not (sample / "bcgen-unfinished").exists()
    assert 0.1 < summary["unweighting"]["efficiency"] < 1
    assert 0 <= summary["unweighting"]["excess"] <= 0.001

    beams, *processes = lhe.split("<init>\n")[1].split("<generator")[0].splitlines()
    assert beams.split() == ["2212", "2212", "6800", "6800", "0", "0", "10042", "10042", "3", "2"]
    for line, state in zip(processes, summary["states"].values(), strict=True):
        expected = [state["cross_section_pb"], state["error_pb"], 1, state["process"]]
        assert [float(word) for word in line.split()] == expected
        assert lhe.count(f"<event>\n 5 {state['process']} 1 ") == state["events"]
    total = sum(state["cross_section_pb"] for state in summary["states"].values())
    assert math.isclose(total, summary["cross_section_pb"])


def test_threads_change_no_byte(run, sample, tmp_path):
    run("--threads", 5, "--output", tmp_path)
    assert files_in(tmp_path) == files_in(sample)


def test_headers_of_two_jobs_differ_only_where_cms_allows(run, sample, tmp_path):
    run("--seed", 2, "--events", 1, "--output", tmp_path)
    first, second = (
        (job / "events.lhe").read_text().split("<event>") for job in (sample, tmp_path)
    )
    assert len(second) == 2
    assert first[1] != second[1]
    for one, other in zip(first[0].splitlines(), second[0].splitlines(), strict=True):
        assert one == other or "iseed" in one or "nevent" in one


@pytest.mark.parametrize(("tool", "suffix"), [("gzip", "gz"), ("xz", "xz"), ("zstd", "zst")])
def test_compressed_split_files_replace_the_earlier_run(run, bcgen, sample, earlier, tool, suffix):
    (earlier / "notes.txt").write_text("mine")
    (earlier / "events.lhe.copy").write_text("mine")
    keys = [
        f"output.compression={tool}",
        "output.events_per_file=2100",
        "histograms.standard=false",
    ]
    result = run("--output", earlier, "--overwrite", *(f"--set={key}" for key in keys))
    assert "events.lhe.copy is no part of this run" in result.stderr

    parts = [earlier / f"events_000{number}.lhe.{suffix}" for number in (1, 2, 3)]
    kept = {"notes.txt", "events.lhe.copy", "summary.json", "pythia8.cmnd", "report.html"}
    assert set(os.listdir(earlier)) == kept | {part.name for part in parts}
    texts = [subprocess.check_output([tool, "-dc", part]) for part in parts]
    assert [text.count(b"<event>") for text in texts] == [2100, 2100, 121]
    assert b"<event>\n".join(map(events_of, texts)) == events_of(
        (sample / "events.lhe").read_bytes()
    )
    bcgen("check", *parts)


def test_standard_output_gets_the_events_alone(run, sample, tmp_path):
    result = run("--output", "-", cwd=tmp_path)
    assert result.stdout == (sample / "events.lhe").read_text()
    assert "Total" in result.stderr
    assert not os.listdir(tmp_path)


def test_a_named_pipe_in_the_folder_is_fed_after_pythias_commands_are_there(run, sample, tmp_path):
    os.mkfifo(tmp_path / "events.lhe")
    received = {}

    def read():
        with (tmp_path / "events.lhe").open("rb") as pipe:
            received["pythia8.cmnd"] = (tmp_path / "pythia8.cmnd").read_bytes()
            received["events.lhe"] = pipe.read()

    reader = threading.Thread(target=read, daemon=True)
    reader.start()
    run("--output", tmp_path)
    reader.join()
    assert received == {name: files_in(sample)[name] for name in ("pythia8.cmnd", "events.lhe")}
    assert (tmp_path / "events.lhe").is_fifo()
    assert (tmp_path / "summary.json").exists()


def test_a_closed_pipe_is_a_failure(run):
    reading, writing = os.pipe()
    os.close(reading)
    assert "Broken pipe" in run("--output", "-", stdout=writing, status=1).stderr
    os.close(writing)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--output", "out/summary.json/below"], "cannot be written"),
        (["--output", "out/summary.json"], "cannot be written"),
        (["--output", "out", "--set", "beams.energy=13000"], "beams.energy"),
        (["--output", "new/folder", "--set", "beams.energy=13000"], "beams.energy"),
        (["--output", "-", "--resume"], "--resume"),
        (["--output", "-", "--set", "output.events_per_file=5"], "output.events_per_file"),
        (["--output", "out", "--pipe", "out/events.lhe"], "is no pipe"),
        (["--events", "1e6", "--set", "output.events_per_file=1"], "output.events_per_file"),
    ],
)
def test_bad_input_is_refused_and_changes_nothing(run, sample, earlier, arguments, message):
    assert message in run(*arguments, cwd=earlier.parent, status=2).stderr
    assert files_in(earlier) == files_in(sample)
    assert os.listdir(earlier.parent) == ["out"]
    assert not (earlier / "bcgen-unfinished").exists()


def test_an_unwritable_folder_is_refused_before_training(bcgen, tmp_path):
    (tmp_path / "events.lhe").mkdir()
    result = bcgen("run", "--grid", tmp_path / "grid", "--output", tmp_path, status=2)
    assert "events.lhe: is a folder" in result.stderr
    assert not (tmp_path / "grid").exists()


def test_an_edited_summary_removes_nothing_outside_its_folder(run, earlier):
    outside = earlier.parent / "outside"
    outside.write_text("mine")
    summary = {"generator": "bcgen", "files": ["../outside", str(outside)]}
    (earlier / "summary.json").write_text(json.dumps(summary))
    run("--output", earlier, "--overwrite")
    assert outside.exists()


def test_a_kill_while_files_change_places_is_completed_by_the_next_run(run, earlier):
    work = earlier / "bcgen-unfinished"
    work.mkdir()
    (work / "summary.json.part").write_text("new")
    (work / "journal").write_text("bcgen journal 1\n-report.html\n+events.lhe\n+summary.json\n")
    run("--output", earlier, "--set", "beams.energy=13000", status=2)
    assert (earlier / "summary.json").read_text() == "new"
    assert (earlier / "events.lhe").exists()
    assert not (earlier / "report.html").exists()


def test_resume_notices_another_run_and_otherwise_goes_on(bcgen, run, sample, earlier, tmp_path):
    command = ["--output", earlier, "--seed", 2]
    failure = run(*command, "--overwrite", status=1, preexec_fn=limit_file_size).stderr
    assert "writing failed" in failure
    assert "The same command goes on" in failure
    assert files_in(earlier) == files_in(sample)

    def refusal(*arguments, **options):
        return run(*command, "--resume", *arguments, status=2, **options).stderr

    assert "events.seed was 2 and is now 3" in refusal("--seed", 3)
    if json.loads((sample / "summary.json").read_text())["instruction_set"].startswith("avx"):
        assert "instruction set" in refusal(env=os.environ | {"BCGEN_SIMD": "sse2"})
    checkpoint = earlier / "bcgen-unfinished/checkpoint"
    whole = checkpoint.read_bytes()
    for damaged in (whole[:-1], whole.replace(b"checkpoint 3", b"checkpoint 4")):
        checkpoint.write_bytes(damaged)
        assert "its checkpoint is damaged" in refusal()
    checkpoint.write_bytes(whole)

    assert "resuming after" in run(*command, "--resume").stderr
    run("--seed", 2, "--output", tmp_path / "straight")
    assert files_in(earlier) == files_in(tmp_path / "straight")


def test_resume_keeps_the_grid_that_the_run_trained(bcgen, default_grid, tmp_path):
    command = ["run", *QUICK, "--events", 4321, "--output", tmp_path / "out"]
    bcgen(*command, status=1, preexec_fn=limit_file_size)
    other = shutil.copy(default_grid, tmp_path)
    assert "training" not in bcgen(*command, "--grid", other).stderr.lower()
    bcgen(*command, "--output", tmp_path / "straight")
    assert files_in(tmp_path / "out") == files_in(tmp_path / "straight")


def test_a_running_job_holds_its_folder_and_stops_in_order(bcgen, run, default_grid, tmp_path):
    arguments = ["--events", "1e9", "--threads", "1", "--output", tmp_path]
    draft = tmp_path / "bcgen-unfinished/events.lhe.part"
    command = [bcgen.path, "run", "--grid", default_grid, *arguments]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as job:
        try:
            while job.poll() is None and not (draft.exists() and draft.stat().st_size):
                time.sleep(0.02)
            assert "another bcgen is writing" in run("--output", tmp_path, status=2).stderr
        finally:
            job.send_signal(signal.SIGTERM)
        assert "The same command goes on" in job.stderr.read()
    assert job.returncode == 1
    assert not files_in(tmp_path)

    draft.write_text("")
    assert "events are gone" in run(*arguments, "--resume", status=2).stderr
    assert "discarding an unfinished run" in run("--output", tmp_path, "--overwrite").stderr
