"""Bazzaro and Gavoille, "Localized and compact data-structure for comparability graphs"."""

from labelcheck.papers.bazzaro import (
    circular,
    counting,
    dimension,
    distances,
    introduction,
    labels,
    layouts,
    neighbourhoods,
    routes,
    strips,
    theorems,
)

_SECTIONS = (
    introduction,
    neighbourhoods,
    distances,
    layouts,
    labels,
    routes,
    circular,
    theorems,
    dimension,
    counting,
    strips,
)
CLAIMS = [claim for section in _SECTIONS for claim in section.CLAIMS]
