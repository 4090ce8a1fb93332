"""Histories of updates to a forest or a graph, which are the instances of a dynamic subject."""

from labelcheck.generators.histories.family import Histories
from labelcheck.generators.histories.model import History

__all__ = ["Histories", "History"]
