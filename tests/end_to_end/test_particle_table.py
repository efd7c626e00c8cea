"""The table that the build has written, against EvtGen's and Pythia's own."""

import ast
import re

import pytest
import pythia8mc


@pytest.fixture(scope="module")
def source(bcgen):
    return (bcgen.path.parent / "particle_rows.cpp").read_text()


@pytest.fixture(scope="module")
def table(source):
    """By name: code, 3 x charge, 2J, and whether Pythia is said to have it."""
    rows = re.findall(r'^ +\{(".*?", [^"]*), (true|false), "', source, re.M)
    rows = [(*ast.literal_eval(numbers)[:4], known == "true") for numbers, known in rows]
    assert len(rows) > 700
    return {name: (code, 3 * charge, spin, known) for name, code, charge, spin, known in rows}


def test_every_name_of_evtgens_has_its_code_charge_and_spin(table, source, conda_prefix):
    lines = (conda_prefix("evtgen") / "share/EvtGen/evt.pdl").read_text().splitlines()
    rows = [line.split() for line in lines if line.startswith("add")]
    others = re.findall(r'^ +"(.*)",$', source, re.M)
    differing = {}
    for _, _, _, name, code, _, _, _, charge, spin, *_ in rows:
        if name in others:
            continue
        ours = table[re.sub(r"\((\d)\)\(", r"_\1(", name)][:3]
        # In EvtGen's rows for names like K(2)(1770)+, the column for 2J has 4J.
        twice_spin = int(spin) // 2 if re.search(r"\(\d\)\(", name) else int(spin)
        if ours != (int(code), int(charge), twice_spin):
            differing[name] = (ours[0], int(code))
    assert len(rows) > 500
    # Here the two disagree, and the table follows Pythia and the PDG.
    assert differing == {"f'_0": (10221, 30221)}


def test_every_particle_that_pythia_has_is_the_same_there(table):
    pythia = pythia8mc.Pythia("", False)
    theirs = pythia.particleData
    for name, (code, charge, spin, known) in table.items():
        assert known == theirs.isParticle(code), name
        if known:
            assert (theirs.chargeType(code), theirs.spinType(code) - 1) == (charge, spin), name
    assert table["Lambda_c(2625)+"] == (4124, 3, 3, True)
