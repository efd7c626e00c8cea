"""Reads bcgen's plain LHE text into arrays."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import IO

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
PARTON_1, PARTON_2, MESON, BOTTOM, CHARM = range(5)


@dataclass(frozen=True)
class Events:
    process: Array
    weight: Array
    colours: Array  # [event, particle, (colour, anticolour)]
    momenta: Array  # [event, particle, (px, py, pz, E)]
    variations: Array  # [event, variation]

    def quantities(self) -> dict[str, Array]:
        """Those that the reference values have spectra of."""
        px, py, pz, energy = self.momenta.transpose(2, 1, 0)
        return {
            "meson_pt": np.hypot(px[MESON], py[MESON]),
            "meson_abs_y": np.abs(np.arctanh(pz[MESON] / energy[MESON])),
            "cbar_pt": np.hypot(px[CHARM], py[CHARM]),
            "sqrt_shat": 2 * np.sqrt(energy[PARTON_1] * energy[PARTON_2]),
        }


def events_from(stream: IO[bytes]) -> Iterator[Events]:
    """Some thousand events at a time."""
    while stream.readline() not in (b"</init>\n", b""):
        pass
    rest = b""
    while more := stream.read(1 << 24):
        text, end, rest = (rest + more).rpartition(b"</event>")
        if not end:
            continue
        count = text.count(b"<event>")
        table = np.fromstring(re.sub(rb"<[^>]*>", b" ", text), sep=" ").reshape(count, -1)
        lines = table[:, 6:71].reshape(count, 5, 13)
        yield Events(table[:, 1], table[:, 2], lines[:, :, 4:6], lines[:, :, 6:10], table[:, 71:])


def events_in(path: Path) -> Iterator[Events]:
    with path.open("rb") as file:
        yield from events_from(file)
