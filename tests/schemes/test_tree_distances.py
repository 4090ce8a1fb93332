"""What the harness cannot see from answers alone: where the bits go, and the known witnesses."""

import itertools
import random
from fractions import Fraction

import pytest

from labelcheck.generators.models import Tree
from labelcheck.generators.shapes import shapes
from labelcheck.oracles.plain import PlainOracle
from labelcheck.oracles.truths import Truth
from labelcheck.schemes import LabelError, get
from labelcheck.schemes.bits import Reader, delta, gamma
from labelcheck.schemes.contract import combinations
from labelcheck.schemes.tree_distances import SCHEMES
from labelcheck.schemes.tree_distances.alphabetic import alphabetic_codes, code_bits, code_value
from labelcheck.schemes.tree_distances.binarise import binarise
from labelcheck.schemes.tree_distances.heavy_paths import HeavyPaths
from labelcheck.schemes.tree_distances.integers import monotone, monotone_bits, read_monotone
from labelcheck.schemes.tree_distances.powers import powers_for
from labelcheck.schemes.tree_distances.quarter.encoder import bits_to_push

HALF, QUARTER = get("tree-distance-half"), get("tree-distance")
BOUNDED, APPROXIMATE = get("k-distance"), get("approx-distance")


def shape(name, n):
    return shapes("tree")[name].build(n)


def path(n):
    return Tree(range(-1, n - 1))


def random_trees(count, largest):
    """Long and bushy ones, as a parent is drawn from a window of earlier vertices."""
    rng = random.Random(0)
    for _ in range(count):
        window = rng.choice([2, 3, 5, largest])
        n = rng.randint(1, largest)
        yield Tree([-1, *(rng.randrange(max(0, v - window), v) for v in range(1, n))])


def answers(scheme, tree, labels, **params):
    """Each pair's true distance and the scheme's answer."""
    oracle, decode = PlainOracle(tree, Truth.DISTANCE), scheme.decode.remembering_rows(params)
    got = [decode(a, b) for b in labels for a in labels]
    return zip((d for v in range(tree.n) for d in oracle.column(v)), got, strict=True)


def is_exact(scheme, tree, labels):
    return all(true == got for true, got in answers(scheme, tree, labels))


def bits_in(scheme, label, *names, **params):
    return sum(width for name, width in scheme.fields(label, **params) if name in names)


def positions_of(scheme, label, wanted):
    names = [name for name, width in scheme.fields(label) for _ in range(width)]
    return [i for i, name in enumerate(names) if name == wanted]


# Building blocks


def test_halving_cuts_a_plain_path_into_lg_n_pieces():
    cut = HeavyPaths(path(1023).parents, halving=True)
    assert [len(piece) for piece in cut.paths] == [512, 256, 128, 64, 32, 16, 8, 4, 2, 1]


def test_the_exceptional_edge_leads_to_the_larger_subtree():
    cut = HeavyPaths([-1, 0, 1, 2, 1, 0], halving=True)
    assert (cut.paths[0], cut.hanging(cut.paths[0])) == ([0, 1], [5, 4, 2])


def test_binarising_keeps_distances_and_makes_every_vertex_a_leaf():
    for tree in random_trees(20, 20):
        parents, depth = binarise(tree.parents)
        degrees = [parents.count(node) for node in range(len(parents))]
        assert degrees == [0] * tree.n + [2] * (tree.n - 1)
        assert all(depth[v] - depth[p] in (0, 1) for v, p in enumerate(parents) if p >= 0)
        meetings, distances = (
            PlainOracle(Tree(parents), Truth.NCA),
            PlainOracle(tree, Truth.DISTANCE),
        )
        for v in range(tree.n):
            above = meetings.column(v)[: tree.n]
            found = [depth[u] + depth[v] - 2 * depth[w] for u, w in enumerate(above)]
            assert found == distances.column(v)


def test_alphabetic_codes_are_ordered_prefix_free_and_short():
    for weights in itertools.product([1, 2, 3, 8, 1000], repeat=4):
        codes = alphabetic_codes(weights)
        for code, weight in zip(codes, weights, strict=True):
            assert weight << len(code) < 4 * sum(weights)
            assert code_bits(code_value(code)) == code
        for first, second in itertools.pairwise(codes):
            assert code_value(first) < code_value(second)
            assert not second.startswith(first) and not first.startswith(second)


@pytest.mark.parametrize("count", range(4))
def test_monotone_bits_is_the_longest_sequence(count):
    for largest in range(16):
        sequences = list(itertools.combinations_with_replacement(range(largest + 1), count))
        codes = [monotone(values) for values in sequences]
        assert max(map(len, codes)) == monotone_bits(count, largest)
        assert [tuple(read_monotone(Reader(code), count, "x")) for code in codes] == sequences


@pytest.mark.parametrize("name", ["nca", "level-ancestor"])
def test_answers_are_the_true_vertex_s_own_label(name):
    scheme, tree = get(name), shape("fork8", 40)
    labels, oracle = scheme.encode(tree), PlainOracle(tree, Truth(name))
    for v in range(tree.n):
        got = [scheme.decode(label, labels[v] if name == "nca" else v) for label in labels]
        assert got == [labels[w] if w >= 0 else None for w in oracle.column(v)]


