"""The ground state's decays in an LHE file, as arrays in its rest frame."""

from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from validation.lhe_events import Array

BC, PHOTON = 541, 22


@dataclass(frozen=True)
class Decays:
    """Those with the same particles in the same order. The Bc is the first."""

    codes: tuple[int, ...]
    mothers: tuple[int, ...]
    momenta: Array  # [decay, particle, (E, px, py, pz)]
    lifetimes: Array  # [decay, particle]

    def places(self, *codes: int) -> list[int]:
        """Of these particles and their antiparticles."""
        return [place for place, code in enumerate(self.codes) if abs(code) in codes]

    def sum(self, places: list[int]) -> Array:
        return np.asarray(self.momenta[:, places].sum(axis=1))


def dot(p: Array, q: Array) -> Array:
    return np.asarray(p[..., 0] * q[..., 0] - np.sum(p[..., 1:] * q[..., 1:], axis=-1))


def mass(p: Array) -> Array:
    return np.sqrt(np.maximum(dot(p, p), 0))


def at_rest_of(frame: Array, p: Array) -> Array:
    energy = dot(frame, p) / mass(frame)
    factor = (p[..., 0] + energy) / (frame[..., 0] + mass(frame))
    return np.concatenate([energy[..., None], p[..., 1:] - factor[..., None] * frame[..., 1:]], -1)


def decays_in(path: Path) -> list[Decays]:
    """For a run of the ground state alone."""
    numbers = defaultdict(list)
    for event in path.read_text().split("<event>\n")[1:]:
        rows = [line.split() for line in event[: event.index("<")].splitlines()[1:]]
        rows = [rows[2], *rows[5:]]
        # The Bc has the line 3, and its products follow the line 5.
        mothers = tuple(max(int(row[2]) - 5, 0) for row in rows)
        numbers[tuple(int(row[0]) for row in rows), mothers].append([row[6:12] for row in rows])
    groups = []
    for (codes, mothers), decays in numbers.items():
        table = np.array(decays, float)
        momenta = table[:, :, [3, 0, 1, 2]]
        groups.append(Decays(codes, mothers, at_rest_of(momenta[:, :1], momenta), table[:, :, 5]))
    return groups
