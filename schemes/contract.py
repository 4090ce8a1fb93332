"""The `Scheme` contract, which built-in and users' schemes alike are written against."""

import difflib
import itertools
import math
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from fractions import Fraction
from functools import lru_cache
from typing import Any, Literal, NamedTuple

from labelcheck.generators.models import Tree, model_class
from labelcheck.schemes.bits import Fields
from labelcheck.schemes.formula import Formula, Undefined
from labelcheck.schemes.rows import LABEL_QUERIES, Row, RowDecoder

QUERIES = (
    "adjacency",
    "ancestry",
    "distance",
    "k-distance",
    "approx-distance",
    "nca",
    "level-ancestor",
    "routing",
)
ROOTED_QUERIES = ("ancestry", "nca", "level-ancestor")
REQUIRED_PARAMETER = {"k-distance": "k", "approx-distance": "eps"}

Params = dict[str, Any]
Bound = str | int | Callable[..., int | Fraction | float | None]


class Routing(NamedTuple):
    """What a routing scheme's `encode` returns: for each vertex, one of each."""

    labels: Sequence[str]
    tables: Sequence[str]
    ports: Sequence[Sequence[int]]


@dataclass(frozen=True, kw_only=True)
class About:
    """What reports say of a scheme. Nothing here changes a verdict on its answers or widths.

    `claimed` and `lower_bound` are published bounds in words; `lower_formula` is the lower bound
    where it holds at every n, and not only asymptotically. `leading_term` is the formula whose
    coefficient is measured, and `simple` names the plain built-in scheme for the same query.
    `defect` marks a built-in printed form, which an audit expects to fail; `cause` is the id of the
    claim at the root of it, and `grade` says whether that is an error, a slip or a pitfall.
    """

    summary: str = ""
    source: str = ""
    claimed: str = ""
    departures: str = ""
    lower_bound: str = ""
    lower_formula: str = ""
    leading_term: str = "lg(n)"
    simple: str = ""
    defect: str = ""
    cause: str = ""
    grade: Literal["error", "slip", "pitfall"] | None = None


@dataclass(frozen=True)
class Scheme:
    """A labeling scheme: `encode` maps a model to one bit string per vertex, and `decode`
    answers the query from two of them.

    >>> from labelcheck.generators.models import Tree
    >>> depths = Scheme(
    ...     name="unary", family="tree", query="ancestry", bound="n",
    ...     encode=lambda tree: ["1" * (v + 1) for v in range(tree.n)],
    ...     decode=lambda a, b: len(a) <= len(b),
    ... )
    >>> depths.decode(*depths.encode(Tree([-1, 0])))
    True

    In place of `decode`, the fast path takes `unpack` (a label and the parameters, to a row of
    int64 values) and `kernel` (two rows, to an integer; -1 for None). A routing table is unpacked
    by `unpack_table`. Where the answer is a label, the kernel writes its row into a third
    argument and returns the row's length, and `pack` is the inverse of `unpack`. `row_length`
    promises that all rows are that long, which lets the sweep use vector instructions.

    A scheme with no decoder at all can still be searched for widths and collisions.
    """

    name: str
    family: str
    query: str
    encode: Callable[..., Any]
    decode: Callable[..., Any] | None = None
    bound: Bound | None = None
    _: KW_ONLY
    params: Mapping[str, Sequence[Any]] = field(default_factory=dict)
    table_bound: Bound | None = None
    connected: bool = False
    max_n: int | None = None
    accepts: Callable[[Any], bool] | None = None
    distinct: bool = True
    knows_n: bool = False
    unpack: Callable[..., Row] | None = None
    unpack_table: Callable[..., Row] | None = None
    kernel: Callable[..., Any] | None = None
    pack: Callable[..., str] | None = None
    row_length: int | None = None
    fields: Callable[..., Fields] | None = None
    table_fields: Callable[..., Fields] | None = None
    about: About = field(default_factory=About)

    def __post_init__(self) -> None:
        self._validate()
        object.__setattr__(self, "params", parameter_values(self.query, self.params))
        for bound, extra in ((self.bound, ()), (self.table_bound, ("deg",))):
            if isinstance(bound, str):
                _formula(bound, ("n", *extra, *self.params))
            elif not (bound is None or isinstance(bound, int) or callable(bound)):
                raise ValueError(f"a bound is a formula or a callable, not {bound!r}")
        # `dataclasses.replace` hands back the derived decoder, which a new kernel outdates.
        if self.decode is None or (self.kernel and isinstance(self.decode, RowDecoder)):
            object.__setattr__(self, "decode", self._row_decoder())

    def _validate(self) -> None:
        if not isinstance(self.name, str) or not self.name:
            raise ValueError(f"a scheme's name is a non-empty string, not {self.name!r}")
        model = model_class(self.family)
        if self.query not in QUERIES:
            raise ValueError(f"unknown query {self.query!r}; {suggestion(self.query, QUERIES)}")
        if self.query in ROOTED_QUERIES and not issubclass(model, Tree):
            raise ValueError(f"{self.query} needs a family of rooted trees, not {self.family}")
        for name in ("encode", "decode", "accepts", "unpack", "kernel", "pack", "fields"):
            value = getattr(self, name)
            if not callable(value) and (value is not None or name == "encode"):
                raise ValueError(f"{name} must be a function, not {value!r:.40}")
        for name in ("connected", "distinct", "knows_n"):
            if not isinstance(getattr(self, name), bool):
                raise ValueError(f"{name} is true or false, not {getattr(self, name)!r:.40}")
        for name in ("max_n", "row_length"):
            value = getattr(self, name)
            if value is not None and (type(value) is not int or value < 1):
                raise ValueError(f"{name} is a positive integer, not {value!r:.40}")
        if self.table_bound is not None and self.query != "routing":
            raise ValueError("only a routing scheme has a table_bound")

    def _row_decoder(self) -> RowDecoder | None:
        if self.unpack is None and self.kernel is None:
            return None
        if self.unpack is None or self.kernel is None:
            raise ValueError("the fast path needs both unpack and kernel")
        if (self.pack is None) == (self.query in LABEL_QUERIES):
            raise ValueError("a kernel needs pack for nca and level-ancestor, and only for those")
        first = self.unpack_table or self.unpack
        return RowDecoder(self.query, first, self.unpack, self.kernel, self.pack)

    def max_width(self, n: int, **params: Any) -> int | None:
        """The most bits that `bound` allows a label at n vertices; None where it says nothing."""
        return evaluate_bound(self.bound, n, params)

    def max_table_width(self, n: int, deg: int, **params: Any) -> int | None:
        """The most bits that `table_bound` allows the table of a vertex of degree `deg`."""
        return evaluate_bound(self.table_bound, n, {"deg": deg, **params})


