"""The faults that show before any label is decoded."""

from collections.abc import Iterator
from typing import Any

from labelcheck.queries.judge import Judge
from labelcheck.subjects.outcomes import Fault
from labelcheck.subjects.scheme.labels import Labeling


def label_faults(labeling: Labeling, distinct: bool) -> Iterator[Fault]:
    labels, bound = labeling.labels, labeling.bound
    if bound is not None and (width := max(labeling.widths)) > bound:
        v = labeling.widths.index(width)
        yield Fault("too-wide", "", (v, v), bound, width, (str(labels[v]),), extent=width - bound)
    bounded = zip(labeling.table_widths or (), labeling.table_bounds or (), strict=False)
    for v, (width, bound) in enumerate(bounded):
        if labeling.tables and bound is not None and width > bound:
            message = "these bits are the vertex's routing table, held against table_bound"
            shown = (str(labeling.tables[v]),)
            yield Fault("too-wide", message, (v, v), bound, width, shown, extent=width - bound)
            break
    if distinct and (repeats := len(labels) - len(set(labels))):
        first: dict[Any, int] = {}
        v = next(v for v, label in enumerate(labels) if first.setdefault(label, v) != v)
        message = "if labels may repeat in this scheme, declare distinct=False"
        pair, twice = (first[labels[v]], v), (str(labels[v]),) * 2
        yield Fault("duplicate-label", message, pair, labels=twice, extent=repeats)


def port_fault(judge: Judge) -> Fault | None:
    for v, ports in enumerate(judge.ports or ()):
        neighbours = sorted(judge.oracle.neighbours(v))
        if sorted(ports) != neighbours:
            message = f"the ports of vertex {v} must list each of its neighbours once"
            return Fault("malformed", message, (v, v), neighbours, ports, cause="reply")
    return None
