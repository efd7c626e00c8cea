"""Short forms of the statistical checks in validation/."""

import subprocess
import sys

from common import ROOT

VALIDATION = ROOT / "validation"
SHORT_TRAINING = ["--set", "integration.iterations=6", "--set", "integration.points=10000"]


def validate(bcgen, script, *arguments):
    command = [sys.executable, VALIDATION / script, "--program", bcgen.path, *arguments]
    return subprocess.run(command, capture_output=True, text=True, check=False)


def assert_passes(result):
    assert result.returncode == 0, result.stdout + result.stderr


def test_all_eight_cross_sections_match_the_reference_and_the_paper(bcgen):
    cases = ["--cards", "partons_20", "lhc13_central", "--energies", "60"]
    coarse = ["--set", "integration.precision=0.003", "--set", "events.max_excess=0.01"]
    assert_passes(validate(bcgen, "cross_sections.py", *cases, *coarse, *SHORT_TRAINING))


def test_quoted_errors_match_the_scatter(bcgen):
    coarse = ["--set", "integration.precision=0.02", "--set", "events.max_excess=0.01"]
    coarse += ["--set", "integration.iterations=4", "--set", "integration.points=8000"]
    assert_passes(validate(bcgen, "error_scatter.py", "--seeds", "25", *coarse))


def test_events_match_the_reference_spectra(bcgen):
    assert_passes(validate(bcgen, "spectra.py", "--events", "600000"))


def test_the_spectra_check_sees_another_scale(bcgen):
    wrong = ["--set", "scale.choice=two-mb", *SHORT_TRAINING]
    result = validate(bcgen, "spectra.py", "--events", "50000", *wrong)
    assert result.returncode == 1
    assert "FAILED" in result.stdout


def test_a_hard_case_unweights_well(bcgen):
    cases = ["--cases=pt-above-100", "--families=S", "--selections=lhcb_jpsi_pi"]
    assert_passes(validate(bcgen, "efficiency.py", *cases))
