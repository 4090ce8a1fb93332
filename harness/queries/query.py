"""`Query`: all that the harness knows about one kind of question."""

from __future__ import annotations

import operator
import random
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, ClassVar

from labelcheck.oracles.truths import ABSENT, Truth
from labelcheck.queries.answers import Answer, Refused, WrongType
from labelcheck.queries.criteria import Criterion
from labelcheck.queries.values import Value, portable, restored

if TYPE_CHECKING:
    from labelcheck.generators.models import Model
    from labelcheck.oracles import LargeOracle
    from labelcheck.queries.blocks import Block, Table
    from labelcheck.queries.judge import Judge
    from labelcheck.queries.packing import Packed

Params = dict[str, Any]
Vertices = Sequence[int]

NO_TRUTH = -2
"""Stands for an answer that equals nothing the oracle gives."""


class QueryError(ValueError):
    """A query is unknown or declared wrongly, or a user's `truth` or `accepts` misbehaved."""


class Query:
    """A question about a pair of vertices, with its true answer.

    `Query(name=, truth=, accepts=)` defines your own:

    name: what reports call it.
    truth: `truth(model, u)` returns the true answer from u to each vertex, in order.
    accepts: `accepts(got, true)` says whether an answer is right. Equality by default.

    Bad arguments raise `QueryError`.

    >>> from labelcheck.generators.models import Tree
    >>> siblings = Query("siblings", lambda tree, u: [p == tree.parents[u] for p in tree.parents])
    >>> siblings.true_answers(Tree([-1, 0, 0]), [1, 1], [0, 2])
    [False, True]

    A built-in query is a subclass of `OracleQuery`, which sets the attributes below.
    """

    name: str
    answer: ClassVar[Answer] = Answer.ANY
    question: ClassVar[str] = "about the pair {u}, {v}"
    no_answer: ClassVar[str] = ""  # what None means
    second: ClassVar[str] = ""  # the name of the second operand, if it is a count and no vertex
    operands: ClassVar[tuple[str, str]] = ("label", "label")  # what a decoder is given
    parameter: ClassVar[str] = ""  # one that every subject must give values for
    example: ClassVar[Any] = None  # the parameter's value in test vectors
    # The oracle that a judge holds. For a user's query it only helps to choose pairs.
    fact: ClassVar[Truth] = Truth.DISTANCE
    by_rows: ClassVar[bool] = True  # each first vertex costs the truth a whole row

    def __init__(
        self,
        name: str,
        truth: Callable[[Any, int], Sequence[Any]],
        accepts: Callable[[Any, Any], object] | None = None,
    ) -> None:
        if not (isinstance(name, str) and name.strip() and name.isprintable()):
            raise QueryError(f"a query's name is a line of text, not {name!r:.60}")
        self.name, self.truth, self.accepts = name, truth, accepts
        if not callable(truth):
            raise self._error(f"truth must be a function, not {truth!r:.60}")
        if accepts is not None and not callable(accepts):
            raise self._error(f"accepts must be a function, not {accepts!r:.60}")

    def __repr__(self) -> str:
        return f"Query({self.name!r})"

    def __str__(self) -> str:
        return self.name

    def __eq__(self, other: object) -> bool:
        """A query also equals its name."""
        return self.name == (other.name if isinstance(other, Query) else other)

    def __hash__(self) -> int:
        return hash(self.name)

    @property
    def criterion(self) -> Criterion | None:
        """How the compiled sweep judges an answer; None if it cannot."""
        return None

    def needs(self, model: type[Model]) -> str:
        """What the query needs and a family of these models lacks; empty if nothing."""
        return ""

    def parameter_value(self, value: Any) -> Any:
        """A value of `parameter`, as the judge takes it. Raises `ValueError` for a bad one."""
        return value

    def expected(self, judge: Judge, us: Vertices, vs: Vertices) -> list[Any]:
        """The true answer for each pair. Where several vertices are right, a list of them."""
        return self.true_answers(judge.model, us, vs)

    def exported(self, judge: Judge, us: Vertices, vs: Vertices) -> list[Any]:
        """The answers in a test vector, which cannot know a subject's labels or ports."""
        return self.expected(judge, us, vs)

    def wrong(self, judge: Judge, us: Vertices, vs: Vertices, answers: list[Any]) -> list[int]:
        """The places in `answers` of those that are wrong."""
        return self.rejected(judge.model, us, vs, answers)

    def agrees(self, judge: Judge, block: Block, table: Table | None, answers: Packed) -> bool:
        """A short cut for `wrong`: true only if all answers to the block are right."""
        return self.accepts_all(judge.model, block, answers)

    def conflict(self, first: Any, second: Any, params: Params) -> bool:
        """Whether no answer is right for both of two `expected` values."""
        return self.accepts is None and type(first) is type(second) and bool(first != second)

    def vertices_in(self, judge: Judge, u: int, answer: Any) -> list[int]:
        """The vertices that an answer about u stands for."""
        return []

    def telling_pairs(
        self, oracle: LargeOracle, vertices: Vertices, rng: random.Random
    ) -> Iterator[tuple[int, int]] | None:
        """Pairs to favour in a sample, where near and far vertices are not the ones."""
        return None

    def sample_size(self, n: int, count: int) -> int:
        """How many pairs to sample, where `count` plain answers would be asked for."""
        return count

    def pairs_beyond(self, n: int, us: Vertices) -> list[tuple[int, int]]:
        """Questions to ask besides the n² pairs."""
        return []

    def condition(self, judge: Judge, u: int, v: int, name: Callable[[int], str]) -> str:
        """A Python expression that holds if `got` is right, given `subject` and `model`.

        `name` writes a vertex as the subject would answer it.
        """
        true = f"list(subject.query.truth(model, {u}))[{v}]"
        return f"subject.query.accepts(got, {true})" if self.accepts else f"got == {true}"

    # These three are all that runs a user's code, so a stand-in can send them to another process.

    def true_answers(self, model: Model, us: Vertices, vs: Vertices) -> list[Any]:
        rows = {u: self._row(model, u) for u in set(us)}
        return [portable(rows[u][v]) for u, v in zip(us, vs, strict=True)]

    def rejected(self, model: Model, us: Vertices, vs: Vertices, answers: list[Any]) -> list[int]:
        rows = {u: self._row(model, u) for u in set(us)}
        pairs = enumerate(zip(us, vs, answers, strict=True))
        return [i for i, (u, v, got) in pairs if not self._is_right(got, rows[u][v])]

    def accepts_all(self, model: Model, block: Block, answers: Packed) -> bool:
        types = set(map(type, answers.values or ()))
        if types & {WrongType, Refused}:
            return False
        got, width = answers.unpacked(), len(block.seconds)
        for i, u in enumerate(block.firsts):
            given, row = got[i * width : (i + 1) * width], self._row(model, u)
            true = map(row.__getitem__, block.seconds)
            plain = map(restored, given) if Value in types else given
            try:
                if not all(map(self.accepts or operator.eq, plain, true)):
                    return False
            except Exception:  # `rejected` tells whose fault that is
                return False
        return True

    def _row(self, model: Model, u: int) -> list[Any]:
        call = f"truth({model!r:.200}, {u})"
        try:
            row = self.truth(model, u)
            row = [row[v] for v in range(model.n)] if isinstance(row, Mapping) else list(row)
        except Exception as error:
            raise self._error(f"{call} raised {type(error).__name__}: {error!s:.200}") from error
        if len(row) != model.n:
            raise self._error(f"{call} gave {len(row)} answers for {model.n} vertices")
        return row

    def _is_right(self, got: Any, true: Any) -> bool:
        if isinstance(got, WrongType):
            return False
        accepts = self.accepts or (lambda got, true: got == true)
        try:
            return bool(accepts(restored(got), true))
        except Exception:
            pass
        # An answer that the test cannot take is wrong, unless it cannot take the true one either.
        try:
            accepts(true, true)
        except Exception as error:
            problem = f"{type(error).__name__}: {error!s:.200}"
            raise self._error(f"accepts({true!r:.60}, {true!r:.60}) raised {problem}") from error
        return False

    def _error(self, problem: str) -> QueryError:
        return QueryError(f"query {self.name!r}: {problem}")


