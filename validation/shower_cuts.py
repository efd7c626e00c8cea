#!/usr/bin/env python3
"""Compares cuts after the shower with showering everything and cutting afterwards.

The selection is that of examples/decays/cms_jpsi_pi.toml. The efficiency and every bin of four
spectra must agree. By default Pythia runs only what moves the meson; --full runs all of it.
"""

import json
import resource
import tempfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import pyhepmc
from program import ROOT, Bcgen, keys, parser_for, require

CARD = ROOT / "examples/decays/cms_jpsi_pi.toml"
QUICK = ["PartonLevel:MPI = off", "PartonLevel:FSR = off", "HadronLevel:all = off"]
EDGES = {
    "hard meson pT": [0, 4, 6, 8, 10, 12, 15, 20, np.inf],
    "showered Bc pT": [0, 8, 10, 12, 15, 20, np.inf],
    "softer muon pT": [3.5, 4, 4.5, 5.5, 7, np.inf],
    "softer muon abs(eta)": [0, 0.5, 1, 1.5, 2, 2.5],
}
LARGEST_PULL = 3.5


def last_copy(particle: Any) -> Any:
    copies = [child for child in particle.children if child.pid == particle.pid]
    return last_copy(copies[0]) if copies else particle


def children(particle: Any, code: int) -> list[Any]:
    return [last_copy(child) for child in particle.children if abs(child.pid) == code]


def observables(event: Any) -> list[float] | None:
    """In the order of EDGES; None if the event fails the cuts."""
    arrays = event.numpy.particles
    is_hard = np.isin(np.abs(arrays.pid), (541, 543)) & np.isin(arrays.status, (22, 23))
    first = min(np.flatnonzero(is_hard), key=lambda place: -abs(arrays.pid[place]))
    hard = event.particles[first]
    meson = last_copy(hard)
    bc = meson if abs(meson.pid) == 541 else children(meson, 541)[0]
    (psi,), (pion,) = children(bc, 443), children(bc, 211)
    softer, harder = sorted((muon.momentum for muon in children(psi, 13)), key=lambda p: p.pt())
    central = all(abs(p.eta()) < 2.5 for p in (softer, harder, pion.momentum))
    if not (central and softer.pt() > 3.5 and pion.momentum.pt() > 1):
        return None
    return [hard.momentum.pt(), bc.momentum.pt(), softer.pt(), abs(softer.eta())]


@dataclass
class Sample:
    events: int = 0
    passing: list[list[float]] = field(default_factory=list)
    seconds: float = 0

    def add_run(self, bcgen: Bcgen, folder: Path, *arguments: object) -> Any:
        before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
        bcgen("run", *arguments, "--grid", folder / "grid", "--output", folder / "out")
        self.seconds += resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before
        with pyhepmc.open(folder / "out/events.hepmc") as file:
            for values in map(observables, file):
                self.events += 1
                self.passing += [values] if values else []
        return json.loads((folder / "out/summary.json").read_text())


def compare_spectra(selected: Sample, everything: Sample) -> list[float]:
    pulls = []
    sizes = np.array([len(selected.passing), len(everything.passing)])
    for column, (name, edges) in enumerate(EDGES.items()):
        print(f"\n{name:22}{'selected':>10}{'everything':>12}{'pull':>7}")
        counts = [
            np.histogram(np.array(s.passing)[:, column], edges)[0] for s in (selected, everything)
        ]
        for low, high, pair in zip(edges, edges[1:], np.transpose(counts), strict=False):
            ours, theirs = pair / sizes
            common = pair.sum() / sizes.sum()
            error = np.sqrt(common * (1 - common) * np.sum(1 / sizes))
            pulls.append((ours - theirs) / error if error else 0)
            print(f"{f'{low} to {high}':22}{ours:10.2%}{theirs:12.2%}{pulls[-1]:7.1f}")
    return pulls


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("--events", type=int, default=10_000, help="to select")
    parser.add_argument("--everything", type=int, default=400_000, help="to shower without cuts")
    parser.add_argument("--full", action="store_true", help="with all of Pythia")
    parser.add_argument("--set", action="append", default=[], metavar="KEY=VALUE")
    options = parser.parse_args()
    lines = [] if options.full else QUICK
    common = [CARD, *keys("shower.enabled=true", f"shower.settings={json.dumps(lines)}")]
    common += keys(*options.set)

    pilot, selected, everything = Sample(), Sample(), Sample()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        pilot.add_run(options.program, folder, *common, "--events", 1)
        summary = selected.add_run(options.program, folder, *common, "--events", options.events)
        # In pieces, to spare the disk.
        piece = min(options.everything, 5000 if options.full else 50_000)
        for seed in range(2, 2 + options.everything // piece):
            arguments = [*common, *keys("decay.cuts=[]"), "--events", piece, "--seed", seed]
            everything.add_run(options.program, folder, *arguments)

    require(len(selected.passing) == options.events, "a selected event fails the cuts")
    ours, error = summary["decay"]["efficiency"], summary["decay"]["efficiency_error"]
    theirs = len(everything.passing) / everything.events
    their_error = np.sqrt(theirs * (1 - theirs) / everything.events)
    print(f"efficiency {ours:.3%} +- {error:.3%}; of everything {theirs:.3%} +- {their_error:.3%}")
    shower = summary["shower"]
    print(
        f"{shower['showered'] / options.events:.2f} showers an event, {shower['excess']:.2%} excess"
    )
    each = selected.seconds / options.events
    print(f"CPU: {pilot.seconds:.0f} s for training and pilot, then {1000 * each:.1f} ms an event")
    ratio = everything.seconds / everything.events / ours / each
    print(f"showering everything takes {ratio:.1f} times as long")
    pulls = [(ours - theirs) / np.hypot(error, their_error), *compare_spectra(selected, everything)]
    require(max(map(abs, pulls)) < LARGEST_PULL, "the two samples differ")


if __name__ == "__main__":
    main()
