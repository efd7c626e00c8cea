"""Where scripts/install-dependencies takes the tools from when it cannot use apt."""

import os
import shutil
from pathlib import Path

import pytest
from common import ROOT, lacking

SHELL = "bash cat cut dirname env flock grep mkdir realpath rm sed sha256sum touch".split()  # noqa: SIM905
CONDAS = ("micromamba", "mamba", "conda")


@pytest.fixture
def checkout(tmp_path):
    folder = tmp_path / "my checkout"
    for name in ("scripts", "cmake"):
        shutil.copytree(ROOT / name, folder / name)
    for name in ("CMakeLists.txt", "environment.yml"):
        shutil.copy(ROOT / name, folder)
    return folder


@pytest.fixture
def machine(tmp_path):
    """Gives the variables of a user whose PATH has a shell's tools and these programs."""

    def with_programs(*paths):
        (tmp_path / "bin").mkdir(exist_ok=True)
        for path in {*map(shutil.which, [*SHELL, *paths])} - {None}:
            link = tmp_path / "bin" / Path(path).name
            link.unlink(missing_ok=True)
            link.write_text(f'#!/bin/sh\nexec "{path}" "$@"\n')
            link.chmod(0o755)
        hidden = ("BCGEN_TOOLS", "BCGEN_CONDA", "MAMBA_EXE", "CONDA_EXE", "CXX")
        kept = {name: value for name, value in os.environ.items() if name not in hidden}
        return kept | {"PATH": str(tmp_path / "bin")}

    return with_programs


@pytest.fixture
def conda():
    names = [os.environ.get(name, "") for name in ("BCGEN_CONDA", "MAMBA_EXE", "CONDA_EXE")]
    found = next(filter(None, map(shutil.which, [*names, *CONDAS])), None)
    return found or lacking("micromamba, mamba or conda")


def test_with_nothing_it_says_how_to_get_something(program, checkout, machine):
    said = program(checkout / "scripts/run")(env=machine(), status=1).stderr
    assert all(word in said for word in ("cmake", "no root", "micromamba", "LCG", "Spack"))


def test_it_names_what_is_missing(program, checkout, machine):
    environment = machine("cmake", "ninja") | {"CXX": "the-missing-compiler"}
    said = program(checkout / "scripts/run")(env=environment, status=1).stderr
    assert "the-missing-compiler" in said


def test_what_is_there_comes_before_conda(program, checkout, machine, conda):
    environment = machine(conda, "cmake", "ninja", "as", "ld", "uname")
    environment["CXX"] = shutil.which("c++")
    program(checkout / "scripts/install-dependencies")(env=environment)
    assert (checkout / "build/tools").read_text() == "present\n"


def test_conda_provides_the_rest_and_is_kept(program, checkout, machine, conda, conda_prefix):
    prefix = conda_prefix("build")
    install = program(checkout / "scripts/install-dependencies")
    install(env=machine(conda))
    install(env=machine("cmake", "ninja", "as", "ld", "uname") | {"CXX": shutil.which("c++")})
    ask = "source scripts/common.sh; with_tools pythia8-config --prefix"
    assert program("bash")("-c", ask, cwd=checkout).stdout == f"{prefix}\n"


def test_an_environment_without_a_conda_program(program, checkout, machine, tmp_path):
    environment = machine() | {"BCGEN_CACHE": str(tmp_path / "empty")}
    script = program(checkout / "scripts/conda-environment")
    assert "micromamba" in script("rivet", env=environment, status=3).stderr
    assert "no environment 'rivett'" in script("rivett", env=environment, status=2).stderr
