#!/usr/bin/env python3
"""Runs four jobs on a real HTCondor pool. One is killed once, and HTCondor must start it again.
Another fails every time, which must stop the merging but no other job. A later submission must
repair it, and the merged file must be sound, with the exact count and no event twice.
Needs root."""

import re
import shutil
from pathlib import Path

from validation.campaign_checks import AWKWARD_NAME, require_repair, result_times, wait_until
from validation.htcondor_pool import Pool, htcondor_pool
from validation.program import Bcgen, parser_for, require

JOBS, FAILING, KILLED = 4, 1, 2
# The first attempt at one job is killed while it writes. Other jobs go through unchanged.
KILLER = f"""\
if [ "$1" = {KILLED} ] && mkdir killed 2>/dev/null; then
  sh own_job.sh "$1" &
  until [ -s "jobs/$1/bcgen-unfinished/events.lhe.part" ]; do sleep 0.01; done
  kill -KILL $$
fi
exec sh own_job.sh "$1"
"""


def installed_on(pool: Pool, bcgen: Bcgen) -> Bcgen:
    tables = next(root / "share/bcgen" for root in bcgen.path.parents if (root / "share").is_dir())
    shutil.copytree(tables, pool.home / "share/bcgen")
    return Bcgen(Path(shutil.copy(bcgen.path, pool.home)), pool.launcher)


def listening_addresses(pool: Pool) -> set[str]:
    tables = pool.output_of("sh", "-c", "cat /proc/net/tcp* /proc/net/udp*")
    return set(re.findall(r"^ *\d+: (\w+):", tables, re.M))


def attempts(pool: Pool) -> dict[int, int]:
    """How often HTCondor has started each job."""
    history = pool.output_of("condor_history", "-autoformat", "Arguments", "NumJobStarts")
    return {int(job): int(n) for job, n in re.findall(r"^job\.sh (\d+) (\d+)$", history, re.M)}


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("--events", type=int, default=200_000, help="of each job")
    parser.add_argument("--grid", type=Path, help="of the default card")
    options = parser.parse_args()
    with htcondor_pool() as pool:
        addresses = listening_addresses(pool)
        require(addresses == {"0100007F"}, f"the pool is not on 127.0.0.1 alone: {addresses}")
        bcgen, campaign = installed_on(pool, options.program), pool.home / AWKWARD_NAME
        submit = ["submit", "--scheduler=htcondor", "--jobs", JOBS, "--events", options.events]
        submit += ["--output", campaign, """--scheduler-option=+JobFlavour = "it's long\""""]
        submit += ["--grid", shutil.copy(options.grid, pool.home)] if options.grid else []

        bcgen(*submit, "--dry-run")
        (campaign / "job.sh").rename(campaign / "own_job.sh")
        (campaign / "job.sh").write_text(KILLER)
        pool.output_of("mkdir", str(campaign / "jobs"))
        # It is root's, so that the job cannot write there.
        (campaign / f"jobs/{FAILING}").mkdir()
        require("submitted to cluster" in pool.output_of("sh", str(campaign / "submit.sh")), "sent")
        require("still in the queue" in bcgen(*submit, status=1).stderr, "submitted twice")
        wait_until(lambda: not pool.output_of("condor_q", "-af", "ClusterId"), "the queue is empty")

        expected = dict.fromkeys(range(1, JOBS + 1), 1) | {FAILING: 4, KILLED: 2}
        require(attempts(pool) == expected, f"the jobs' attempts were {attempts(pool)}")
        flavours = pool.output_of("condor_history", "-af", "JobFlavour").splitlines()
        require(flavours.count("it's long") == JOBS, f"the option became {flavours}")
        before = result_times(campaign)
        require(set(before) == set(expected) - {FAILING}, f"only jobs {sorted(before)} ended")
        require(not (campaign / "events.lhe").exists(), "merged without the failed job")
        log = (campaign / f"logs/job-{FAILING}.log").read_text()
        require(f"jobs/{FAILING}" in log, f"the failed job's log says: {log}")

        require("the merging failed" in bcgen(*submit, "--wait", status=1).stderr, "no failure")

        (campaign / f"jobs/{FAILING}").rmdir()
        total = JOBS * options.events
        require_repair(bcgen, submit, campaign, before, total)
        print(f"job {KILLED} retried and job {FAILING} repaired; {total} events, all different")


if __name__ == "__main__":
    main()
