"""What all models share: `Model`, and reading the fields of one."""

import operator
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, fields
from typing import TYPE_CHECKING, Any, ClassVar, Self, TypeVar

from labelcheck.generators import edges as edges_of

if TYPE_CHECKING:
    import networkx as nx

MAX_VERTICES = 50_000_000

Pairs = tuple[tuple[int, int], ...]


class InvalidInstance(ValueError):
    """The values given are no member of the family."""


@dataclass(frozen=True)
class Model:
    """An instance of a graph family, on the vertices 0..n-1."""

    family: ClassVar[str]
    rooted: ClassVar[bool] = False  # it has `parents`
    directed: ClassVar[bool] = False  # the edge (u, v) leads from u to v only
    acyclic: ClassVar[bool] = False  # no path returns to its start: trees, forests and DAGs
    weighted: ClassVar[bool] = False  # it has `weights`
    lists_edges: ClassVar[bool] = False  # it has `edges`, so a dense one is of quadratic length

    if TYPE_CHECKING:

        @property
        def n(self) -> int: ...

    @classmethod
    def trusted(cls, *values: Any) -> Self:
        """Build a model unchecked, from tuples that are members by construction."""
        model = object.__new__(cls)
        model.__dict__.update(zip(cls.__match_args__, values, strict=True))
        return model

    def iter_edges(self) -> Iterator[tuple[int, int]]:
        """Each edge once, in O(n lg n + m) time."""
        raise NotImplementedError

    def iter_weighted_edges(self) -> Iterator[tuple[int, int, int]]:
        """Each edge once, with its weight, which is 1 in a family without weights."""
        return ((u, v, 1) for u, v in self.iter_edges())

    def _spanning_edges(self) -> Iterator[tuple[int, int]]:
        return self.iter_edges()

    def components(self) -> list[list[int]]:
        """The vertices of each component in increasing order. Directions are ignored."""
        return edges_of.components(self.n, self._spanning_edges())

    def is_connected(self) -> bool:
        return len(self.components()) == 1

    def to_networkx(self) -> "nx.Graph[int]":
        """A `Graph` or `DiGraph`. Weights, if there are any, are the edges' "weight"."""
        import networkx as nx

        graph: nx.Graph[int] = nx.DiGraph() if self.directed else nx.Graph()
        graph.add_nodes_from(range(self.n))
        if self.weighted:
            graph.add_weighted_edges_from(self.iter_weighted_edges())
        else:
            graph.add_edges_from(self.iter_edges())
        return graph

    def to_json(self) -> dict[str, Any]:
        document: dict[str, Any] = {"family": self.family}
        for field in fields(self):
            value = getattr(self, field.name)
            if isinstance(value, tuple):
                value = [list(item) if isinstance(item, tuple) else item for item in value]
            document[field.name] = value
        return document

    @classmethod
    def from_json(cls, document: Mapping[str, Any]) -> Self:
        """The model with this document's fields. Raises `InvalidInstance` if they make none."""
        names = [field.name for field in fields(cls)]
        for name in names:
            if name not in document:
                raise InvalidInstance(f'an instance of {cls.family} needs the key "{name}"')
        return cls(*(document[name] for name in names))


M = TypeVar("M", bound=Model)


def values_of(model: Model) -> tuple[Any, ...]:
    """The model's last field: its parents, spans, permutation, targets or edges."""
    names: tuple[str, ...] = type(model).__match_args__
    values: tuple[Any, ...] = getattr(model, names[-1])
    return values


def assemble(kind: type[M], n: int, values: Any) -> M:
    """An unchecked model on n vertices, from the values of its last field.

    A model with further fields, such as weights, is given whole and returned as it is.
    """
    if isinstance(values, kind):
        return values
    return kind.trusted(n, tuple(values)) if kind.lists_edges else kind.trusted(tuple(values))


def valid_models(kind: type[M], candidates: Iterable[Sequence[Any]]) -> Iterator[M]:
    """The models that these lists of fields make, leaving out those that make none."""
    for values in candidates:
        try:
            model = kind(*values)
        except InvalidInstance:
            continue
        yield model


def require_size(n: int) -> int:
    if not 1 <= n <= MAX_VERTICES:
        raise InvalidInstance(f"n is {n}, outside the limit of 1 to {MAX_VERTICES:,} vertices")
    return n


def as_integer(where: str, value: Any) -> int:
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise InvalidInstance(f"{where} must be an integer, not {value!r:.40}")
    return operator.index(value)


def _items(name: str, values: Any, may_be_empty: bool = False) -> tuple[Any, ...]:
    if isinstance(values, str | bytes | Mapping) or not hasattr(values, "__iter__"):
        raise InvalidInstance(f"{name} must be a list, not {values!r:.40}")
    items = tuple(values)
    if not items and not may_be_empty:
        raise InvalidInstance(f"{name} is empty; an instance has at least one vertex")
    return items


def as_integers(name: str, values: Any, may_be_empty: bool = False) -> tuple[int, ...]:
    items = _items(name, values, may_be_empty)
    if set(map(type, items)) == {int}:
        return items
    return tuple(as_integer(f"{name}[{i}]", item) for i, item in enumerate(items))


def as_pairs(name: str, values: Any, may_be_empty: bool = False) -> Pairs:
    pairs = []
    for i, item in enumerate(_items(name, values, may_be_empty)):
        try:
            first, second = item
        except (TypeError, ValueError):
            raise InvalidInstance(f"{name}[{i}] must be a pair, not {item!r:.40}") from None
        if type(first) is not int or type(second) is not int:
            first, second = (
                as_integer(f"{name}[{i}][0]", first),
                as_integer(f"{name}[{i}][1]", second),
            )
        pairs.append((first, second))
    return tuple(pairs)