def test_a_level_far_above_the_root_has_no_ancestor():
    scheme = get("level-ancestor")
    assert scheme.decode(scheme.encode(path(5))[4], 10**30) is None


# The 1/4 scheme


def test_pushing_beats_the_distance_array_on_fork8():
    tree = shape("fork8", 2**16)
    array = max(bits_in(HALF, label, "distance array") for label in HALF.encode(tree))
    modified = max(
        bits_in(QUARTER, label, "truncated distances", "accumulators")
        for label in QUARTER.encode(tree)
    )
    assert 0 < 5 * modified <= 4 * array


def test_the_saving_comes_from_pushing():
    tree = shape("fork8", 2**12)
    pushed, unpushed = (
        max(bits_in(QUARTER, label, "truncated distances", "accumulators") for label in labels)
        for labels in (QUARTER.encode(tree), QUARTER.encode(tree, push=lambda *sizes: 0))
    )
    assert 5 * pushed <= 4 * unpushed


@pytest.mark.parametrize("name", ["fork8", "fat-siblings"])
def test_every_accumulator_bit_decides_some_answer(name):
    labels = QUARTER.encode(shape(name, 64))
    rows = [QUARTER.unpack(label) for label in labels]
    flips = [(v, i) for v, x in enumerate(labels) for i in positions_of(QUARTER, x, "accumulators")]
    assert len(flips) > len(labels)
    for v, i in flips:
        corrupt = QUARTER.unpack(labels[v][:i] + "10"[int(labels[v][i])] + labels[v][i + 1 :])
        others = rows[:v] + rows[v + 1 :]
        assert any(QUARTER.kernel(row, corrupt) != QUARTER.kernel(row, rows[v]) for row in others)


@pytest.mark.parametrize("forced", [0, 1, 2, 99])
def test_answers_are_right_however_many_bits_are_pushed(forced):
    accumulated = 0
    for tree in random_trees(25, 30):
        labels = QUARTER.encode(tree, push=lambda *sizes: forced)
        accumulated += sum(bits_in(QUARTER, label, "accumulators") for label in labels)
        assert is_exact(QUARTER, tree, labels)
    assert (accumulated > 0) == (forced > 0)


def test_two_fat_siblings_need_the_accumulator_read_as_a_prefix():
    tree = shape("fat-siblings", 100)
    labels = QUARTER.encode(tree)
    assert is_exact(QUARTER, tree, labels)
    assert not is_exact(get("tree-distance@printed-suffix"), tree, labels)


def test_only_fat_subtrees_push_and_never_more_than_the_slack():
    assert bits_to_push(2**12, 2**20) == 0
    assert bits_to_push(2**19 - 1, 2**20) == 10  # lg(2) lg(2^20) / 2
    assert bits_to_push(2**19 - 2, 2**20) == 9


# Bounded distances


@pytest.mark.parametrize("k", [0, 4, 5, 6, 7, 10**30])
def test_other_values_of_k(k):
    for tree in [*random_trees(12, 40), shape("fork8", 130)]:
        labels = BOUNDED.encode(tree, k=k)
        assert len(set(labels)) == tree.n
        assert max(map(len, labels)) <= BOUNDED.max_width(tree.n, k=k)
        for true, got in answers(BOUNDED, tree, labels, k=k):
            assert got == (true if true <= k else None)


@pytest.mark.parametrize(("k", "has_gaps"), [(5, True), (6, False)])
def test_the_regime_changes_at_lg_n(k, has_gaps):
    for label in BOUNDED.encode(path(64), k=k):
        assert (bits_in(BOUNDED, label, "gaps", k=k) > 0) == has_gaps


@pytest.mark.parametrize("k", [1, 2, 3])
def test_small_k_costs_lg_n_and_lower_terms(k):
    def overhead(lg_n):
        return BOUNDED.max_width(2**lg_n, k=k) - lg_n

    # Squaring n adds a constant: two bits to each of 3k + 3 numbers that are at most lg n.
    for lg_n in (16, 32, 64, 1024):
        assert overhead(2 * lg_n) - overhead(lg_n) <= 2 * (3 * k + 3)
    for name in ("path", "fork8"):
        for label in BOUNDED.encode(shape(name, 2**11), k=k):
            assert bits_in(BOUNDED, label, "preorder", k=k) == 11
            assert len(label) <= 11 + overhead(11)


