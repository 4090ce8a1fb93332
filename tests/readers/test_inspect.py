"""`labelcheck inspect`, and the public data files against their manifest."""

import json
import subprocess
import sys
from collections import Counter

import pytest

from labelcheck.cli.reading import Reading, load_inputs, select_inputs
from labelcheck.errors import UsageError
from labelcheck.generators.readers import describe, read_instances
from support import DATA, needs_data

MANIFEST = json.loads((DATA / "manifest.json").read_text()) if DATA.is_dir() else []


def inspect(*arguments, piped=""):
    command = [sys.executable, "-c", "from labelcheck.cli import main; main()", "inspect"]
    return subprocess.run([*command, *arguments], input=piped, capture_output=True, text=True)


@needs_data
@pytest.mark.parametrize("entry", MANIFEST, ids=lambda entry: entry["file"])
def test_the_manifest(entry):
    found = [describe(one) for one in read_instances(DATA / entry["file"])]
    assert len(found) == entry["instances"]
    figures = entry.keys() & {"format", "vertices", "edges", "components", "height", "max_clique"}
    assert {key: found[0][key] for key in figures} == {key: entry[key] for key in figures}
    members = Counter(family for one in found for family in one["families"])
    if entry["family"] == "not chordal":
        assert "chordless cycle" in found[0]["refusals"]["chordal"]
    elif entry["family"] != "mixed":
        assert members[entry["family"]] == len(found)
    for family in ("chordal", "interval", "tree"):
        assert members[family] == entry.get(f"{family}_instances", members[family])


def test_json_alone_on_standard_output():
    done = inspect("-", "--json", "-", "--root", "b", piped="a b\nb c\n")
    (found,) = json.loads(done.stdout)["inputs"]
    assert done.returncode == 0 and "caterpillar" in found["families"]
    assert [found[key] for key in ("vertices", "edges", "components", "height")] == [3, 2, 1, 1]


def test_a_catalogue_ends_with_its_counts():
    assert "Members: 1 tree, " in inspect("-", piped="Bw\nBg\n").stdout


def test_bad_input_exits_2():
    done = inspect("-", piped="p edge 2 1\ne 1 3\n")
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr == "error: <stdin>:2: the vertex '3' is outside 1..2\n"


def test_each_file_is_judged_alone(tmp_path):
    forest, ring = tmp_path / "forest.txt", tmp_path / "ring.txt"
    forest.write_text("1 2\n3 4\n")
    ring.write_text("1 2\n2 3\n3 1\n")
    reading = Reading()
    twice = select_inputs(load_inputs([forest, forest], reading), "tree", False, reading)
    assert len(twice.instances) == 4
    with pytest.raises(UsageError, match=r"ring\.txt: not a tree"):
        select_inputs(load_inputs([forest, ring], reading), "tree", False, reading)
