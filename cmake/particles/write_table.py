"""Write the particle table as a C++ source file: write_table.py FILE.

EvtGen's names and the PDG's masses and widths come from the `particle` package. Pythia's table adds
the least mass at which it can decay a resonance, and the hadrons that have not been observed.
Both are pinned, so that every build has the same table, and the result is kept in the user's cache.
"""

from __future__ import annotations

import csv
import hashlib
import re
import sys
import tempfile
import zipfile
from importlib import metadata
from pathlib import Path
from typing import NamedTuple

sys.path.insert(0, str(Path(__file__).parents[1] / "pdf"))
from gather_tables import ANY_WHEEL, PACKAGE, cache_folder, output_of, store

PARTICLE = "particle==1.1.0"
NAMES, MASSES, LISTING = "pdgid_to_evtgenname.csv", "particle2026.csv", "mass_width_2026.txt"
PYTHIA_TABLE = "ParticleData.xml"
HBAR_C = 1.973269804e-13  # GeV mm
SHORTEST_LIFETIME = 1e-6  # mm; a shorter flight is not recorded
NEUTRINOS = (12, 14, 16)
# CMS's name for a state that EvtGen lacks, and names of EvtGen's that the package lacks.
MORE_NAMES = {
    "B_c*(2S)+": 100543,
    "B_c*(2S)-": -100543,
    "a_4(2040)0": 119,
    "a_4(2040)+": 219,
    "a_4(2040)-": -219,
    "Xdd": 30643,
    "anti-Xdd": -30643,
    "Xdu+": 30653,
    "anti-Xdu-": -30653,
    "tritium": 1000010030,
    "anti-tritium": -1000010030,
}
# The PDG's code for the Lambda_c(2625)+ does not end in 2J + 1. EvtGen's and Pythia's does.
GENERATORS_CODES = {104122: 4124}
# The charges that a name does not show.
CHARGES = {"Xsu": 1, "anti-Xsu": -1}
# EvtGen has these as scalars, whatever their codes say.
SCALARS = {30643, 30653}
# Those of our hadrons that Pythia 8.304 has, and 8.243 lacks.
RECENT_IN_PYTHIA = {30113, 30213, 100111, 100211, 100223, 100313, 100323, 203316, 203326, 9000221}


class Properties(NamedTuple):
    mass: float = -1
    width: float = 0
    least_mass: float = 0
    lifetime: float = 0
    entry: str = ""  # as a line "CODE:all = ..." of Pythia's has it


def files_of(package: str, names: set[str]) -> dict[str, str] | None:
    """These files of a pinned package, from its installation or else from its wheel."""
    project, version = package.split("==")
    try:
        if metadata.version(project) == version:
            files = [file for file in metadata.files(project) or [] if file.name in names]
            return {file.name: file.read_text() for file in files}
    except (metadata.PackageNotFoundError, OSError):
        pass
    download = ("download", package, "--only-binary=:all:", "--no-deps", "--retries=2", *ANY_WHEEL)
    for pip in (sys.executable, "-m", "pip"), ("pip3",), ("pip",):
        with tempfile.TemporaryDirectory() as scratch:
            if output_of(*pip, *download, "--dest", scratch) is None:
                continue
            with zipfile.ZipFile(next(Path(scratch).glob("*.whl"))) as wheel:
                entries = [entry for entry in wheel.namelist() if Path(entry).name in names]
                return {Path(entry).name: wheel.read(entry).decode() for entry in entries}
    return None


def rows_of(text: str) -> list[dict[str, str]]:
    return list(csv.DictReader(line for line in text.splitlines() if not line.startswith("#")))


def pythia_properties(xml: str) -> dict[int, Properties]:
    table = {}
    for tag in re.findall(r"<particle (.*?)>", xml, re.S):
        given = dict(re.findall(r'(\w+)="([^"]*)"', tag))
        numbers = (float(given.get(key, 0)) for key in ("m0", "mWidth", "mMin", "tau0"))
        mass, width, least_mass, lifetime = numbers
        words = [given["name"], given.get("antiName", "void")]
        keys = ("spinType", "chargeType", "colType", "m0", "mWidth", "mMin", "mMax", "tau0")
        words += [given.get(key, "0") for key in keys]
        words.append("1" if given.get("varWidth") == "on" else "0")
        table[int(given["id"])] = Properties(mass, width, least_mass, lifetime, " ".join(words))
    return table


