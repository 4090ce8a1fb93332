"""The calls that a child process makes into a `Scheme`."""

import pickle
from functools import partial
from typing import TYPE_CHECKING, Any

from labelcheck.generators.models import Model, model_class
from labelcheck.queries import get_query
from labelcheck.queries.answers import Form, plain_answers
from labelcheck.queries.blocks import Block
from labelcheck.queries.criteria import CannotSweep, Mismatch
from labelcheck.queries.packing import packed
from labelcheck.schemes.bits import Fields
from labelcheck.schemes.contract import Params, Scheme
from labelcheck.schemes.rows import RowDecoder
from labelcheck.subjects.host import answer_block, answer_each, caught, refusal
from labelcheck.subjects.replies import Failure, LeftOut
from labelcheck.subjects.scheme.labels import Labeling, to_labeling
from labelcheck.subjects.scheme.operands import Operands, operands

if TYPE_CHECKING:
    from labelcheck.sweep.run import Sweep


_held = Operands([], [])
_last_encoded: tuple[Model, Params, Labeling] | None = None
_last_sweep: "Sweep | None" = None


def encode(scheme: Scheme, models: list[Model], params: Params) -> list[Any]:
    global _last_encoded, _last_sweep
    _last_encoded = _last_sweep = None
    results = [refusal(scheme, model) or _encode(scheme, model, params) for model in models]
    if isinstance(results[-1], Labeling):
        _last_encoded = models[-1], params, results[-1]
    return results


def _encode(scheme: Scheme, model: Model, params: Params) -> Labeling | Failure | LeftOut:
    width: Any = scheme.width
    role = "the encoder"
    try:
        encoded = scheme.encode(model, **params)
        if hasattr(encoded, "__next__"):
            encoded = list(encoded)
        role = "the bound or width" if width else "the bound"
        return to_labeling(scheme, encoded, model.n, params, lambda _, row: list(map(width, row)))
    except BaseException as error:
        return caught(role, error)


def decode(scheme: Scheme, batches: list[tuple[int, Any, bytes]], params: Params) -> list[Any]:
    return [_decode(scheme, n, a, pickle.loads(b), params) for n, a, b in batches]


def _decode(scheme: Scheme, n: int, firsts: Any, seconds: Any, params: Params) -> Any:
    given = operands(firsts, seconds)
    pairs = zip(given.firsts, given.seconds, strict=True)
    answers = answer_each("the decoder", given.passed_to(_decoder(scheme, n, params)), pairs)
    if isinstance(answers, Failure):
        return answers
    return plain_answers(get_query(scheme.query).answer, Form(scheme.labels), answers)


def hold(scheme: Scheme, pickled: bytes) -> None:
    """Keep labels for `decode_block`: twice, so that no call gets one object as both operands."""
    global _held
    labels = pickle.loads(pickled)
    counts = bool(get_query(scheme.query).second)
    _held = operands(labels, range(len(labels)) if counts else pickle.loads(pickled))


def decode_block(scheme: Scheme, block: Block, n: int, params: Params) -> Any:
    firsts = [_held.firsts[i] for i in block.firsts]
    seconds = [_held.seconds[i] for i in block.seconds]
    decoder = _held.passed_to(_decoder(scheme, n, params))
    answers = answer_block("the decoder", decoder, firsts, seconds)
    if isinstance(answers, Failure):
        return answers
    return packed(get_query(scheme.query).answer, Form(scheme.labels), answers)


def _decoder(scheme: Scheme, n: int, params: Params) -> Any:
    """A function of the two operands alone."""
    keywords = {**params, "n": n} if scheme.knows_n else params
    decoder: Any = scheme.decode
    if isinstance(decoder, RowDecoder):
        return decoder.remembering_rows(keywords)
    return partial(decoder, **keywords) if keywords else decoder


def fields(scheme: Scheme, labels: list[str], part: str, params: Params) -> list[Fields]:
    return [_fields(scheme, label, part, params) for label in labels]


def _fields(scheme: Scheme, label: str, part: str, params: Params) -> Fields:
    split = scheme.table_fields if part == "table" else scheme.fields
    try:
        found = [(str(name), int(width)) for name, width in split(label, **params)] if split else []
    except Exception:  # the label at fault may well be one that its scheme cannot parse
        return []
    return found if sum(width for _, width in found) == len(label) else []


def compile_kernel(scheme: Scheme, n: int) -> str:
    """Why the kernel cannot be compiled for instances of this size; empty if it can."""
    from labelcheck.sweep.compiler import compiled_comparison

    criterion = get_query(scheme.query).criterion
    if criterion is None:
        return "the truth of a user's query is not compiled"
    try:
        compiled_comparison(scheme, criterion, model_class(scheme.family), n)
    except CannotSweep as error:
        return str(error)
    return ""


def sweep(scheme: Scheme, start: int, stop: int) -> Mismatch | bool:
    """Run the compiled kernel on the instance encoded last, for a range of targets.

    Without a mismatch, say whether this instance could be swept.
    """
    from labelcheck.sweep.run import Sweep

    global _last_sweep
    criterion = get_query(scheme.query).criterion
    assert _last_encoded is not None and criterion is not None
    model, params, labeling = _last_encoded
    try:
        _last_sweep = _last_sweep or Sweep(
            scheme, criterion, model, params, labeling.labels, labeling.tables, labeling.ports
        )
        return _last_sweep.run(start, stop) or True
    except CannotSweep:
        return False
