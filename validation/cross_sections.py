#!/usr/bin/env python3
"""Compares cross sections with the five reference cards and with the paper's table."""

import math
import sys

from validation.program import Bcgen, parser_for
from validation.reference import Comparisons, integrate, reference_values

CARDS = ["partons_20", "partons_200", "lhc13", "lhc13_central", "tevatron"]

# gg -> P-wave + b + cbar in pb, by sqrt(shat) in GeV: Chang, Wang and Wu, hep-ph/0504017.
P_WAVES = ["1P1", "3P0", "3P1", "3P2"]
PAPER = {
    20: [0.367, 0.184, 0.346, 0.721],
    40: [0.743, 0.207, 0.598, 1.49],
    60: [0.657, 0.175, 0.503, 1.31],
    80: [0.538, 0.141, 0.402, 1.06],
    100: [0.439, 0.114, 0.324, 0.862],
    200: [0.195, 0.0496, 0.139, 0.374],
}


def cards_agree(bcgen: Bcgen, cards: list[str], settings: list[str]) -> bool:
    comparisons = Comparisons()
    for card in cards:
        states = integrate(bcgen, card, *settings)["states"]
        for name, expected in reference_values(card).items():
            error = math.hypot(states[name]["error_pb"], expected["error_pb"])
            value = states[name]["cross_section_pb"]
            comparisons.add(f"{card} {name}", value, expected["cross_section_pb"], error)
    return comparisons.close()


def paper_agrees(bcgen: Bcgen, energies: list[int], settings: list[str]) -> bool:
    worst = 0.0
    for energy in energies:
        changes = [f"beams.energy={energy}", f"process.states={P_WAVES}", *settings]
        states = integrate(bcgen, "partons_20", *changes)["states"]
        for name, expected in zip(P_WAVES, PAPER[energy], strict=True):
            value = states[name]["cross_section_pb"]
            print(f"{energy:4} GeV {name}{value:11.4g}{expected:9}{value / expected - 1:+8.2%}")
            worst = max(worst, abs(value / expected - 1))
    print(f"The largest difference from the paper is {worst:.2%}")
    return worst < 0.01


def main() -> int:
    parser = parser_for(__doc__)
    parser.add_argument("--cards", nargs="+", choices=CARDS, default=CARDS)
    parser.add_argument("--energies", nargs="+", type=int, choices=PAPER, default=list(PAPER))
    parser.add_argument("--set", action="append", default=[], metavar="KEY=VALUE")
    options = parser.parse_args()
    settings = ["integration.precision=0.001", *options.set]
    cards = cards_agree(options.program, options.cards, settings)
    return 0 if paper_agrees(options.program, options.energies, settings) and cards else 1


if __name__ == "__main__":
    sys.exit(main())
