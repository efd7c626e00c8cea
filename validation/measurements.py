#!/usr/bin/env python3
"""Repeats the fit of the tune, and compares it and the default with the measurements.

Only LHCb's pT spectrum is fitted. The script fails if the tune misses that, LHCb's rapidity
spectrum or CMS's rate. Any other difference is a result and no failure.
"""

import math
from pathlib import Path

import numpy as np

from validation import rivet_data
from validation.measurement_plots import draw_showers, draw_spectra
from validation.program import keys, parser_for, require
from validation.published import (
    BRANCHING_ERROR,
    CDF_TOTAL,
    CMS_TOTAL,
    LHCB_B_PLUS_ERROR,
    LHCB_PT,
    LHCB_PT_Y,
    LHCB_TOTAL,
    LHCB_Y,
    Bin,
)
from validation.showered_hadrons import MESONS, QUICK_SHOWER, Hadrons, Showering
from validation.state_ratios import MEASURED, state_ratios
from validation.tune_fit import ShapeFit, fit_scale, fit_shape, fit_tilt, tilt

AT_8_TEV = (*MESONS, "beams.energy=8000")
FACTORS = (0.65, 0.8, 0.95, 1.15, 1.4)
MOST_CHI2_OF_PT = 16
MOST_CHI2_OF_Y = 6.18  # two standard errors, for two degrees of freedom
# CP5's lines that reach the initial-state shower. Its PDF is Pythia's own copy of NNPDF3.1 NNLO.
CP5 = ("SpaceShower:alphaSorder = 2", "SpaceShower:alphaSvalue = 0.118", "PDF:pSet = 20")
SHOWERS = {
    "Starting scale halved": (*QUICK_SHOWER, "SpaceShower:pTmaxFudge = 0.5"),
    "Starting scale doubled": (*QUICK_SHOWER, "SpaceShower:pTmaxFudge = 2"),
    "CP5": (*QUICK_SHOWER, *CP5),
}


def forward_sample(shower: Showering, events: int, *card: str, seed: int = 1) -> Hadrons:
    """For LHCb alone. The shower hardly moves a meson by a unit of rapidity."""
    sample = shower(events, *AT_8_TEV, "cuts.y_min=1", "cuts.y_max=5.5", *card, seed=seed)
    return sample.times(2)  # for the other side


def repeat_scale_fit(shower: Showering, events: int) -> None:
    samples = {}
    for seed, factor in enumerate(FACTORS, 2):
        scales = [f"scale.{name}_factor={factor}" for name in ("renormalization", "factorization")]
        samples[factor] = forward_sample(
            shower, events, "scale.choice=half-shat", *scales, seed=seed
        )
    factor, low, high, fit = fit_scale(samples)
    print(f"Fit: both scales are {factor:.3f} ({low:.2f} to {high:.2f}) times sqrt(shat) / 2,")
    print(f"  K = {fit.k:.2f} +- {fit.k_error:.2f}, chi2 = {fit.chi2:.1f} for 8")
    error = math.hypot(fit.k_error / fit.k, LHCB_B_PLUS_ERROR, BRANCHING_ERROR)
    print(f"  With the B+ and the branching fraction, the rate's error is {error:.1%}.")


def repeat_tilt_fit(sample: Hadrons) -> None:
    power, error, pivot = fit_tilt(sample)
    print(f"Tilt: the power is {power:.3f} +- {error:.3f}, about a pT of {pivot:.2f} GeV")
    refitted = [tilt(sample, sign * error, pivot) for sign in (1, -1)]
    off = np.abs(np.transpose(refitted) / sample.varied - 1).mean()
    print(f"  The events' two weights differ from this by {off:.2%} on average.")
    require(off < 0.005, "the tune's weights are not those of the fit")


def data_over_ours(sample: Hadrons, total: Bin) -> tuple[float, str]:
    (value,), (error,) = sample.cross_sections([total])
    ratio = total.nb / value
    return ratio, (
        f"{value:.1f} +- {error:.1f} nb against {total.nb:.1f} +- {total.error:.1f},"
        f" data / bcgen = {ratio:.3f} +- {total.error / value:.3f}"
    )


def agrees_with_lhcb(name: str, sample: Hadrons) -> bool:
    fits = [fit_shape(sample, bins) for bins in (LHCB_PT, LHCB_Y, LHCB_PT_Y)]
    ratio, text = data_over_ours(sample, LHCB_TOTAL)
    print(f"{name}, LHCb at 8 TeV: {text}")
    for fit, what in zip(fits, ("pT, for 9", "y, for 2", "both, for 29"), strict=True):
        print(f"  chi2 of {what}: {fit.chi2:.1f} +- {fit.chi2_error:.1f}")
    values, _ = sample.cross_sections(LHCB_Y)
    pulls = [
        f"{(ours - one.nb) / one.error:+.1f}" for ours, one in zip(values, LHCB_Y, strict=True)
    ]
    print(f"  Without a free normalisation, the bins of y are off by {', '.join(pulls)} errors.")
    shapes_agree = fits[0].chi2 < MOST_CHI2_OF_PT and fits[1].chi2 < MOST_CHI2_OF_Y
    return shapes_agree and abs(1 / ratio - 1) < 0.1


