import itertools
import random

import networkx as nx
import pytest

from labelcheck.generators.models import BipartitePermutation, CircularPermutation, Permutation
from labelcheck.schemes import LabelError, get
from labelcheck.schemes.permutations import decoder, shortest_paths
from labelcheck.schemes.permutations.extremes import find_extremes


def narrow_permutation(n, rng):
    """Each value stays near its place, so that distances are long."""
    spread = rng.choice([5, 6, 7])
    keys = [u + spread * rng.random() for u in range(n)]
    return sorted(range(n), key=keys.__getitem__)


def narrow_circular(n, rng):
    turn = rng.randrange(n)
    heights = narrow_permutation(n, rng)
    targets = heights[turn:] + [height + n for height in heights[:turn]]
    if n > 1:
        targets[0], targets[-1] = targets[-1] - n, targets[0] + n
    return CircularPermutation([target - 10**30 for target in targets])


def direct_sum(*blocks):
    heights = []
    for block in blocks:
        heights += [len(heights) + height for height in block]
    return Permutation(heights)


def test_extremes_are_those_of_the_definition():
    for heights in itertools.permutations(range(5)):
        graph = Permutation(heights).to_networkx()
        closed = [{u, *graph[u]} for u in range(5)]
        a = {u for u in graph if min(closed[u]) == u}
        b = {u for u in graph if max(closed[u]) == u}
        extremes = find_extremes(heights)
        assert (extremes.a, extremes.b) == (sorted(a), sorted(b))
        for u, near in enumerate(closed):
            assert extremes.of(u) == (min(near & a), max(near & a), min(near & b), max(near & b))


def test_a_connected_label_is_nine_fields_and_six_bits():
    scheme = get("permutation")
    label = scheme.encode(Permutation([4, 2, 9, 8, 0, 3, 1, 6, 10, 7, 5]))[0]
    assert scheme.fields(label) == [
        ("position", 4),
        ("height", 4),
        ("least depth", 4),
        ("depth steps", 6),
        ("postorders", 24),
    ]


@pytest.mark.parametrize("block", [[0], [1, 0], [1, 2, 0], [1, 3, 0, 2]])
def test_a_thousand_components_fit_the_connected_bound(block):
    # Ranks 512 to 1023 have codes of 18 bits, which would read as two more bits to each field.
    scheme, size = get("permutation"), len(block)
    model = direct_sum(*[block] * 1024)
    labels = scheme.encode(model)
    assert len(set(labels)) == model.n
    assert max(map(len, labels)) <= scheme.max_width(model.n)
    assert [scheme.unpack(label)[0] for label in labels[::size]] == list(range(1, 1025))
    assert scheme.fields(labels[600 * size])[0] == ("component", 19)


@pytest.mark.parametrize("dropped", range(4))
def test_each_walk_of_theorem_2_1_is_needed(dropped, monkeypatch):
    scheme, walks = get("permutation"), decoder.walks

    def answers(labels):
        return [scheme.decode(*pair) for pair in itertools.combinations(labels, 2)]

    def changes(heights):
        labels = scheme.encode(Permutation(heights))
        right = answers(labels)
        with monkeypatch.context() as patch:
            patch.setattr(
                decoder,
                "walks",
                lambda *rows: [99 if i == dropped else d for i, d in enumerate(walks(*rows))],
            )
            return answers(labels) != right

    assert any(map(changes, itertools.permutations(range(4))))


@pytest.mark.parametrize("circular", [False, True])
def test_whole_paths_are_shortest(circular):
    rng = random.Random(4)
    longest = 0
    for n in [1, 2, 3, *range(4, 44, 3)]:
        model = narrow_circular(n, rng) if circular else Permutation(narrow_permutation(n, rng))
        graph, path = model.to_networkx(), shortest_paths(model)
        for u, distances in nx.all_pairs_shortest_path_length(graph):
            for v in graph:
                found = path(u, v)
                if v not in distances:
                    assert found is None
                    continue
                assert (found[0], found[-1], len(found)) == (u, v, distances[v] + 1)
                assert nx.is_path(graph, found)
                longest = max(longest, distances[v])
    assert longest >= 6


def test_whole_paths_need_no_edges():
    clique = Permutation(range(9999, -1, -1))
    assert shortest_paths(clique)(9999, 5) == [9999, 5]


def test_whole_paths_refuse_what_is_no_vertex():
    path = shortest_paths(Permutation([1, 0]))
    for vertex in (-1, 2):
        with pytest.raises(ValueError, match="the vertices are 0 to 1"):
            path(0, vertex)
    with pytest.raises(TypeError, match="expected a Permutation"):
        shortest_paths([1, 0])


def test_printed_ports_lead_to_the_wrong_neighbour():
    def hop(name):
        scheme = get(name)
        labels, tables, ports = scheme.encode(BipartitePermutation([1, 2, 0]))
        return ports[2][scheme.decode(tables[2], labels[0])]

    assert (hop("bipartite-routing"), hop("bipartite-routing@printed")) == (0, 1)


def test_bipartite_routing_refuses_a_disconnected_graph():
    with pytest.raises(ValueError, match="connected"):
        get("bipartite-routing").encode(BipartitePermutation([1, 0, 3, 2]))


def test_the_printed_circular_minimum_misses_the_second_turn():
    labels = get("circular-permutation").encode(CircularPermutation([1, 2, 6]))
    assert get("circular-permutation").decode(labels[0], labels[1]) == 2
    assert get("circular-permutation@printed").decode(labels[0], labels[1]) is None


@pytest.mark.parametrize(
    ("name", "model"),
    [
        ("permutation-routing", direct_sum([2, 0, 3, 1], [0], [1, 0])),
        ("bipartite-routing", BipartitePermutation([2, 0, 3, 1])),
        ("circular-permutation-routing", CircularPermutation([1, 2, 6])),
    ],
)
def test_fields_cover_addresses_and_tables(name, model):
    scheme = get(name)
    labels, tables, _ = scheme.encode(model)
    for strings, fields in ((labels, scheme.fields), (tables, scheme.table_fields)):
        assert [sum(width for _, width in fields(s)) for s in strings] == list(map(len, strings))
    with pytest.raises(LabelError):
        scheme.decode(tables[0][:-1], labels[1])
