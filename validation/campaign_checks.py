"""What the checks under Slurm and under HTCondor share."""

import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
from lhe_events import MESON, events_in
from program import Bcgen, require

AWKWARD_NAME = """Bc's "big" run $HOME 100%j \\ a:b"""


def wait_until(condition: Callable[[], object], what: str, step: float = 0.5) -> None:
    deadline = time.monotonic() + 600
    while not condition():
        require(time.monotonic() < deadline, f"waited in vain until {what}")
        time.sleep(step)


def result_times(campaign: Path) -> dict[int, int]:
    files = campaign.glob("jobs/*/events.lhe")
    return {int(file.parent.name): file.stat().st_mtime_ns for file in files}


def require_sound_merge(bcgen: Bcgen, campaign: Path, total: int) -> None:
    require(f"ok, {total} events" in bcgen("check", campaign / "events.lhe").stdout, "count")
    mesons = np.vstack([block.momenta[:, MESON] for block in events_in(campaign / "events.lhe")])
    require(len(np.unique(mesons, axis=0)) == len(mesons) == total, "an event comes twice")
