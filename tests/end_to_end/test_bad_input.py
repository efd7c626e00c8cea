"""Bad input gets exit status 2 and one message that names the file, the key and the remedy."""

import shutil

import pytest

HISTOGRAM = '[[histograms.custom]]\nname = "own"\nquantity = "pt"\n'
BINNED = HISTOGRAM + "edges = [0, 1]\n"


def message_of(bcgen, *arguments, **options):
    result = bcgen(*arguments, status=2, timeout=120, **options)
    assert result.stdout == ""
    assert result.stderr.count("error:") == 1
    return result.stderr.splitlines()[-1]


BAD_CARDS = [
    ("[beams]\nenrgy = 7000", ":2: beams.enrgy", "the nearest is beams.energy"),
    ("[process]\npt_min = 5", ":2: process.pt_min", "the nearest is cuts.pt_min"),
    ("seed = 5", ":1: seed", "integration.seed or events.seed"),
    ("\n[beems]", ":2: beems", "the nearest is beams"),
    ("beams = 5", ":1: beams", "such as beams.type"),
    ('process.states = [\n"1S0",\n"3S1-8"]', ":3: process.states", 'nearest name is "3S1_8"'),
    ("[model.states.2-1S0]\nmb = 5", ":2: model.states.2-1S0.mb", 'nearest name is "2_1S0"'),
    ("[model.states.3P0]\nmas = 7", ":2: model.states.3P0.mas", "model.states.3P0.mass"),
    ('process.states = ["1S0", "1s0"]', ":1: process.states", "twice"),
    ("process.states = []", ":1: process.states", "at least one"),
    ('scale.choice = "meson_mt"', ":1: scale.choice", 'nearest name is "meson-mt"'),
    ('beams.energy = "7000"', ":1: beams.energy", "Leave out the quotes"),
    ("beams.energy = [7000]", ":1: beams.energy", "not a list"),
    ("beams.type = 2", ":1: beams.type", '"ppbar"'),
    ("shower.enabled = 1", ":1: shower.enabled", "true or false"),
    ("events.count = 1.5", ":1: events.count", "whole number"),
    ("events.count = 0", ":1: events.count", "from 1"),
    ("events.seed = -1", ":1: events.seed", "from 0"),
    ("model.mb = nan", ":1: model.mb", "not nan"),
    ("cuts.y_max = NaN", ":1: cuts.y_max", "not nan"),
    ("beams.energy = inf", ":1: beams.energy", "up to 1e7"),
    ("integration.bins = 129", ":1: integration.bins", "from 4 to 128"),
    ("events.max_excess = 0", ":1: events.max_excess", "above 0"),
    ("beams.energy = 12.6", ":1: beams.energy", "threshold of 12.614 GeV for 3S1"),
    ('beams.energy = 12.55\nmodel.meson_mass = "constituent"', ":1: beams.energy", "12.55 GeV"),
    ('beams.energy = 13.5\nprocess.states = ["1S0", "2_1S0"]', ":1: beams.energy", "for 2_1S0"),
    ("[cuts]\npt_max = 5\npt_min = 5", ":3: cuts.pt_min", "less than cuts.pt_max"),
    ("cuts.eta_max = -2", ":1: cuts.eta_max", "also set cuts.eta_min"),
    ("scale.value = 10", ":1: scale.value", 'scale.choice = "fixed"'),
    ('scale.choice = "fixed"', ":1: scale.choice", "Set scale.value"),
    ('beams.type = "partons"\nevents.pdf_variations = true', ":2: events.pdf_var", "no PDF"),
    ("model.states.3P0.r0 = 1", ":1: model.states.3P0.r0", "r0_prime"),
    ("model.states.1S0.matrix_element = 1", ":1: model.states.1S0.matrix_el", "not an octet"),
    ("[model.states.1S0_8]\nmatrix_element = 1\nr0 = 1", ":3: model.states.1S0_8.r0", "Keep one"),
    ("[beams]\nenergy = 1e3\nenergy = 2e3", ":3: cannot read", "once"),
    ("[beams]\nENERGY = 1e3\nenergy = 2e3", ":3: beams.energy", "Keep one"),
    ("[beams]\ntype = pp", ":2: cannot read 'type = pp'", '"quotes"'),
    ("[beams]\ntype = “pp”", ":2: '“pp”'", 'Type quotes as "'),
    ("model.states.Xi_cc++.mass = 3.7", ":1: cannot read", 'model.states."Xi_cc+"'),
    ("shower.enabled = .true.", ":1: cannot read", "true or false"),
    ("a." * 100_000 + "a = 1", ":1: no key has so many parts", "Remove"),
    ("model.mb = 4,9", ":1: cannot read", "decimal point"),
    (HISTOGRAM, ":1: histograms.custom", "bins and range"),
    (BINNED + "bins = 3", ":1: histograms.custom", "either"),
    (HISTOGRAM + "edges = [0, 2, 2]", ":4: histograms.custom.edges", "greater"),
    (HISTOGRAM + "bins = 2\nrange = [0]", ":5: histograms.custom.range", "two numbers"),
    (BINNED + "cuts.ymax = 2", ":5: histograms.custom.cuts.ymax", "custom.cuts.y_max"),
    (BINNED.replace("own", "../own"), ":2: histograms.custom.name", "file name"),
    (BINNED.replace("own", "PT"), ":2: histograms.custom.name", "another name"),
    (BINNED * 2, ":6: histograms.custom.name", "another name"),
    (BINNED.replace('"pt"', '"etta"'), ":3: histograms.custom.quantity", 'name is "eta"'),
    ('[histograms.custom]\nname = "a"', ":2: histograms.custom.name", "[[histograms.custom]]"),
    ("\x1f\x8b\x08\0", ": is not a text file", "Unpack"),
]


