#!/usr/bin/env python3
"""Builds the program with other compilers and libraries, with warnings as errors, and compares its
main job on each instruction set with that of --program. The shower must work in each of them."""

import json
import os
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from validation.program import ROOT, Bcgen, keys, parser_for, passes, require


@dataclass(frozen=True)
class Toolchain:
    compiler: str
    environment: str | None  # of scripts/conda-environment; else the system's libraries


TOOLCHAINS = {
    "newest": Toolchain("g++", "build"),
    "clang": Toolchain("clang++", "clang"),
    "gcc11": Toolchain("g++-11", None),
}


def build(name: str, optimised: bool) -> Bcgen:
    toolchain, folder = TOOLCHAINS[name], ROOT / "build" / name
    inside = (
        [ROOT / "scripts/conda-environment", toolchain.environment] if toolchain.environment else []
    )
    configure = ["--preset=release", "--fresh", f"-B{folder}", "-DBCGEN_TESTS=OFF"]
    configure += [f"-DCMAKE_CXX_COMPILER={toolchain.compiler}", "-DBCGEN_SHOWER=ON"]
    configure += ["-DCMAKE_COMPILE_WARNING_AS_ERROR=ON"]
    configure += [] if optimised else ["-DCMAKE_BUILD_TYPE=None"]
    jobs = os.environ.get("JOBS", str(len(os.sched_getaffinity(0))))
    for arguments in (configure, ["--build", str(folder), "--target=bcgen", f"-j{jobs}"]):
        command = [str(word) for word in (*inside, "cmake", *arguments)]
        done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
        require(done.returncode == 0, f"{name} does not build:\n{done.stdout}{done.stderr}")
        for line in done.stdout.splitlines():
            if "compiler identification" in line or "Shower:" in line:
                print(f"{name}: {line.removeprefix('-- ')}", flush=True)
    return Bcgen(folder / "bcgen")


def main_job(bcgen: Bcgen, simd: str) -> tuple[bytes, float, float]:
    """The events, the cross section and its error."""
    with tempfile.TemporaryDirectory() as work:
        Bcgen(bcgen.path, ("env", f"BCGEN_SIMD={simd}"))("run", "--output", work)
        bcgen("check", Path(work, "events.lhe"))
        summary = json.loads(Path(work, "summary.json").read_text())
        events = Path(work, "events.lhe").read_bytes()
    return events, summary["cross_section_pb"], summary["error_pb"]


def check(name: str, reference: Bcgen, only_compile: bool) -> bool:
    bcgen = build(name, optimised=not only_compile)
    if only_compile:
        print(f"{name}: built {bcgen('--version').stdout}", end="")
        return True
    flags = Path("/proc/cpuinfo").read_text().split()
    for simd, flag in {"sse2": "sse2", "avx2": "avx2", "avx512": "avx512dq"}.items():
        if flag not in flags:
            continue
        events, sigma, error = main_job(bcgen, simd)
        expected_events, expected, expected_error = main_job(reference, simd)
        pull = (sigma - expected) / (error**2 + expected_error**2) ** 0.5
        same = events == expected_events
        print(f"{name}, {simd}: {'the same' if same else 'other'} bytes, pull {pull:.2f}")
        require(abs(pull) < 4, f"{name} gives another cross section")
        # Where multiply and add can be fused, each compiler decides which to fuse.
        require(same or simd != "sse2", f"{name} gives other events with SSE2")
    with tempfile.TemporaryDirectory() as work:
        bcgen("run", "--events=5", *keys("shower.enabled=true"), "--output", work)
        showered = Path(work, "events.hepmc").read_text().count("\nE ")
        require(showered == 5, f"{name} showered {showered} events")
    return True


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("names", nargs="*", help=f"of {', '.join(TOOLCHAINS)}; by default all")
    parser.add_argument(
        "--only-compile", action="store_true", help="and link, without optimisation, which is quick"
    )
    options = parser.parse_args()
    if unknown := set(options.names) - set(TOOLCHAINS):
        parser.error(f"there is no toolchain {', '.join(unknown)}")
    names = options.names or TOOLCHAINS
    results = [passes(check, name, options.program, options.only_compile) for name in names]
    require(all(results), "see above")


if __name__ == "__main__":
    main()
