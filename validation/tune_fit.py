"""Least squares against LHCb's pT spectrum: the normalisation, the scale, and the shape's error."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from validation.lhe_events import Array
from validation.program import require
from validation.published import LHCB_PT, Bin
from validation.showered_hadrons import Hadrons


@dataclass(frozen=True)
class ShapeFit:
    """Of a spectrum with a free normalisation."""

    k: float  # data / bcgen
    k_error: float
    chi2: float
    chi2_error: float  # from the size of the sample


def data_of(bins: Sequence[Bin]) -> tuple[Array, Array]:
    return np.array([one.nb for one in bins]), np.array([one.error for one in bins])


def fit_values(values: Array, errors: Array, bins: Sequence[Bin]) -> ShapeFit:
    """The sample's errors do not enter the chi2, so a small sample cannot lower it."""
    data, data_errors = data_of(bins)
    ours, theirs = values / data_errors, data / data_errors
    k = float(ours @ theirs / (ours @ ours))
    pulls = k * ours - theirs
    scatter = 2 * np.linalg.norm(pulls * k * errors / data_errors)
    return ShapeFit(k, float(1 / np.linalg.norm(ours)), float(pulls @ pulls), float(scatter))


def fit_shape(sample: Hadrons, bins: Sequence[Bin]) -> ShapeFit:
    return fit_values(*sample.cross_sections(bins), bins)


def minimum(grid: Array, fits: Sequence[ShapeFit]) -> tuple[int, float, float]:
    """The place of the least chi2, and the range within 1 of it."""
    chi2 = np.array([fit.chi2 for fit in fits])
    near = grid[chi2 < chi2.min() + 1]
    require(grid[0] < near[0] and near[-1] < grid[-1], "the fit has no minimum within its range")
    return int(chi2.argmin()), near[0], near[-1]


def fit_scale(samples: dict[float, Hadrons]) -> tuple[float, float, float, ShapeFit]:
    """The best factor, its range, and the fit there.

    The factor sets where the shower starts, which no weight can change. So each has a sample, and
    the logarithm of a bin is a parabola in that of the factor.
    """
    logs = np.log([sample.cross_sections(LHCB_PT)[0] for sample in samples.values()])
    parabolas = np.polyfit(np.log(list(samples)), logs, 2)
    factors = np.linspace(min(samples), max(samples), 400)
    spectra = np.exp(np.vander(np.log(factors), 3) @ parabolas)
    fits = [fit_values(spectrum, 0 * spectrum, LHCB_PT) for spectrum in spectra]
    best, low, high = minimum(factors, fits)
    return factors[best], low, high, fits[best]


def tilt(sample: Hadrons, power: float, pivot_pt: float) -> Array:
    """(mT / mT at the pivot)^power, before the shower."""
    mass = sample.hard_mass
    return np.asarray((np.hypot(sample.hard_pt, mass) / np.hypot(pivot_pt, mass)) ** power)


def fit_tilt(sample: Hadrons) -> tuple[float, float, float]:
    """The best power, its error, and the pivot at which a tilt leaves the fitted rate as it is."""

    def fit(power: float, pivot_pt: float) -> ShapeFit:
        return fit_shape(sample.times(tilt(sample, power, pivot_pt)), LHCB_PT)

    powers = np.linspace(-0.3, 0.3, 7)
    curvature, slope, _ = np.polyfit(powers, [fit(power, 5).chi2 for power in powers], 2)
    error = curvature**-0.5
    pivots = np.linspace(3, 8, 6)
    shifts = [fit(error, pivot).k - fit(-error, pivot).k for pivot in pivots]
    return -slope / (2 * curvature), error, float(np.interp(0, shifts, pivots))
