"""A graph as a permutation, with a forcing chain or an odd cycle as the refusal."""

from functools import cache

from labelcheck.generators.families.intervals.measures import largest_clique
from labelcheck.generators.families.intervals.model import Interval
from labelcheck.generators.families.permutations.diagrams import permutation_model
from labelcheck.generators.families.permutations.forcing import ForcingChain, forcing_chain
from labelcheck.generators.families.permutations.model import (
    BipartitePermutation,
    Permutation,
    triangle,
)
from labelcheck.generators.families.recognition.reasons import Reasons, joined
from labelcheck.generators.families.recognition.recogniser import (
    Member,
    Recogniser,
    Refusal,
    recast,
)
from labelcheck.generators.families.recognition.search import Culprit, find_cycle


def as_permutation(graph: Recogniser) -> Member | Refusal:
    found = permutation_model(graph.neighbours)
    if isinstance(found, Culprit):
        return Refusal(cache(lambda: _explained(forcing_chain(graph.neighbours, found), graph.say)))
    return Member(Permutation.trusted(tuple(found.permutation)), found.order)


def as_bipartite_permutation(graph: Recogniser) -> Member | Refusal:
    if cycle := _odd_cycle(graph):
        return Refusal(lambda: graph.say.cycle(cycle, "an odd cycle"))
    wider = graph.convert("permutation")
    return wider if isinstance(wider, Refusal) else recast(wider, BipartitePermutation)


def _odd_cycle(graph: Recogniser) -> list[int] | None:
    """Found without listing the edges of a compact model, where it can be."""
    if graph.model.rooted:
        return None
    if isinstance(graph.model, Permutation):
        return triangle(graph.model.permutation)
    if isinstance(graph.model, Interval):
        clique = largest_clique(graph.model.intervals)
        return clique[:3] if len(clique) > 2 else None
    return find_cycle(graph.neighbours, odd=True)


def _explained(chain: ForcingChain | Culprit, say: Reasons) -> str:
    if isinstance(chain, Culprit):
        return (
            f"the {len(chain.vertices):,} vertices {say.list_of(chain.vertices)} induce a graph "
            "whose non-edges have no transitive orientation; a forcing chain was too costly "
            "to find"
        )
    pairs, link = ("non-edges", "adjacent") if chain.in_complement else ("edges", "not adjacent")
    arcs = joined(chain.arcs, lambda arc: " -> ".join(map(say.name, arc)), ", ")
    return (
        f"its {pairs} have no transitive orientation, by the forcing chain {arcs} (each arc "
        f"forces the next, as they share one end and their other ends are {link}; the last "
        "reverses the first)"
    )
