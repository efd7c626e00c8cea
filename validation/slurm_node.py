"""A Slurm of one node on 127.0.0.1, with its own munge, for as long as a check needs it."""

import os
import socket
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from validation.campaign_checks import wait_until
from validation.program import require

CONFIGURATION = """\
ClusterName=bcgen
SlurmctldHost={host}(127.0.0.1)
SlurmctldPort={ports[0]}
SlurmdPort={ports[1]}
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket={folder}/munge.socket
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_min_interval=0,sched_interval=1
SlurmdParameters=config_overrides
ReturnToService=2
NodeName=node NodeHostname={host} NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=node Default=YES State=UP
"""


def output_of(*command: str) -> str:
    return subprocess.run(command, capture_output=True, text=True, check=False).stdout.strip()


def free_ports() -> list[int]:
    with socket.socket() as first, socket.socket() as second:
        for each in (first, second):
            each.bind(("127.0.0.1", 0))
        return [first.getsockname()[1], second.getsockname()[1]]


@contextmanager
def daemon(*command: str) -> Iterator["subprocess.Popen[bytes]"]:
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        try:
            yield process
        finally:
            process.terminate()


@contextmanager
def slurm_node() -> Iterator[None]:
    """Needs root. Sets SLURM_CONF, so that Slurm's commands speak to this node alone."""
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(dir="/tmp")))
        folder.chmod(0o755)
        (folder / "munge.key").write_bytes(os.urandom(128))
        (folder / "munge.key").chmod(0o600)
        host = socket.gethostname().split(".")[0]
        (folder / "slurm.conf").write_text(
            CONFIGURATION.format(host=host, ports=free_ports(), folder=folder)
        )
        os.environ["SLURM_CONF"] = str(folder / "slurm.conf")
        os.environ["PATH"] += os.pathsep + "/usr/sbin"

        files = [f"--{kind}-file={folder}/munge.{kind}" for kind in ("key", "pid", "seed")]
        munge = stack.enter_context(
            daemon("munged", "--foreground", "--force", f"--socket={folder}/munge.socket", *files)
        )
        wait_until(lambda: munge.poll() is not None or (folder / "munge.socket").exists(), "munge")
        daemons = [
            munge,
            stack.enter_context(daemon("slurmctld", "-D")),
            stack.enter_context(daemon("slurmd", "-D", "-N", "node")),
        ]
        stack.callback(output_of, "scancel", "--partition=main")

        def is_ready() -> bool:
            for process in daemons:
                require(process.poll() is None, f"{process.args!r} ended at once")
            return output_of("sinfo", "--noheader", "--format=%t") == "idle"

        wait_until(is_ready, "the node is idle")
        yield
