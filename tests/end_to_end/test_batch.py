"""`bcgen gridpack`, and `bcgen submit` as far as it goes without a batch system."""

import os
import re
import shutil
import subprocess
import tempfile

import pytest
from common import needs, quick_training

AWKWARD_NAME = """it's a "pack" $HOME \\n a:b"""
QUICK = quick_training()


def events_of(path):
    return path.read_text().split("</init>")[1]


def unpacked(bcgen, folder, *arguments):
    folder.mkdir()
    bcgen("gridpack", *arguments, "--output", folder / "pack.tar.xz")
    assert os.listdir(folder) == ["pack.tar.xz"]
    subprocess.run(["tar", "-xf", "pack.tar.xz"], cwd=folder, check=True)
    return folder


@pytest.fixture(scope="module")
def pack(bcgen, default_grid, tmp_path_factory):
    folder = tmp_path_factory.mktemp("node") / AWKWARD_NAME
    return unpacked(bcgen, folder, "--grid", default_grid, "--set=output.compression=gzip")


def test_gridpack_follows_the_convention_of_cms(bcgen, default_grid, pack, tmp_path):
    script = pack / "runcmsgrid.sh"
    result = subprocess.run([script, "77", "5", "2"], cwd=tmp_path, env={}, capture_output=True)
    assert result.returncode == 0, result.stderr
    assert b"training" not in result.stderr.lower()
    bcgen("run", "--grid", default_grid, "--events", 77, "--seed", 5, "--output", tmp_path)
    assert events_of(pack / "cmsgrid_final.lhe") == events_of(tmp_path / "events.lhe")
    assert subprocess.run([script, "many", "5", "1"], capture_output=True).returncode == 2
    assert not (pack / "cmsgrid_final.lhe").exists()


def test_gridpack_gives_the_header_alone_for_no_events(bcgen, pack):
    texts = []
    for events in ("0", "1"):
        subprocess.run([pack / "runcmsgrid.sh", events, "5", "1"], env={}, check=True)
        assert f"ok, {events} event" in bcgen("check", pack / "cmsgrid_final.lhe").stdout
        texts.append((pack / "cmsgrid_final.lhe").read_text().split("</init>")[0].splitlines())
    assert all(none == one or "nevent" in one for none, one in zip(*texts, strict=True))


def test_gridpack_runs_where_there_is_no_library_at_all(bcgen, pack, tmp_path):
    needs("busybox", root=True)
    shutil.copytree(pack, tmp_path / "job")
    (tmp_path / "bin").mkdir()
    (tmp_path / "dev").mkdir()
    shutil.copy(shutil.which("busybox"), tmp_path / "bin/sh")
    for tool in ("dirname", "mv"):
        (tmp_path / "bin" / tool).symlink_to("sh")
    command = ["/usr/sbin/chroot", tmp_path, "/job/runcmsgrid.sh", "10", "6", "1"]
    subprocess.run(command, env={"PATH": "/bin"}, check=True)
    assert "ok, 10 events" in bcgen("check", tmp_path / "job/cmsgrid_final.lhe").stdout


def test_gridpack_takes_the_users_pdf_along(bcgen, shared_data, tmp_path):
    own = shutil.copytree(shared_data / "pdf/NNPDF31_nnlo_as_0118", tmp_path / "my set")
    folder = unpacked(bcgen, tmp_path / "node", f"--set=pdf.set={own}", *QUICK)
    shutil.rmtree(own)
    subprocess.run([folder / "runcmsgrid.sh", "10", "1", "1"], env={}, check=True)


def pdf_named(name, shared_data, folder):
    (folder / name).mkdir()
    for file in (shared_data / "pdf/NNPDF31_nnlo_as_0118").iterdir():
        shutil.copy(file, folder / name / file.name.replace("NNPDF31_nnlo_as_0118", name))
    return [f"--set=pdf.set={folder / name}", "--set=process.states=1S0", *QUICK]


def test_a_set_with_the_name_of_a_built_in_one_stays_the_users(bcgen, shared_data, tmp_path):
    options = [*pdf_named("cteq6l1", shared_data, tmp_path), "--grid", tmp_path / "grid"]
    folder = unpacked(bcgen, tmp_path / "node", *options)
    bcgen("run", *options, "--events", 5, "--output", tmp_path)
    shutil.rmtree(tmp_path / "cteq6l1")
    subprocess.run([folder / "runcmsgrid.sh", "5", "1", "1"], env={}, check=True)
    assert events_of(folder / "cmsgrid_final.lhe") == events_of(tmp_path / "events.lhe")


def test_packing_runs_a_job_and_refuses_what_would_fail(bcgen, shared_data, tmp_path):
    """In a job's folder, this name leads to the script that starts the program."""
    options = [*pdf_named("bcgen", shared_data, tmp_path), "--grid", tmp_path / "grid"]
    for command in (["gridpack", "-o", "pack.tar"], ["submit", "--jobs=2", "--dry-run", "-o", "c"]):
        message = bcgen(*command, *options, cwd=tmp_path, status=2).stderr
        assert "trial job failed" in message
        assert "pdf.set" in message
    assert not list(tmp_path.glob("pack.tar*"))
    assert not (tmp_path / "c/submit.sh").exists()


