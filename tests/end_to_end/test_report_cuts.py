"""What the report says of the cuts, against decaying everything and cutting in Python."""

import html
import json
import math
import re
import shutil

import numpy as np
import pytest
from common import quick_training, showered, stop_when

from validation.decay_trees import hepmc_trees, lhe_trees
from validation.program import BC_AND_BC_STAR, HARD, OWN_MODELS, UNTUNED_GLUONS
from validation.selection_cases import EXAMPLES, MUON, PION, is_central, named, pt, rapidity, tables
from validation.shower_cuts import QUICK

MUONS = 'particles=["mu+", "mu-"], pt_min=2, eta_max=2.5'
PIONS = 'particles=["pi+"], pt_min=2, eta_max=2.5'
SAMPLE = [
    f"--set=decay.file={EXAMPLES / 'jpsi_pi.dec'}",
    *OWN_MODELS,
    *UNTUNED_GLUONS,
    *BC_AND_BC_STAR,
    *quick_training(),
]


def section(folder, name):
    return re.search(f'id="{name}".*?</section>', (folder / "report.html").read_text(), re.S)[0]


def words_in(markup):
    return html.unescape(re.sub("<[^>]*>", "", markup))


def cut_rows(folder):
    """Each row's words, with its shares and their errors."""
    rows = re.findall("<tr><th>(.*?)</th>(.*?)</tr>", section(folder, "cuts"))[1:]
    return {
        words_in(words): np.array(re.findall(r"\(([\d.]+) ± ([\d.]+)\)%", cells), float) / 100
        for words, cells in rows
    }


def pull(value, error, passes):
    """Their share's own error is that of the rule of succession, which is never 0."""
    smoothed = (passes.sum() + 1) / (len(passes) + 2)
    counting = math.sqrt(smoothed * (1 - smoothed) / len(passes))
    return (value - passes.mean()) / math.hypot(error, counting)


@pytest.fixture(scope="module")
def trained(bcgen, tmp_path_factory):
    path = tmp_path_factory.mktemp("report_cuts") / "grid"
    bcgen("xsec", *SAMPLE, "--grid", path)
    return path


@pytest.fixture
def run(bcgen, trained, tmp_path):
    shutil.copy(trained, tmp_path)

    def into(name, *flags):
        level = [] if "--set=shower.enabled=true" in flags else HARD
        bcgen("run", *SAMPLE, "--grid=grid", *level, *flags, "--output", name, cwd=tmp_path)
        return tmp_path / name

    return into


@pytest.mark.parametrize("way", ["plain", "biased", "evtgen", "showered"])
def test_the_costs_and_the_curves_are_those_of_a_count(run, request, tmp_path, way):
    flags, only_selected = [], ["--set=decay.precision=0.015"]
    if way == "evtgen":
        request.getfixturevalue("evtgen")
        flags, only_selected = ["--set=decay.engine=evtgen"], ["--set=decay.precision=0.03"]
    if way == "showered":
        flags, only_selected = showered(QUICK), ["--set=shower.max_excess=0.007"]
        trees = hepmc_trees(run("all", *flags, "--events=4000"))
    else:
        trees = lhe_trees(run("all", *flags, "--events=8000"))
    if way == "biased":
        (tmp_path / "grid").unlink()
        flags = ["--set=events.bias_power=2", "--set=events.weights=weighted"]
    folder = run("cut", *flags, *only_selected, *tables(MUONS, PIONS), "--events=10")

    muons = np.array([is_central(named(tree, MUON), 2) for tree in trees])
    pions = np.array([is_central(named(tree, PION), 2) for tree in trees])
    rows = cut_rows(folder)
    of_muons = rows["Every mu+ or mu- has pT > 2 GeV and |η| < 2.5."]
    of_pions = rows["Every pi+ has pT > 2 GeV and |η| < 2.5."]
    pulls = [
        *(pull(*of_muons[0], muons), pull(*of_muons[1], ~muons[pions])),
        *(pull(*of_pions[0], pions), pull(*of_pions[1], ~pions[muons])),
        pull(*rows["All together"][0], muons & pions),
    ]
    assert max(of_muons[0][1] / of_muons[0][0], of_pions[0][1] / of_pions[0][0]) < 0.06

    pilots = json.loads((tmp_path / "grid.pilot").read_text())
    costs = pilots["with_shower" if way == "showered" else "without_shower"]["content"]["cut_costs"]
    for curve, quantity in (("by_pt", pt), ("by_rapidity", rapidity)):
        values = np.array([quantity(tree) for tree in trees])
        assert len(costs[curve]) >= 8
        for point in costs[curve]:
            inside = (point["range"]["low"] <= values) & (values < point["range"]["high"])
            if inside.sum() >= 20:
                pulls.append(pull(**point["efficiency"], passes=(muons & pions)[inside]))
    assert len(pulls) > 20
    assert np.abs(pulls).max() < 4
    assert np.sqrt(np.mean(np.square(pulls))) < 1.5
    assert section(folder, "cuts").count("<svg") == 2
    assert "share of the cross section without any cut" in section(folder, "cuts")


