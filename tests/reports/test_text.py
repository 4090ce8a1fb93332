import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from labelcheck.reports.records import Coverage
from labelcheck.reports.summary import coverage_sentence
from labelcheck.reports.text import describe_finding, printable
from support.reports import REPLAY, check, finding


def rows(found, query=""):
    return [" ".join(line.split()) for line in describe_finding(found, query).split("\n")]


def test_a_wrong_answer_has_everything_needed_to_follow_it():
    assert rows(finding(names=["exon", "intron"], message="Look."), "distance") == [
        "wrong-answer: Asked for the distance from 1 (exon) to 2 (intron), the decoder says 1; "
        "the true answer is 2.",
        'instance {"family": "interval", "intervals": [[1, 5], [2, 3], [4, 6], [6, 6]]}',
        "pair 1 (exon), 2 (intron)",
        "true path 1, 0, 2",
        "expected 2",
        "decoded 1",
        "label of 1 depth=01 post=0011 (6 bits)",
        "label of 2 depth=10 post=1100 (6 bits)",
        "message Look.",
        "minimal yes: no smaller member of the family fails this way",
        f"replay {REPLAY}",
    ]


def test_null_is_an_answer_only_where_there_was_one():
    assert "decoded null (unreachable)" in rows(finding(got=None), "distance")
    assert "null" not in describe_finding(finding(kind="crash", expected=None, got=None))


def test_the_second_of_a_level_ancestor_pair_is_no_vertex():
    lines = rows(finding(), "level-ancestor")
    assert "pair 1, k = 2" in lines
    assert not any(line.startswith("label of 2") for line in lines)


def test_a_routing_pair_is_a_table_and_an_address():
    text = describe_finding(finding(), "routing")
    assert "table of 1" in text and "address of 2" in text


def test_too_wide_shows_one_label_with_its_bound():
    lines = rows(finding(kind="too-wide", pair=(1, 1), expected=5, got=6))
    assert lines[0] == "too-wide: Vertex 1 takes 6 bits where the bound allows 5."
    assert sum(line.startswith("label of") for line in lines) == 1


def test_a_collision_shows_both_instances():
    other = {"family": "tree", "parents": [-1, 0]}
    lines = rows(finding(kind="collision", other_instance=other, other_pair=(0, 1)))
    assert 'second instance {"family": "tree", "parents": [-1, 0]}' in lines
    assert {"true answer 2", "second pair 0, 1", "its true answer 1"} <= set(lines)


@pytest.mark.parametrize("fields", [[("a", 2)], [("a", 9)], [("a", -1), ("b", 7)], []])
def test_a_layout_that_does_not_fit_the_label_is_not_used(fields):
    assert "label of 1 010011 (6 bits)" in rows(finding(fields=[fields]))


def test_big_things_are_abbreviated_and_say_so():
    big = {"family": "tree", "parents": list(range(-1, 99_999))}
    found = finding(big, list(range(100_000)), labels=["1" * 50_000] * 2, message="x\n" * 5000)
    text = describe_finding(found)
    assert len(text) < 2500
    assert "100,000 vertices" in text and "50,000 bits" in text and "4,970 lines left out" in text


@given(st.text(st.characters()))
def test_printable_is_one_harmless_line(text):
    assert printable(text).isprintable()
    assert printable(printable(text)) == printable(text)


def test_printable_keeps_ordinary_text():
    assert printable("π⁻¹ <b> 木") == "π⁻¹ <b> 木"
    assert printable("\x1b[0m\u202e\ud800") == r"\x1b[0m\u202e\ud800"


def test_the_coverage_sentence_claims_all_pairs_only_when_all_were_checked():
    assert coverage_sentence(check()) == (
        "45,678 pairs on 120 instances of up to 257 vertices; exhaustive to n = 5; "
        "all pairs checked on every instance."
    )
    partly = [Coverage(source="shapes", instances=120, complete=117, left_out=4, max_n=9)]
    sentence = coverage_sentence(check(coverage=partly, exhaustive_to=None, knows_n=True))
    assert "all pairs checked on 117, only some on 3" in sentence
    assert "4 more left out" in sentence and "given n" in sentence
    assert "exhaustive" not in sentence
    assert "all pairs" not in coverage_sentence(check(coverage=[]))


def test_importing_views_loads_no_heavy_library():
    code = (
        "import sys, labelcheck.reports.text, labelcheck.reports.html;"
        "print(*{'rich', 'jinja2', 'numpy'} & set(sys.modules))"
    )
    run = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert not run.stdout.strip()
