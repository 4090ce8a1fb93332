"""Layouts, known witnesses and invariants of the interval and circular-arc schemes."""

import itertools
import random

import networkx as nx
import pytest

from labelcheck.generators.models import CircularArc, Interval, ProperInterval
from labelcheck.schemes import LabelError, get
from labelcheck.schemes.bits import Reader, fixed
from labelcheck.schemes.intervals import SCHEMES, distance_tree, tight
from labelcheck.schemes.intervals.ranks import rank_code, read_rank


def answer(name, model, u, v):
    labels = get(name).encode(model)
    return get(name).decode(labels[u], labels[v])


def paths(sizes):
    """A component of each size."""
    starts = itertools.accumulate((size + 1 for size in sizes), initial=0)
    return [(s + i, s + i + 1) for s, size in zip(starts, sizes, strict=False) for i in range(size)]


def assert_right(name, model):
    scheme = get(name)
    labels = scheme.encode(model)
    truth = dict(nx.all_pairs_shortest_path_length(model.to_networkx()))
    rows = [scheme.unpack(label) for label in labels]
    got = [[scheme.kernel(a, b) for b in rows] for a in rows]
    assert got == [[truth[u].get(v, -1) for v in range(model.n)] for u in range(model.n)], model
    assert max(map(len, labels)) <= scheme.max_width(model.n)


LAST = Interval([(1, 5), (2, 3), (4, 6)]), 1, 2
STRICT = Interval([(1, 3), (2, 4)]), 0, 1
ISOLATED = Interval([(1, 2), (3, 4)]), 0, 1
ARCS = CircularArc([(1, 2), (3, 5), (4, 8), (7, 6)]), 0, 1


@pytest.mark.parametrize(
    ("name", "witness", "printed", "true"),
    [
        ("interval-connected@printed-last-neighbour", LAST, 1, 2),
        ("interval-connected@printed-strict-test", STRICT, 2, 1),
        ("interval@printed-last-neighbour", LAST, 1, 2),
        ("interval@printed-strict-test", STRICT, 2, 1),
        ("interval@printed-short-identifier", ISOLATED, 0, None),
        ("circular-arc@printed", ARCS, 3, 2),
    ],
)
def test_each_defect_shows_on_its_witness_and_in_no_sibling(name, witness, printed, true):
    base = name.partition("@")[0]
    assert answer(name, *witness) == answer(f"{base}@printed", *witness) == printed
    assert answer(base, *witness) == true
    for other in SCHEMES:
        if other.name.startswith(f"{base}@printed-") and other.name != name:
            assert answer(other.name, *witness) == true


def algorithm_3(u, v, strict):
    (depth_u, post_u, last_u), (depth_v, post_v, _) = sorted([u, v])
    if post_u < post_v:
        return depth_v - depth_u + (1 if post_v <= last_u or last_u < post_u else 2)
    reached = post_v < last_u if strict else post_v <= last_u
    return depth_v - depth_u - 1 + (1 if reached and last_u < post_u else 2)


@pytest.mark.parametrize("strict", [False, True])
def test_the_kernel_is_algorithm_3_on_any_fields(strict):
    scheme = get("interval-connected@printed" if strict else "interval-connected")
    triples = list(itertools.product(range(4), repeat=3))
    labels = {triple: "".join(fixed(x, 2) for x in triple) for triple in triples}
    for u, v in itertools.product(triples, repeat=2):
        if u[1] != v[1]:
            assert scheme.decode(labels[u], labels[v]) == algorithm_3(u, v, strict)


@pytest.mark.parametrize("name", ["interval", "interval-tight"])
@pytest.mark.parametrize(
    "sizes", [[1] * 70, [2] * 33, [64, 1], [31, 16, 16], [1, 1, 2, 4], [8, 7, 4, 3, 2, 2, 1] * 3]
)
def test_components_of_all_sizes_are_told_apart_within_the_bound(name, sizes):
    assert_right(name, Interval(paths(sizes)))


def test_rank_codes_read_back_and_prefixes_are_never_a_multiple_of_three():
    for rank in range(2, 1100):
        reader = Reader(rank_code(rank) + "01")
        assert read_rank(reader, "component") == rank
        assert reader.position == 2 * (rank.bit_length() - 1)
        assert len(tight.component_prefix(rank)) % 3


def test_fields_of_interval_show_the_size_class():
    scheme = get("interval")
    label = scheme.encode(Interval(paths([5, 4, 7])))[0]
    assert scheme.fields(label) == [
        ("size class", 2),
        ("component", 2),
        ("depth", 3),
        ("postorder", 3),
        ("last neighbour", 3),
    ]


@pytest.mark.parametrize("scheme", SCHEMES, ids=lambda scheme: scheme.name)
def test_any_string_is_refused_or_parsed_whole_into_int64(scheme):
    rng = random.Random(1)
    parsed = 0
    for length in [*range(200)] * 5:
        label = fixed(rng.getrandbits(length) >> rng.choice([0, length // 3]), length)
        try:
            row = scheme.unpack(label)
        except LabelError:
            continue
        parsed += 1
        assert len(row) == scheme.row_length
        assert all(0 <= slot < 2**63 for slot in row)
        assert sum(width for _, width in scheme.fields(label)) == length
    assert 0 < parsed < 1000


@pytest.mark.parametrize("name", ["interval-connected", "proper-interval"])
def test_a_connected_scheme_refuses_two_components(name):
    with pytest.raises(ValueError, match="needs a connected graph"):
        get(name).encode(ProperInterval(paths([2, 2])))


@pytest.mark.parametrize("scale", [1, 10**30])
def test_large_models_are_sorted_as_small_ones_are(monkeypatch, scale):
    rng = random.Random(2)
    pairs = [(rng.randrange(-9, 9) * scale, rng.randrange(-9, 9)) for _ in range(400)]
    expected = distance_tree.sorted_ends(pairs)
    monkeypatch.setattr(distance_tree, "_LARGE", 1)
    assert distance_tree.sorted_ends(pairs) == expected


def test_arcs_with_tied_ends():
    arcs = list(itertools.product(range(-2, 2), repeat=2))
    for n in range(1, 5):
        for chosen in itertools.combinations_with_replacement(arcs, n):
            assert_right("circular-arc", CircularArc(chosen))
