"""Steps as `bounds` and `check` count them: how they grow, and the gate on a declared bound."""

import json

import pytest

from labelcheck import assert_passes
from labelcheck.bounds.growth import closest_shape, growth_of
from labelcheck.bounds.job import bounds_job
from labelcheck.bounds.plan import BUDGETS
from labelcheck.checking import step_search
from labelcheck.checking.job import check_job
from labelcheck.checking.replaying import replay_job
from labelcheck.generators.models import Tree
from labelcheck.reports.bound_records import StepCount
from labelcheck.reports.html import render_html
from labelcheck.reports.markdown import render_markdown
from labelcheck.reports.result import FOUND, Result
from labelcheck.running.work import Settings
from labelcheck.schemes.contract import Scheme
from labelcheck.subjects import load_subject
from support.cli import narrowed, write_path
from support.subjects import narrow_quick

QUICK = Settings("quick")
SUBJECTS = """
from dataclasses import replace
from labelcheck import About, Scheme
from labelcheck.schemes.trees.ancestry_classic import encode as intervals

def encode(tree):
    return [f"{len(ends) // 2:05b}{ends}" + "0" * tree.n for ends in intervals(tree)]

def decode(a, b):
    w = int(a[:5], 2)
    return a[5 : 5 + w] <= b[5 : 5 + w] <= a[5 + w : 5 + 2 * w]

def scan(a, b):
    return a.count("1") >= 0 and decode(a, b)

def compiled(a, b):
    import select
    return select.poll() and decode(a, b)

flat = Scheme(
    "padded", "tree", "ancestry", encode, decode, max_n=512, step_bound=20,
    about=About(claimed_time="O(1)"),
)
scans = replace(flat, decode=scan, step_bound=None)
slow = replace(flat, decode=scan, step_bound=lambda n: 17, max_n=16)
native = replace(flat, decode=compiled, max_n=4)
"""


@pytest.fixture
def load(tmp_path, monkeypatch):
    monkeypatch.setitem(BUDGETS, "quick", BUDGETS["quick"]._replace(effort=4_000))
    few = step_search.EFFORT["quick"]._replace(everyone_at=(), leaders=1)
    monkeypatch.setitem(step_search.EFFORT, "quick", few)
    narrow_quick(monkeypatch)
    (tmp_path / "mine.py").write_text(SUBJECTS)
    return lambda name: load_subject(f"{tmp_path}/mine.py:{name}", QUICK)


def finished(job):
    reply = None
    while True:
        try:
            reply = [unit.function(*unit.args) for unit in job.send(reply)]
        except StopIteration as stop:
            return stop.value


def series_of(subject):
    (series,) = finished(bounds_job(subject, QUICK, steps=True, steps_to=512)).tightness
    return series


def test_a_decoder_that_scans_is_told_from_one_that_does_not(load):
    flat, scans = series_of(load("flat")), series_of(load("scans"))
    assert (flat.query_time.growth, scans.query_time.growth) == ("flat", "grows")
    assert {count.steps for count in flat.query_time.counts} == {13}
    assert scans.query_time.counts[-1].longest == scans.query_time.counts[-1].width == 5 + 18 + 512
    assert flat.findings == flat.gaps == scans.findings == []
    result = Result(format=1, tightness=[flat, scans])
    assert "| 13 | 512 | 13 | flat |" in render_markdown(result)
    assert render_html(result).count("claimed time, scaled") == 2


def test_a_declared_bound_is_held_by_bounds_check_and_replay(load):
    subject = load("slow")
    series, check = series_of(subject), finished(check_job(subject, QUICK))
    assert Result(format=1, tightness=[series]).exit_status() == FOUND
    for (finding,) in (series.findings, check.findings):
        # At 3 vertices a label has 12 bits, and at 4 it needs a third word.
        assert (finding.kind, finding.expected, finding.got) == ("too-many-steps", 17, 18)
        assert finding.minimal == "exhaustive"
    assert finished(replay_job(subject, QUICK, check.findings)).verdict == "fail"
    assert finished(replay_job(load("flat"), QUICK, check.findings)).verdict == "pass"


