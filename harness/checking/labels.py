"""Faults that show in the labels alone, before any is decoded."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from labelcheck.checking.judge import Judge
from labelcheck.reports.records import Kind


@dataclass(frozen=True)
class Fault:
    """A finding, short of its instance. `labels` are the bit strings that it is about."""

    kind: Kind
    message: str = ""
    pair: tuple[int, int] | None = None
    expected: Any = None
    got: Any = None
    labels: tuple[str, ...] = ()


def label_faults(judge: Judge, distinct: bool) -> Iterator[Fault]:
    labeling = judge.labeling
    labels = labeling.labels
    width = max(map(len, labels))
    if labeling.bound is not None and width > labeling.bound:
        v = list(map(len, labels)).index(width)
        yield Fault("too-wide", "", (v, v), labeling.bound, width, (labels[v],))
    for v, (table, bound) in enumerate(
        zip(labeling.tables or (), labeling.table_bounds or (), strict=True)
    ):
        if bound is not None and len(table) > bound:
            message = "these bits are the vertex's routing table, held against table_bound"
            yield Fault("too-wide", message, (v, v), bound, len(table), (table,))
            break
    if distinct and len(set(labels)) < len(labels):
        first: dict[str, int] = {}
        v = next(v for v, label in enumerate(labels) if first.setdefault(label, v) != v)
        message = "if labels may repeat in this scheme, declare distinct=False"
        yield Fault("duplicate-label", message, (first[labels[v]], v), labels=(labels[v],) * 2)


def port_fault(judge: Judge) -> Fault | None:
    for v, ports in enumerate(judge.labeling.ports or ()):
        neighbours = sorted(judge.oracle.neighbours(v))
        if sorted(ports) != neighbours:
            message = f"the ports of vertex {v} must list each of its neighbours once"
            return Fault("malformed", message, (v, v), neighbours, ports)
    return None
