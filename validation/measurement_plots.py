"""The plots of docs/data.md."""

from collections.abc import Sequence
from pathlib import Path

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from validation.lhe_events import Array
from validation.published import LHCB_PT, LHCB_Y, Bin
from validation.showered_hadrons import Hadrons
from validation.tune_fit import data_of, fit_shape

BLUE, ORANGE, GREEN, PURPLE = "#0072b2", "#d55e00", "#009e73", "#aa4499"
PT_LABEL = "$p_T$ [GeV]"


def edges_of(bins: Sequence[Bin]) -> Array:
    return np.unique([one.y if bins is LHCB_Y else one.pt for one in bins])


def draw_data(axes: Axes, bins: Sequence[Bin], unit: Array) -> None:
    edges, (values, errors) = edges_of(bins), data_of(bins)
    half = np.diff(edges) / 2
    axes.errorbar(
        edges[1:] - half, values / unit, errors / unit, half, "ko", ms=3, lw=1, label="LHCb"
    )
    axes.set_xlim(edges[0], edges[-1])


def draw_line(
    axes: Axes, bins: Sequence[Bin], values: Array, label: str, colour: str, dashes: str = "-"
) -> None:
    axes.stairs(values, edges_of(bins), baseline=None, label=label, color=colour, ls=dashes, lw=1.5)


def draw_tune(axes: Axes, bins: Sequence[Bin], tuned: Hadrons, unit: Array) -> None:
    hard, soft = (tuned.times(ratio).cross_sections(bins)[0] / unit for ratio in tuned.varied.T)
    axes.stairs(hard, edges_of(bins), baseline=soft, fill=True, color=BLUE, alpha=0.25)
    draw_line(axes, bins, tuned.cross_sections(bins)[0] / unit, "Tune, with its two weights", BLUE)


def save(figure: Figure, path: Path) -> None:
    """As text that is the same for the same numbers."""
    with mpl.rc_context({"svg.hashsalt": "bcgen"}):
        figure.savefig(path, metadata={"Date": None, "Creator": None})


def draw_spectra(default: Hadrons, tuned: Hadrons, path: Path) -> None:
    figure = Figure((8.5, 5), layout="constrained")
    columns = figure.subplots(2, 2, sharex="col", height_ratios=(2, 1)).T
    labels = [(PT_LABEL, r"$d\sigma/dp_T$ [nb/GeV]"), ("$y$", r"$d\sigma/dy$ [nb]")]
    k = fit_shape(default, LHCB_PT).k
    for (top, ratio), bins, (across, up) in zip(columns, (LHCB_PT, LHCB_Y), labels, strict=True):
        plain, widths = default.cross_sections(bins)[0], np.diff(edges_of(bins))
        draw_line(top, bins, plain / widths, "Default", ORANGE)
        for axes, unit in ((top, widths), (ratio, data_of(bins)[0])):
            draw_line(axes, bins, k * plain / unit, rf"Default $\times$ {k:.1f}", ORANGE, "--")
            draw_tune(axes, bins, tuned, unit)
            draw_data(axes, bins, unit)
        top.set(yscale="log" if bins is LHCB_PT else "linear", ylabel=up)
        ratio.set(xlabel=across, ylabel="Over the data", ylim=(0.55, 1.45))
    figure.legend(*columns[0][0].get_legend_handles_labels(), loc="outside upper center", ncols=4)
    save(figure, path)


def draw_showers(tuned: Hadrons, others: dict[str, Hadrons], path: Path) -> None:
    figure = Figure((6, 3.4), layout="constrained")
    axes, unit = figure.subplots(), tuned.cross_sections(LHCB_PT)[0]
    draw_tune(axes, LHCB_PT, tuned, unit)
    for (name, sample), colour in zip(others.items(), (ORANGE, PURPLE, GREEN), strict=True):
        draw_line(axes, LHCB_PT, sample.cross_sections(LHCB_PT)[0] / unit, name, colour)
    draw_data(axes, LHCB_PT, unit)
    axes.set(xlabel=PT_LABEL, ylabel="Over the tune")
    axes.legend(loc="upper left", frameon=False)
    save(figure, path)
