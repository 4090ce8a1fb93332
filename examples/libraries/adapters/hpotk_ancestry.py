"""hpo-toolkit: ancestors in an ontology's graph, stored as compressed sparse rows."""

from hpotk import TermId
from hpotk.graph import CsrIndexedGraphFactory

from labelcheck import Index


def build(dag):
    terms = [TermId.from_curie(f"HP:{v:07}") for v in range(dag.n)]
    is_a = [(terms[child], terms[parent]) for parent, child in dag.edges]
    return CsrIndexedGraphFactory().create_graph(is_a), terms


def ask(index, u, v):
    graph, terms = index
    return graph.is_ancestor_of_or_equal_to(terms[u], terms[v])


def has_no_isolated_vertex(dag):
    """The graph is made from its edges alone."""
    return len({v for edge in dag.edges for v in edge}) == dag.n


ancestry = Index(
    name="hpo-toolkit",
    family="dag",
    query="ancestry",
    accepts=has_no_isolated_vertex,
    build=build,
    ask=ask,
)
