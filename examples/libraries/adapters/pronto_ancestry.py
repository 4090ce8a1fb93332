"""pronto: superclasses in an ontology."""

from pronto import Ontology

from labelcheck import Index


def build(dag):
    ontology = Ontology()
    terms = [ontology.create_term(f"T:{v}") for v in range(dag.n)]
    for parent, child in dag.edges:
        terms[child].superclasses().add(terms[parent])
    return ontology, terms


def ask_row(index, u):
    _, terms = index
    below = set(terms[u].subclasses())
    return [term in below for term in terms]


# Larger DAGs can take it exponential time, and whether a check gets to one rests on the clock.
ancestry = Index(
    name="pronto", family="dag", query="ancestry", max_n=36, build=build, ask_row=ask_row
)
