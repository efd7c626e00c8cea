#!/usr/bin/env python3
"""Compares the events that hosts get from the plugin with those of `bcgen run`.

The cross sections, the efficiencies and the spectra must agree. The C++ host is also timed, and may
take at most 1.1 times as long for an event, so give the check a core of its own.

--conda names an environment with bcgen's conda package, and one with conda-forge's delphes. The
hosts are then Pythia's Python module in the first, and DelphesPythia8 with a pack of the first.
"""

import csv
import json
import os
import re
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import uproot

from validation.levels import SPECTRA, TRACKS, pull_of_ratio, pulls_of_bins, spectra_in
from validation.lhe_events import Array
from validation.program import ROOT, Bcgen, keys, other_peoples_data, parser_for, require
from validation.shower_cuts import LARGEST_PULL

CARD = ROOT / "examples/decays/cms_jpsi_pi.toml"
VARIATIONS = {"isr_up": "isr:muRfac=2", "isr_down": "isr:muRfac=0.5", "fsr_up": "fsr:muRfac=2"}
SHOWERS = {
    "default": [],
    "CP5": re.findall(r"^\w.*", (ROOT / "examples/tunes/cp5.cmnd").read_text(), re.M),
    "variations": [
        "UncertaintyBands:doVariations = on",
        f"UncertaintyBands:List = {{{','.join(map(' '.join, VARIATIONS.items()))}}}",
    ],
}
# Each has a shower, lines for tests/plugin/host.cpp, and the share of the events that these keep.
CASES = {
    "default": ("default", [], 1),
    "parallel": ("default", ["Host:parallel = on", "Parallelism:numThreads = 2"], 1),
    "hook": ("default", ["Host:hook = veto"], 0.5),
    "CP5": ("CP5", [], 1),
    "variations": ("variations", [], 1),
}
DELPHES_CARD = """set ExecutionPath {TreeWriter}
module TreeWriter TreeWriter {
  add Branch Delphes/allParticles Particle GenParticle
}
"""


@dataclass
class Sample:
    estimates: dict[str, tuple[float, float]]
    spectra: Array  # [event, spectrum]; a host may have only the first few
    seconds: float = 0  # of the processor, for an event


def mean_of(values: Any) -> tuple[float, float]:
    return float(np.mean(values)), float(np.std(values) / np.sqrt(len(values)))


def mean_weights(rows: list[dict[str, Any]]) -> dict[str, tuple[float, float]]:
    columns = [(name, key) for name in VARIATIONS for key in rows[0] if key.endswith(name)]
    return {name: mean_of([float(row[key]) for row in rows]) for name, key in columns}


def output_of(*command: object, **variables: object) -> str:
    environment = {**os.environ, **{name: str(value) for name, value in variables.items()}}
    words = [str(word) for word in command]
    result = subprocess.run(words, capture_output=True, text=True, check=False, env=environment)
    require(result.returncode == 0, f"{words[0]}: {result.stdout[-2000:]}{result.stderr}")
    for line in re.findall(r".*above the cap.*", result.stdout):
        print(line)
        require("shower.max_excess" not in line, "the excess was too large")
    return result.stdout


def estimates_in(output: str) -> dict[str, tuple[float, float]]:
    found = re.findall(r"(cross section|efficiency) of (\S+) \+- ([-+.\de]*\d)", output)
    return {name: (float(value), float(error)) for name, value, error in found}


def run(bcgen: Bcgen, folder: Path, shower: str, events: int, seed: int) -> Sample:
    output = folder / shower
    lines = keys("events.level=full", f"shower.settings={json.dumps(SHOWERS[shower])}")
    flags = ["--events", events, "--seed", seed, "--threads=1", "--grid", folder / "grid"]
    said = bcgen("run", CARD, *lines, *flags, "--output", output).stderr
    (output / "events.hepmc").unlink()
    summary = json.loads((output / "summary.json").read_text())
    with (output / "signal.csv").open() as table:
        weights = mean_weights([row for row in csv.DictReader(table) if row["particle"] == "0"])
    estimates = {
        "cross section": (summary["cross_section_pb"], summary["error_pb"]),
        "efficiency": (summary["decay"]["efficiency"], summary["decay"]["efficiency_error"]),
    }
    rate = float(re.findall(r"(\S+) events/s on a core", said)[0])
    return Sample(estimates | weights, spectra_in(output / "signal.csv"), 1 / rate)


def cpp_host(bcgen: Bcgen, lines: list[str]) -> Sample:
    build = bcgen.path.parent
    output = output_of(build / "plugin_host", *lines, LD_LIBRARY_PATH=build / "lib")
    *events, end = (json.loads(line) for line in output.splitlines() if line.startswith("{"))
    spectra = [
        [chain[0][2], abs(chain[0][4]), min(one[2] for one in chain if abs(one[0]) in TRACKS)]
        for chain in (event["chain"] for event in events)
    ]
    estimates = estimates_in(output) | {"cross section": (end["pb"], end["error"])}
    weights = mean_weights([event["weights"] for event in events])
    return Sample(estimates | weights, np.array(spectra), end["seconds"] / len(events))


