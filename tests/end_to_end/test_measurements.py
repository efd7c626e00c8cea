"""The short form of validation/measurements.py, and the data and the fits that it rests on."""

import subprocess
import sys

import numpy as np
import pytest
from common import ROOT

from validation import rivet_data
from validation.published import LHCB_PT
from validation.showered_hadrons import Hadrons
from validation.tune_fit import data_of, fit_scale


def short_form(bcgen, *arguments):
    command = [sys.executable, ROOT / "validation/measurements.py", "--program", bcgen.path]
    return subprocess.run([*command, "--short", *arguments], capture_output=True, text=True)


def test_the_tune_describes_lhcbs_data(bcgen):
    result = short_form(bcgen, "--events=40000")
    assert result.returncode == 0, result.stdout + result.stderr


def test_the_default_does_not(bcgen):
    result = short_form(bcgen, "--events=8000", "--tune=none")
    assert "FAILED: model.tune=none does not describe the data" in result.stderr
    assert float(result.stdout.split("chi2 of pT, for 9:")[1].split()[0]) > 16


def test_the_cross_sections_follow_from_rivets_tables(conda_prefix):
    conda_prefix("rivet")
    rivet_data.check_published()


def test_the_fit_finds_a_known_scale_and_k_factor():
    pt, (data, _) = np.array([sum(one.pt) / 2 for one in LHCB_PT]), data_of(LHCB_PT)

    def sample(factor):
        weights = 2 * data / 5 * (factor / 1.1) ** (pt / 10)
        return Hadrons(pt, np.full(len(pt), 3), pt, pt, weights, np.empty(0))

    factor, low, high, fit = fit_scale({factor: sample(factor) for factor in (0.7, 1, 1.5)})
    assert (factor, fit.k) == pytest.approx((1.1, 5), rel=0.002)
    assert low < 1.1 < high
