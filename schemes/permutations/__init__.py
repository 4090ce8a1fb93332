"""Distances and routing in permutation graphs."""

from labelcheck.schemes.contract import Scheme
from labelcheck.schemes.permutations import bipartite, circular, circular_routing, distance, routing
from labelcheck.schemes.permutations.paths import shortest_paths

__all__ = ["SCHEMES", "shortest_paths"]

SCHEMES: tuple[Scheme, ...] = (
    distance.PERMUTATION,
    routing.PERMUTATION_ROUTING,
    bipartite.BIPARTITE_ROUTING,
    bipartite.BIPARTITE_ROUTING_PRINTED,
    circular.CIRCULAR_PERMUTATION,
    circular.CIRCULAR_PERMUTATION_PRINTED,
    circular_routing.CIRCULAR_PERMUTATION_ROUTING,
    circular_routing.CIRCULAR_PERMUTATION_ROUTING_PRINTED,
)