def pdg_properties(masses: str, listing: str) -> dict[int, Properties]:
    # Where the PDG's listing has no width, the package gives an old upper limit.
    unmeasured = {
        int(code)
        for line in listing.splitlines()
        if not line.startswith("*") and not line[70:88].strip()
        for code in line[:32].split()
    }
    table = {code: Properties(0) for code in NEUTRINOS}
    for row in rows_of(masses):
        code, mass, width = int(row["ID"]), float(row["Mass"]) / 1000, float(row["Width"]) / 1000
        if code > 0 and mass >= 0:
            width = 0 if code in unmeasured else max(width, 0)
            table[code] = Properties(mass, width, lifetime=HBAR_C / width if width else 0)
    return table


def twice_spin(code: int) -> int | None:
    """None for what is neither a lepton, a colourless boson nor a hadron."""
    if 11 <= code <= 18:
        return 1
    if 22 <= code <= 38:
        return 0 if code == 25 or code >= 35 else 2
    if code in (130, 310) or code in SCALARS:
        return 0
    is_hadron = code < 10**9 and code % 10 > 0 and code // 10 % 10 > 0 and code // 100 % 10 > 0
    return code % 10 - 1 if is_hadron else None


def table_source(files: dict[str, str]) -> bytes:
    pythia = pythia_properties(files[PYTHIA_TABLE])
    pdg = pdg_properties(files[MASSES], files[LISTING])
    codes = {row["STR"]: int(row["PDGID"]) for row in rows_of(files[NAMES])}
    rows, other_names = [], []
    for name, pdg_code in {**codes, **MORE_NAMES}.items():
        size = GENERATORS_CODES.get(abs(pdg_code), abs(pdg_code))
        spin = twice_spin(size)
        if spin is None:
            other_names.append(f'      "{name}",\n')
            continue
        in_pythia = pythia.get(size, Properties())
        mass, width, _, lifetime, _ = pdg.get(abs(pdg_code), in_pythia)
        lifetime = lifetime if lifetime >= SHORTEST_LIFETIME else 0
        signs = name[len(name.rstrip("+-")) :]
        charge = CHARGES.get(name, signs.count("+") - signs.count("-"))
        fields = [f'"{name}"', size if pdg_code > 0 else -size, charge, spin]
        fields += [f"{x:.10g}" for x in (mass, width, in_pythia.least_mass, lifetime)]
        fields.append("true" if size in pythia else "false")
        fields.append(f'"{in_pythia.entry if size in RECENT_IN_PYTHIA else ""}"')
        rows.append(f"      {{{', '.join(map(str, fields))}}},\n")
    return source_of(rows, other_names)


def source_of(rows: list[str], other_names: list[str]) -> bytes:
    return (
        "// Made by cmake/particles/write_table.py.\n"
        '#include "bcgen/decay_file/particle_table.hpp"\n\n'
        "std::span<const bcgen::ParticleData> bcgen::particle_table() {\n"
        "  static const std::initializer_list<ParticleData> rows{\n"
        f"{''.join(rows)}  }};\n  return rows;\n}}\n\n"
        "std::span<const std::string_view> bcgen::other_evtgen_names() {\n"
        "  static const std::initializer_list<std::string_view> names{\n"
        f"{''.join(other_names)}  }};\n  return names;\n}}\n"
    ).encode()


def main() -> None:
    destination = Path(sys.argv[1])
    recipe = hashlib.sha256(Path(__file__).read_bytes()).hexdigest()[:12]
    cached = cache_folder(destination.parent) / f"particle-table-{recipe}"
    if not cached.exists():
        files = files_of(PARTICLE, {NAMES, MASSES, LISTING})
        more = files and files_of(PACKAGE, {PYTHIA_TABLE})
        if files and more:
            store(table_source({**files, **more}), cached)
        else:
            print(
                f"bcgen is built without decay files, since 'pip download {PARTICLE} {PACKAGE}' "
                "failed. Everything else works.",
                file=sys.stderr,
            )
    source = cached.read_bytes() if cached.exists() else source_of([], [])
    if not destination.exists() or destination.read_bytes() != source:
        store(source, destination)


if __name__ == "__main__":
    main()
