"""Times a selection after the shower, against showering every event and cutting afterwards."""

import json
import re
import shutil
from dataclasses import dataclass
from typing import Any

from bcvegpy import S_WAVES, Bcvegpy
from workloads import DECAYED, Release

NAME = "J/psi pi in CMS, with the shower"
SELECTED = (*DECAYED, "--set=shower.enabled=true", "--grid=showered.grid", "--threads=1")
EVERYTHING = (*SELECTED, "--set=decay.cuts=[]")


@dataclass(frozen=True)
class Showered:
    seconds: float
    seconds_in_pythia: float
    summary: Any


def run(release: Release, card: tuple[str, ...], events: int, seed: int = 1) -> Showered:
    measurement = release.call("run", *card, "--events", events, "--seed", seed, "-o", "events")
    summary = json.loads((release.folder / "events/summary.json").read_text())
    shutil.rmtree(release.folder / "events")
    pace = re.search(r"([\d.]+) events/s on a core, ([\d.]+)% of that", measurement.notices)
    if not pace:
        raise SystemExit(f"The run does not say how long Pythia took:\n{measurement.notices}")
    return Showered(measurement.seconds, events / float(pace[1]) * float(pace[2]) / 100, summary)


def compare_with_everything(
    release: Release, events: int, repeats: int, bcvegpy: Bcvegpy | None
) -> None:
    """The rounds have seeds of their own, and are summed: the excess lies in rare events."""
    run(release, EVERYTHING, 1)
    with_pilot = run(release, SELECTED, 1).seconds
    if bcvegpy:
        bcvegpy.train(S_WAVES, points=10000, iterations=8)
    selected, everything, starts, their_seconds = [], [], [], []
    for seed in range(1, repeats + 1):
        selected.append(run(release, SELECTED, events, seed))
        starts.append(run(release, EVERYTHING, 1, seed))
        everything.append(run(release, EVERYTHING, 2 * events, seed))
        if bcvegpy:
            their_seconds.append(1 / bcvegpy.events_per_second(S_WAVES, 2 * events))

    def mean(section: str, key: str) -> float:
        return sum(float(each.summary[section][key]) for each in selected) / repeats

    accepted = sum(each.seconds for each in selected) / (repeats * events)
    efficiency = mean("decay", "efficiency")
    # What the start of a run takes would flatter the selection, so it is taken off this side only.
    count = repeats * (2 * events - 1)
    pairs = list(zip(everything, starts, strict=True))
    full = sum(whole.seconds - start.seconds for whole, start in pairs) / count
    pythia = sum(a.seconds_in_pythia - b.seconds_in_pythia for a, b in pairs) / count

    print(f"\n{NAME}: {repeats * events} events, of which the cuts leave {efficiency:.2%}")
    print(f"  The pilot takes {with_pilot - run(release, SELECTED, 1).seconds:.0f} s, once")
    print(
        f"  {1 / accepted:.1f} events/s, with {mean('shower', 'showered') / events:.2f} showers "
        f"each, at an excess of {mean('shower', 'excess'):.2%}"
    )
    print(
        f"  A full event without cuts takes {1e3 * full:.1f} ms; HepMC3, the disk and all else "
        f"outside Pythia take {1 - pythia / full:.1%} of it"
    )
    print(
        f"  Showering everything takes {full / efficiency / accepted:.1f} times as long, and "
        f"Pythia's part of that {pythia / efficiency / accepted:.1f} times"
    )
    if their_seconds:
        theirs = sum(their_seconds) / repeats
        ratio = (pythia + theirs) / efficiency / accepted
        print(f"  With BCVEGPY's {1 / theirs:.0f} events/s before Pythia, {ratio:.1f} times")
