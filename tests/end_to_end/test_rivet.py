"""Rivet reads the showered events, with every weight."""

import json
import re
import subprocess

import numpy as np
import pytest
from common import ROOT, quick_training, write_toy_set

EVENTS = 60
PYTHIA = [
    "PartonLevel:MPI = off",
    "UncertaintyBands:doVariations = on",
    "UncertaintyBands:List = {harder fsr:muRfac=0.5}",
]


def piped_as_in_the_manual():
    (command,) = re.findall(
        r"^    (rivet .*zst.*)$", (ROOT / "docs/histograms.md").read_text(), re.M
    )
    return command


@pytest.mark.parametrize(("weights", "compression"), [("unit", "zstd"), ("weighted", "gzip")])
def test_rivet_has_each_weight_and_its_cross_section(
    bcgen, in_conda, read_yoda, tmp_path, weights, compression
):
    toy = write_toy_set(tmp_path / "Toy", (1, 1.1, 0.8), "ErrorType: hessian\n")
    keys = [f"pdf.set={toy}", "events.scale_variations=true", "events.pdf_variations=true"]
    keys += [f"events.weights={weights}", f"output.compression={compression}"]
    keys += ["shower.enabled=true", f"shower.settings={json.dumps(PYTHIA)}"]
    options = [*(f"--set={key}" for key in keys), *quick_training(), "--events", EVENTS]
    bcgen("run", *options, "--output", tmp_path / "sample")
    (file,) = tmp_path.glob("sample/events.hepmc.*")
    command = piped_as_in_the_manual() if compression == "zstd" else f"rivet -a MC_XS {file}"
    in_conda("rivet", "bash", "-c", command, cwd=tmp_path)
    found = read_yoda(tmp_path / "Rivet.yoda")

    text = subprocess.check_output([compression, "-dc", file], text=True)
    names, *rows = re.findall(r"^W (.*)", text, re.M)
    sums = np.array([row.split() for row in rows], float).sum(0)
    written = dict(zip(names.split(r"\|"), sums, strict=True))
    summary = json.loads((tmp_path / "sample/summary.json").read_text())
    assert len(summary["variations_pb"]) == 9 + 3
    assert set(summary["variations_pb"]) < set(written)
    assert {"harder", "AUX_harder"} & set(written)  # the second is Pythia 8.312's name
    assert sum(path.startswith("/RAW/_EVTCOUNT") for path in found) == len(written)
    for name, total in written.items():
        ending = "" if name == "Weight" else f"[{name}]"
        counter = {"sumW": total, "numEntries": EVENTS}
        assert found[f"/RAW/_EVTCOUNT{ending}"] == pytest.approx(counter, rel=1e-6)
        # Where the file has the nominal cross section, Rivet scales it by the sums of weights.
        scaled = summary["cross_section_pb"] * total / written["Weight"]
        sigma = summary["variations_pb"].get(name, scaled)
        assert found[f"/_XSEC{ending}"]["value"] == pytest.approx(sigma, rel=1e-6)
