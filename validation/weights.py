#!/usr/bin/env python3
"""Each scale weight, and some members of a PDF set, must give the cross section of a separate run
that has this setting as its own."""

import json
import math
import re
import tempfile
from pathlib import Path

import numpy as np

from validation.lhe_events import events_in
from validation.program import Bcgen, keys, other_peoples_data, parser_for, require


def setting_of(name: str) -> list[str]:
    if scales := re.fullmatch(r"MUR(.*)_MUF(.*)", name):
        return keys(
            f"scale.renormalization_factor={scales[1]}", f"scale.factorization_factor={scales[2]}"
        )
    return keys(f"pdf.member={name.removeprefix('PDF_MEMBER')}")


def compare(bcgen: Bcgen, card: list[str], variations: str, events: int, most: int) -> None:
    """Tests the `most` weights that differ most from the nominal one."""
    with tempfile.TemporaryDirectory() as folder:
        bcgen("run", *card, *keys(f"events.{variations}=true"), "--events", events, "-o", folder)
        summary = json.loads(Path(folder, "summary.json").read_text())
        ratios = np.vstack([block.variations for block in events_in(Path(folder, "events.lhe"))])
    nominal, nominal_error = summary["cross_section_pb"], summary["error_pb"]
    names = list(summary["variations_pb"])
    for index in np.argsort(-np.abs(np.log(ratios.mean(axis=0))))[:most]:
        name, ratio = names[index], ratios[:, index]
        value = nominal * ratio.mean()
        require(math.isclose(value, summary["variations_pb"][name]), f"{name}: file and summary")
        error = math.hypot(nominal_error * ratio.mean(), nominal * ratio.std() / math.sqrt(events))
        alone = bcgen.cross_sections(*card, *setting_of(name), *keys("integration.seed=2"))
        pull = (value - alone["cross_section_pb"]) / math.hypot(error, alone["error_pb"])
        print(
            f"{name:14} x{ratio.mean():.4f} {value:9.0f} +- {error:4.0f} pb, alone "
            f"{alone['cross_section_pb']:9.0f} +- {alone['error_pb']:4.0f}, pull {pull:+.1f}",
            flush=True,
        )
        require(abs(pull) < 4, name)


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("--events", type=int, default=200_000)
    parser.add_argument("--scales", type=int, default=9, help="how many scale weights to test")
    parser.add_argument("--members", type=int, default=3, help="how many PDF members to test")
    data = other_peoples_data()
    parser.add_argument("--pdf", default=data / "pdf/CT18NNLO" if data else "CT18NNLO")
    parser.add_argument("--set", action="append", default=[], metavar="KEY=VALUE")
    options = parser.parse_args()
    card = keys(*options.set)
    if options.scales:
        compare(options.program, card, "scale_variations", options.events, options.scales)
    if options.members:
        card += keys(f"pdf.set={options.pdf}")
        compare(options.program, card, "pdf_variations", options.events, options.members)


if __name__ == "__main__":
    main()
