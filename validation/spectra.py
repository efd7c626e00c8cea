#!/usr/bin/env python3
"""Reads unit-weight events back from their LHE text, and compares them with every reference bin."""

import json
import math
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path
from typing import IO, Any

import numpy as np

from validation.lhe_events import BOTTOM, CHARM, events_from
from validation.program import keys, parser_for
from validation.reference import REFERENCE, Comparisons, reference_values


def count_events(stream: IO[bytes], expected: dict[str, Any]) -> dict[tuple[object, ...], int]:
    counts: dict[tuple[object, ...], int] = defaultdict(int)
    for events in events_from(stream):
        quantities = events.quantities()
        joined = events.colours[:, BOTTOM, 0] == events.colours[:, CHARM, 1]
        for process, state in enumerate(expected, start=1):
            own = events.process == process
            counts[state,] += int(np.sum(own))
            counts[state, "flow 3"] += int(np.sum(own & joined))
            for name, values in quantities.items():
                for low, high, *_ in expected[state]["bins"][name]:
                    counts[state, name, low] += int(np.sum(own & (low <= values) & (values < high)))
    return counts


def compare(counts: dict[tuple[object, ...], int], expected: dict[str, Any], events: int) -> bool:
    """Compares shares of all events, which do not rest on the program's own integrals."""
    comparisons = Comparisons()
    total = sum(state["cross_section_pb"] for state in expected.values())
    for state, values in expected.items():
        for name, bins in values["bins"].items():
            for low, high, pb, error in bins:
                mean = events * pb / total
                spread = math.hypot(math.sqrt(mean * (1 - pb / total)), mean * error / pb)
                # Below this the scatter of a count is far from normal.
                if mean >= 10:
                    label = f"{state} {name} {low:g}-{high:g}"
                    comparisons.add(label, counts[state, name, low], mean, spread)
        if share := values.get("singlet_flow_3_fraction"):
            # The reference has four decimals.
            spread = math.hypot(math.sqrt(share * (1 - share) / counts[state,]), 5e-5)
            found = counts[state, "flow 3"] / counts[state,]
            comparisons.add(f"{state} share of flow 3", found, share, spread)
    return comparisons.close() and sum(counts[state,] for state in expected) == events


def main() -> int:
    parser = parser_for(__doc__)
    parser.add_argument("--card", choices=["lhc13", "lhc13_central", "tevatron"], default="lhc13")
    parser.add_argument("--states", nargs="+", default=["1S0", "3S1"])
    parser.add_argument("--events", type=int, default=10_000_000)
    parser.add_argument("--set", action="append", default=[], metavar="KEY=VALUE")
    options = parser.parse_args()
    expected = {state: reference_values(options.card)[state] for state in options.states}

    with tempfile.TemporaryDirectory() as folder:
        card = REFERENCE / f"{options.card}.toml"
        flags = ["--output", folder, "--events", options.events, "--pipe", "-"]
        changes = keys(f"process.states={options.states}", *options.set)
        command = options.program.command("run", card, *flags, *changes)
        with subprocess.Popen(command, stdout=subprocess.PIPE) as run:
            assert run.stdout is not None
            counts = count_events(run.stdout, expected)
        unweighting = json.loads(Path(folder, "summary.json").read_text())["unweighting"]

    agrees = compare(counts, expected, options.events)
    print(json.dumps(unweighting))
    return 0 if agrees and unweighting["excess"] <= 0.001 else 1


if __name__ == "__main__":
    sys.exit(main())
