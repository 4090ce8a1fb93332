import itertools
import random

import pytest

from labelcheck.generators.models import BinaryTree, Caterpillar, Tree, model_class
from labelcheck.queries import get_query
from labelcheck.queries.judge import Judge
from labelcheck.schemes import LabelError, catalogue, get
from labelcheck.schemes.contract import combinations
from labelcheck.schemes.trees import ancestry, binary_recurrence, locality, rooted, suffix_codes
from labelcheck.schemes.trees.binary_recurrence import recurrence_span, recurrence_width


def caterpillar(*leaf_counts):
    spine = [v - 1 for v in range(len(leaf_counts))]
    return Caterpillar(spine + [v for v, count in enumerate(leaf_counts) for _ in range(count)])


def caterpillars(n):
    for cuts in itertools.product((False, True), repeat=n - 3):
        counts = [1]
        for cut in cuts:
            counts[-1:] = [counts[-1], 0] if cut else [counts[-1] + 1]
        counts[-1] += 1
        yield caterpillar(*counts)


def split_tree(n, lighter_size):
    parents, pending = [], [(-1, n)]
    while pending:
        parent, size = pending.pop()
        lighter = lighter_size(size)
        pending += [(len(parents), part) for part in (lighter, size - 1 - lighter) if part]
        parents.append(parent)
    return BinaryTree(parents)


