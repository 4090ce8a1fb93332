"""A user's own family and query, in one file outside the checkout, work as built-in ones do."""

import json
import shlex

import pytest

from support.cli import narrowed, write_own_family_and_query

QUICK = ("--profile", "quick", "--jobs", "1")


@pytest.fixture
def run(tmp_path):
    write_own_family_and_query(tmp_path)
    return lambda *words: narrowed(*words, *QUICK, "--json", "-", cwd=tmp_path)


def test_the_example_family(run):
    sound, broken = run("check", "own.py:sound_family", "own.py:broken_family").json["checks"]
    assert (sound["verdict"], sound["family"]) == ("pass", "pseudoforest")
    finding = broken["findings"][0]
    assert finding["instance"]["edges"] == [[0, 1], [0, 2], [1, 2]]
    assert finding["minimal"] == "exhaustive"


def test_a_sound_scheme_passes_and_is_gated_and_reported(run, tmp_path):
    gate = ("--baseline", "baseline.json")
    ran = run("audit", "own.py:both", *gate, "--update-baseline")
    assert ran.status == 0
    assert (ran.check["family"], ran.check["query"]) == ("pseudoforest", "lower-bound")
    widest = {row["n"]: row["width"] for row in ran.json["bounds"]}
    assert (widest[4], widest[5], widest[16]) == (2, 3, 4)
    assert "lower-bound" in (tmp_path / "labelcheck-report" / "report.html").read_text()
    ran = run("check", "own.py:wider", *gate)
    assert (ran.status, ran.check["verdict"]) == (1, "pass")
    assert any(change["worse"] for change in ran.json["changes"])


def test_a_broken_one_gives_a_smallest_witness_that_replays(run, tmp_path):
    ran = run("check", "own.py:both_broken", "--html", "report.html")
    (finding,) = ran.check["findings"]
    assert (ran.status, finding["minimal"], finding["instance"]["n"]) == (1, "exhaustive", 3)
    assert "<svg" in (tmp_path / "report.html").read_text()
    assert run(*shlex.split(finding["replay"])[1:]).status == 1
    (tmp_path / "result.json").write_text(json.dumps(ran.json))
    assert run("replay", "result.json", "own.py:both").status == 0
