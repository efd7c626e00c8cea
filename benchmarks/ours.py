"""Times bcgen: whole runs from outside, and its stages through bcgen_stages."""

import json
import shutil
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from measure import measure

ROOT = Path(__file__).resolve().parents[1]
TEN_STATES = ["1S0", "3S1", "1P1", "3P0", "3P1", "3P2", "1S0_8", "3S1_8", "2_1S0", "2_3S1"]
CARDS = {"lhc13": TEN_STATES[:2], "lhc13_central": TEN_STATES}


@dataclass(frozen=True)
class Run:
    rate: float  # events a second, start-up and all files included
    peak_megabytes: float
    efficiency: float
    excess: float


class Bcgen:
    def __init__(self, build: Path, folder: Path) -> None:
        self.build, self.folder = build.resolve(), folder
        for name, states in CARDS.items():
            card = [ROOT / f"tests/reference/{name}.toml", "--set", f"process.states={states}"]
            text = measure([self.build / "bcgen", "convert", *card], folder).output
            (folder / f"{name}.toml").write_text(text)

    def train(self, card: str) -> float:
        (self.folder / f"{card}.grid").unlink(missing_ok=True)
        flags = ["--grid", f"{card}.grid", "--precision", 0.002, "--threads", 1]
        return measure([self.build / "bcgen", "xsec", f"{card}.toml", *flags], self.folder).seconds

    def run(self, card: str, events: int, threads: int = 1, simd: str = "") -> Run:
        command = [self.build / "bcgen", "run", f"{card}.toml", "--grid", f"{card}.grid"]
        flags = ["--events", events, "--threads", threads, "--output", "events"]
        run = measure([*command, *flags], self.folder, {"BCGEN_SIMD": simd})
        result = json.loads((self.folder / "events/summary.json").read_text())["unweighting"]
        shutil.rmtree(self.folder / "events")
        return Run(events / run.seconds, run.peak_megabytes, result["efficiency"], result["excess"])

    def stages(self, seconds: float) -> dict[str, Any]:
        command = [self.build / "bcgen_stages", "lhc13.toml", "lhc13.grid"]
        # Many short turns in random order, so that a slow spell of the machine hits all alike.
        flags = ["--benchmark_format=json", f"--benchmark_min_time={seconds / 20}"]
        flags += ["--benchmark_repetitions=20", "--benchmark_enable_random_interleaving=true"]
        results = json.loads(measure([*command, *flags], self.folder).output)["benchmarks"]
        means = [row for row in results if row.get("aggregate_name") == "mean"]
        means.sort(key=lambda row: row["family_index"])
        return {row["run_name"]: row | {"us": 1e6 / row["items_per_second"]} for row in means}
