"""Recognition: a verified model of a graph in another family, or a checkable reason against it."""

from labelcheck.generators.recognition.measures import count_edges
from labelcheck.generators.recognition.recogniser import Member, Recogniser, Refusal, TooDense

__all__ = ["Member", "Recogniser", "Refusal", "TooDense", "count_edges"]
