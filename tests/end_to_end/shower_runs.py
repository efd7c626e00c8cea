"""Quick showered runs, for the tests of the shower and of its examples."""

import json

ROUGH = {"iterations": 3, "points": 5000, "precision": 0.05}
NO_UNDERLYING_EVENT = ["PartonLevel:MPI = off"]
DECAYS_ALONE = [
    *NO_UNDERLYING_EVENT,
    "PartonLevel:ISR = off",
    "PartonLevel:FSR = off",
    "HadronLevel:Hadronize = off",
]
LIFETIME = 0.153


class Runs:
    """Runs of one card, which share a grid."""

    def __init__(self, bcgen, folder, card):
        self.bcgen, self.folder = bcgen, folder
        rough = "".join(f"integration.{key} = {value}\n" for key, value in ROUGH.items())
        (folder / "card.toml").write_text(
            f"{rough}events.max_excess = 0.01\nshower.enabled = true\n{card}"
        )

    def arguments(self, name, events, *options, pythia=()):
        files = ["--grid", self.folder / "grid", "--output", self.folder / name]
        lines = ["--set", f"shower.settings={json.dumps(list(pythia))}"]
        return ["run", self.folder / "card.toml", "--events", events, *files, *lines, *options]

    def __call__(self, name, events, *options, pythia=()):
        result = self.bcgen(*self.arguments(name, events, *options, pythia=pythia))
        self.stdout, self.stderr = result.stdout, result.stderr
        return self.folder / name
