"""bcgen spectrum, and what results say of the step beyond the tune's data."""

import json
import re

import numpy as np
import pytest
from common import ROOT, quick_training, summary_of

from validation.program import keys

QUICK = [*quick_training(0.02), *keys("process.states=3S1")]
SMALL = [*QUICK, *keys("process.initial=gg"), "--events=1000"]
FIXED_TARGET = keys('beams.energies=[400,"rest"]')


def table_in(folder, code=541, generator="bcgen"):
    """The columns log10(angle), log10(p) and pb, from where FORESEE looks for them."""
    (energy,) = folder.iterdir()
    return np.loadtxt(energy / generator / f"{generator}_{energy.name}_{code}.txt").T


def ground_states_in(folder):
    """The code, the angle, the momentum and the rapidity of each."""
    with (folder / "signal.csv").open() as file:
        names = file.readline().strip().split(",")
        wanted = [names.index(name) for name in ("id", "px", "py", "pz", "energy")]
        rows = np.loadtxt(file, delimiter=",", usecols=wanted)
    code, px, py, pz, energy = rows[np.abs(rows[:, 0]) == 541].T
    pt = np.hypot(px, py)
    return code, np.arctan2(pt, pz), np.hypot(pt, pz), np.arctanh(pz / energy)


@pytest.mark.parametrize(
    ("beams", "angles", "momenta"),
    [
        (keys("process.initial=gg"), [-8, -3, -2.5, -2, -1, 1], [-2, 1.5, 2.5, 3, 5]),
        # Valence quarks give each charge a spectrum of its own.
        ([*FIXED_TARGET, *keys("process.initial=qqbar")], [-8, -2.3, -2, 1], [-2, 1.9, 2.1, 5]),
    ],
)
def test_it_agrees_with_counting_in_the_signal_table(bcgen, tmp_path, beams, angles, momenta):
    tables, run = tmp_path / "tables", tmp_path / "run"
    made = bcgen("spectrum", *QUICK, *beams, "--events=20000", "--json", "-o", tables)
    signal = keys("events.level=signal", "events.scale_variations=true")
    bcgen("run", *QUICK, *beams, *signal, "--events=30000", "-o", run)
    summary, (codes, angle, p, y) = summary_of(run), ground_states_in(run)
    unit = summary["cross_section_pb"] / len(codes)
    rows = np.loadtxt(next(tables.glob("*/bcgen/spectrum.csv")), delimiter=",", skiprows=1)

    pulls = []
    for code in 541, -541:
        own = (codes == code) & (angle < np.pi / 2)
        counts = np.histogram2d(np.log10(angle[own]), np.log10(p[own]), (angles, momenta))[0]
        *centres, values = table_in(tables, code)
        rates = np.histogram2d(*centres, (angles, momenta), weights=values)[0]
        errors = rows[rows[:, 0] == code, -1]
        variances = np.histogram2d(*centres, (angles, momenta), weights=errors**2)[0]
        variances += unit * rates + (summary["error_pb"] * counts / len(codes)) ** 2
        filled = rates > 10 * unit
        pulls += list((rates - unit * counts)[filled] / np.sqrt(variances[filled]))
    assert len(pulls) >= 12 and np.abs(pulls).max() < 3.5 and np.std(pulls) < 1.6

    hemisphere = json.loads(made.stdout)["cones"][-1]
    total = hemisphere["cross_section_pb"]
    assert total == pytest.approx(rows[:, 3].sum(), rel=1e-4)
    upper = summary["scale_band"]["high_pb"] / summary["cross_section_pb"]
    assert hemisphere["scale_band"]["high_pb"] / total == pytest.approx(upper, rel=0.03)
    in_centre = np.abs(y[y > 0] - summary["beams"]["rapidity_shift"])
    beyond = in_centre > 4.5 + np.log(summary["beams"]["energy"] / 8000)
    shares = [float(share) for share in re.findall(r"(\d+)% (?:lies )?beyond", hemisphere["note"])]
    assert shares == pytest.approx([100 * np.mean(in_centre > 4.5), 100 * beyond.mean()], abs=1)

    # Beside the beam the table is flat in pT^2, and far better filled than by counting.
    cone = next(each for each in json.loads(made.stdout)["cones"] if each["angle"] == 1e-3)
    expected, error = cone["cross_section_pb"] / unit, cone["error_pb"] / unit
    assert abs(np.sum(angle < 1e-3) - expected) < 3.5 * np.sqrt(expected + error**2)
    assert error < 0.7 * np.sqrt(expected)
    column = values.reshape(150, 140)[:30, 80]
    np.testing.assert_allclose(column[1:] / column[:-1], 10**0.1, rtol=1e-4)