def costliest_split(n):
    table = binary_recurrence._table(256)

    def span(i):
        light, heavy = table[i], table[n - 1 - i]
        return light.square + heavy.span + (2 << light.lighter_bits + heavy.heavier_bits)

    return max(range((n + 1) // 2), key=span)


def wrong_pairs(name, tree):
    scheme = get(name)
    rows = [scheme.unpack(label) for label in scheme.encode(tree)]
    edges = {tuple(sorted(edge)) for edge in tree.iter_edges()}
    pairs = itertools.combinations(range(tree.n), 2)
    return [(u, v) for u, v in pairs if scheme.kernel(rows[u], rows[v]) != ((u, v) in edges)]


def width(name, tree):
    return max(map(len, get(name).encode(tree)))


@pytest.mark.parametrize("z", [1, 2, 4, 7, 20, 60])
def test_rounded_lengths_are_exact_roots(z):
    for k in range(0, z * (z + 1) + 1, 1 + z // 8):
        length = ancestry.rounded_length(k, z)
        assert length**z <= 2**k < (length + 1) ** z


def test_powers_in_doubles_would_be_wrong_from_nine_vertices_on():
    z = 4
    assert int((2 ** (1 / z)) ** z) < ancestry.rounded_length(z, z) == 2


def test_ancestry_intervals_need_not_nest():
    rows = [ancestry.unpack(label) for label in ancestry.encode(Tree(range(-1, 63)))]
    assert any(child[1] > parent[1] for parent, child in itertools.pairwise(rows))


@pytest.mark.parametrize("spine_first", [False, True])
def test_ancestry_starts_stay_below_2n_on_a_comb(spine_first):
    teeth = 500
    parents = [-1]
    for i in range(teeth):
        parents += [max(0, 2 * i - spine_first)] * 2
    rows = [ancestry.unpack(label) for label in ancestry.encode(Tree(parents))]
    assert max(start for start, _ in rows) < 2 * len(parents)


@pytest.mark.parametrize(
    ("name", "tree", "vertex", "fields"),
    [
        ("ancestry-classic", Tree(range(-1, 8)), 0, [("start", 4), ("end", 4)]),
        ("ancestry", Tree(range(-1, 16)), 0, [("start", 6), ("exponent", 7)]),
        ("adjacency-classic", Tree([-1]), 0, [("vertex", 1), ("parent", 1)]),
        (
            "caterpillar",
            caterpillar(1, 1),
            1,
            [("on spine", 1), ("position", 1), ("level", 2), ("next level", 2)],
        ),
        (
            "binary-tree",
            BinaryTree([-1, 0, 0]),
            0,
            [("child windows", 4), ("lighter span", 4), ("inner", 1)],
        ),
    ],
)
def test_layouts(name, tree, vertex, fields):
    scheme = get(name)
    assert scheme.fields(scheme.encode(tree)[vertex]) == fields


@pytest.mark.parametrize(
    ("name", "label", "cause"),
    [
        ("ancestry-classic", "010", "3 bits"),
        ("adjacency-classic", "01" * 64, "128 bits"),
        ("ancestry", "000000", "6 bits"),
        ("ancestry", "0001111", "exponent 15"),
        ("caterpillar", "1", "1 bits"),
        ("caterpillar", "1000", "ends inside"),
        ("caterpillar", "11" + suffix_codes.code(1, 2**15), "too high"),
        ("binary-tree", "", "ends inside"),
        ("binary-tree", "0" * 200, "200 bits"),
        ("binary-tree", suffix_codes.code(1, 2**40) + "11" + "1011" + "1", "past position"),
    ],
)
def test_labels_that_no_encoder_writes_are_refused(name, label, cause):
    with pytest.raises(LabelError, match=cause):
        get(name).decode(label, label)


def test_suffix_codes_read_back_after_any_prefix():
    for level, x, prefix in itertools.product(range(3), range(70), ("", "0", "101")):
        word = suffix_codes.code(level, x)
        reader = suffix_codes.SuffixReader(prefix + word)
        assert (reader.code(level, "x"), reader.consumed) == (x, len(word))


def test_caterpillar_labels_first_reach_five_spare_bits_at_seven_vertices():
    trees = [Caterpillar([-1]), Caterpillar([-1, 0])]
    trees += [tree for n in range(3, 9) for tree in caterpillars(n)]
    wide = [t.n for t in trees if width("caterpillar", t) >= (t.n - 1).bit_length() + 5]
    assert min(wide) == 7


def test_printed_caterpillar_first_fails_at_twelve_vertices():
    for n in range(3, 12):
        assert not any(wrong_pairs("caterpillar@printed", tree) for tree in caterpillars(n))
    for tree in (caterpillar(1, 9), caterpillar(9, 1)):
        assert wrong_pairs("caterpillar@printed", tree) == [(0, 1)]
        assert wrong_pairs("caterpillar", tree) == []


def test_caterpillar_levels_propagate_along_the_spine():
    assert wrong_pairs("caterpillar", caterpillar(1, 0, 0, 0, 70, 0, 17, 140)) == []


def test_printed_binary_tree_fails_on_a_root_with_two_leaves():
    assert wrong_pairs("binary-tree@printed", BinaryTree([-1, 0, 0]))


def test_binary_tree_positions_pass_64_bits_and_stay_within_the_recurrence():
    rng = random.Random(1)
    worst = split_tree(256, costliest_split)
    assert (width("binary-tree", worst), recurrence_width(256)) == (82, 83)
    assert wrong_pairs("binary-tree", worst) == []
    for n in range(1, 200):
        tree = split_tree(n, lambda size: rng.randint((size - 1) // 4, (size - 1) // 2))
        assert width("binary-tree", tree) <= recurrence_width(n)


def test_the_quick_bound_lies_above_the_recurrence_and_within_a_bit():
    steps = binary_recurrence._steps(32)
    for n in range(binary_recurrence.EXACT_UP_TO + 1, 1025, 7):
        assert 1 <= binary_recurrence._estimate(n, steps).span / recurrence_span(n) < 2
    # Summing by parts, as the bound does, needs costs that never fall.
    for (_, smaller), (_, larger) in itertools.pairwise(steps):
        assert all(x <= y for x, y in zip(smaller, larger, strict=True))
    assert get("binary-tree").max_width(2**20) == 20 + 78


@pytest.mark.parametrize("name", ["ancestry-classic", "ancestry", "caterpillar", "binary-tree"])
def test_large_trees_get_the_same_labels_from_arrays_as_from_lists(name, monkeypatch):
    tree = caterpillar(1, *[0, 1, 1] * 20, 1)
    from_lists = get(name).encode(tree)
    monkeypatch.setattr(rooted, "_LARGE", 1)
    assert get(name).encode(tree) == from_lists


def shuffled(tree, rng):
    order = rng.sample(range(tree.n), tree.n)
    return type(tree)([order.index(tree.parents[v]) if v else -1 for v in order])


def test_pointer_doubling_finds_the_preorder():
    rng = random.Random(2)
    for n, reach in itertools.product(range(1, 70), (1, 3, 100)):
        tree = shuffled(
            Tree([-1, *(rng.randrange(max(0, v - reach), v) for v in range(1, n))]), rng
        )
        order = rooted.preorder(rooted.children(tree.parents), tree.root)
        assert locality.preorder_ranks(tree.parents)[order].tolist() == list(range(n))


TREE_SCHEMES = [
    name
    for name, scheme in catalogue().items()
    if issubclass(model_class(scheme.family), Tree) and not scheme.about.defect
]


@pytest.mark.parametrize("name", TREE_SCHEMES)
def test_renumbered_trees_get_right_labels(name, monkeypatch):
    monkeypatch.setattr(locality, "RENUMBER_FROM", 1)
    scheme, tree = get(name), shuffled(caterpillar(1, *[0, 1, 1] * 8, 1), random.Random(3))
    params = combinations(scheme.params)[-1]
    labels = scheme.encode(tree, **params)
    judge = Judge(tree, get_query(scheme.query), params, labels)
    us, vs = zip(*itertools.product(range(tree.n), repeat=2), strict=True)
    seconds = vs if judge.query.second else [labels[v] for v in vs]
    answers = [scheme.decode(labels[u], b, **params) for u, b in zip(us, seconds, strict=True)]
    assert not judge.wrong(us, vs, answers)
