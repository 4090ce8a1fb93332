"""The `Dynamic` contract: a store that is put through updates, and asked between them."""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Any, ClassVar, Literal

from labelcheck.generators.histories.model import rules_for
from labelcheck.queries import get_query
from labelcheck.queries.answers import Answer
from labelcheck.schemes.contract import Bound, Contract, Params, evaluate_bound, require_labeling


@dataclass(frozen=True)
class Dynamic(Contract):
    """A forest or graph under updates. It starts empty; vertices are numbered from 0 in order of
    creation, and a number is never used again.

    start: `start()` returns a new, empty store. The one before it is no longer used.
    operations: the updates that it supports, by name. Each takes the store, then its operands:
        `insert(v, parent, position)`, `move(v, parent, position)` and `delete(v)` in a tree or
        forest; `add_vertex(v)`, `remove_vertex(v)`, `add_edge(u, v)` and `remove_edge(u, v)` in a
        graph. With weights, `add_edge` also gets one, and there is `set_weight(u, v, weight)`.
    ask: `ask(store, u, v)` answers the query.
    label, decode: in place of `ask`, `label(store, v)` gives a vertex's label as it is now, and
        `decode(a, b)` answers from two labels, in a process that has no store.
    labels, width, bound: as for a `Scheme`. In `bound` and `max_n`, n counts the vertices created,
        deleted ones too; a bound may also use `steps`, the number of updates.
    persistent: a vertex's label must never change.
    distinct: no two vertices may have one label. By default, only where answers are labels.

    A function gets those of `params` that it has a keyword for. The other parameters, and the
    errors, are those of `Contract`.

    >>> edges = Dynamic(
    ...     name="parents", family="forest", query="adjacency", start=dict,
    ...     operations={"insert": lambda parents, v, parent, position: parents.update({v: parent})},
    ...     ask=lambda parents, u, v: parents[u] == v or parents[v] == u,
    ... )
    >>> store = edges.start()
    >>> edges.operations["insert"](store, 0, -1, 0)
    >>> edges.ask(store, 0, 0)
    False
    """

    knows_n: ClassVar[bool] = False  # a decoder gets nothing but labels and parameters

    start: Callable[..., Any]
    operations: Mapping[str, Callable[..., Any]]
    ask: Callable[..., Any] | None = None
    _: KW_ONLY
    label: Callable[..., Any] | None = None
    decode: Callable[..., Any] | None = None
    labels: Literal["bits", "values"] = "bits"
    width: Callable[[Any], int] | None = None
    bound: Bound | None = None
    persistent: bool = False
    distinct: bool | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        self.require_functions("start", optional=("ask", "label", "decode"))
        self.require_flags("persistent", *["distinct"] * (self.distinct is not None))
        self._require_operations()
        answer = get_query(self.query).answer
        if answer is Answer.PORT:
            raise ValueError(f"{self.query} needs a Scheme, whose encoder numbers the ports")
        given = [name for name in ("ask", "label", "decode") if getattr(self, name)]
        if given not in (["ask"], ["label", "decode"]):
            raise ValueError("a dynamic subject needs either ask, or both label and decode")
        if self.ask:
            self._require_no_labels()
        elif answer is Answer.PATH:
            raise ValueError(f"two labels cannot give a {self.query}; give ask")
        if "steps" in self.params:
            raise ValueError("'steps' cannot name a parameter")
        require_labeling(self.labels, self.width, self.bound, ("n", "steps", *self.params))

    def _require_operations(self) -> None:
        operations = self.operations
        if not isinstance(operations, Mapping):
            raise ValueError(f"operations maps names to functions, and is not {operations!r:.40}")
        rules_for(self.domain(), operations)
        for name, function in operations.items():
            if not callable(function):
                raise ValueError(f"operations[{name!r}] must be a function, not {function!r:.40}")
        object.__setattr__(self, "operations", dict(operations))

    def _require_no_labels(self) -> None:
        declared = {
            "labels": self.labels != "bits",
            "width": self.width is not None,
            "bound": self.bound is not None,
            "persistent": self.persistent,
            "distinct": self.distinct is not None,
        }
        if unchecked := [name for name, is_declared in declared.items() if is_declared]:
            raise ValueError(f"{unchecked[0]} is about labels, so it needs label and decode")

    def max_width(self, n: int, steps: int, **params: Any) -> int | None:
        """The most bits that `bound` allows a label once so many vertices have been created in so
        many steps; None where it says nothing."""
        keywords = {"steps": steps, **params}
        if callable(self.bound):
            keywords = keywords_for(self.bound, keywords)
        return evaluate_bound(self.bound, n, keywords)


def keywords_for(function: Callable[..., Any], params: Params) -> Params:
    """Those of the parameters that the function takes."""
    if not params:
        return {}
    try:
        taken = inspect.signature(function).parameters
    except (TypeError, ValueError):  # a built-in, such as dict
        return {}
    if any(parameter.kind is parameter.VAR_KEYWORD for parameter in taken.values()):
        return params
    return {name: value for name, value in params.items() if name in taken}
