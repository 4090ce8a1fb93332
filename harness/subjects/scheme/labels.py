"""An encoder's result, and checking its form."""

import operator
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from labelcheck.queries import get_query
from labelcheck.queries.answers import Answer
from labelcheck.queries.values import Value
from labelcheck.schemes.bits import is_label
from labelcheck.schemes.contract import Params, Scheme, Unsupported
from labelcheck.subjects.replies import Malformed

if TYPE_CHECKING:
    from labelcheck.reports.records import Json, Width


@dataclass(frozen=True)
class Labeling:
    """One instance's labels, as bit strings or `Value`s, and the most bits that they may have.

    `widths` are the bits of each label, and empty for values with no `width`.
    """

    labels: list[Any]
    bound: int | None = None
    tables: list[Any] | None = None
    table_bounds: list[int | None] | None = None
    ports: list[list[int]] | None = None
    widths: Sequence[int] = ()
    table_widths: Sequence[int] = ()

    def operands(self, us: Sequence[int], vs: Sequence[int], counts: bool) -> tuple[Any, Any]:
        """What the decoder is given for these pairs. With `counts`, `vs` are no vertices."""
        firsts, labels = self.tables or self.labels, self.labels
        return [firsts[u] for u in us], vs if counts else [labels[v] for v in vs]

    def size(self) -> int:
        """The bits in all labels and tables, as they are stored."""
        return sum(map(len, self.labels)) + sum(map(len, self.tables or ()))

    def widest(self, n: int, params: "Json") -> "list[Width]":
        from labelcheck.reports.records import Width  # which a subject's own process never needs

        found = []
        if self.widths:
            found.append(Width(n=n, width=max(self.widths), bound=self.bound, params=params))
        if self.table_widths and self.table_bounds:
            width = max(self.table_widths)
            bound = self.table_bounds[self.table_widths.index(width)]
            found.append(Width(n=n, width=width, bound=bound, part="table", params=params))
        return found


Measure = Callable[[str, list[Any]], list[Any]]
"""Gives the bits of each "label" or each "table", where those are values."""


def to_labeling(scheme: Scheme, encoded: Any, n: int, params: Params, measure: Measure) -> Labeling:
    """Raises `Malformed`, and whatever the scheme's bounds and `measure` raise."""

    def read(what: str, values: Any) -> tuple[list[Any], list[int]]:
        items = per_vertex(what, values, n)
        return read_labels(what, items, scheme.labels, measure if scheme.width else None)

    if get_query(scheme.query).answer is not Answer.PORT:
        labels, widths = read("label", encoded)
        return Labeling(labels, scheme.max_width(n, **params), widths=widths)
    labels, tables, ports = _routing_parts(encoded)
    ports = [_ports(v, row) for v, row in enumerate(per_vertex("list of ports", ports, n))]
    by_degree = {deg: scheme.max_table_width(n, deg, **params) for deg in set(map(len, ports))}
    (labels, widths), (tables, table_widths) = read("label", labels), read("table", tables)
    bound, table_bounds = scheme.max_width(n, **params), [by_degree[len(row)] for row in ports]
    return Labeling(labels, bound, tables, table_bounds, ports, widths, table_widths)


def read_labels(
    what: str, items: list[Any], kind: str, measure: Measure | None, first: int = 0
) -> tuple[list[Any], list[int]]:
    """Labels of the kind "bits" or "values" in their plain form, and their widths.

    They are those of the vertices from `first` on.
    """
    if kind == "bits":
        labels = _bit_strings(what, items, first)
        return labels, list(map(len, labels))
    widths = [
        _width(v, bits) for v, bits in enumerate(measure(what, items) if measure else (), first)
    ]
    return [_value(what, v, item) for v, item in enumerate(items, first)], widths


def _routing_parts(encoded: Any) -> list[Any]:
    names = ("labels", "tables", "ports")
    if isinstance(encoded, Mapping) and all(name in encoded for name in names):
        return [encoded[name] for name in names]
    if all(hasattr(encoded, name) for name in names):
        return [getattr(encoded, name) for name in names]
    if isinstance(encoded, tuple) and len(encoded) == len(names):
        return list(encoded)
    raise Malformed(f"a routing encoder returns labels, tables and ports, not {encoded!r:.60}")


def per_vertex(what: str, values: Any, n: int) -> list[Any]:
    if isinstance(values, Mapping) and set(values) == set(range(n)):
        return [values[v] for v in range(n)]
    if isinstance(values, str | bytes | Mapping | set) or not hasattr(values, "__iter__"):
        raise Malformed(f"the encoder must return a {what} per vertex, not {values!r:.60}")
    items = list(values)
    if len(items) != n:
        raise Malformed(f"the encoder must return a {what} per vertex: {n}, not {len(items)}")
    return items


def _bit_strings(what: str, items: list[Any], first: int) -> list[str]:
    if set(map(type, items)) == {str} and is_label("".join(items)):
        return items
    for v, item in enumerate(items, first):
        if not is_label(item):
            raise Malformed(
                f'the {what} of vertex {v} is {item!r:.60}, not a str of "0" and "1"; '
                'for labels of other kinds, declare labels="values"',
                v,
            )
    # A subclass of str could carry more than its bits.
    return [item.encode().decode() for item in items]


def _value(what: str, v: int, item: Any) -> Value:
    try:
        return Value.of(item)
    except RecursionError:
        raise Unsupported(f"a {what} is nested too deeply to be pickled") from None
    except MemoryError:
        raise
    except Exception as error:
        raise Malformed(f"the {what} of vertex {v} cannot be pickled: {error!s:.100}", v) from None


def _width(v: int, bits: Any) -> int:
    if isinstance(bits, bool) or not hasattr(bits, "__index__") or bits < 0:
        raise Malformed(f"the width at vertex {v} is {bits!r:.60}, not a number of bits", v)
    return operator.index(bits)


def _ports(v: int, row: Any) -> list[int]:
    try:
        return list(map(operator.index, row))
    except TypeError:
        raise Malformed(f"the ports of vertex {v} are {row!r:.60}, not vertices", v) from None
