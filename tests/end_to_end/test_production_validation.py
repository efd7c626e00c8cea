"""Short forms of the checks of a production in validation/."""

import os
import subprocess
import sys

import pytest
from common import ROOT, needs, quick_training

VALIDATION = ROOT / "validation"
QUICK = quick_training(precision=0.005, iterations=4, points=10000)


@pytest.fixture
def validate(bcgen):
    def script(name, *arguments, inside=()):
        words = [*inside, sys.executable, VALIDATION / name, "--program", bcgen.path, *arguments]
        subprocess.run([str(word) for word in words], check=True, timeout=900)

    return script


def test_scale_weights_give_the_cross_section_of_a_separate_run(validate):
    validate("weights.py", "--events=10000", "--scales=2", "--members=0", *QUICK)


def test_a_pdf_weight_gives_the_cross_section_of_a_separate_run(validate, shared_data):
    pdf = shared_data / "pdf/CT18NNLO"
    validate("weights.py", "--events=10000", "--scales=0", "--members=1", "--pdf", pdf, *QUICK)


def test_a_biased_sample_gives_the_reference_spectra(validate):
    validate("bias.py", "--events=100000", '--set=process.states=["1S0", "3S1"]', *QUICK)


def test_killed_runs_resume_to_the_same_bytes(validate, default_grid):
    validate("interruption.py", "--kills=4", "--grid", default_grid)


def test_a_full_disk_loses_nothing(validate, default_grid):
    own_mounts = ["unshare", "--mount"] + (["--map-root-user"] if os.geteuid() else [])
    if subprocess.run([*own_mounts, "true"], check=False).returncode != 0:
        pytest.skip("this user cannot mount a tmpfs")
    validate(
        "interruption.py", "--kills=0", "--full-disk", "--grid", default_grid, inside=own_mounts
    )


def test_memory_does_not_grow_with_the_events(validate, default_grid):
    validate("campaign_cost.py", "--events=30000", "--formats", "--grid", default_grid)


def test_a_campaign_under_htcondor_is_repaired(validate, default_grid):
    needs("mmdebstrap", "busybox", root=True)
    validate("htcondor_campaign.py", "--events=100000", "--grid", default_grid)


def test_a_campaign_under_slurm_is_repaired(validate, default_grid):
    needs("sbatch", root=True)
    validate("slurm_campaign.py", "--events=20000", "--grid", default_grid)