def test_a_stored_pilot_other_threads_and_a_resumed_run_give_the_same_page(bcgen, run, tmp_path):
    flags = [*tables(MUONS, PIONS), "--set=decay.precision=0.03", "--events=12000"]
    first = run("first", *flags, "--threads=1")
    stored = [
        "run",
        *SAMPLE,
        *HARD,
        "--grid",
        tmp_path / "grid",
        *flags,
        "-o",
        tmp_path / "resumed",
    ]
    stop_when("generating", bcgen.path, *stored, "--threads=1")
    (tmp_path / "grid.pilot").unlink()
    assert "testing each cut" not in bcgen(*stored, "--resume").stderr
    for other in (tmp_path / "resumed", run("threads", *flags, "--threads=3")):
        assert (other / "report.html").read_bytes() == (first / "report.html").read_bytes()

    # The same pilot serves the cuts in another order, and each keeps its own figures.
    turned = [*tables(PIONS, MUONS), "--set=decay.precision=0.03", "--events=10"]
    said = bcgen("run", *SAMPLE, *HARD, "--grid=grid", *turned, "-o", "turned", cwd=tmp_path).stderr
    assert "testing each cut" not in said
    rows = cut_rows(tmp_path / "turned")
    assert next(iter(rows)).startswith("Every pi+")
    np.testing.assert_equal(rows, cut_rows(first))


def test_lhcbs_cut_is_on_the_photons_of_a_pi0_or_an_eta(run, evtgen):
    flags = ["--set=decay.engine=evtgen", "--set=decay.acceptance=lhcb"]
    folder = run("out", *flags, "--set=decay.precision=0.1", "--events=200")
    (photons,) = (words for words in cut_rows(folder) if "gamma" in words)
    assert photons.startswith("Every gamma from pi0 or eta has")
    assert "Decay engineEvtGen" in words_in(section(folder, "sample"))


def test_the_axes_follow_the_selection_and_idle_plots_are_left_out(run):
    forward = tables('particles=["mu+", "pi+"], eta_min=1.596, eta_max=5.298')
    folder = run("out", *forward, "--set=decay.precision=0.03", "--events=2000")
    for name in ("cuts", "spectra"):
        plot = section(folder, name).split("<svg")[2]
        ticks = re.findall(r'text-anchor="middle">([−\d.]+)<', plot)  # noqa: RUF001
        assert 0 < float(ticks[0]) <= 2 and 4.5 <= float(ticks[-1]) <= 6
    assert 'id="mass-differences"' not in (folder / "report.html").read_text()
    assert section(run("uncut", "--events=200"), "origins").count("<svg") == 1


DECAYS = """# <b>mine</b> & "yours" _{a}
Decay B_c+
  3 J/psi pi+ SVS;
  1 J/psi K+ SVS;
Enddecay
ANTI
Decay J/psi
  1 mu+ mu- VLL;
Enddecay
End
"""


@pytest.mark.parametrize(
    ("anti", "more"),
    [
        ("CDecay B_c-", []),
        ("Decay B_c-\n 1 J/psi pi- SVS;\nEnddecay", [(2, "B_c- → J/psi pi- 100% · SVS")]),
    ],
)
def test_the_chain_is_a_tree_and_the_file_is_text(run, tmp_path, anti, more):
    text = DECAYS.replace("ANTI", anti)
    (tmp_path / "my.dec").write_text(text)
    folder = run("out", "--set=decay.file=my.dec", "--events=10")
    sample = section(folder, "sample")
    lines = [
        (sample.count("<ul", 0, at.start()) - sample.count("</ul", 0, at.start()), words_in(at[0]))
        for at in re.finditer("<span>.*?</small>", sample)
    ]
    assert lines == [
        (1, "Bc* → Bc gamma 100% · ΔM = 64.5 MeV"),
        (2, "B_c+ → J/psi pi+ 75.0% · SVS"),
        (3, "J/psi → mu+ mu- 100% · VLL"),
        (2, "B_c+ → J/psi K+ 25.0% · SVS"),
        *more,
    ]
    assert text in words_in(section(folder, "decay-file"))
    assert "Enddecay" not in section(folder, "settings")


def test_the_spectra_hold_hadrons_that_the_shower_moved_past_the_cards_cuts(bcgen, tmp_path):
    cuts = ["--set=cuts.pt_min=4", "--set=cuts.y_min=2.9", "--set=cuts.y_max=3.1"]
    cuts += ["--set=cuts.before_shower=true", *OWN_MODELS]
    lines = ["PartonLevel:MPI = off", "HadronLevel:all = off"]
    flags = [*quick_training(), *showered(lines), "--set=shower.max_excess=0.1", "--events=200"]
    bcgen("run", EXAMPLES / "lhcb_xicc.toml", *cuts, *flags, "--output", tmp_path)
    px, py = np.transpose([tree.momentum[:2] for tree in hepmc_trees(tmp_path)])
    assert (np.hypot(px, py) < 4).sum() > 5
    captions = words_in(section(tmp_path, "spectra"))
    assert captions.count("The bins hold") == 2 and "outside" not in captions


def test_a_baryon_is_not_called_a_meson(bcgen, tmp_path):
    flags = [*quick_training(), *HARD, *OWN_MODELS, "--set=decay.precision=0.05", "--events=200"]
    bcgen("run", EXAMPLES / "lhcb_xicc.toml", *flags, "--output", tmp_path)
    page = (tmp_path / "report.html").read_text()
    shown = words_in(page[: page.index('id="settings"')]).replace(str(EXAMPLES), "")
    assert "share of the cross section of baryons made with pT > 2 GeV" in shown
    yoda = (tmp_path / "histograms.yoda").read_text()
    assert "Title: Rapidity of the baryon" in yoda
    assert "meson" not in shown + yoda
