"""The calls that a child process makes into a Python subject's code."""

import sys
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from labelcheck.errors import UsageError
from labelcheck.generators.models import Model, model_class
from labelcheck.reports.records import Kind
from labelcheck.running.serve import describe_error
from labelcheck.schemes.bits import Fields
from labelcheck.schemes.contract import Params, Scheme
from labelcheck.schemes.rows import RowDecoder
from labelcheck.subjects.importing import load_scheme, with_sources
from labelcheck.subjects.replies import (
    Failure,
    Labeling,
    Malformed,
    Questions,
    Suspect,
    to_answers,
    to_labeling,
)
from labelcheck.subjects.subject import BuiltIn, PythonCode, Subject
from labelcheck.sweep.criteria import CRITERIA, CannotSweep, Cause

if TYPE_CHECKING:
    from labelcheck.sweep.run import Sweep

_schemes: dict[str, Scheme] = {}
_last_encoded: tuple[Model, Params, Labeling] | None = None
_last_sweep: "Sweep | None" = None


def describe(spec: str, code: PythonCode) -> Subject | str:
    """The subject that `code` names, or why it cannot be loaded."""
    before = set(sys.modules)
    try:
        scheme = load_scheme(code)
    except UsageError as error:
        return str(error)
    except BaseException as error:
        return describe_error(error)
    code, fingerprint = with_sources(code, before)
    return replace(Subject.of(scheme, spec, code), code=fingerprint)


def load(key: str, locator: BuiltIn | PythonCode) -> None:
    _schemes[key] = load_scheme(locator)


def encode(key: str, models: list[Model], params: Params) -> list[Labeling | Failure | None]:
    global _last_encoded, _last_sweep
    _last_encoded = _last_sweep = None
    results = [_encode(_schemes[key], model, params) for model in models]
    if isinstance(results[-1], Labeling):
        _last_encoded = models[-1], params, results[-1]
    return results


def _encode(scheme: Scheme, model: Model, params: Params) -> Labeling | Failure | None:
    step = "accepts"
    try:
        if scheme.accepts and not scheme.accepts(model):
            return None
        step = "the encoder"
        encoded = scheme.encode(model, **params)
        if hasattr(encoded, "__next__"):
            encoded = list(encoded)
        step = "the bound"
        return to_labeling(scheme, encoded, model.n, params)
    except Malformed as error:
        return error.failure
    except BaseException as error:
        return _crash(step, error)


def _crash(step: str, error: BaseException, index: int | None = None) -> Failure:
    error.__traceback__ = error.__traceback__ and error.__traceback__.tb_next
    verb = "ran out of memory:" if isinstance(error, MemoryError) else "raised"
    return Failure("crash", f"{step} {verb} {describe_error(error)}", index)


def decode(key: str, batches: list[Questions], params: Params) -> list[list[Any] | Failure]:
    return [_decode(_schemes[key], questions, params) for questions in batches]


def _decode(scheme: Scheme, questions: Questions, params: Params) -> list[Any] | Failure:
    keywords = {**params, "n": questions.n} if scheme.knows_n else params
    decoder = scheme.decode
    assert decoder is not None
    answers: list[Any] = []
    pairs = zip(questions.firsts, questions.seconds, strict=True)
    try:
        if isinstance(decoder, RowDecoder):
            decoder.answer_all(pairs, keywords, answers)
        else:
            for first, second in pairs:
                answers.append(decoder(first, second, **keywords))
    except BaseException as error:
        return _crash("the decoder", error, len(answers))
    return to_answers(scheme.query, answers)


def fields(key: str, label: str, part: str, params: Params) -> Fields:
    scheme = _schemes[key]
    split = scheme.table_fields if part == "table" else scheme.fields
    try:
        found = [(str(name), int(width)) for name, width in split(label, **params)] if split else []
    except Exception:  # the label at fault may well be one that its scheme cannot parse
        return []
    return found if sum(width for _, width in found) == len(label) else []


def compile_kernel(key: str) -> str:
    """Why the kernel cannot be compiled; empty if it can."""
    from labelcheck.sweep.compiler import compiled_comparison

    scheme = _schemes[key]
    try:
        compiled_comparison(scheme, CRITERIA[scheme.query], model_class(scheme.family))
    except CannotSweep as error:
        return str(error)
    return ""


def sweep(key: str, start: int, stop: int) -> Suspect | None:
    """Run the compiled kernel on the instance encoded last, for a range of targets."""
    from labelcheck.sweep.run import Sweep

    global _last_sweep
    assert _last_encoded is not None
    if _last_sweep is None:
        scheme, (model, params, labeling) = _schemes[key], _last_encoded
        operands = labeling.labels, labeling.tables, labeling.ports
        _last_sweep = Sweep(scheme, CRITERIA[scheme.query], model, params, *operands)
    if not (found := _last_sweep.run(start, stop)):
        return None
    kind: Kind = "malformed" if found.cause is Cause.BAD_ROW else "inconsistent"
    return Suspect(found.pair, kind, found.reason)
