#!/usr/bin/env python3
"""Runs eight jobs under a real Slurm and kills one. The second submission must repair it, and the
merged file must be sound, with the exact count and no event twice. Needs root."""

import tempfile
from pathlib import Path

from validation.campaign_checks import AWKWARD_NAME, require_repair, result_times, wait_until
from validation.program import parser_for, require
from validation.slurm_node import output_of, slurm_node

JOBS = 8


def queue_is_empty() -> bool:
    return not output_of("squeue", "--noheader")


def kill_one_job(campaign: Path, array: str) -> int:
    """Kills the first job that is caught while it writes, and returns its number."""
    for job in range(1, JOBS + 1):
        folder = campaign / "jobs" / str(job)
        draft, result = folder / "bcgen-unfinished/events.lhe.part", folder / "summary.json"
        wait_until(lambda: draft.exists() or result.exists(), f"job {job} writes", 0.01)  # noqa: B023
        output_of("scancel", "--full", "--signal=KILL", f"{array}_{job}")
        wait_until(lambda: not output_of("squeue", "-h", "-j", f"{array}_{job}"), "it ends", 0.1)  # noqa: B023
        if not (folder / "events.lhe").exists():
            return job
    raise SystemExit("FAILED: every job ended before it could be killed")


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("--events", type=int, default=200_000, help="of each job")
    parser.add_argument("--grid", type=Path, help="of the default card")
    options = parser.parse_args()
    bcgen = options.program
    with tempfile.TemporaryDirectory() as work, slurm_node():
        campaign = Path(work, AWKWARD_NAME)
        submit = ["submit", "--jobs", JOBS, "--events", options.events, "--output", campaign]
        submit += ["--scheduler-option", """--comment=it's "ours" $HOME"""]
        submit += ["--grid", options.grid] if options.grid else []

        first = bcgen(*submit)
        require(f"Submitted {JOBS} of {JOBS}" in first.stdout, first.stdout)
        array = first.stderr.split("Submitted batch job ")[1].split()[0]
        comments = set(output_of("squeue", "--noheader", "--format=%k").splitlines())
        require(comments == {"""it's "ours" $HOME"""}, f"the option became {comments}")
        require("still in the queue" in bcgen(*submit, status=1).stderr, "submitted twice")
        killed = kill_one_job(campaign, array)
        wait_until(queue_is_empty, "the first submission ends")
        before = result_times(campaign)
        require(len(before) == JOBS - 1, f"only jobs {sorted(before)} ended")
        require(not (campaign / "events.lhe").exists(), "merged without the killed job")
        require(f"jobs/{killed}/" in (campaign / "logs/merge.log").read_text(), "the merge's log")

        total = JOBS * options.events
        require_repair(bcgen, submit, campaign, before, total)
        print(f"job {killed} of {JOBS} killed and repaired; {total} events, all different")


if __name__ == "__main__":
    main()
