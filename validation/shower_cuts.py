#!/usr/bin/env python3
"""Compares cuts after the shower with showering everything and cutting afterwards.

For each case of selection_cases.py, the efficiency and every bin of five spectra must agree. By
default Pythia runs only what moves the hadron; --full runs all of it.
"""

import json
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pyhepmc

from validation.decay_trees import Node, hard_hadron_and_tree
from validation.program import Bcgen, keys, parser_for, require
from validation.selection_cases import (
    CASES,
    EXAMPLES,
    eta,
    ground_state,
    is_in_cms,
    pt,
    rapidity,
    tracks,
)

CARD = EXAMPLES / "cms_jpsi_pi.toml"
QUICK = ["PartonLevel:MPI = off", "PartonLevel:FSR = off", "HadronLevel:all = off"]
SPECTRA = ["hard pT", "showered pT", "rapidity", "softest track's pT", "its eta"]
# The bins hold these shares of the events, so the first has the slowest hadrons.
QUANTILES = [0, 0.01, 0.05, 0.2, 0.5, 0.8, 0.95, 1]
LARGEST_PULL = 4  # of some 400

Rows = list[list[float]]


def values_of(hard: Any, tree: Node) -> list[float]:
    """In the order of SPECTRA."""
    ground, softest = ground_state(tree), min(tracks(tree), key=pt)
    return [hard.momentum.pt(), pt(ground), rapidity(ground), pt(softest), eta(softest)]


def observables(event: Any) -> list[float] | None:
    """The same for a HepMC3 event; None if it fails the cuts of CARD."""
    hard, tree = hard_hadron_and_tree(event)
    return values_of(hard, tree) if is_in_cms(tree) else None


def showered(bcgen: Bcgen, folder: Path, *arguments: object) -> Iterator[tuple[Any, Node]]:
    bcgen("run", *arguments, "--grid", folder / "grid", "--output", folder / "out", "--overwrite")
    with pyhepmc.open(folder / "out/events.hepmc") as file:
        yield from map(hard_hadron_and_tree, file)


def pulls_of_spectra(selected: Rows, everything: Rows, *, verbose: bool) -> list[float]:
    pulls = []
    sizes = np.array([len(selected), len(everything)])
    for column, name in enumerate(SPECTRA):
        samples = [np.array(rows)[:, column] for rows in (selected, everything)]
        edges = np.quantile(np.concatenate(samples), QUANTILES)
        counts = np.transpose([np.histogram(sample, edges)[0] for sample in samples])
        for low, high, pair in zip(edges, edges[1:], counts, strict=False):
            ours, theirs = pair / sizes
            common = pair.sum() / sizes.sum()
            pulls.append((ours - theirs) / np.sqrt(common * (1 - common) * np.sum(1 / sizes)))
            if verbose:
                print(f"  {name:20}{low:8.2f}{high:8.2f}{ours:9.2%}{theirs:9.2%}{pulls[-1]:7.1f}")
    return pulls


def compare_sample(options: Any, sample: tuple[str, ...], folder: Path) -> list[float]:
    """For all chosen cases that cut on this sample, which is showered whole only once."""
    cases = {name: CASES[name] for name in options.cases if CASES[name].sample == sample}
    lines = json.dumps([] if options.full else QUICK)
    common = [*sample, *keys("shower.enabled=true", f"shower.settings={lines}", *options.set)]
    passing: dict[str, Rows] = {name: [] for name in cases}
    # In pieces, to spare the disk.
    piece = min(options.everything, 5000 if options.full else 50_000)
    seeds = range(2, 2 + options.everything // piece)
    for seed in seeds:
        for hard, tree in showered(
            options.program, folder, *common, "--events", piece, "--seed", seed
        ):
            for name, case in cases.items():
                if case.passes(tree):
                    passing[name].append(values_of(hard, tree))

    all_pulls = []
    for name, case in cases.items():
        selected = []
        arguments = [*common, *case.cuts, "--events", options.events]
        for hard, tree in showered(options.program, folder, *arguments):
            require(case.passes(tree), f"{name}: a selected event fails the cuts")
            selected.append(values_of(hard, tree))
        summary = json.loads((folder / "out/summary.json").read_text())
        ours, error = summary["decay"]["efficiency"], summary["decay"]["efficiency_error"]
        count = piece * len(seeds)
        theirs = len(passing[name]) / count
        their_error = np.sqrt(theirs * (1 - theirs) / count)
        pulls = pulls_of_spectra(selected, passing[name], verbose=options.verbose)
        shower = summary["shower"]
        print(
            f"{name:20}{ours:8.3%} +- {error:.3%}{theirs:9.3%} +- {their_error:.3%}"
            f"{max(map(abs, pulls)):8.1f}{shower['showered'] / options.events:7.1f}"
            f"{shower['completed'] / options.events:6.2f}"
            f"{shower['excess']:8.2%} +- {shower['excess_error']:.2%}",
            flush=True,
        )
        all_pulls += [(ours - theirs) / np.hypot(error, their_error), *pulls]
    return all_pulls


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("--cases", nargs="+", choices=CASES, default=list(CASES))
    parser.add_argument("--events", type=int, default=10_000, help="to select in each case")
    parser.add_argument("--everything", type=int, default=400_000, help="to shower without cuts")
    parser.add_argument("--full", action="store_true", help="with all of Pythia")
    parser.add_argument("--verbose", action="store_true", help="print every bin")
    parser.add_argument("--set", action="append", default=[], metavar="KEY=VALUE")
    options = parser.parse_args()

    print(f"{'efficiency':>38}{'of everything':>19}{'pull':>8}{'begun, ended':>13}{'excess':>17}")
    pulls = []
    for sample in dict.fromkeys(CASES[name].sample for name in options.cases):
        with tempfile.TemporaryDirectory() as folder:
            pulls += compare_sample(options, sample, Path(folder))
    print(
        f"{len(pulls)} pulls, with a root mean square of {np.sqrt(np.mean(np.square(pulls))):.2f}"
    )
    require(max(map(abs, pulls)) < LARGEST_PULL, "a selection differs from showering everything")


if __name__ == "__main__":
    main()
