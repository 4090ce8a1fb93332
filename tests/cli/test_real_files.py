"""Schemes on the public data files, and on what nauty writes."""

import os
import shutil
import subprocess

import pytest

from support import DATA, needs_data
from support.cli import labelcheck


def checked(file, *names, **options):
    return labelcheck("check", *names, "--input", file, "--json", "-", **options)


@needs_data
@pytest.mark.parametrize(
    ("name", "file", "n"),
    [
        ("interval", "refseq.chr1.exons.bed.gz", 43_424),
        ("ancestry", "Smith_2001_angiosperms.newick", 110_811),
        ("ancestry", "3JQH.xml", 8_580),
        ("nca", "wnts.xml", 6_674),
        ("tree-distance", "slashdot16.xml", 141),
        ("chordal", "DorogovtsevGoltsevMendesGraph.gr", 3_282),
        ("hub", "mulsol.i.1.col", 197),
    ],
)
def test_all_pairs_of_a_file_pass_compiled(name, file, n):
    ran = checked(DATA / file, name)
    assert (ran.status, ran.check["pairs"]) == (0, n * n)
    assert [(it["complete"], it["compiled"]) for it in ran.check["coverage"]] == [(1, 1)]


@needs_data
@pytest.mark.parametrize(
    ("file", "members"),
    [
        ("graph7.g6", {"chordal": 393, "interval": 369, "permutation": 776, "ancestry": 11}),
        ("chordal7.g6", {"chordal": 272}),
    ],
)
def test_a_catalogues_members_are_checked(file, members):
    ran = checked(DATA / file, *members)
    assert ran.status == 0
    assert {it["subject"]: it["instances"] for it in ran.json["checks"]} == members


@needs_data
def test_a_graph_that_is_not_chordal_is_refused_with_a_cycle():
    ran = checked(DATA / "mulsol.i.1.col", "chordal")
    assert ran.status == 2
    assert "chordless cycle" in ran.err


@pytest.mark.skipif(not shutil.which("nauty-geng"), reason="nauty is not installed")
@pytest.mark.parametrize("form", ["-g", "-s"])
def test_geng_on_standard_input(form):
    graphs = subprocess.check_output(["nauty-geng", "-q", form, "6"], text=True)
    ran = checked("-", "interval", stdin=graphs, env=os.environ)  # so through a real pipe
    assert (ran.status, ran.check["instances"]) == (0, 92)
