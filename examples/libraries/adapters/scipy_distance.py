"""SciPy: distances in a sparse matrix, where a stored zero is an edge of weight 0."""

from scipy.sparse import csr_array
from scipy.sparse.csgraph import shortest_path

from labelcheck import Index


def build(model):
    tails, heads = [u for u, _ in model.edges], [v for _, v in model.edges]
    return csr_array((model.weights, (tails, heads)), shape=(model.n, model.n), dtype=float)


def ask_row(matrix, u):
    return shortest_path(matrix, directed=False, indices=u)


distance = Index(
    name="scipy", family="weighted-graph", query="distance", build=build, ask_row=ask_row
)
