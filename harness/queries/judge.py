"""What is right on one instance, in the terms of a query."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from itertools import accumulate, chain
from typing import Any

from labelcheck.generators.models import Model
from labelcheck.oracles import LargeOracle, Oracle, oracle_for
from labelcheck.oracles.truths import ABSENT
from labelcheck.queries.blocks import Block, Table
from labelcheck.queries.packing import Packed
from labelcheck.queries.query import Params, Query, Vertices


class Judge:
    """Holds an instance's oracle. With `labels`, answers name vertices by those and not by number;
    with `ports`, an answer may be a place in a vertex's list of neighbours."""

    def __init__(
        self,
        model: Model,
        query: Query,
        params: Params,
        labels: Sequence[Any] | None = None,
        ports: Sequence[Sequence[int]] | None = None,
    ) -> None:
        self.model, self.query, self.params = model, query, params
        self.labels, self.ports = labels, ports

    @cached_property
    def oracle(self) -> Oracle:
        return oracle_for(self.model, self.query.fact)

    def expected(self, us: Vertices, vs: Vertices) -> list[Any]:
        return self.query.expected(self, us, vs)

    def wrong(self, us: Vertices, vs: Vertices, answers: list[Any]) -> list[int]:
        """The places in `answers` of those that are wrong."""
        return self.query.wrong(self, us, vs, answers)

    def table(self, us: Vertices, vs: Vertices) -> Table | None:
        """The oracle's truths of each u with each v, if those can judge."""
        if not (self.query.criterion and isinstance(self.oracle, LargeOracle)):
            return None
        truths = self.oracle.table(us, vs)
        return None if truths is None else Table(truths, us)

    def agrees(self, block: Block, table: Table | None, answers: Packed) -> bool:
        """A short cut for `wrong`: true only if all answers to the block are right."""
        return self.query.agrees(self, block, table, answers)

    def name_of(self, v: int) -> Any:
        return v if self.labels is None else self.labels[v]

    def vertices_named(self, name: Any) -> list[int]:
        if self.labels is None:
            return [name] if type(name) is int and 0 <= name < self.model.n else []
        return self._by_label.get(name, [])

    def ports_of(self, u: int) -> Sequence[int]:
        return sorted(self.oracle.neighbours(u)) if self.ports is None else self.ports[u]

    @cached_property
    def all_ports(self) -> tuple[Any, Any]:
        """Numpy vectors: where each vertex's ports start, and where each port leads."""
        import numpy as np

        rows = list(map(self.ports_of, range(self.model.n)))
        starts = np.array([0, *accumulate(map(len, rows))])
        return starts, np.fromiter(chain.from_iterable(rows), np.int64)

    @cached_property
    def namesakes(self) -> Any:
        """A numpy vector: for each vertex the first that has its name, and then ABSENT."""
        import numpy as np

        firsts = (self.vertices_named(self.name_of(v))[0] for v in range(self.model.n))
        return np.array([*firsts, ABSENT])

    @cached_property
    def _by_label(self) -> dict[Any, list[int]]:
        vertices = defaultdict(list)
        for v, label in enumerate(self.labels or ()):
            vertices[label].append(v)
        return vertices
