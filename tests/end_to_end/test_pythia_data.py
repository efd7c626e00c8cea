"""The program finds the data of the Pythia that it contains, whatever the environment says."""

import shutil
from pathlib import Path

import pytest


@pytest.fixture
def shower(bcgen, default_grid, tmp_path):
    def events(name, program=bcgen, **environment):
        options = ["--set=shower.enabled=true", "--events=2", "--grid", default_grid]
        program("run", *options, "--output", tmp_path / name, env=environment)
        return (tmp_path / name / "events.hepmc").read_bytes()

    return events


@pytest.fixture
def copy_data(own_pythia_data):
    """Copies Pythia's data to a folder, with one text replaced in one file, and gives xmldoc."""

    def copy(folder, name, old, new):
        folder.mkdir(parents=True)
        for part in own_pythia_data.parent.iterdir():
            if part.name != "xmldoc":
                (folder / part.name).symlink_to(part)
        xmldoc = Path(shutil.copytree(own_pythia_data, folder / "xmldoc"))
        text = (xmldoc / name).read_text()
        assert old in text
        (xmldoc / name).write_text(text.replace(old, new))
        return xmldoc

    return copy


HEAVIER_PION = ("ParticleData.xml", 'm0="0.13957"', 'm0="0.14957"')


def test_the_data_of_another_version_are_passed_over(shower, copy_data, tmp_path):
    other = copy_data(tmp_path / "conda", "Version.xml", 'default="8.3', 'default="8.2')
    assert shower("other", PYTHIA8DATA=str(other)) == shower("bare")


def test_the_users_copy_of_the_same_version_is_taken(shower, copy_data, tmp_path):
    edited = copy_data(tmp_path / "edited", *HEAVIER_PION)
    assert b"0.14957" in shower("own", PYTHIA8DATA=str(edited))


def test_an_installation_takes_the_data_beside_it(bcgen, program, shower, copy_data, tmp_path):
    program("cmake")("--install", bcgen.path.parent, "--prefix", tmp_path / "tree")
    copy_data(tmp_path / "tree/share/Pythia8", *HEAVIER_PION)
    assert b"0.14957" in shower("beside", program(tmp_path / "tree/bin/bcgen"))
