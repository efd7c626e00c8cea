"""Pythia leaves a particle without an open channel stable, and says nothing. bcgen must."""

from pathlib import Path

import pytest
from common import quick_training, showered

CONSTITUENT = '--set=model.meson_mass="constituent"'


@pytest.mark.parametrize(
    ("options", "lines", "words"),
    [
        ([], ["541:onMode = off", "541:onIfMatch = 443 211 211 211"], "(541) has no such channel"),
        ([], ["443:onIfMatch = 13 -13", "443:onMode = off"], "443 (J/psi) has no open"),
        ([], ["541:onMode = off", "541:onPosIfMatch = 443 211"], "-541 (B_c-) has no open"),
        ([], ["443:onMode = off", "443:onIfMatch = 13 13 13"], "443:addChannel"),
        (["--set=process.states=3P2"], ["543:onMode = off"], "543:addChannel"),
        (["--set=decay.cascade=true"], ["541:onMode = off"], "541:addChannel"),
        (["--set=process.states=Xi_cc++"], ["4422:onMode = off"], "4422:addChannel"),
        ([CONSTITUENT], ["541:m0 = 6.275"], "too heavy"),
    ],
)
def test_a_closed_decay_is_refused_before_training(bcgen, tmp_path, options, lines, words):
    lines = ["PartonLevel:MPI = off", *lines]
    result = bcgen("run", *options, *showered(lines), cwd=tmp_path, status=2)
    assert words in result.stderr
    assert "training" not in result.stderr


@pytest.mark.parametrize(
    "lines",
    [
        ["541:onMode = off", "541:onIfMatch = 443 211", "111:onMode = off"],
        ["541:onMode = off", "541:mayDecay = off"],
    ],
)
def test_open_channels_and_stable_particles_pass(bcgen, tmp_path, lines):
    grid = Path(__file__).parent / "data/version_1.grid"
    (tmp_path / "grid").write_bytes(grid.read_bytes())
    options = ["--grid=grid", "--events=2", *showered(["PartonLevel:MPI = off", *lines])]
    assert "warning" not in bcgen("run", grid.with_suffix(".toml"), *options, cwd=tmp_path).stderr
    assert "WARNING" not in (tmp_path / "bcgen-output/pythia8.cmnd").read_text()


def test_masses_that_a_fragment_would_spoil_get_a_warning(bcgen, tmp_path):
    result = bcgen("run", CONSTITUENT, *quick_training(), "--events=1", "--output", tmp_path)
    for text in (result.stderr, (tmp_path / "pythia8.cmnd").read_text()):
        assert "541:m0" in text
        assert 'model.meson_mass = "physical"' in text
