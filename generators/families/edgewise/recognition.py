"""Other models as forests, digraphs or weighted graphs, where that loses and invents nothing."""

from collections.abc import Iterable

from labelcheck.generators.families.digraphs.model import directed_cycle
from labelcheck.generators.families.edgewise.triples import Triple, from_triples
from labelcheck.generators.families.model import Model
from labelcheck.generators.families.recognition.recogniser import Member, Recogniser, Refusal
from labelcheck.generators.families.recognition.search import breadth_first


def recognise(kind: type[Model], graph: Recogniser, one_tree: bool = False) -> Member | Refusal:
    """An undirected edge is a directed one each way."""
    model = graph.model
    if kind.weighted and not model.weighted:
        return Refusal(lambda: "its edges have no weights")
    triples: Iterable[Triple] = ((u, v, 1) for u, v in graph.edges)
    if model.weighted:
        triples = model.iter_weighted_edges()
    if kind.rooted:
        if refusal := graph.not_a_forest():
            return refusal
        if one_tree and len(graph.components) > 1:
            return Refusal(lambda: graph.say.disconnected(graph.components))
        triples = triples if model.rooted else downwards(graph, triples)
    elif kind.directed and not model.directed:
        if kind.acyclic and graph.edges:
            return Refusal(lambda: "its edges have no directions")
        triples = both_ways(triples)
    elif kind.acyclic and (cycle := directed_cycle(graph.edges)):
        return Refusal(lambda: graph.say.directed_cycle(cycle))
    return Member(from_triples(kind, model.n, triples))


def both_ways(triples: Iterable[Triple]) -> list[Triple]:
    return [edge for u, v, weight in triples for edge in ((u, v, weight), (v, u, weight))]


def downwards(forest: Recogniser, triples: Iterable[Triple]) -> list[Triple]:
    """Each edge from parent to child. A tree without a given root hangs from its first vertex."""
    parents: dict[int, int] = {}
    for root in (*forest.roots, *range(forest.model.n)):
        if root not in parents:
            parents.update(breadth_first(forest.neighbours, root))
    return [(u, v, w) if parents[v] == u else (v, u, w) for u, v, w in triples]