@pytest.mark.parametrize(("text", "place", "remedy"), BAD_CARDS, ids=lambda text: text[-25:])
def test_bad_card(bcgen, tmp_path, text, place, remedy):
    (tmp_path / "my.toml").write_text(text)
    message = message_of(bcgen, "convert", "my.toml", cwd=tmp_path)
    assert message.startswith("bcgen: error: my.toml" + place)
    assert remedy in message


@pytest.mark.parametrize(
    ("arguments", "remedy"),
    [
        ("convrt", "the nearest is convert"),
        ("my.toml", "bcgen run my.toml"),
        ("convert --sett a=b", "the nearest is --set"),
        ("convert beams.energy=900", "Put --set before"),
        ("convert --set beams.energy", "KEY=VALUE"),
        ("convert --set beams.energy=7TeV", "must be a number"),
        ("convert --set process.states=[1S0", "Close every quote and bracket"),
        ("convert missing.toml", "missing.toml: cannot be read"),
        ("convert .", "Is a directory"),
        ("convert /dev/zero", "limit of 1 MiB"),
        ("amplitude --mb 5", "--mc is required"),
        ("amplitude --mb nan --mc 1", "--mb: must be a number"),
    ],
)
def test_bad_command_line(bcgen, tmp_path, arguments, remedy):
    assert remedy in message_of(bcgen, *arguments.split(), cwd=tmp_path)


def test_the_size_limit_is_exact(bcgen, tmp_path):
    card = tmp_path / "large.toml"
    card.write_text("#" * 2**20)
    bcgen("convert", card)
    card.write_text("#" * (2**20 + 1))
    assert "limit of 1 MiB" in message_of(bcgen, "convert", card)


def contents_of(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture(scope="module")
def earlier(bcgen, default_grid, tmp_path_factory):
    """A folder with a finished run, its grid and a cut-off PDF table."""
    folder = tmp_path_factory.mktemp("earlier")
    shutil.copy(default_grid, folder / "my.grid")
    bcgen("run", "--events", 10, "--grid", "my.grid", "--output", "out", cwd=folder)
    table = next(bcgen.path.parent.glob("share/bcgen/pdf/cteq6l1.tbl")).read_bytes()
    (folder / "cut.tbl").write_bytes(table[: len(table) // 2])
    return folder


@pytest.mark.parametrize("command", ["run --output out --overwrite", "xsec"])
@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("beams.enrgy = 7000", ["my.toml:1", "beams.energy"]),
        ('process.states = ["3S2"]', ["my.toml:1", "process.states", '"3S1"']),
        ('events.count = "many"', ["my.toml:1", "events.count"]),
        ("model.mc = nan", ["my.toml:1", "model.mc"]),
        ("beams.energy = 12", ["my.toml:1", "beams.energy", "threshold"]),
        ("cuts.pt_min = 7000", ["my.toml", "cuts"]),
        ("cuts.y_min = 9", ["my.toml", "cuts"]),
        ("cuts = {y_max = 1, eta_max = -3, eta_min = -4, pt_min = 50}", ["my.toml", "cuts"]),
        ('pdf.set = "cteq6ll"', ["my.toml", "pdf.set", "cteq6l"]),
        ('pdf.set = "gone/cteq6l1.tbl"', ["my.toml", "pdf.set", "gone/cteq6l1.tbl"]),
        ('pdf.set = "cut.tbl"', ["cut.tbl"]),
        ("pdf.member = 3", ["my.toml", "pdf.member"]),
    ],
)
def test_earlier_results_survive(bcgen, earlier, command, text, parts):
    (earlier / "my.toml").write_text(text + '\nintegration.grid = "train"')
    before = contents_of(earlier)
    message = message_of(bcgen, *command.split(), "my.toml", "--grid", "my.grid", cwd=earlier)
    assert all(part in message for part in parts), message
    assert contents_of(earlier) == before


# No folder can be made below a file, not even by root.
@pytest.mark.parametrize(
    "arguments", ["run --output file/out", "run --grid file/my.grid", "xsec --grid file/my.grid"]
)
def test_unwritable_folder(bcgen, tmp_path, arguments):
    (tmp_path / "file").write_text("mine")
    rough = ["--set", "integration.iterations=1", "--set", "integration.precision=0.1"]
    assert "file" in message_of(bcgen, *arguments.split(), *rough, cwd=tmp_path)
    assert contents_of(tmp_path) == {tmp_path / "file": b"mine"}
