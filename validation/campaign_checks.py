"""What the checks under Slurm and under HTCondor share."""

import time
from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np

from validation.lhe_events import MESON, events_in
from validation.program import Bcgen, require

AWKWARD_NAME = """Bc's "big" run $HOME 100%j \\ a:b"""


def wait_until(condition: Callable[[], object], what: str, step: float = 0.5) -> None:
    deadline = time.monotonic() + 600
    while not condition():
        require(time.monotonic() < deadline, f"waited in vain until {what}")
        time.sleep(step)


def result_times(campaign: Path) -> dict[int, int]:
    files = campaign.glob("jobs/*/events.lhe")
    return {int(file.parent.name): file.stat().st_mtime_ns for file in files}


def require_repair(
    bcgen: Bcgen, submit: Sequence[object], campaign: Path, before: dict[int, int], total: int
) -> None:
    """Submits again. That must leave the results from `before` alone, and merge `total` events."""
    second = bcgen(*submit, "--wait")
    require("complete" in second.stdout, second.stdout)
    require(before.items() < result_times(campaign).items(), "a whole job was run again")
    require(f"ok, {total} events" in bcgen("check", campaign / "events.lhe").stdout, "count")
    mesons = np.vstack([block.momenta[:, MESON] for block in events_in(campaign / "events.lhe")])
    require(len(np.unique(mesons, axis=0)) == len(mesons) == total, "an event comes twice")
