#!/usr/bin/env python3
"""Runs BCVEGPY cards as they are, but for 1000 events, and checks the LHE files.

The total of v22b_cms_pt8y2p5.nam must be that of tests/reference/lhc13_central.json.
"""

import json
import math
import sys
import tempfile
from pathlib import Path

from validation.program import Bcgen, other_peoples_data, parser_for, passes
from validation.reference import GREATEST_PULL, reference_values

EVENTS = 1000


def agrees_with_reference(value: float, error: float) -> bool:
    states = reference_values("lhc13_central").values()
    expected = sum(state["cross_section_pb"] for state in states)
    expected_error = math.hypot(*(state["error_pb"] for state in states))
    pull = (value - expected) / math.hypot(error, expected_error)
    print(f"  reference {expected:.0f} +- {expected_error:.0f} pb, pull {pull:+.1f}")
    return bool(abs(pull) < GREATEST_PULL)


def runs(bcgen: Bcgen, card: Path, folder: Path) -> bool:
    bcgen("run", card, "--events", EVENTS, "--output", folder, "--overwrite")
    bcgen("check", folder / "events.lhe")
    summary = json.loads((folder / "summary.json").read_text())
    value, error = summary["cross_section_pb"], summary["error_pb"]
    print(
        f"{card.name}: {len(summary['states'])} states, {value:.0f} +- {error:.0f} pb, "
        f"efficiency {summary['unweighting']['efficiency']:.0%}",
        flush=True,
    )
    if card.name == "v22b_cms_pt8y2p5.nam" and not agrees_with_reference(value, error):
        return False
    return bool(summary["events"] == EVENTS)


def main() -> int:
    parser = parser_for(__doc__)
    parser.add_argument("cards", nargs="*", type=Path, help="or $BCGEN_TEST_DATA/cards/*.nam")
    options = parser.parse_args()
    data = other_peoples_data()
    cards = options.cards or (sorted(data.glob("cards/*.nam")) if data else [])
    if not cards:
        print("skipped: no card is named, and BCGEN_TEST_DATA has none")
        return 0
    with tempfile.TemporaryDirectory() as scratch:
        results = [
            passes(runs, options.program, card, Path(scratch) / str(n))
            for n, card in enumerate(cards)
        ]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
