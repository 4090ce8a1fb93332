from itertools import combinations, pairwise
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

from labelcheck.generators.models import from_json
from labelcheck.reports.html.chart import Measure, width_chart
from labelcheck.reports.html.drawings import draw
from support.reports import INSTANCES


def shapes(figure, style):
    return [
        shape for shape in ElementTree.fromstring(figure.svg) if style in shape.get("class").split()
    ]


def points(shape):
    return [tuple(map(float, point.split(","))) for point in shape.get("d")[1:].split()]


def edges(instance):
    return {tuple(sorted(edge)) for edge in from_json(instance).iter_edges()}


@pytest.mark.parametrize(("instance", "path"), INSTANCES)
def test_the_pair_and_the_path_are_marked(instance, path):
    figure = draw(instance, (path[0], path[-1]), path)
    roles = {int(shape.text): shape.get("class").split()[1] for shape in shapes(figure, "inside")}
    expected = dict.fromkeys(range(from_json(instance).n), "plain") | dict.fromkeys(path, "via")
    assert roles == expected | {path[0]: "first", path[-1]: "second"}


@given(
    st.lists(st.lists(st.integers(), min_size=2, max_size=2).map(sorted), min_size=1, max_size=8)
)
def test_bars_overlap_exactly_when_the_intervals_do(intervals):
    instance = {"family": "interval", "intervals": sorted(intervals)}
    bars = [[x for x, _ in points(bar)] for bar in shapes(draw(instance), "bar")]
    pairs = combinations(enumerate(bars), 2)
    assert {(u, v) for (u, a), (v, b) in pairs if a[0] <= b[1] and b[0] <= a[1]} == edges(instance)


def cross(first, second):
    def side(a, b, c):
        return (b[0] - a[0]) * (c[1] - a[1]) > (b[1] - a[1]) * (c[0] - a[0])

    return bool(set(first) & set(second)) or any(
        side(a, b, c) != side(a, b, d) and side(c, d, a) != side(c, d, b)
        for a, b in pairwise(first)
        for c, d in pairwise(second)
    )


@given(st.permutations(range(4)), st.lists(st.integers(-1, 1), min_size=4, max_size=4))
def test_lines_cross_exactly_when_their_vertices_are_adjacent(permutation, turns):
    targets = [p + 4 * (turn + 10**30) for p, turn in zip(permutation, turns, strict=True)]
    for instance in (
        {"family": "permutation", "permutation": permutation},
        {"family": "circular-permutation", "targets": targets},
    ):
        lines = combinations(enumerate(map(points, shapes(draw(instance), "edge"))), 2)
        assert {(u, v) for (u, a), (v, b) in lines if cross(a, b)} == edges(instance)


def test_a_large_tree_is_drawn_as_its_skeleton():
    parents = [*range(-1, 999), 499]
    figure = draw({"family": "tree", "parents": parents}, (999, 1000))
    assert {shape.text for shape in shapes(figure, "inside")} == {"0", "499", "999", "1000"}
    assert {shape.text for shape in shapes(figure, "halo")} == {"499 edges", "500 edges"}
    assert "1,001 vertices, of which 4 are drawn" in figure.caption


@pytest.mark.parametrize("parents", [[-1, 2, 1], [0], [-1, -1], [-1, 5], [], [-1, "0"]])
def test_what_is_no_tree_is_not_drawn(parents):
    assert draw({"family": "tree", "parents": parents}) is None


def test_a_chart_tells_exact_from_found_and_marks_a_width_over_the_bound():
    measures = [Measure(2, 4, 6, exact=True), Measure(16, 9, 12), Measure(256, 25, 24)]
    chart = width_chart("", measures, found_by="best found")
    dots = sorted(shapes(chart, "dot"), key=lambda dot: float(dot.get("cx")))
    assert [dot.get("class") for dot in dots] == ["dot exact", "dot found", "dot over"]
    (widest,), (bound,) = shapes(chart, "widest"), shapes(chart, "bound")
    above = [w[1] < b[1] for w, b in zip(points(widest), points(bound), strict=True)]
    assert above == [False, False, True]
