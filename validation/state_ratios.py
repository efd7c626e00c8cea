"""The feed-down before the shower, for four measurements at 13 TeV."""

import math
import subprocess
from collections import Counter
from collections.abc import Iterator, Sequence
from subprocess import PIPE
from typing import IO, NamedTuple

from validation.program import Bcgen, keys, require

GROUND_STATE = 541
P_WAVES = {10541, 10543, 20543, 545}
RADIAL = (100541, 100543)
MEASURED = {
    "Bc from a P-wave, in % (LHCb, arXiv:2507.02142)": "20 +- 3 +- 2 +- 3",
    "Bc(2S) with pi+ pi-, in % of all Bc (CMS, arXiv:2008.08629)": "3.47 +- 0.63 +- 0.33",
    "Bc*(2S) likewise": "4.69 +- 0.71 +- 0.56",
    "Their ratio": "1.35 +- 0.32 +- 0.09",
}


class Cascade(NamedTuple):
    codes: list[int]  # of the hard meson and all that came of it, without signs
    pt: float  # of the ground state
    rapidity: float


def cascades(lines: IO[str]) -> Iterator[Cascade]:
    for line in lines:
        if not line.startswith("<event>"):
            continue
        rows = [next(lines).split() for _ in range(int(next(lines).split()[0]))]
        codes = [abs(int(row[0])) for row in rows]
        px, py, pz, energy = map(float, rows[codes.index(GROUND_STATE)][6:10])
        yield Cascade([codes[2], *codes[5:]], math.hypot(px, py), math.atanh(pz / energy))


def sample(bcgen: Bcgen, events: int, flags: Sequence[str], *cuts: str) -> Iterator[Cascade]:
    card = keys("beams.energy=13000", "process.states=singlets", "decay.cascade=true", *cuts)
    rest = ["--precision", 0.01, "--events", events, "--output", "-"]
    command = bcgen.command("run", *card, *flags, *rest)
    with subprocess.Popen(command, stdout=PIPE, stderr=PIPE, text=True) as process:
        assert process.stdout is not None
        yield from cascades(process.stdout)
        said = process.communicate()[1]
    require(process.returncode == 0, f"{command} ended with {process.returncode}:\n{said}")


def percent(count: int, total: int) -> tuple[float, float]:
    share = count / total
    return 100 * share, 100 * math.sqrt(share * (1 - share) / total)


def state_ratios(bcgen: Bcgen, events: int, flags: Sequence[str]) -> list[tuple[float, float]]:
    """With their errors, in the order of MEASURED."""
    # The cuts on the hard meson leave room for its recoil in the cascade.
    forward = [
        not P_WAVES.isdisjoint(event.codes)
        for event in sample(
            bcgen, events, flags, "cuts.pt_max=25", "cuts.y_min=1.8", "cuts.y_max=4.7"
        )
        if event.pt < 20 and 2 < event.rapidity < 4.5
    ]
    counts: Counter[int] = Counter()
    for event in sample(bcgen, events, flags, "cuts.pt_min=13", "cuts.y_max=2.6"):
        if event.pt > 15 and abs(event.rapidity) < 2.4:
            counts[GROUND_STATE] += 1
            if 211 in event.codes:
                counts[event.codes[0]] += 1
    scalars, vectors = (counts[code] for code in RADIAL)
    ratio = vectors / scalars
    return [
        percent(sum(forward), len(forward)),
        percent(scalars, counts[GROUND_STATE]),
        percent(vectors, counts[GROUND_STATE]),
        (ratio, ratio * math.sqrt(1 / scalars + 1 / vectors)),
    ]
