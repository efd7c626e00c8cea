#!/usr/bin/env python3
"""Measures what `run`, `check` and `merge` cost on one thread, and extrapolates to a campaign.
Their memory must not grow from the small sample to the large one, nor reach 100 MB."""

import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from validation.program import Bcgen, keys, parser_for, require

CAMPAIGN = 400_000_000
SUFFIXES = {"none": "", "gzip": ".gz", "xz": ".xz", "zstd": ".zst"}


@dataclass(frozen=True)
class Cost:
    seconds: float  # of CPU, the kernel's too
    megabytes: float  # at the peak


def cost_of(bcgen: Bcgen, *arguments: object) -> Cost:
    # Through GNU time, since a child of this process would inherit its peak memory.
    command = ["time", "--format=%U %S %M", *bcgen.command(*arguments, "--threads", 1)]
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    require(result.returncode == 0, result.stderr)
    user, system, kilobytes = map(float, result.stderr.split()[-3:])
    return Cost(user + system, kilobytes / 1024)


def measure(bcgen: Bcgen, grid: Path, compression: str, events: int) -> dict[str, Cost]:
    """Prints a row for a sample of two files."""
    with tempfile.TemporaryDirectory() as folder:
        card = keys(f"output.compression={compression}", f"output.events_per_file={events // 2}")
        costs = {
            "run": cost_of(bcgen, "run", *card, "--grid", grid, "--events", events, "-o", folder)
        }
        merged = Path(folder, "merged.lhe" + SUFFIXES[compression])
        costs["merge"] = cost_of(
            bcgen, "merge", *sorted(Path(folder).glob("events_*")), "-o", merged
        )
        costs["check"] = cost_of(bcgen, "check", merged)
        size = merged.stat().st_size / events
    cells = [
        f"{cost.seconds * CAMPAIGN / events / 3600:.2f} h, {cost.megabytes:.0f} MB"
        for cost in costs.values()
    ]
    print(f"| {compression} | {events:,} | {size * CAMPAIGN / 1e9:.0f} GB | {' | '.join(cells)} |")
    return costs


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("--events", type=int, default=1_000_000, help="a tenth of the large sample")
    parser.add_argument("--formats", nargs="*", default=["none", "gzip", "xz"], choices=SUFFIXES)
    parser.add_argument("--grid", type=Path, help="of the default card")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as work:
        grid = options.grid or Path(work, "grid")
        print(f"Training, once: {cost_of(options.program, 'xsec', '--grid', grid).seconds:.1f} s")
        print(f"CPU time and disk extrapolated to {CAMPAIGN:,} events; peak memory as measured:")
        print("| Compression | Events measured | Disk | run | merge | check |\n" + "|---" * 6 + "|")
        for compression in options.formats:
            measure(options.program, grid, compression, options.events)
        small = measure(options.program, grid, "zstd", options.events)
        large = measure(options.program, grid, "zstd", 10 * options.events)
    for command, cost in large.items():
        require(
            cost.megabytes < min(100, small[command].megabytes + 3), f"{command}'s memory grows"
        )


if __name__ == "__main__":
    main()
