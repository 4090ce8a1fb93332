"""The families of directed graphs and of DAGs."""

from collections.abc import Iterable, Iterator
from math import comb
from typing import TYPE_CHECKING, Any

from labelcheck.generators.families.digraphs import samplers
from labelcheck.generators.families.digraphs.counting import EXACT_TO, count_coloured, count_dags
from labelcheck.generators.families.digraphs.enumeration import (
    Listed,
    canonical,
    digraphs,
    edge_sets,
)
from labelcheck.generators.families.digraphs.extremes import extremes_of
from labelcheck.generators.families.digraphs.model import Dag, Digraph
from labelcheck.generators.families.digraphs.orders import topological_order
from labelcheck.generators.families.digraphs.shapes import DAG, DIGRAPH
from labelcheck.generators.families.edgewise.family import EdgeLists
from labelcheck.generators.families.edgewise.variants import DIRECTED
from labelcheck.generators.families.family import LARGEST_ENUMERATED, Enumeration
from labelcheck.generators.families.model import Model, Pairs, valid_models
from labelcheck.generators.layouts import inverse

if TYPE_CHECKING:
    from labelcheck.generators.families.drawing import Marks, Sketch

_ANY_NUMBER = LARGEST_ENUMERATED**2  # of edges


def _all_digraphs(n: int, index: int, count: int) -> Iterator[Pairs]:
    return digraphs(Listed(False, _ANY_NUMBER), n, index, count)


def _all_dags(n: int, index: int, count: int) -> Iterator[Model]:
    listed = digraphs(Listed(True, _ANY_NUMBER), n, index, count)
    return (_numbered_downwards(Dag.trusted(n, edges)) for edges in listed)


def _numbered_downwards(dag: Model) -> Dag:
    place = inverse(topological_order(dag))
    return Dag.trusted(dag.n, tuple(sorted([(place[u], place[v]) for u, v in dag.iter_edges()])))


class Digraphs(EdgeLists):
    name = "digraph"
    model: type[Digraph] = Digraph
    enumeration = Enumeration(
        _all_digraphs,
        lambda n: count_coloured(n, True, 1, n * n),
        "directed graphs up to isomorphism",
        EXACT_TO,
    )
    distributions = samplers.DIGRAPH_DISTRIBUTIONS
    shapes = DIGRAPH.shapes
    extremes = extremes_of(Digraph)
    variants = DIRECTED

    def enumerated_like(self, model: Digraph) -> Iterable[Model]:
        return [self.plain(self.model.trusted(model.n, canonical(model.n, model.edges)))]

    def representations(self, n: int) -> Iterator[Model]:
        return valid_models(self.model, ((n, edges) for edges in edge_sets(n, self.acyclic)))

    def count_representations(self, n: int) -> int:
        return int((3 if self.acyclic else 4) ** comb(n, 2))

    def is_representation(self, model: Digraph) -> bool:
        return list(model.edges) == sorted(model.edges)


class Dags(Digraphs):
    name = "dag"
    model = Dag
    enumeration = Enumeration(_all_dags, count_dags, "DAGs up to isomorphism", EXACT_TO)
    distributions = samplers.DAG_DISTRIBUTIONS
    shapes = DAG.shapes
    extremes = extremes_of(Dag)

    def widen(self, model: Model) -> Model:
        """An undirected edge leads to its higher number."""
        edges = model.iter_edges()
        if not model.acyclic:
            edges = ((min(edge), max(edge)) for edge in edges)
        return Dag.trusted(model.n, tuple(edges))

    def plain(self, model: Model) -> Model:
        return _numbered_downwards(model)

    def draw(self, model: Any, marks: "Marks") -> "Sketch":
        from labelcheck.generators.families.digraphs.drawing import draw_dag

        return draw_dag(model, marks)
