"""Runs a program and measures it."""

import os
import subprocess
import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

Round = TypeVar("Round")


@dataclass(frozen=True)
class Measurement:
    seconds: float  # on the wall clock
    peak_megabytes: float
    output: str
    notices: str


def measure(
    command: Sequence[object], folder: Path, environment: Mapping[str, str] | None = None
) -> Measurement:
    # Through GNU time, since a child of this process would inherit its peak memory.
    words = ["time", "--format=%M", *map(str, command)]
    variables = {**os.environ, **(environment or {})}
    start = time.perf_counter()
    result = subprocess.run(words, cwd=folder, env=variables, capture_output=True, text=True)
    seconds = time.perf_counter() - start
    if result.returncode != 0:
        raise SystemExit(f"{command[0]} failed:\n{result.stderr}")
    return Measurement(seconds, int(result.stderr.split()[-1]) / 1024, result.stdout, result.stderr)


def median(rounds: Iterable[Round], figure: Callable[[Round], float]) -> Round:
    """The round with the middle figure; of two in the middle, the one with the greater."""
    ordered = sorted(rounds, key=figure)
    return ordered[len(ordered) // 2]
