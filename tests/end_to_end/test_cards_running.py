"""Old cards and the examples run as they are, and give the physics that they ask for."""

import json
import math

import pytest
from common import ROOT, quick_training

QUICK = quick_training(precision=0.002)
ROUGH = ["--set", "integration.precision=0.1"]
# The cards that people have used with BCVEGPY: states, energy per beam in GeV.
REAL_CARDS = {
    "cmssw2009_bin_10ev": (8, 5000),
    "cmssw2009_test_250k": (8, 5000),
    "cmssw2009_test_25ev": (8, 5000),
    "cmssw2012dec_bin_50k": (8, 3500),
    "cmssw2012dec_test_1k": (8, 3500),
    "cmssw2012nov_mix_method": (8, 3500),
    "v22_sanchez_bcstar2s": (2, 6500),
    "v22_shipped": (2, 3500),
    "v22b_cms_pt8y2p5": (8, 6500),
}


def reference(name):
    return json.loads((ROOT / f"tests/reference/{name}.json").read_text())


def xsec(bcgen, card, precision, *arguments):
    return json.loads(bcgen("xsec", card, "--precision", precision, "--json", *arguments).stdout)


def assert_agree(result, *expected):
    errors = [each["error_pb"] for each in (result, *expected)]
    total = sum(each["cross_section_pb"] for each in expected)
    assert result["cross_section_pb"] == pytest.approx(total, abs=4 * math.hypot(*errors))


@pytest.fixture(scope="module")
def shared_grid(tmp_path_factory):
    """Options that train once for all cards with the same physics.

    validation/old_cards.py runs each card with its own training.
    """
    folder = tmp_path_factory.mktemp("grids")

    def options(name):
        grid = folder / "{}-{}".format(*REAL_CARDS[name])
        return ["--grid", grid, "--set", "integration.grid=use", *QUICK]

    return options


@pytest.mark.parametrize("name", REAL_CARDS)
def test_a_real_card_runs(bcgen, shared_data, shared_grid, tmp_path, name):
    card = shared_data / f"cards/{name}.nam"
    bcgen("run", card, *shared_grid(name), *ROUGH, "--events", 20, "--output", tmp_path)
    states, energy = REAL_CARDS[name]
    assert len(json.loads((tmp_path / "summary.json").read_text())["states"]) == states
    events = (tmp_path / "events.lhe").read_text()
    assert events.count("<event>") == 20
    assert float(events.partition("<init>")[2].split()[2]) == energy


def test_the_cms_card_gives_the_reference_total(bcgen, shared_data, shared_grid):
    name = "v22b_cms_pt8y2p5"
    result = xsec(bcgen, shared_data / f"cards/{name}.nam", 0.01, *shared_grid(name))
    assert_agree(result, *reference("lhc13_central").values())


@pytest.mark.parametrize(
    "card", [["paper_tevatron.toml"], ["totput.dat", "--set", "pdf.set=cteq6l"]], ids=str
)
def test_the_papers_test_run(bcgen, card):
    result = xsec(bcgen, ROOT / "examples" / card[0], 0.01, *card[1:], *QUICK)
    assert_agree(result, reference("tevatron")["3P0"])


def test_the_papers_subprocess_in_the_closing_table(bcgen):
    card = ROOT / "examples/paper_subprocess.toml"
    table = bcgen("xsec", card, "--precision", 0.01, *QUICK).stdout
    rows = {words[0]: words for line in table.splitlines() if "+-" in (words := line.split())}
    paper = {"1P1": 0.439, "3P0": 0.114, "3P1": 0.324, "3P2": 0.862, "Total": 1.739}
    assert rows.keys() == paper.keys()
    for state, (_, value, _, error, share) in rows.items():
        assert float(error) <= 0.011 * float(value)
        assert float(value) == pytest.approx(paper[state], rel=0.04)
        assert float(share[:-1]) == pytest.approx(100 * paper[state] / paper["Total"], rel=0.04)


@pytest.mark.parametrize(
    ("name", "histogram"), [("cms_central", "barrel_pt"), ("lhcb_forward", "forward_y")]
)
def test_an_example_runs(bcgen, tmp_path, name, histogram):
    card = ROOT / f"examples/{name}.toml"
    bcgen("run", card, *QUICK, *ROUGH, "--events", 200, "--output", tmp_path)
    assert (tmp_path / f"histograms/{histogram}.dat").is_file()
