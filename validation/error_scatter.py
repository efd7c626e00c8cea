#!/usr/bin/env python3
"""Trains and integrates with many seeds, and compares the quoted errors with the scatter."""

import math
import statistics
import sys

from validation.program import parser_for
from validation.reference import GREATEST_PULL, S_WAVES, integrate, reference_values


def main() -> int:
    parser = parser_for(__doc__)
    parser.add_argument("--seeds", type=int, default=100)
    parser.add_argument("--set", action="append", default=[], metavar="KEY=VALUE")
    options = parser.parse_args()
    summaries = [
        integrate(options.program, "lhc13", S_WAVES, f"integration.seed={seed}", *options.set)
        for seed in range(1, options.seeds + 1)
    ]

    good = True
    for name in ("1S0", "3S1", "total"):
        results = [summary if name == "total" else summary["states"][name] for summary in summaries]
        values = [result["cross_section_pb"] for result in results]
        quoted = math.sqrt(statistics.fmean(result["error_pb"] ** 2 for result in results))
        ratio, ratio_error = statistics.stdev(values) / quoted, 1 / math.sqrt(2 * (len(values) - 1))
        mean, mean_error = statistics.fmean(values), quoted / math.sqrt(len(values))
        print(f"{name:6}scatter / quoted error = {ratio:.2f} +- {ratio_error:.2f};", end=" ")
        print(f"mean = {mean:.0f} +- {mean_error:.0f} pb")
        good &= abs(ratio - 1) < 3 * ratio_error
        if name != "total":
            expected = reference_values("lhc13")[name]
            error = math.hypot(mean_error, expected["error_pb"])
            good &= abs(mean - expected["cross_section_pb"]) < GREATEST_PULL * error
    return 0 if good else 1


if __name__ == "__main__":
    sys.exit(main())
