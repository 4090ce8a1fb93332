"""Bazzaro and Gavoille, "Localized and compact data-structure for comparability graphs"."""

from labelcheck.claims.papers.bazzaro import (
    circular,
    distances,
    introduction,
    labels,
    layouts,
    neighbourhoods,
    routes,
    theorems,
)

_SECTIONS = (introduction, neighbourhoods, distances, layouts, labels, routes, circular, theorems)
CLAIMS = [claim for section in _SECTIONS for claim in section.CLAIMS]
