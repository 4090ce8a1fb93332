"""How wide the search gets by itself, and that each figure has a witness."""

from random import Random

import pytest

from labelcheck import schemes
from labelcheck.generators.enumeration import enumerate_family
from labelcheck.generators.models import from_json
from labelcheck.generators.sampling import distributions, random_instance
from labelcheck.generators.shapes import shapes
from labelcheck.schemes.trees.binary_recurrence import recurrence_width
from support.cli import labelcheck, write_variant


def search(*words, profile="ci", cwd=None):
    words = *words, "--profile", profile, "--steps-to", 0, "--json", "-"
    return labelcheck("bounds", *words, cwd=cwd)


def by_size(ran):
    return {row["n"]: row for row in ran.json["bounds"]}


def widest(scheme, model):
    return max(map(len, schemes.get(scheme).encode(model)))


def test_caterpillars_reach_five_bits_over_lg_n_first_at_seven():
    rows = by_size(search("caterpillar", profile="quick"))
    excess = {n: rows[n]["width"] - (n - 1).bit_length() for n in range(2, 8)}
    assert [n for n in excess if excess[n] == 5] == [7]


def test_binary_trees_come_within_a_bit_of_the_recurrence():
    row = by_size(search("binary-tree"))[256]
    assert recurrence_width(256) - 1 <= row["width"] <= recurrence_width(256)
    assert widest("binary-tree", from_json(row["instance"])) == row["width"]


@pytest.mark.parametrize("name", ["nca", "interval", "hub"])
def test_every_figure_is_its_witness_and_exact_ones_are_the_worst(name):
    ran = search(name, profile="quick")
    assert ran.status == 0
    rows = by_size(ran)
    assert {1, 3, 100, 129} <= set(rows)
    assert rows[3]["exact"] and not rows[100]["exact"]
    for n, row in rows.items():
        model = from_json(row["instance"])
        assert (model.n, widest(name, model)) == (n, row["width"])
        if row["exact"]:
            members = enumerate_family(model.family, n)
            assert row["width"] == max(widest(name, it) for it in members)


SURVEY = """
def survey(tree):
    '''The vertices from the root down, and the sizes of the subtrees at each one's children.'''
    order, below = [tree.parents.index(-1)], [[] for _ in tree.parents]
    children = [[] for _ in tree.parents]
    for v, parent in enumerate(tree.parents):
        if parent >= 0:
            children[parent].append(v)
    for v in order:
        order += children[v]
    for v in reversed(order[1:]):
        below[tree.parents[v]].append(1 + sum(below[v]))
    return order, below

def on_paths(tree, counts):
    order, below = survey(tree)
    total = [0] * (tree.n + 1)
    for v in order:
        total[v] = total[tree.parents[v]] + counts(sorted(below[v]))
    return total[:-1]

def padded(tree):
    return [label + "0" * bits for label, bits in zip(encode(tree), extra(tree))]
"""

# The bits that each fault adds to a label, and how many its bound allows for.
WIDTH_FAULTS = {
    "a bit for each fork into a leaf, two vertices and more": (
        "on_paths(tree, lambda sizes: len(sizes) == 3 and sizes[:2] == [1, 2])",
        19,
    ),
    "one bit, with no warning, below eighteen uneven forks": (
        "[it >= 18 for it in on_paths(tree, lambda sizes: len(set(sizes)) > 2)]",
        0,
    ),
}
LARGEST = 110


@pytest.mark.parametrize("fault", WIDTH_FAULTS)
def test_a_width_fault_that_no_shape_shows_is_caught(tmp_path, fault):
    bits, allowed = WIDTH_FAULTS[fault]
    code = f"{SURVEY}\ndef extra(tree):\n    return {bits}\n"
    names = {}
    exec(code, names)
    rng, sizes = Random(0), range(1, LARGEST + 1)
    usual = [shape.build(n) for shape in shapes("tree").values() for n in sizes]
    usual += [random_instance("tree", it, n, rng) for it in distributions("tree") for n in sizes]
    assert max(max(names["extra"](tree)) for tree in usual) <= allowed

    bound = f"'2*max(1, ceil(lg(n))) + {allowed}'"
    spec = write_variant(tmp_path, code, encode="padded", bound=bound, max_n=LARGEST)
    ran = search(spec, cwd=tmp_path)
    assert ran.status == 1
    (finding,) = ran.json["tightness"][0]["findings"]
    witness = from_json(finding["instance"])
    assert finding["kind"] == "too-wide"
    assert witness.n >= 64
    assert max(names["extra"](witness)) > allowed