class OracleQuery(Query):
    """A query whose one right answer follows from the oracle's `fact`."""

    by_rows = False

    def __init__(self) -> None:
        self.accepts = None

    @property
    def criterion(self) -> Criterion | None:
        return Criterion(self.fact)

    def expected(self, judge: Judge, us: Vertices, vs: Vertices) -> list[Any]:
        truths = judge.oracle.truths(us, vs)
        if self.answer is Answer.BOOL:
            return list(map(bool, truths))
        if self.answer is Answer.VERTEX:
            return [None if w == ABSENT else judge.name_of(w) for w in truths]
        return [None if truth == ABSENT else truth for truth in truths]

    def wrong(self, judge: Judge, us: Vertices, vs: Vertices, answers: list[Any]) -> list[int]:
        expected = self.expected(judge, us, vs)
        if expected == answers:
            return []
        return [
            i for i, (true, got) in enumerate(zip(expected, answers, strict=True)) if true != got
        ]

    def agrees(self, judge: Judge, block: Block, table: Table | None, answers: Packed) -> bool:
        if table is None:
            return False
        if self.answer is not Answer.VERTEX:
            return self.numbers_agree(judge, table.about(block), answers)

        def vertex(name: Any) -> int:
            return ABSENT if name is None else next(iter(judge.vertices_named(name)), NO_TRUTH)

        return bool((judge.namesakes.take(table.about(block)) == answers.as_array(vertex)).all())

    def numbers_agree(self, judge: Judge, truths: Any, answers: Packed) -> bool:
        """`agrees` for answers that are numbers, given a numpy vector of their truths."""
        return bool((truths == answers.as_array(as_truth)).all())

    def conflict(self, first: Any, second: Any, params: Params) -> bool:
        return set(choices(first)).isdisjoint(choices(second))

    def vertices_in(self, judge: Judge, u: int, answer: Any) -> list[int]:
        if self.answer is not Answer.VERTEX:
            return []
        return [w for name in choices(answer) for w in judge.vertices_named(name)]

    def condition(self, judge: Judge, u: int, v: int, name: Callable[[int], str]) -> str:
        (true,) = self.expected(judge, [u], [v])
        if true is None:
            is_distance = self.answer in (Answer.INTEGER, Answer.NUMBER)
            return 'got is None or got == float("inf")' if is_distance else "got is None"
        if self.answer is Answer.VERTEX:
            return " or ".join(f"got == {name(w)}" for w in self.vertices_in(judge, u, true))
        return f"got in {true}" if isinstance(true, list) else f"got == {true}"


def as_truth(answer: Any) -> int:
    """A plain number or truth value as the oracle would give it."""
    if answer is None:
        return ABSENT
    return int(answer) if isinstance(answer, int) and 0 <= answer < 2**63 else NO_TRUTH


def choices(expected: Any) -> list[Any]:
    """All the right answers that an expected value allows."""
    return expected if isinstance(expected, list) else [expected]