def suggestion(name: object, known: Collection[str]) -> str:
    close = difflib.get_close_matches(str(name)[:100], known, n=1)
    return f"did you mean {close[0]!r}?" if close else f"choose from {', '.join(known)}"


def parameter_values(query: str, params: Mapping[str, Any]) -> dict[str, tuple[Any, ...]]:
    """Validate the values to check for each parameter; eps becomes a `Fraction`."""
    if not isinstance(params, Mapping):
        raise ValueError(f'params maps names to lists of values, as {{"k": [1, 3]}}: {params!r}')
    result = {}
    for name, values in params.items():
        if not isinstance(name, str) or not name.isidentifier() or name in ("n", "deg"):
            raise ValueError(f"{name!r} cannot name a parameter")
        if not isinstance(values, list | tuple | range) or not values:
            raise ValueError(f"params[{name!r}] must be a non-empty list of values")
        result[name] = tuple(dict.fromkeys(_parameter(query, name, value) for value in values))
    needed = REQUIRED_PARAMETER.get(query)
    if needed and needed not in result:
        raise ValueError(f"a {query} scheme needs values of {needed} in params")
    return result


def _parameter(query: str, name: str, value: Any) -> Any:
    if name == "eps" or isinstance(value, float | Fraction):
        try:
            value = Fraction(str(value))
        except (ValueError, ZeroDivisionError):
            raise ValueError(f'{name} is a fraction such as "1/4", not {value!r}') from None
        if name == "eps" and value <= 0:
            raise ValueError(f"eps must be positive, not {value}")
    if name == "k" and query == "k-distance" and (type(value) is not int or value < 0):
        raise ValueError(f"k is a whole number, not {value}")
    if not isinstance(value, int | Fraction | str):
        raise ValueError(f"{name} must be a number or a string, not {value!r}")
    return value


def combinations(params: Mapping[str, Sequence[Any]]) -> list[Params]:
    """Every way to give each parameter one of its values."""
    return [dict(zip(params, c, strict=True)) for c in itertools.product(*params.values())]


@lru_cache(maxsize=256)
def _formula(text: str, variables: tuple[str, ...]) -> Formula:
    return Formula(text, variables)


@lru_cache(maxsize=65536)
def _formula_value(text: str, values: tuple[tuple[str, Any], ...]) -> int | None:
    try:
        return _formula(text, tuple(name for name, _ in values)).floor(**dict(values))
    except Undefined:
        return None


def evaluate_bound(bound: Bound | None, n: int, keywords: Params) -> int | None:
    if isinstance(bound, str):
        return _formula_value(bound, (("n", n), *keywords.items()))
    value = bound(n, **keywords) if callable(bound) else bound
    return None if value is None else math.floor(value)
