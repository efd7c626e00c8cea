"""Tables and models with which EvtGen alone gives a wrong sample, against the formulas."""

import re

import numpy as np
import pytest
from common import ROOT, summary_of

from validation.decay_trees import lhe_trees
from validation.program import HARD

pytestmark = pytest.mark.usefixtures("evtgen")

CASES = ROOT / "tests/end_to_end/data/cases"
ENGINE = "--set=decay.engine=evtgen"
OLD_CODES = "--set=decay.pythia6_codes=true"
MM_PER_SECOND = 2.99792458e11


def case(name):
    return (CASES / name).read_text()


def chain(channels, more=""):
    return f"noPhotos\nDecay B_c+\n{channels}\nEnddecay\nCDecay B_c-\n{more}\nEnd\n"


@pytest.fixture
def run(bcgen, rough_grid, tmp_path_factory):
    """Gives the ground states in the LHE file of a card, or of the text of a decay file."""

    def with_input(given, events, *flags, status=0):
        with_input.folder = folder = tmp_path_factory.mktemp("run")
        if isinstance(given, str):
            (folder / "my.dec").write_text(given)
            flags = (ENGINE, "--set=decay.file=my.dec", *flags)
        else:
            flags = (given, *flags)
        files = [*HARD, f"--events={events}", "--output=out"]
        log = bcgen("run", *flags, *rough_grid, *files, cwd=folder, status=status).stderr
        with_input.log = log
        if status != 0:
            assert not (folder / "out/events.lhe").exists()
            return log
        assert "warning" not in log
        return [tree.find(541) for tree in lhe_trees(folder / "out")]

    return with_input


def assert_mean(values, expected, error=0):
    spread = np.hypot(np.std(values) / np.sqrt(len(values)), error)
    assert np.mean(values) == pytest.approx(expected, abs=3.5 * spread)


def squared_cosine(parent, resonance):
    """Of the helicity angle of the resonance's first product."""

    def dot(a, b):
        return a[3] * b[3] - a[:3] @ b[:3]

    p, q, d = parent.momentum, resonance.momentum, resonance.products[0].momentum
    return (dot(p, d) * dot(q, q) - dot(p, q) * dot(q, d)) ** 2 / (
        (dot(p, q) ** 2 - dot(q, q) * dot(p, p)) * (dot(q, d) ** 2 - dot(q, q) * dot(d, d))
    )


def test_the_stock_table_runs_with_every_seed(run):
    logs = []
    for seed in range(7, 11):
        assert len(run(CASES / "stock_table_by_chance.toml", 1000, f"--seed={seed}")) == 1000
        logs.append(run.log)
    assert any("were unsound, and were drawn again" in log for log in logs)


def test_a_share_of_unsound_decays_above_the_limit_is_refused_before_the_run(run, tmp_path):
    channels = "1 mu+ mu- VLL;\n0.004 B+ B- PHSP;"
    (tmp_path / "main.dec").write_text(f"Decay J/psi\n{channels}\nEnddecay\nEnd\n")
    table = f"--set=decay.main_table={tmp_path / 'main.dec'}"
    log = run(chain("1 J/psi K+ SVS;"), 10, table, status=2)
    assert "decays were unsound" in log and "generating" not in log


@pytest.mark.parametrize("model", [None, "SVS_CP 0.382 0.507e12 -1 1 0 1 0"])
def test_a_cp_model_keeps_the_flavour_and_its_time_dependence(run, model):
    text = "noPhotos\n" + case("cp_model.dec")
    grounds = run(re.sub("SSD_CP[^;]*", model, text) if model else text, 4000)
    assert all(x.products[0].code * x.code == 511 * 541 for x in grounds)
    # A B0 decays to J/psi K_S at the rate exp(-t / tau) (1 - sin(2 beta) sin(dm t)), and an anti-B0
    # with the other sign. With x = dm tau, sin(dm t) has the mean s, and its square the mean s2.
    frequency = 0.507e12 / MM_PER_SECOND
    x = frequency * 0.4571835
    s, s2 = x / (1 + x**2), 2 * x**2 / (1 + 4 * x**2)
    for sign in (1, -1):
        sines = [np.sin(frequency * b.products[0].tau) for b in grounds if b.code == sign * 541]
        amplitude = -sign * np.sin(0.764)
        assert_mean(sines, (s + amplitude * s2) / (1 + amplitude * s))


