"""The reference values, and comparisons with them."""

import json
import math
from typing import Any

from validation.program import ROOT, Bcgen, keys

REFERENCE = ROOT / "tests/reference"
S_WAVES = 'process.states=["1S0","3S1"]'

# A right program fails a comparison at 4 standard deviations once in 16,000.
GREATEST_PULL = 4.0


def integrate(bcgen: Bcgen, card: str, *settings: str) -> Any:
    """The summary of `bcgen xsec` for a reference card."""
    return bcgen.cross_sections(REFERENCE / f"{card}.toml", *keys(*settings))


def reference_values(card: str) -> Any:
    return json.loads((REFERENCE / f"{card}.json").read_text())


class Comparisons:
    """Prints each comparison, and keeps its pull."""

    def __init__(self) -> None:
        self.pulls: list[float] = []

    def add(self, name: str, value: float, expected: float, error: float) -> None:
        pull = (value - expected) / error
        self.pulls.append(pull)
        verdict = "" if abs(pull) < GREATEST_PULL else "  FAILED"
        print(f"{name:34}{value:13.6g}{expected:13.6g}{pull:+7.1f} sigma{verdict}", flush=True)

    def close(self) -> bool:
        """Whether all hold, each alone and together."""
        count, squares = len(self.pulls), sum(pull**2 for pull in self.pulls)
        worst = max(map(abs, self.pulls))
        print(f"chi2 = {squares:.1f} for {count} values; the largest pull is {worst:.1f}")
        # The values share their points, which widens the spread of chi2 beyond sqrt(2 n).
        return worst < GREATEST_PULL and squares < count + 6 * math.sqrt(2 * count)