def test_compiled_code_is_not_measured_and_its_bound_not_held(load):
    subject = load("native")
    series, check = series_of(subject), finished(check_job(subject, QUICK))
    assert (series.query_time.growth, series.query_time.counts) == ("not measured", [])
    gap = "the bound on steps was not held: the decoder calls select.poll, which is compiled code"
    assert series.gaps == check.gaps == [gap]
    assert check.verdict == "inconclusive"


def test_a_test_holds_the_bound_of_a_scheme_that_it_defines():
    def encode(tree):
        return [(v, parent) for v, parent in enumerate(tree.parents)]

    def decode(a, b):
        return a[0] == b[1] or a[1] == b[0]

    scheme = Scheme("parents", "tree", "adjacency", encode, decode, labels="values", step_bound=6)
    with pytest.raises(AssertionError, match="takes 7 steps where the bound allows 6"):
        assert_passes(scheme, inputs=[Tree([-1, 0])], jobs=1)


def test_the_gate_holds_the_bound_on_inputs_and_notices_its_loss(tmp_path):
    (tmp_path / "mine.py").write_text(f"{SUBJECTS}\nmine = replace(flat, max_n=16)")
    words = "check", "mine.py:slow", "--input", write_path(tmp_path, 12), "--json", "-"
    assert set(narrowed(*words, cwd=tmp_path).kinds) == {"too-many-steps"}
    words = "check", "mine.py:mine", "--profile", "quick", "--baseline", "kept.json"
    assert narrowed(*words, "--update-baseline", cwd=tmp_path).status == 0
    assert "a bound on steps" in json.dumps(json.loads((tmp_path / "kept.json").read_text()))
    (tmp_path / "mine.py").write_text(f"{SUBJECTS}\nmine = replace(scans, max_n=16)")
    dropped = narrowed(*words, cwd=tmp_path)
    assert (dropped.status, "a bound on steps" in dropped.out) == (1, True)


def test_a_bound_on_steps_is_validated():
    with pytest.raises(ValueError, match="'m' is not allowed"):
        Scheme("mine", "tree", "ancestry", list, step_bound="m")


def counts(turns=lambda k: 0, longest=lambda k: k, width=None):
    return [
        StepCount(
            n=2**k, steps=300, turns=turns(k), longest=longest(k), width=(width or longest)(k)
        )
        for k in range(6, 13)
    ]


def lg(n):
    return (n - 1).bit_length()


@pytest.mark.parametrize(
    ("series", "bound", "growth"),
    [
        (counts(turns=lambda k: 40), None, "flat"),
        (counts(turns=lambda k: 400 + k), None, "grows"),
        (counts(turns=lambda k: k // 3), None, "grows"),
        (counts(turns=lambda k: 500 * (k == 12)), None, "grows"),
        (counts(turns=lambda k: (k - 1).bit_length()), None, "unclear"),
        (counts(turns=lambda k: 5)[:3], None, "unclear"),
        (counts(longest=lambda k: 9 * k + 6), None, "flat"),
        (counts(longest=lambda k: 9 * k - 30), lambda n: n, "flat"),
        (counts(longest=lambda k: 7 * k - 20 + k % 2), lambda n: 11 * lg(n), "flat"),
        (counts(longest=lambda k: k + 2 * lg(k) + 30), None, "flat"),
        (counts(longest=lambda k: k * k // 4), None, "grows"),
        (counts(longest=lambda k: k * k // 2 + 2 * k + 5), None, "grows"),
        (counts(longest=lambda k: 2 ** (k // 2)), None, "grows"),
        (counts(longest=lambda k: k * k // 4 + 20 * k + 60), lambda n: 4 * lg(n) ** 2, "grows"),
        (counts(longest=lambda k: 3 * k + k % 2, width=lambda k: k * k), lambda n: n, "flat"),
    ],
)
def test_growth(series, bound, growth):
    assert growth_of(series, bound or (lambda n: None))[0] == growth


def test_the_shape_of_a_growth():
    assert closest_shape(counts(turns=lambda k: 40 + 3 * k + k % 2)) == "lg n"
    assert closest_shape(counts(longest=lambda k: k * k)) == "lg n"
    assert closest_shape(counts(turns=lambda k: k * k)) == "lg²n"
    assert closest_shape(counts(longest=lambda k: 2**k)) == "n"
    assert closest_shape(counts(turns=lambda k: 2**k if k < 10 else 10 * k)) == "n"
