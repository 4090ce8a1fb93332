"""He and Wu, "Closing the Gap: Minimum Space Optimal Time Distance Labeling Scheme for Interval
Graphs", CPM 2024."""

from labelcheck.papers.he_wu import (
    arcs,
    chordal,
    components,
    distance_tree,
    introduction,
    labels,
    theorems,
)

_SECTIONS = (introduction, distance_tree, labels, components, arcs, chordal, theorems)
CLAIMS = [claim for section in _SECTIONS for claim in section.CLAIMS]
