"""The ground-state hadrons of a sample after the shower, as arrays."""

import json
import re
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path

import numpy as np

from validation.lhe_events import Array
from validation.program import Bcgen, keys, require
from validation.published import Bin

# What is left is the initial-state shower and the primordial kT, which alone move the hadron much.
QUICK_SHOWER = ("PartonLevel:MPI = off", "PartonLevel:FSR = off", "HadronLevel:all = off")
MESONS = ("process.states=singlets", "decay.cascade=true")

WEIGHTS = re.compile(rb"\nW (\d.*)")
# A meson of any state or a Xi_cc++: (px, py, pz, E, m), and the status "hard" or "final".
HADRON = re.compile(rb"\nP \d+ -?\d+ -?(?:\d*54\d|4422) (.*) (23|1)(?=\n)")


@dataclass(frozen=True)
class Hadrons:
    pt: Array
    rapidity: Array
    hard_pt: Array  # of the state that the hard process made, before the shower
    hard_mass: Array
    weight: Array  # in nb; their sum is the cross section
    varied: Array  # [event, extra weight], over the weight

    def times(self, factor: Array | float) -> "Hadrons":
        return replace(self, weight=self.weight * factor)

    def weights_in(self, region: Bin) -> Array:
        """The beams are symmetric, so a region on one side takes half of both."""
        y = np.abs(self.rapidity)
        inside = (region.pt[0] <= self.pt) & (self.pt < region.pt[1])
        inside &= (region.y[0] <= y) & (y < region.y[1])
        return np.where(inside, self.weight, 0) * (1 if region.both_sides else 0.5)

    def cross_sections(self, regions: Sequence[Bin]) -> tuple[Array, Array]:
        """With their statistical errors."""
        weights = [self.weights_in(region) for region in regions]
        return np.array([w.sum() for w in weights]), np.sqrt([w @ w for w in weights])

    def mean_pt(self, region: Bin) -> tuple[float, float]:
        share = self.weights_in(region) / self.weights_in(region).sum()
        mean = float(share @ self.pt)
        return mean, float(np.linalg.norm(share * (self.pt - mean)))


def columns_in(text: bytes) -> Array:
    """For each event: the final hadron's five numbers, the hard one's, and the weights."""
    # Now and then hadronisation makes a second Bc, further down in the record.
    pairs = [
        (earlier.split(), later.split())
        for (earlier, first), (later, second) in pairwise(HADRON.findall(text))
        if (first, second) == (b"23", b"1")
    ]
    hard, final = zip(*pairs, strict=True)
    weights = [line.split() for line in WEIGHTS.findall(text)]
    require(len(pairs) == len(weights), "an event has lost its hadron")
    return np.hstack([np.array(part, float) for part in (final, hard, weights)])


@dataclass(frozen=True)
class Showering:
    bcgen: Bcgen
    flags: tuple[str, ...] = ()  # for every run

    def __call__(
        self,
        events: int,
        *card: str,
        shower: Sequence[str] = QUICK_SHOWER,
        seed: int = 1,
        at_a_time: int = 50_000,  # their HepMC3 text takes 350 MB
    ) -> Hadrons:
        """High pT is oversampled, so that the bins of a spectrum have like errors."""
        settings = json.dumps([*shower, "Check:event = off"])
        usual = ["events.bias_power=2", "events.bias_pt=8", "events.overweights=keep"]
        usual += ["integration.precision=0.01", "histograms.standard=false", "shower.enabled=true"]
        parts = []
        with tempfile.TemporaryDirectory() as name:
            flags = [*keys(*usual, f"shower.settings={settings}", *card), *self.flags]
            flags += ["--output", name, "--overwrite", "--grid", f"{name}/trained.grid"]
            for part, first in enumerate(range(0, events, at_a_time)):
                count = min(at_a_time, events - first)
                self.bcgen("run", *flags, "--events", count, "--seed", 1000 * seed + part)
                parts.append(columns_in(Path(name, "events.hepmc").read_bytes()))
        px, py, pz, energy, _, hard_px, hard_py, _, _, mass, weight, *varied = np.vstack(parts).T
        return Hadrons(
            np.hypot(px, py),
            np.arctanh(pz / energy),
            np.hypot(hard_px, hard_py),
            mass,
            weight / events / 1000,
            (np.reshape(varied, (-1, events)) / weight).T,
        )
