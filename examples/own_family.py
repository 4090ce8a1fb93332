"""A family of your own: `labelcheck check examples/own_family.py:sound`, or `:broken`.

In a pseudoforest no component has two cycles. So each vertex can own one of its edges, and a
label is a vertex's number and then that of the edge's other end.
"""

from dataclasses import replace

from labelcheck import Family, Scheme
from labelcheck.generators.models import Graph


def peel(graph):
    """Strip leaves while there are any. Returns where each hung, and the neighbours left over."""
    left = [set() for _ in range(graph.n)]
    for u, v in graph.edges:
        left[u].add(v)
        left[v].add(u)
    owned = list(range(graph.n))
    leaves = [v for v in range(graph.n) if len(left[v]) == 1]
    for v in leaves:
        if left[v]:
            owned[v] = parent = left[v].pop()
            left[parent].remove(v)
            if len(left[parent]) == 1:
                leaves.append(parent)
    return owned, left


def contains(graph):
    return all(len(neighbours) <= 2 for neighbours in peel(graph)[1])


def sample(n, rng):
    picks = ((v, rng.randrange(n)) for v in range(n))
    return Graph(n, sorted({(min(pick), max(pick)) for pick in picks if pick[0] != pick[1]}))


pseudoforests = Family(name="pseudoforest", within="graph", sample=sample, contains=contains)


def labels_of(owned):
    z = max(1, (len(owned) - 1).bit_length())
    return [f"{v:0{z}b}{other:0{z}b}" for v, other in enumerate(owned)]


def encode(graph):
    owned, cycles = peel(graph)
    for v in range(graph.n):
        while cycles[v]:
            owned[v] = cycles[v].pop()
            cycles[owned[v]].remove(v)
            v = owned[v]
    return labels_of(owned)


def decode(a, b):
    z = len(a) // 2
    return a != b and (a[:z] == b[z:] or a[z:] == b[:z])


sound = Scheme(
    name="owned-edge",
    family=pseudoforests,
    query="adjacency",
    encode=encode,
    decode=decode,
    bound="2*max(1, ceil(lg(n)))",
)

# This one forgets the cycles, and its witness is a triangle.
broken = replace(sound, name="no-cycles", encode=lambda graph: labels_of(peel(graph)[0]))