@pytest.mark.parametrize(
    ("names", "first", "second"),
    [
        (["printed"], ([-1, 0, 1, 2, 3], 1, 4), ([-1, 0, 1, 2, 2], 1, 4)),
        (
            ["printed", "printed-common-path"],
            ([-1, 0, 1, 2, 3, 4, 5, 6, 6], 8, 5),
            ([-1, 0, 1, 2, 3, 4, 5, 6, 4], 7, 8),
        ),
    ],
)
def test_printed_labels_collide_where_the_working_ones_do_not(names, first, second):
    def labels_of(scheme, parents, u, v):
        labels = scheme.encode(Tree(parents), k=2)
        return labels[u], labels[v]

    truths = [PlainOracle(Tree(p), Truth.DISTANCE).column(v)[u] for p, u, v in (first, second)]
    assert min(truths) == 2 < max(truths)
    for name in names:
        printed = get(f"k-distance@{name}")
        assert labels_of(printed, *first) == labels_of(printed, *second)
    assert labels_of(BOUNDED, *first) != labels_of(BOUNDED, *second)


# Approximate distances


@pytest.mark.parametrize("eps", [Fraction(2), Fraction(1), Fraction(2, 3), Fraction(1, 20)])
def test_fixed_point_powers_agree_with_exact_ones(eps):
    powers, base = powers_for(eps), 1 + eps / 2
    for distance, exponent in enumerate(powers.exponents(500)[1:], start=1):
        assert base ** (exponent - 1) < distance <= base**exponent
        assert powers.value(exponent) == int(base**exponent)


@pytest.mark.parametrize("eps", ["1e-30", "1e-9", "1/1000", "7/5", "1e30"])
def test_extreme_eps(eps):
    eps = Fraction(eps)
    powers = powers_for(eps)
    for distance in (1, 2, 999, 10**9 + 7, 2**48):
        assert distance <= powers.value(powers.exponent(distance)) <= distance * (1 + eps / 2)
    tree = shape("fork8", 60)
    labels = APPROXIMATE.encode(tree, eps=eps)
    assert max(map(len, labels)) <= APPROXIMATE.max_width(tree.n, eps=eps)
    for true, got in answers(APPROXIMATE, tree, labels, eps=eps):
        assert true <= got <= true * (1 + eps)


def test_labels_hold_rounded_distances_only():
    def rounded_field(label):
        start = bits_in(APPROXIMATE, label, "nca label", eps=1)
        return label[start : start + bits_in(APPROXIMATE, label, "rounded distances", eps=1)]

    # Vertices 512..767 are 1..256 below their one significant ancestor, and 1.5^14 >= 256.
    stored = {rounded_field(label) for label in APPROXIMATE.encode(path(1023), eps=1)[512:768]}
    assert stored == {gamma(exponent) for exponent in range(15) if exponent != 1}


def test_answers_are_really_approximate():
    tree = shape("fork8", 100)
    found = answers(APPROXIMATE, tree, APPROXIMATE.encode(tree, eps=1), eps=1)
    assert any(got > true for true, got in found)


# Printed forms and bad labels


@pytest.mark.parametrize(
    ("name", "parents", "pair", "params", "true", "printed"),
    [
        ("tree-distance-half@printed", [-1, 0], (0, 1), {}, 1, 3),
        ("tree-distance-half@printed-minus-one", [-1, 0], (0, 1), {}, 1, 3),
        ("tree-distance-half@printed-inorder", [-1, 0, 1, 2, 3, 4, 1, 0], (2, 6), {}, 2, 0),
        ("tree-distance@printed-minus-one", [-1, 0], (0, 1), {}, 1, 3),
        ("tree-distance@printed-head", [-1, 0, 0], (0, 2), {}, 1, 3),
        ("k-distance@printed-residue", [-1, 0, 1], (0, 1), {"k": 1}, 1, None),
        ("k-distance@printed-alpha", [-1, 0, 1, 2, 3], (3, 4), {"k": 1}, 1, 0),
        ("k-distance@printed-top-distance", [-1, 0, 1, 2, 3], (1, 4), {"k": 2}, None, 2),
        ("k-distance@printed-common-path", [-1, 0, 0], (1, 2), {"k": 2}, 2, 0),
    ],
)
def test_known_witnesses(name, parents, pair, params, true, printed):
    for scheme, expected in ((get(name.partition("@")[0]), true), (get(name), printed)):
        labels = scheme.encode(Tree(parents), **params)
        assert scheme.decode(labels[pair[0]], labels[pair[1]], **params) == expected


def test_the_printed_parent_label_belongs_to_no_vertex():
    printed = get("level-ancestor@printed")
    labels = printed.encode(path(3))
    assert printed.decode(labels[2], 1) not in labels


@pytest.mark.parametrize("scheme", SCHEMES, ids=lambda scheme: scheme.name)
def test_damaged_labels_are_refused_or_fit_int64(scheme):
    huge = delta(2**70)
    for params in combinations(scheme.params):
        for label in scheme.encode(shape("fat-siblings", 40), **params)[::13]:
            assert sum(width for _, width in scheme.fields(label, **params)) == len(label)
            with pytest.raises(LabelError):
                scheme.unpack(label + "0" * 512, **params)
            for i in range(len(label)):
                for damaged in (
                    label[:i],
                    label[:i] + huge + label[i:],
                    label[:i] + label[i + 1 :],
                ):
                    try:
                        row = list(scheme.unpack(damaged, **params))
                    except LabelError:
                        continue
                    assert all(-(2**63) <= value < 2**63 for value in row)
