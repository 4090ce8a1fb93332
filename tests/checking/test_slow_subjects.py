"""A slow subject is not a hung one."""

import math

import pytest

import labelcheck
from labelcheck.checking import pace
from labelcheck.generators.families import get_family
from labelcheck.generators.models import Graph, Tree
from labelcheck.subjects.session import building_allowance
from support.subjects import narrow_quick, write_index


@pytest.mark.parametrize("family", ["graph", "chordal"])
def test_families_with_long_labels_get_quadratic_time_up_to_a_limit(family):
    assert building_allowance(get_family(family), Graph(10_000, [])) == pytest.approx(20 + 300)
    assert building_allowance(get_family(family), Graph(100_000, [])) == pytest.approx(200 + 1200)


def test_other_families_get_linear_time():
    assert building_allowance(get_family("tree"), Tree(range(-1, 9_999))) == pytest.approx(20)


@pytest.mark.parametrize("power", [1, 2, 3])
def test_a_forecast_follows_the_growth_seen(power):
    timings = {}
    for n in (10, 100, 1000):
        pace.add_timing(timings, n, (n / 1000) ** power)
    assert pace.forecast(timings, 4000) == pytest.approx((4**power, power))


@pytest.mark.parametrize(
    ("seconds", "is_slow"),
    [
        (lambda k: 12 * (k / 400) ** 3, True),
        (lambda k: 12 * 2.0 ** ((k - 400) / 10), True),
        (lambda k: k / 1000, False),
        (lambda k: 0.001 if k < 256 else math.inf, False),
    ],
)
def test_time_that_grows_is_slowness_and_time_that_leaps_is_a_hang(seconds, is_slow):
    assert pace.is_only_slow(400, 10, seconds) == is_slow


def check(tmp_path, code, timeout=10, **fields):
    spec = tmp_path / write_index(tmp_path, code, **fields)
    return labelcheck.check(str(spec), profile="quick", jobs=1, timeout=timeout)


def test_slow_answers_get_fewer_instances_and_the_result_says_so(tmp_path, monkeypatch):
    narrow_quick(monkeypatch, exhaustive=5000, seconds=3)
    slow = "lambda *args: time.sleep(0.004) or ask(*args)"
    result = check(tmp_path, "", timeout=0.5, ask=slow, max_n=9)
    assert (result.verdict, result.exhaustive_to < 8) == ("pass", True)
    assert sum(row.too_slow for row in result.coverage) > 100
    assert any("the subject is slow" in notice for notice in result.notices)


def test_a_subject_too_slow_for_anything_does_not_pass(tmp_path, monkeypatch):
    narrow_quick(monkeypatch, seconds=0.2)
    result = check(tmp_path, "", build="lambda forest: time.sleep(0.2) or build(forest)")
    assert (result.verdict, result.findings) == ("inconclusive", [])


def test_a_lazy_import_is_not_timed(tmp_path, monkeypatch):
    narrow_quick(monkeypatch)
    (tmp_path / "heavy.py").write_text("import time\ntime.sleep(2)")
    late = "lambda forest: (forest.n > 2 and __import__('heavy'), build(forest))[1]"
    assert check(tmp_path, "", timeout=0.3, build=late).verdict == "pass"