def test_gridpack_replaces_only_a_gridpack(bcgen, default_grid, pack, tmp_path):
    subprocess.run(["tar", "-cf", tmp_path / "pack.tar", "runcmsgrid.sh"], cwd=pack, check=True)
    command = ["gridpack", "--grid", default_grid, "--output", tmp_path / "pack.tar"]
    assert "did not write this file" in bcgen(*command, "--overwrite", status=2).stderr
    shutil.copy(pack / "pack.tar.xz", tmp_path / "pack.tar")
    bcgen(*command, "--overwrite")


def test_gridpack_refuses_a_bad_output_before_training(bcgen, tmp_path):
    for name, message in [("pack.zip", "names no tarball"), ("no/pack.tar", "cannot be written")]:
        result = bcgen("gridpack", "--grid", "grid", "--output", name, cwd=tmp_path, status=2)
        assert message in result.stderr
    assert not os.listdir(tmp_path)


@pytest.fixture
def submit(bcgen, default_grid, tmp_path):
    def without_scheduler(*arguments, **options):
        common = ["--grid", default_grid, "--events", 50, "--seed", 10, "--dry-run"]
        return bcgen("submit", *common, "-o", tmp_path / AWKWARD_NAME, *arguments, **options)

    return without_scheduler


def test_htcondor_gets_only_what_is_missing_or_broken(bcgen, submit, tmp_path, monkeypatch):
    monkeypatch.setenv("CONDOR_CONFIG", os.devnull)
    htcondor = pytest.importorskip("htcondor2")
    campaign = tmp_path / AWKWARD_NAME
    command = ["--jobs", 3, "--scheduler=htcondor", '--scheduler-option=+JobFlavour = "long day"']

    def run_described(name, limit=None):
        """Does what the description says, as HTCondor's parser understands it."""
        monkeypatch.chdir(campaign)
        description = htcondor.Submit((campaign / name).read_text())
        arguments = []
        graph = (campaign / "campaign.dag").read_text()
        for node in re.findall(rf"^JOB (\w+) {name}$", graph, re.M):
            description.update(dict(re.findall(rf'^VARS {node} (\w+)="(.*)"$', graph, re.M)))
            description["JOB"] = node  # as DAGMan does
            arguments.append(description.expand("arguments").strip('"').split())
        assert description["max_retries"] == "3"
        assert description["MY.JobFlavour"] == '"long day"'
        for words in arguments[:limit]:
            subprocess.run([description["executable"], *words], env={}, check=True)
        return arguments

    submit(*command)
    assert "PARENT job3 CHILD merge" in (campaign / "campaign.dag").read_text()
    assert run_described("jobs.sub", 2) == [["job.sh", job] for job in "123"]
    os.truncate(campaign / "jobs/1/events.lhe", 9000)
    result = submit(*command)
    assert "truncated" in result.stderr
    assert "2 of 3 jobs" in result.stdout
    assert run_described("jobs.sub") == [["job.sh", "1"], ["job.sh", "3"]]

    assert "0 of 3 jobs" in submit(*command).stdout
    assert (campaign / "campaign.dag").read_text() == "JOB merge merge.sub\n"
    run_described("merge.sub")
    assert "complete" in submit(*command).stdout
    assert re.findall(r'iseed="(\d+)"', (campaign / "events.lhe").read_text()) == ["10", "11", "12"]
    assert "1 of 4 jobs" in submit(*command, "--jobs", 4).stdout


def test_a_folder_that_dagman_refuses_gets_a_warning(submit):
    for place, refused in (("/tmp", True), ("/var/tmp", False)):
        with tempfile.TemporaryDirectory(dir=place) as folder:
            said = submit("--jobs=1", "--scheduler=htcondor", "--output", folder).stderr
        assert ("under /tmp" in said) == refused


def test_a_large_campaign_keeps_within_slurms_limits(submit, tmp_path):
    assert "MaxJobCount" in submit("--jobs", 10000).stderr
    times = ["--scheduler-option=--time=30", "--merge-option=--time=240"]
    assert "warning" not in submit("--jobs", 2001, *times).stderr
    script = (tmp_path / AWKWARD_NAME / "submit.sh").read_text()
    assert script.count("--time=240") == 1
    assert "--dependency=singleton '--time=240'" in script
    assert re.findall(r"--array=(\S+).*\n.*\(\((\d+) ", script) == [
        ("1-1000", "0"),
        ("1-1000", "1000"),
        ("1", "2000"),
    ]


def test_a_campaign_that_the_disk_cannot_hold_gets_a_warning(submit):
    assert "free. The jobs' files" in submit("--jobs", 1000, "--events", "1e12").stderr


def test_submit_refuses_what_would_mix_campaigns(bcgen, submit, tmp_path):
    submit("--jobs", 2)
    changed = submit("--jobs", 2, "--events", 60, status=2)
    assert "events.count was 50 and is now 60" in changed.stderr
    assert "has other files" in submit("--jobs", 2, "--output", tmp_path, status=2).stderr
    assert "slurm or htcondor" in submit("--jobs", 2, "--scheduler=pbs", status=2).stderr
    command = ["submit", "--jobs", 2, "--output", tmp_path / "new"]
    assert "squeue: cannot be started" in bcgen(*command, env={"PATH": ""}, status=2).stderr