def test_direct_cp_violation_keeps_the_flavour_and_sets_the_shares(run):
    block = "Decay B0\n1 K+ pi- SSD_DirectCP -0.4;\n1 mu+ mu- PHSP;\nEnddecay\nCDecay anti-B0"
    grounds = run(chain("1 B0 pi+ PHSP;", block), 3000)
    assert all(x.products[0].code * x.code == 511 * 541 for x in grounds)
    decaying = [
        b.products[0] if len(b.products) == 1 else b for b in (x.find(511) for x in grounds)
    ]
    for sign, share in (1, 1.4 / 2.4), (-1, 0.6 / 1.6):
        first = [b.products[0].code for b in decaying if b.code == sign * 511]
        assert set(first) == {sign * 321, -sign * 13}
        assert_mean(np.equal(first, sign * 321), share)


def test_a_model_that_draws_its_own_tag_is_refused(run):
    block = (
        "Decay B0\n1 pi+ pi- BTO2PI_CP_ISO 0.4 0.5e12 1 0 1 0 1 0 1 0;\nEnddecay\nCDecay anti-B0"
    )
    assert "my.dec:7: BTO2PI_CP_ISO" in run(chain("1 B0 pi+ PHSP;", block), 10, status=2)


def test_a_flavour_that_the_main_table_changes_is_found(run, tmp_path):
    block = "Decay B0\n1 K+ pi- SSD_DirectCP 0;\nEnddecay\nCDecay anti-B0\nEnd\n"
    (tmp_path / "main.dec").write_text(block)
    table = f"--set=decay.main_table={tmp_path / 'main.dec'}"
    log = run(chain("1 B0 pi+ PHSP;"), 10, table, status=2)
    assert "my.dec:3" in log and "opposite flavour" in log


def test_the_codes_of_pythia_6_are_refused_or_converted(run, tmp_path):
    card = CASES / "old_pythia_codes.toml"
    log = run(card, 10, status=2)
    assert "old_pythia_codes_table.dec:4: PYTHIA 4" in log and "decay.pythia6_codes = true" in log

    def products(*flags):
        return [[x.code for x in b.find(443).products] for b in run(card, 300, *flags)]

    (tmp_path / "new.dec").write_text(case("old_pythia_codes_table.dec").replace("A 4;", "A 92;"))
    converted = products(OLD_CODES)
    assert converted == products(f"--set=decay.main_table={tmp_path / 'new.dec'}")
    assert max(map(len, converted)) > 4


def test_each_file_has_its_own_codes(run):
    """The user's are old here, and those of EvtGen's table for the J/psi are not."""

    def trees(code, *flags):
        text = chain(f"1 J/psi K+ SVS;\n1 c anti-s PYTHIA {code};")
        return [[x.code for x in b.nodes()] for b in run(text, 200, *flags)]

    assert trees(13, OLD_CODES) == trees(43)


def test_evtgens_table_of_2010_runs_once_it_is_converted(program, evtgen, run):
    about = program(evtgen)("--about").stdout
    table = f"--set=decay.main_table={re.search('^tables (.*)', about, re.M)[1]}/DECAY_2010.DEC"
    assert "pythia6_codes" in run(case("bc_to_open_jpsi.dec"), 10, table, status=2)
    old, new = (
        [len(b.find(443).products) for b in run(case("bc_to_open_jpsi.dec"), 1500, *flags)]
        for flags in ([table, OLD_CODES], [])
    )
    assert_mean(old, np.mean(new), np.std(new) / np.sqrt(len(new)))


def mean_for_a1(s, d):
    """For an a1 of helicity 0: |H(1)|^2 sin^2 + |H(0)|^2 cos^2."""
    transverse, longitudinal = 2 * abs(s + d / 3) ** 2, abs(s - 2 * d / 3) ** 2
    return (transverse + 3 * longitudinal) / (5 * (transverse + longitudinal))


def test_a_model_that_passes_evtgens_cap_is_not_clipped(run):
    grounds = run(case("clipped_model.dec"), 12000)
    cosines = [squared_cosine(b, b.find(20213)) for b in grounds]
    assert_mean(cosines, mean_for_a1(1, 0.5 * np.exp(0.8j)))


