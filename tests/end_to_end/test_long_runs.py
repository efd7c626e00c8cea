"""Decays and baryons in runs that are resumed or split into jobs."""

import json
import signal
import subprocess

import pytest
from common import ROOT, quick_training

QUICK = [*quick_training(0.05), "--set=events.max_excess=0.01", "--set=output.compression=zstd"]
CARDS = {
    "decays": [ROOT / "examples/decays/lhcb_jpsi_pi.toml", "--set=events.scale_variations=true"],
    "baryons": ["--set=process.states=cc_3S1,3S1", "--set=decay.cascade=true"],
}


@pytest.fixture(scope="module", params=CARDS)
def card(request, tmp_path_factory):
    return [*CARDS[request.param], *QUICK, "--grid", tmp_path_factory.mktemp("long") / "grid"]


def test_a_resumed_run_has_the_same_bytes(bcgen, card, tmp_path):
    run = ["run", *card, "--events=60000", "--output"]
    bcgen(*run, tmp_path / "whole", "--threads=2")
    command = [str(word) for word in (bcgen.path, *run, tmp_path / "stopped", "--threads=1")]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as job:
        next(line for line in job.stderr if "generating" in line)
        job.send_signal(signal.SIGTERM)
        job.communicate()
    assert "resuming after" in bcgen(*run, tmp_path / "stopped", "--resume").stderr
    for name in ("events.lhe.zst", "summary.json", "histograms.csv"):
        whole, resumed = ((tmp_path / run / name).read_bytes() for run in ("whole", "stopped"))
        assert whole == resumed


def test_a_campaign_has_the_events_of_its_seeds(bcgen, card, tmp_path):
    submit = ["submit", *card, "--jobs=2", "--events=50", "--dry-run", "-o", tmp_path / "jobs"]
    bcgen(*submit)
    for script in (["job.sh", "1"], ["job.sh", "2"], ["merge.sh"]):
        subprocess.run(["sh", *script], cwd=tmp_path / "jobs", env={}, check=True)
    merged = tmp_path / "jobs/events.lhe.zst"
    assert "ok, 100 events" in bcgen("check", merged).stdout

    bcgen("run", *card, "--events=50", "--seed=2", "--output", tmp_path / "one")
    both, one = (
        subprocess.check_output(["zstd", "-dc", path], text=True)
        for path in (merged, tmp_path / "one/events.lhe.zst")
    )
    assert both.split("<event>")[51:] == one.split("<event>")[1:]
    total = json.loads((tmp_path / "one/summary.json").read_text())["cross_section_pb"]
    processes = both.partition("<init>\n")[2].partition("<")[0].splitlines()[1:]
    assert sum(float(line.split()[0]) for line in processes) == pytest.approx(total)
