"""Models as lists of (u, v, weight). Without weights each is 1; in a tree u is v's parent."""

from collections.abc import Iterable

from labelcheck.generators.families.model import M

Triple = tuple[int, int, int]


def from_triples(kind: type[M], n: int, triples: Iterable[Triple]) -> M:
    """The unchecked model with these edges. It undoes `iter_weighted_edges`."""
    fields: tuple[object, ...]
    if kind.rooted:
        parents, weights = [-1] * n, [0] * n
        for u, v, weight in triples:
            parents[v], weights[v] = u, weight
        fields = (tuple(parents),)
    else:
        listed = list(triples)
        weights = [weight for _, _, weight in listed]
        fields = (n, tuple([(u, v) for u, v, _ in listed]))
    return kind.trusted(*fields, tuple(weights)) if kind.weighted else kind.trusted(*fields)


def lightest(triples: Iterable[Triple], directed: bool) -> list[Triple]:
    """Without loops, and with only the lightest of parallel edges, in the place of the first."""
    kept: dict[tuple[int, int], Triple] = {}
    for triple in triples:
        u, v, weight = triple
        key = (u, v) if directed or u < v else (v, u)
        if u != v and (key not in kept or weight < kept[key][2]):
            kept[key] = triple
    return list(kept.values())
