#!/usr/bin/env python3
"""A sample that is biased in the meson's pT must, with its weights, give every bin of
tests/reference/lhc13.json."""

import json
import math
import tempfile
from pathlib import Path

import numpy as np

from validation.lhe_events import events_in
from validation.program import keys, parser_for, require
from validation.reference import REFERENCE, reference_values

LEAST_EVENTS = 25  # in a bin, for its error to mean something


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("--events", type=int, default=1_000_000)
    parser.add_argument("--power", default=4)
    parser.add_argument("--set", action="append", default=[], metavar="KEY=VALUE")
    options = parser.parse_args()
    card = [
        REFERENCE / "lhc13.toml",
        *keys(f"events.bias_power={options.power}", *options.set),
    ]
    with tempfile.TemporaryDirectory() as folder:
        options.program("run", *card, "--events", options.events, "--output", folder)
        states = json.loads(Path(folder, "summary.json").read_text())["states"]
        blocks = [
            {"process": block.process.copy(), "weight": block.weight / options.events}
            | block.quantities()
            for block in events_in(Path(folder, "events.lhe"))
        ]
    sample = {name: np.concatenate([block[name] for block in blocks]) for name in blocks[0]}

    reference = reference_values("lhc13")
    pulls, sparse = [], 0
    for name, state in states.items():
        for quantity, bins in reference[name]["bins"].items():
            for low, high, expected, expected_error in bins:
                values = sample[quantity]
                inside = (sample["process"] == state["process"]) & (low <= values) & (values < high)
                weights = sample["weight"][inside]
                if len(weights) < LEAST_EVENTS:
                    sparse += 1
                    continue
                scale_error = expected * state["error_pb"] / state["cross_section_pb"]
                error = math.hypot(np.linalg.norm(weights), expected_error, scale_error)
                pulls.append((weights.sum() - expected) / error)
                line = (
                    f"{name} {quantity} {low:g}-{high:g}: {weights.sum():.5g} pb from "
                    f"{len(weights)} events, expected {expected:.5g}, pull {pulls[-1]:+.1f}"
                )
                if quantity == "meson_pt" and high == 100:
                    print(line)
                require(abs(pulls[-1]) < 4.5, line)

    chi_squared = float(np.sum(np.square(pulls)))
    print(f"chi^2 = {chi_squared:.0f} in {len(pulls)} bins; {sparse} had too few events")
    require(sparse <= len(pulls) // 20, "the sample does not reach every bin")
    require(chi_squared < len(pulls) + 5 * math.sqrt(2 * len(pulls)), "chi^2")


if __name__ == "__main__":
    main()