def agrees_with_cms(sample: Hadrons, fit: ShapeFit) -> bool:
    """The prediction has the tune's errors, but for the branching fraction, which CMS shares."""
    ours, hard, soft = (
        sample.times(ratio).weights_in(CMS_TOTAL).sum() for ratio in (1, *sample.varied.T)
    )
    error = math.hypot(ours * fit.k_error / fit.k, ours * LHCB_B_PLUS_ERROR, (hard - soft) / 2)
    excess = ours - CMS_TOTAL.nb
    pull = excess / math.hypot(CMS_TOTAL.error, error)
    print(f"The tune's error in CMS's region is {error:.1f} nb. It is off by {pull:+.2f} errors,")
    print(f"  or by {excess / CMS_TOTAL.error:+.2f} of CMS's alone.")
    return bool(abs(pull) < 2)


def show_other_predictions(name: str, shower: Showering, events: int, tune: str) -> None:
    sample = shower(events, *MESONS, tune, "beams.type=ppbar", "beams.energy=1800")
    print(f"{name}, CDF: {data_over_ours(sample, CDF_TOTAL)[1]}")
    sample = shower(events, "process.states=Xi_cc++", tune, "beams.energy=13000")
    text = data_over_ours(sample, rivet_data.xi_cc_times_branching())[1]
    print(f"{name}, LHCb's Xi_cc++ times its unknown branching fraction: {text}")
    ratios = state_ratios(shower.bcgen, 5 * events, [*keys(tune), *shower.flags])
    for (what, measured), (value, error) in zip(MEASURED.items(), ratios, strict=True):
        print(f"  {what}: {value:.2f} +- {error:.2f} against {measured}")


def show_shape(name: str, sample: Hadrons) -> None:
    fit, (mean, error) = fit_shape(sample, LHCB_PT), sample.mean_pt(LHCB_TOTAL)
    values, errors = sample.cross_sections([LHCB_TOTAL, CMS_TOTAL])
    print(
        f"{name:26}chi2 of pT {fit.chi2:5.1f} +- {fit.chi2_error:.1f}, mean pT {mean:.2f} +- "
        f"{error:.2f} GeV, {values[0]:.0f} +- {errors[0]:.0f} nb;"
        f" in CMS's region {values[1]:.1f} +- {errors[1]:.1f} nb"
    )


def compare_everything(shower: Showering, events: int, tune: str, plots: Path) -> bool:
    rivet_data.check_published()
    repeat_scale_fit(shower, events)
    models = {"Default": ["model.tune=none"], "Tune": [tune, "events.tune_variations=true"]}
    forward, central, agrees = {}, {}, {}
    for name, model in models.items():
        forward[name] = shower(3 * events, *AT_8_TEV, *model)
        agrees[name] = agrees_with_lhcb(name, forward[name])
        central[name] = shower(events, *MESONS, *model, "beams.energy=7000")
        print(f"{name}, CMS at 7 TeV: {data_over_ours(central[name], CMS_TOTAL)[1]}")
        show_other_predictions(name, shower, events // 2, model[0])
    tuned = forward["Tune"]
    agrees["Tune"] &= agrees_with_cms(central["Tune"], fit_shape(tuned, LHCB_PT))
    repeat_tilt_fit(tuned)

    print("The tune at 8 TeV:")
    others = {
        name: shower(events, *AT_8_TEV, tune, shower=lines) for name, lines in SHOWERS.items()
    }
    whole = shower(events // 10, *AT_8_TEV, tune, shower=["541:mayDecay = off"], at_a_time=2000)
    same = shower(events // 10, *AT_8_TEV, tune, at_a_time=2000)
    tilted = {
        "TUNE_HARD": tuned.times(tuned.varied[:, 0]),
        "TUNE_SOFT": tuned.times(tuned.varied[:, 1]),
    }
    for name, sample in (
        {"As fitted": tuned, "All of Pythia": whole, "Its hard events, quickly": same}
        | tilted
        | others
    ).items():
        show_shape(name, sample)
    draw_spectra(forward["Default"], tuned, plots / "data_spectra.svg")
    draw_showers(tuned, others, plots / "data_showers.svg")
    return agrees["Tune"]


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("--tune", default="lhc1", help="the one to judge")
    parser.add_argument("--events", type=int, default=100_000, help="in a usual sample")
    parser.add_argument("--short", action="store_true", help="only judge it by LHCb's Bc")
    parser.add_argument("--plots", type=Path, default=Path(), help="the folder for the plots")
    parser.add_argument("--threads", type=int, help="by default all cores")
    options = parser.parse_args()
    if not options.short and options.tune == "none":
        parser.error("--tune none needs --short; the long form has the default anyway")
    if not options.plots.is_dir():
        parser.error(f"--plots: there is no folder {options.plots}")
    shower = Showering(
        options.program, (f"--threads={options.threads}",) if options.threads else ()
    )
    tune = f"model.tune={options.tune}"
    if options.short:
        agrees = agrees_with_lhcb(options.tune, forward_sample(shower, options.events, tune))
    else:
        agrees = compare_everything(shower, options.events, tune, options.plots)
    require(agrees, f"{tune} does not describe the data")


if __name__ == "__main__":
    main()
