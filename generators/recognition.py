"""Recognition: a verified model of a graph in another family, or a checkable reason against it."""

from labelcheck.generators.families.model import Model
from labelcheck.generators.families.recognition.recogniser import (
    Member,
    Recogniser,
    Refusal,
    TooDense,
)
from labelcheck.generators.families.table import get_family

__all__ = ["Member", "Recogniser", "Refusal", "TooDense", "count_edges"]


def count_edges(model: Model) -> int:
    """The number of the model's edges, in O(n) memory.

    >>> from labelcheck.generators.models import Permutation
    >>> count_edges(Permutation([2, 1, 0]))
    3
    """
    return get_family(model.family).count_edges(model)
