"""The calls that a child process makes into an `Index`. It holds one index at a time."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from labelcheck.generators.models import Model
from labelcheck.queries import get_query
from labelcheck.queries.answers import Answer, Form, Refused, plain_answers
from labelcheck.queries.blocks import Block
from labelcheck.queries.packing import packed
from labelcheck.schemes.contract import Index, Params
from labelcheck.subjects.host import answer_block, answer_each, caught, refusal
from labelcheck.subjects.replies import Failure, LeftOut, Malformed

_MOST_ROWS_KEPT = 4_000_000  # answers

_index: Any = None
_n = 0
_rows: dict[int, Any] = {}


def build(contract: Index, model: Model, params: Params) -> Failure | LeftOut | None:
    global _index, _n
    _index, _n = None, model.n
    _rows.clear()
    if refused := refusal(contract, model):
        return refused
    try:
        _index = contract.build(model, **params)
    except BaseException as error:
        return caught("build", error)
    return None


def ask(contract: Index, us: Sequence[int], vs: Sequence[int], params: Params) -> Any:
    answers = answer_each(*_asker(contract, params), zip(us, vs, strict=True))
    if isinstance(answers, Failure):
        return answers
    return plain_answers(get_query(contract.query).answer, Form.NUMBERS, answers)


def ask_block(contract: Index, block: Block, params: Params) -> Any:
    answer = get_query(contract.query).answer
    if contract.ask or answer is Answer.PATH:
        answers = answer_block(*_asker(contract, params), *block)
    else:
        answers = _whole_rows(contract, block, params)
    return answers if isinstance(answers, Failure) else packed(answer, Form.NUMBERS, answers)


def _whole_rows(contract: Index, block: Block, params: Params) -> list[Any] | Failure:
    answers: list[Any] = []
    for u in block.firsts:
        _rows.clear()  # no other block needs them
        try:
            row = _row(contract, u, params)
        except BaseException as error:
            meaning = caught("ask_row", error)
            if isinstance(meaning, Failure):
                return replace(meaning, index=len(answers))
            row = [Refused(meaning.reason)] * _n
        answers += map(row.__getitem__, block.seconds)
    return answers


def _asker(contract: Index, params: Params) -> tuple[str, Callable[[int, int], Any]]:
    """The name of the subject's function, and a way to call it with two vertices."""

    def from_row(u: int, v: int) -> Any:
        return _row(contract, u, params)[v] if v < _n else None

    ask = partial(contract.ask, _index, **params) if contract.ask else from_row

    def path(u: int, v: int) -> Any:
        """A path may be a generator, or a list that the next call fills again."""
        answer = ask(u, v)
        return list(answer) if isinstance(answer, Iterator | list) else answer

    is_path = get_query(contract.query).answer is Answer.PATH
    return "ask" if contract.ask else "ask_row", path if is_path else ask


def _row(contract: Index, u: int, params: Params) -> Any:
    assert contract.ask_row
    if u not in _rows:
        if len(_rows) * _n > _MOST_ROWS_KEPT:
            _rows.clear()
        row = contract.ask_row(_index, u, **params)
        if isinstance(row, Mapping) and set(row) == set(range(_n)):
            row = [row[v] for v in range(_n)]
        if isinstance(row, str | bytes | Mapping | set) or not hasattr(row, "__iter__"):
            raise Malformed(f"ask_row must return an answer for each vertex, not {row!r:.60}")
        row = row.tolist() if hasattr(row, "tolist") else list(row)
        if len(row) != _n:
            raise Malformed(f"ask_row must return an answer for each vertex: {_n}, not {len(row)}")
        _rows[u] = row
    return _rows[u]