def python_host(prefix: Path, commands: Path) -> Sample:
    example = ROOT / "examples/pythia8/plugin.py"
    xmldoc = prefix / "share/Pythia8/xmldoc"
    output = output_of(prefix / "bin/python", example, commands, PYTHIA8DATA=xmldoc)
    spectra = np.array(re.findall(r"^Bc: pT = (\S+) GeV, y = -?(\S+)", output, re.M), float)
    return Sample(estimates_in(output), spectra)


def delphes_host(prefix: Path, commands: Path) -> Sample:
    card, tree = commands.with_name("delphes.tcl"), commands.with_name("delphes.root")
    card.write_text(DELPHES_CARD)
    xmldoc = prefix / "share/Pythia8/xmldoc"
    command = [prefix / "bin/DelphesPythia8", card, commands, tree]
    output = output_of(*command, PYTHIA8DATA=xmldoc, BCGEN_CACHE=os.devnull)
    with uproot.open(tree) as file:
        columns = [
            file[f"Delphes/Particle/Particle.{name}"].array(library="np")
            for name in ("PID", "Status", "PT", "Rapidity")
        ]
    spectra = []
    for codes, status, pt, rapidity in zip(*columns, strict=True):
        meson = np.flatnonzero((np.abs(codes) == 541) & (status == 2))[0]
        spectra.append([pt[meson], abs(rapidity[meson])])
    return Sample(estimates_in(output), np.array(spectra, float))


def compare(name: str, host: Sample, reference: Sample, share: float = 1) -> list[float]:
    print(f"{name:28}{'host':>10}{'run':>10}{'difference':>18}")
    pairs = {
        key: np.array([estimate, np.multiply(reference.estimates[key], share)])
        for key, estimate in host.estimates.items()
    }
    pulls = []
    for spectrum, *values in zip(SPECTRA, host.spectra.T, reference.spectra.T, strict=False):
        pairs[f"mean {spectrum}"] = np.array([mean_of(each) for each in values])
        pulls += list(pulls_of_bins(values))
    pulls += [pull_of_ratio(key, *pair.T) for key, pair in pairs.items()]
    print(f"  The largest of {len(pulls)} pulls is {max(map(abs, pulls)):.1f}.", flush=True)
    return pulls


def plugin_lines(options: Any, seed: int, card: Path, grid: Path) -> list[str]:
    return [
        *re.findall(r"^\w.*", (ROOT / "examples/pythia8/plugin.cmnd").read_text(), re.M),
        *(f"Bcgen:card = {{{card}}}", f"Bcgen:grid = {{{grid}}}"),
        *(f"Main:numberOfEvents = {options.events}", f"Random:seed = {options.seed + seed}"),
    ]


def check_cpp_host(options: Any, folder: Path) -> list[float]:
    pulls, ratios = [], []
    runs: dict[str, Sample] = {}
    for number, case in enumerate(options.cases):
        shower, own, share = CASES[case]
        if shower not in runs:
            seed = options.seed + number
            runs[shower] = run(options.program, folder, shower, options.events, seed)
        lines = plugin_lines(options, 10 * number, CARD, folder / "grid")
        host = cpp_host(options.program, [*SHOWERS[shower], *lines, *own])
        pulls += compare(case, host, runs[shower], share)
        ratios.append(share * host.seconds / runs[shower].seconds)
        print(f"  {1e3 * host.seconds:.2f} ms an event, or {ratios[-1]:.3f} of the run's time.")
    require(max(ratios) <= 1.1, "a host is too slow")
    return pulls


def check_conda_hosts(options: Any, folder: Path) -> list[float]:
    ours, delphes = options.conda
    bcgen, commands = Bcgen(ours / "bin/bcgen"), folder / "host.cmnd"
    reference = run(bcgen, folder, "default", options.events, options.seed)
    commands.write_text("\n".join(plugin_lines(options, 0, CARD, folder / "grid")))
    pulls = compare("Python", python_host(ours, commands), reference)

    bcgen("pack", CARD, "--grid", folder / "grid", "--output", folder / "pack.tar")
    output_of("tar", "--extract", "--one-top-level", "-C", folder, "-f", folder / "pack.tar")
    lines = plugin_lines(options, 1, folder / "pack/card.toml", folder / "pack/trained.grid")
    commands.write_text("\n".join(lines).replace("{libbcgen", f"{{{folder}/pack/lib/libbcgen"))
    return pulls + compare("Delphes", delphes_host(delphes, commands), reference)


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("--cases", nargs="+", choices=CASES, default=list(CASES))
    parser.add_argument("--conda", type=Path, nargs=2, metavar=("BCGEN", "DELPHES"))
    parser.add_argument("--events", type=int, default=10_000)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    if data := other_peoples_data():
        os.environ["LHAPDF_DATA_PATH"] = str(data / "pdf")

    with tempfile.TemporaryDirectory() as folder:
        pulls = (check_conda_hosts if options.conda else check_cpp_host)(options, Path(folder))
    print(
        f"{len(pulls)} pulls have a root mean square of {np.sqrt(np.mean(np.square(pulls))):.2f}."
    )
    require(max(map(abs, pulls)) < LARGEST_PULL, "a host and the run disagree")


if __name__ == "__main__":
    main()