def test_nor_is_it_in_a_rare_channel(run):
    """The amplitudes lie far above the cap, and a cut picks this channel out."""
    a1 = "Decay a_1+\n1 rho0 pi+ VVS_PWAVE 10 0 0 0 15 0;\nEnddecay\nCDecay a_1-"
    polarised = "Decay B+\n1 a_1+ K_L0 SVS;\nEnddecay\nCDecay B-\n"
    text = chain("1 e+ nu_e PHSP;\n1e-3 B+ nu_e anti-nu_e PHSP;", polarised + a1)
    cut = ['--set=decay.cuts=[{particles=["a_1+"], at_least=1}]', "--set=decay.precision=1"]
    grounds = run(text, 150, *cut)
    cosines = [squared_cosine(b.find(521), b.find(20213)) for b in grounds]
    assert_mean(cosines, mean_for_a1(10, 15))


def test_a_rare_channel_that_always_fails_is_refused(run):
    log = run(chain("1 pi+ K_L0 PHSP;\n1e-5 J/psi rho+ SVV_HELAMP 0 0 0 0 0 0;"), 10, status=2)
    assert "my.dec:4" in log and "rare channel were unsound" in log


@pytest.mark.parametrize(
    ("channel", "expected"),
    [
        ("chi_c2 pi+ HELAMP 1 0", 11 / 21),
        ("pi+ chi_c2 PARTWAVE 1 0", 11 / 21),
        ("rho+ chi_c2 HELAMP 1 0 0 0 0 0", 3 / 7),
    ],
)
def test_a_tensor_has_the_angles_of_its_helicity(run, channel, expected):
    """The means of cos^2 under |Y(2, 0)|^2 and |Y(2, 1)|^2."""
    grounds = run(chain(f"1 {channel};", "Decay chi_c2\n1 pi+ pi- TSS;\nEnddecay"), 1500)
    assert_mean([squared_cosine(b, b.find(445)) for b in grounds], expected)


def test_a_file_without_a_block_for_the_hadron_is_refused_with_both_remedies(run):
    log = run(case("no_block.dec"), 10, status=2)
    assert "no block starts a chain" in log and "Add a block 'Decay B_c+'" in log
    copy = re.search("'(CopyDecay .*?)'", log)[1]
    grounds = run(f"{copy}\n{copy.replace('+', '-')}\n{case('no_block.dec')}", 200)
    assert {(531, 211), (533, 213)} < {tuple(abs(x.code) for x in b.products[:2]) for b in grounds}


@pytest.mark.parametrize(
    ("switch", "flag", "radiates"),
    [
        ("yesFSR", "", True),
        ("noFSR", "", False),
        ("normalFSR", "FSR", True),
        ("normalFSR", "", False),
    ],
)
def test_the_words_of_evtgen_3_switch_the_photons(run, switch, flag, radiates):
    text = case("evtgen3_words.dec").replace("yesFSR", switch).replace("SVS", f"{flag} SVS")
    text = text.replace("\nEnd\n", "\nDecay J/psi\n1 mu+ mu- VLL;\nEnddecay\nEnd\n")
    assert any(b.products[-1].code == 22 for b in run(text, 300)) == radiates


def test_lhcbs_acceptance_follows_the_files_options(run):
    flags = ["--set=decay.acceptance=lhcb", "--set=decay.precision=0.015"]
    grounds = run(case("cuts_options.dec"), 500, *flags)
    photons = [x.momentum for b in grounds for x in b.find(111).products if x.code == 22]
    angles = [np.arctan2(np.hypot(px, py), pz) for px, py, pz, _ in photons]
    assert 0.8 < max(angles) < np.pi / 2
    decay = summary_of(run.folder / "out")["decay"]
    error = np.hypot(decay["efficiency_error"], 0.002)
    assert decay["efficiency"] == pytest.approx(0.157, abs=3 * error)


def test_the_build_names_the_version_that_it_takes(program, tmp_path):
    (tmp_path / "EvtGenConfig.cmake").write_text("set(EvtGen_VERSION 2.0.0)\n")
    folders = ["-S", ROOT / "src/evtgen_helper", "-B", tmp_path / "build", "-G", "Ninja"]
    said = program("cmake")(*folders, f"-DEvtGen_DIR={tmp_path}", status=1).stderr
    assert "takes only EvtGen 2.2.3" in said and "2.0.0" in said
