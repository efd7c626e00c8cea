"""`bcgen merge` copies gzip and zstd files that are byte for byte as bcgen wrote them."""

import random
import re
import subprocess
import zlib

import pytest

SUFFIXES = {"gzip": ".gz", "zstd": ".zst"}
SEAL = re.compile(rb"bcgen seal 1 ([0-9a-f]{16}) ([0-9a-f]{8})")


@pytest.fixture(scope="module", params=SUFFIXES)
def tool(request):
    return request.param


@pytest.fixture(scope="module")
def jobs(bcgen, default_grid, tmp_path_factory, tool):
    """Three files of one split run, each with more than one block of events."""
    folder = tmp_path_factory.mktemp(tool)
    keys = [f"--set=output.compression={tool}", "--set=output.events_per_file=2500"]
    bcgen("run", "--events", 7500, "--grid", default_grid, *keys, "--output", folder)
    return sorted(folder.glob("events_*"))


def text_of(path, tool):
    return subprocess.check_output([tool, "-dc", path])


def middle_of(path):
    data = path.read_bytes()
    return data[len(data) // 3 : 2 * len(data) // 3]


def test_the_seal_is_as_the_manual_says(jobs):
    for path in jobs:
        data = path.read_bytes()
        ((length, checksum),) = SEAL.findall(data)
        assert zlib.crc32(data[: int(length, 16)]) == int(checksum, 16)
        assert 0 < len(data) - int(length, 16) < 128


def test_sealed_files_are_copied_and_others_are_read(bcgen, jobs, tool, tmp_path):
    suffix = SUFFIXES[tool]
    bcgen("merge", *jobs, "--output", tmp_path / "plain.lhe")
    rewritten = tmp_path / f"rewritten.lhe{suffix}"
    rewritten.write_bytes(subprocess.check_output([tool], input=text_of(jobs[1], tool)))
    for inputs in (jobs, [jobs[0], rewritten, jobs[2]]):
        merged = tmp_path / f"all.lhe{suffix}"
        bcgen("merge", *inputs, "--output", merged, "--overwrite")
        assert text_of(merged, tool) == (tmp_path / "plain.lhe").read_bytes()
        copied = [middle_of(path) in merged.read_bytes() for path in inputs]
        assert copied == [path != rewritten for path in inputs]


def test_a_merged_file_is_sealed_too(bcgen, jobs, tool, tmp_path):
    plain, first, both = (tmp_path / f"{name}.lhe{SUFFIXES[tool]}" for name in "abc")
    plain.write_bytes(text_of(jobs[0], tool))
    bcgen("merge", plain, jobs[1], "--output", first)
    bcgen("merge", first, jobs[2], "--output", both)
    assert middle_of(first) in both.read_bytes()
    assert "ok, 7500 events" in bcgen("check", both).stdout


def test_damage_under_a_seal_is_refused(bcgen, jobs, tool, tmp_path):
    data = jobs[1].read_bytes()
    sealed = int(SEAL.search(data)[1], 16)
    pieces = [found.start() for found in re.finditer(re.escape(data[:4]), data[:sealed])]
    assert len(pieces) >= 3
    damaged = [data[:sealed], data[:-1], data + data, data[: pieces[-1]] + data[sealed:]]
    for place in [*random.Random(1).sample(range(sealed), 8), len(data) - 6]:
        damaged.append(data[:place] + bytes([data[place] ^ 0x10]) + data[place + 1 :])
    broken, merged = (tmp_path / f"{name}.lhe{SUFFIXES[tool]}" for name in ("broken", "all"))
    for content in damaged:
        broken.write_bytes(content)
        refusal = bcgen("merge", jobs[0], broken, "--output", merged, status=2).stderr
        assert broken.name in refusal
        assert not merged.exists()


def test_a_damaged_seal_costs_no_events(bcgen, jobs, tool, tmp_path):
    other, merged = (tmp_path / f"{name}.lhe{SUFFIXES[tool]}" for name in ("other", "all"))
    other.write_bytes(jobs[0].read_bytes().replace(b"bcgen seal 1", b"bcgen seal 9"))
    bcgen("merge", other, "--output", merged)
    assert "ok, 2500 events" in bcgen("check", merged).stdout
    events = [text_of(path, tool).partition(b"<event>")[2] for path in (merged, jobs[0])]
    assert events[0] == events[1]
