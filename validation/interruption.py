#!/usr/bin/env python3
"""Kills runs at random moments, or fills their disk. No file under a final name may be broken,
and each run, resumed, must end with the bytes of one that was never interrupted."""

import hashlib
import random
import re
import shutil
import signal
import subprocess
import tempfile
import time
from pathlib import Path

from validation.program import Bcgen, keys, parser_for, require

VARIANTS = [
    keys("events.count=150001"),
    keys("events.count=100000", "output.compression=zstd", "output.events_per_file=7001"),
    keys("events.count=30000", "output.compression=gzip", "events.scale_variations=true"),
    keys("events.count=9000", "output.compression=xz"),
]
Digests = dict[Path, bytes]


def final_files(folder: Path) -> Digests:
    return {
        file.relative_to(folder): hashlib.sha1(file.read_bytes()).digest()
        for file in folder.rglob("*")
        if file.is_file() and "bcgen-unfinished" not in file.parts
    }


def require_one_result(folder: Path, earlier: Digests, new: Digests) -> None:
    files = final_files(folder)
    if Path("summary.json") in files:
        require(files in (earlier, new), "a summary stands beside files that are not its own")
    else:  # killed in the instant when the files change places
        require(any(files.items() <= run.items() for run in (earlier, new)), "two runs are mixed")


def resume(bcgen: Bcgen, run: list[object], folder: Path, expected: Digests, threads: int) -> int:
    """Returns how many events were kept."""
    notices = bcgen(*run, "--output", folder, "--overwrite", "--threads", threads).stderr
    require(final_files(folder) == expected, f"the resumed run differs: {run}")
    require(not (folder / "bcgen-unfinished").exists(), "the work folder was left behind")
    kept = re.search(r"resuming after (\d+)", notices)
    return int(kept[1]) if kept else 0


def kill_runs(bcgen: Bcgen, run: list[object], work: Path, kills: int, seed: int) -> None:
    dice = random.Random(seed)
    started = time.monotonic()
    bcgen(*run, "--output", work / "reference", "--overwrite", "--threads", 1)
    duration = time.monotonic() - started
    expected, earlier = final_files(work / "reference"), final_files(work / "earlier")

    killed = midway = 0
    while killed < kills:
        folder = work / "killed"
        shutil.rmtree(folder, ignore_errors=True)
        shutil.copytree(work / "earlier", folder)
        command = bcgen.command(*run, "--output", folder, "--overwrite", "--threads", 1)
        with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as job:
            try:
                job.wait(dice.uniform(0, duration))
            except subprocess.TimeoutExpired:
                job.send_signal(dice.choice([signal.SIGKILL, signal.SIGKILL, signal.SIGTERM]))
        if job.returncode == 0:
            require(final_files(folder) == expected, "status 0 without the whole result")
            duration *= 0.9
            continue
        killed += 1
        require_one_result(folder, earlier, expected)
        midway += resume(bcgen, run, folder, expected, dice.choice([1, 2])) > 0
    print(
        f"{kills} kills, {midway} resumed from midway: {' '.join(map(str, run[4::2]))}", flush=True
    )


def fill_disk(bcgen: Bcgen, run: list[object], work: Path) -> None:
    bcgen(*run, "--output", work / "reference", "--overwrite")
    expected, earlier = final_files(work / "reference"), final_files(work / "earlier")
    events = (work / "reference/events.lhe").stat().st_size
    disk = work / "disk"
    disk.mkdir()
    subprocess.run(["mount", "-t", "tmpfs", "tmpfs", disk], check=True)
    try:
        folder = shutil.copytree(work / "earlier", disk / "out")
        used = shutil.disk_usage(disk).used
        # Full before the first event, amid the events, and amid the small files at the end.
        for room in (0, events // 2, events + 500_000):
            subprocess.run(["mount", "-o", f"remount,size={used + room}", disk], check=True)
            failure = bcgen(*run, "--output", folder, "--overwrite", status=1).stderr
            require("No space left on device" in failure, failure)
            require(final_files(folder) == earlier, "a full disk cost the earlier result")
        subprocess.run(["mount", "-o", f"remount,size={2 * events}", disk], check=True)
        print(f"full disk: resumed after {resume(bcgen, run, folder, expected, 2)} events")
    finally:
        subprocess.run(["umount", disk], check=True)


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("--kills", type=int, default=100)
    parser.add_argument("--grid", type=Path, help="of the default card")
    parser.add_argument(
        "--full-disk", action="store_true", help="mounts a tmpfs: start me with 'unshare -rm'"
    )
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        work = Path(name)
        run: list[object] = ["run", "--grid", options.grid or work / "grid"]
        options.program(*run, "--events", 10, "--seed", 99, "--output", work / "earlier")
        for number, variant in enumerate(VARIANTS):
            if kills := len(range(number, options.kills, len(VARIANTS))):
                kill_runs(options.program, [*run, *variant], work, kills, number)
        if options.full_disk:
            fill_disk(options.program, [*run, *VARIANTS[0]], work)


if __name__ == "__main__":
    main()
