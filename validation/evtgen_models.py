#!/usr/bin/env python3
"""Compares bcgen's own decay models with EvtGen's, by running one decay file with each engine.

For each channel and charge it takes the masses of the resonances, the scalar products of all pairs
of final particles, and two products of each four, of which one is odd under parity. Each goes into
ten bins.
"""

import tempfile
from collections.abc import Iterator
from itertools import combinations
from pathlib import Path

import numpy as np

from validation.decay_samples import Decays, decays_in, dot, mass
from validation.lhe_events import Array
from validation.program import Bcgen, keys, parser_for, require

FILE = Path(__file__).with_name("every_model.dec")
BINS = 10
# For nine degrees of freedom, a chi2 lies above this once in some 700,000 histograms.
LARGEST_CHI2 = 44
# The histograms of a channel share its decays, which widens the scatter of their mean.
LARGEST_MEAN = 1.2

Chain = tuple[object, ...]
Sample = dict[Chain, dict[str, Array]]


def in_order_of_chain(decays: Decays, place: int = 0) -> Iterator[int]:
    """The engines list a tree's particles in different orders."""
    yield place
    for product in range(1, len(decays.codes)):
        if decays.mothers[product] == place:
            yield from in_order_of_chain(decays, product)


def observables(decays: Decays, order: list[int]) -> dict[str, Array]:
    named = {f"{decays.codes[place]} ({i})": place for i, place in enumerate(order)}
    p = {name: decays.momenta[:, place] for name, place in named.items()}
    final = [name for name, place in named.items() if place not in decays.mothers]
    values = {f"mass of {name}": mass(p[name]) for name in p if name not in final}
    values |= {f"{a} . {b}": dot(p[a], p[b]) for a, b in combinations(final, 2)}
    # The tables differ by a little in the masses, so what those fix cannot be compared.
    values = {name: x for name, x in values.items() if x.std() > 1e-3 * x.mean()}
    # A triple product alone averages to zero, whatever the phases. For two pairs of sisters, this
    # factor brings out the terms in sin(phi) and sin(2 phi) between their planes.
    for names in combinations(final, 4):
        a, b, c, d = (p[name] for name in names)
        triple = np.sum(np.cross(a[:, 1:], b[:, 1:]) * c[:, 1:], axis=1)
        values[" - ".join(names)] = dot(a - b, c - d)
        values[" x ".join(names)] = triple * dot(a - b, c - d)
    return values


def sample(bcgen: Bcgen, engine: str, file: Path, events: int, folder: Path) -> Sample:
    card = keys("process.states=1S0", f"decay.engine={engine}", f"decay.file={file}")
    output = folder / f"{file.stem}_{engine}"
    files = ["--grid", folder / "ground_state.grid", "--output", output]
    messages = bcgen("run", *card, "--events", events, *files).stderr
    require("warning" not in messages, f"{file} does not suit the comparison:\n{messages}")
    chains: Sample = {}
    for decays in decays_in(output / "events.lhe"):
        order = list(in_order_of_chain(decays))
        chains[tuple(decays.codes[place] for place in order)] = observables(decays, order)
    return chains


def chi2_of(first: Array, second: Array) -> float:
    edges = np.quantile(np.concatenate([first, second]), np.linspace(0, 1, BINS + 1))
    a, b = (np.histogram(values, edges)[0] for values in (first, second))
    ratio = np.sqrt(len(second) / len(first))
    return float(np.sum((ratio * a - b / ratio) ** 2 / (a + b)))


def chi2_values(ours: Sample, theirs: Sample) -> dict[str, float]:
    require(ours.keys() == theirs.keys(), f"only one engine makes {ours.keys() ^ theirs.keys()}")
    return {
        f"{chain}: {name}": chi2_of(values, theirs[chain][name])
        for chain in ours
        for name, values in ours[chain].items()
        if name in theirs[chain]
    }


def agree(chi2: dict[str, float]) -> bool:
    mean = np.mean(list(chi2.values())) / (BINS - 1)
    print(f"chi2 / ndf is {mean:.3f} over {len(chi2)} histograms. The largest, for {BINS - 1}:")
    for name in sorted(chi2, key=lambda name: -chi2[name])[:5]:
        print(f"{chi2[name]:8.1f}  {name}")
    return bool(mean < LARGEST_MEAN and max(chi2.values()) < LARGEST_CHI2)


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("file", nargs="?", type=Path, default=FILE, help="it needs noPhotos")
    parser.add_argument("--events", type=int, default=400_000, help="for each engine")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        ours, theirs = (
            sample(options.program, engine, options.file, options.events, Path(folder))
            for engine in ("builtin", "evtgen")
        )
    require(agree(chi2_values(ours, theirs)), "the models differ")


if __name__ == "__main__":
    main()