def test_bands_lie_around_the_table_and_nothing_is_replaced_unasked(bcgen, tmp_path):
    card = ROOT / "examples/decays/lhcb_jpsi_pi.toml"
    said = bcgen("spectrum", card, *SMALL, "--threads=1", "-o", tmp_path)
    assert "without the card's cuts and decays" in said.stderr
    assert "Within 1 mrad: The tune's data reach |y| = 4.5" in said.stdout
    angle, p, central = table_in(tmp_path)
    assert (angle[0], p[0], angle[-1], p[-1], len(p)) == (-7.275, -1.975, 0.175, 4.975, 150 * 140)
    for band, least in ("Scale", 0.3), ("Tune", 0.159):
        low, high = (table_in(tmp_path, 541, f"bcgen-{band}{end}")[2] for end in ("Min", "Max"))
        assert all(low <= (1 - least) * central) and all(high >= (1 + least) * central)

    assert "give --overwrite" in bcgen("spectrum", *SMALL, "-o", tmp_path, status=2).stderr
    again = ["spectrum", *SMALL, "--overwrite", "-o", tmp_path]
    bcgen(*again, "--threads=2")
    assert all(table_in(tmp_path)[2] == central)
    bcgen(*again, "--seed=2")
    assert any(table_in(tmp_path)[2] != central)
    assert "it has no tune" in bcgen(*again, *keys("model.tune=none", "process.charge=-")).stdout
    assert table_in(tmp_path)[2].sum() == 0 < table_in(tmp_path, -541)[2].sum()
    assert not list(tmp_path.glob("*/*Tune*"))


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (keys("process.states=Xi_cc++"), "Take the baryons out"),
        (keys("beams.energy=3e5"), "the table ends at 100000 GeV"),
        (["--events=10"], "--events"),
    ],
)
def test_bad_input_is_refused(bcgen, tmp_path, flags, words):
    assert words in bcgen("spectrum", *flags, "-o", tmp_path / "t", status=2).stderr
    assert not (tmp_path / "t").exists()


def test_there_is_no_table_where_pythia_often_fails(bcgen, tmp_path):
    near_threshold = keys('beams.energies=[120,"rest"]')
    said = bcgen("spectrum", *SMALL, *near_threshold, "-o", tmp_path, status=2).stderr
    assert "Pythia failed on" in said and "raise the beams' energy" in said
    assert not any(path.is_file() for path in tmp_path.rglob("*"))


def test_a_cross_section_says_how_far_it_lies_beyond_the_data(bcgen):
    card = [*quick_training(0.1, 2, 2000), *keys("process.states=1S0", "process.initial=gg")]
    forward = [*card, *keys("cuts.before_shower=true")]
    assert "The tune's data" not in bcgen("xsec", *forward, *keys("cuts.y_min=2")).stdout
    said = bcgen("xsec", *forward, *keys("cuts.y_min=6")).stdout
    assert f"begins at |y| = 6.0 and x = {6.3 * np.exp(6) / 13600:.2g}," in said
    assert "sqrt(s) is 0.0034 times theirs" in bcgen("xsec", *card, *FIXED_TARGET).stdout
    assert bcgen("--needs", "spectrum").stdout == "pythia8\n"


def test_python_gives_the_same_table(bcgen, module, tmp_path):
    card = tmp_path / "card.toml"
    card.write_text(bcgen("convert", *SMALL[:-1]).stdout)
    bcgen("spectrum", card, "--events=1000", "-o", tmp_path / "t")
    table = module.spectrum(card, count=1000)
    angle, _, values = table_in(tmp_path / "t", -541)
    assert list(table.values[1].ravel()) == list(values) and table.log10_angle[0] == angle[0]
    upper = table_in(tmp_path / "t", 541, "bcgen-TuneMax")[2]
    assert list(table.tune_band[0, ..., 1].ravel()) == list(upper) and "beyond" in table.note
