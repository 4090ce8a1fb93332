"""`labelcheck label` and `labelcheck decode`: a scheme in use, with nothing checked."""

import json
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Annotated, Any

from labelcheck.cli.naming import load_subjects
from labelcheck.cli.options import Limits, ParamOption, SubjectArgument
from labelcheck.cli.output import STANDARD_OUTPUT, require_writable, say, write_text
from labelcheck.cli.parameters import Argument, Option
from labelcheck.cli.reading import Reading, load_inputs, select_inputs
from labelcheck.errors import UsageError
from labelcheck.queries.answers import Form, Refused, WrongType, described, to_json
from labelcheck.reports.result import FOUND
from labelcheck.schemes.bits import is_label
from labelcheck.schemes.contract import Params
from labelcheck.subjects.outcomes import LABELS_ONLY, Case
from labelcheck.subjects.replies import Failure, LeftOut
from labelcheck.subjects.scheme.session import Questions, SchemeSession
from labelcheck.subjects.sessions import session_for
from labelcheck.subjects.subject import Subject, params_to_json

LABELS_FORMAT = 1
_LONGEST_LINE = 1 << 26
_INSTANCES_AT_ONCE = 100

Pair = tuple[str, str | int]


def label(
    subject: SubjectArgument,
    file: Annotated[str, Argument(metavar="FILE", help="Instances; - is standard input.")],
    reading: Reading,
    limits: Limits,
    param: ParamOption = None,
    out: Annotated[
        Path, Option("--out", "--json", metavar="FILE", help="- is standard output.")
    ] = STANDARD_OUTPUT,
) -> None:
    """Print the labels of each instance in a file, as a line of JSON."""
    session, params = _open(subject, param, limits)
    scheme = session.subject
    require_writable(out)
    selection = select_inputs(
        load_inputs([file], reading), scheme.family, scheme.connected, reading
    )
    for notice in selection.notices:
        say(f"note: {notice}")
    lines = []
    for start in range(0, len(selection.instances), _INSTANCES_AT_ONCE):
        batch = selection.instances[start : start + _INSTANCES_AT_ONCE]
        outcomes = session.check([Case(loaded.model) for loaded in batch], params, LABELS_ONLY)
        for loaded, outcome in zip(batch, outcomes, strict=False):
            if outcome.left_out:
                cause = _cause(scheme, loaded.model.n, outcome.left_out)
                say(f"note: {loaded.origin}: left out by {scheme.name}: {cause}")
                continue
            if (reply := outcome.labeling) is None:
                say(f"{outcome.faults[0].kind}: {loaded.origin}: {outcome.faults[0].message}")
                sys.exit(FOUND)
            line = {
                "format": LABELS_FORMAT,
                "scheme": scheme.name,
                "params": params_to_json(params),
                "labels": reply.labels,
                "names": loaded.names,
            }
            routing = {"tables": reply.tables, "ports": reply.ports} if reply.tables else {}
            lines.append(json.dumps(line | routing) + "\n")
    if not lines:
        raise UsageError(f"{file}: {scheme.name} takes none of its instances")
    write_text(out, "".join(lines))


def _cause(scheme: Subject, n: int, left_out: LeftOut) -> str:
    if n > (scheme.max_n or n):
        return f"it takes at most {scheme.max_n:,} vertices"
    return left_out.reason or (
        "it is outside its family" if left_out.why == "family" else "accepts refuses it"
    )


def decode(
    subject: SubjectArgument,
    limits: Limits,
    first: Annotated[
        str | None, Argument(metavar="[A]", help="A label; for routing, a table.")
    ] = None,
    second: Annotated[
        str | None, Argument(metavar="[B]", help="A label; for level-ancestor, k.")
    ] = None,
    param: ParamOption = None,
    n: Annotated[
        int | None, Option("--n", min=1, help="The number of vertices, for knows_n.")
    ] = None,
) -> None:
    """Print the answer for two labels as JSON. Without A and B, answer a JSON pair on each line
    of standard input."""
    session, params = _open(subject, param, limits)
    scheme = session.subject
    if not scheme.decodes:
        raise UsageError(f"{scheme.name} has no decoder")
    if scheme.knows_n and n is None:
        raise UsageError(f"the decoder of {scheme.name} needs the number of vertices: give --n")
    if first is None:
        batches = _piped_pairs()
    elif second is None:
        raise UsageError("give both A and B, or neither")
    else:
        is_level = bool(scheme.query.second) and second.isascii() and second.isdigit()
        batches = iter([[("", [first, int(second[:4000]) if is_level else second])]])
    for batch in batches:
        places, pairs = [], []
        try:
            for place, value in batch:
                pairs.append(_pair(value, bool(scheme.query.second), place))
                places.append(place)
        finally:  # the lines before a bad one are still answered
            _answer(session, params, n or 0, pairs, places)


def _open(spec: str, param: Sequence[str] | None, limits: Limits) -> tuple[SchemeSession, Params]:
    """Without `--param`, both commands take the first value of each parameter."""
    subject = load_subjects([spec], param, limits.settings())[0]
    named = [text.partition("=")[0].strip() for text in param or ()]
    if several := [name for name in named if len(subject.params[name]) > 1]:
        raise UsageError(f"--param: labels are made for one value of {several[0]} at a time")
    session = session_for(subject, limits.settings())
    if not isinstance(session, SchemeSession) or session.form is not Form.BITS:
        raise UsageError(
            f"{subject.name} is no scheme on bit strings, so it has no labels to print or read"
        )
    return session, subject.param_sets()[0]


def _piped_pairs() -> Iterator[list[tuple[str, Any]]]:
    """The lines that have arrived so far, so that a program may wait for each answer."""
    pending, number = bytearray(), 0
    while True:
        chunk = sys.stdin.buffer.read1(1 << 18)  # type: ignore[union-attr]
        pending += chunk
        if chunk and b"\n" not in chunk:
            if len(pending) > _LONGEST_LINE:
                raise UsageError(f"<stdin>:{number + 1}: the line is longer than 64 MiB")
            continue
        lines = pending.split(b"\n")
        pending = lines.pop() if chunk else pending
        batch = []
        for line in lines:
            number += 1
            if line.strip():
                batch.append((f"<stdin>:{number}: ", _parsed(line)))
        yield batch
        if not chunk:
            return


def _parsed(line: bytearray) -> Any:
    try:
        return json.loads(line)
    except (ValueError, RecursionError):
        return line.decode(errors="replace").strip()


def _pair(value: Any, counts: bool, place: str) -> Pair:
    if not isinstance(value, list) or len(value) != 2:
        raise UsageError(f'{place}expected a JSON pair such as ["01", "11"], not {value!r:.60}')
    first, second = value
    if counts and (type(second) is not int or second < 0):
        raise UsageError(f"{place}k is a whole number of levels, not {second!r:.40}")
    for operand in value[: 1 if counts else 2]:
        if not is_label(operand):
            raise UsageError(f'{place}a label is a string of "0" and "1", not {operand!r:.40}')
    return first, second


def _answer(
    session: SchemeSession, params: Params, n: int, pairs: list[Pair], places: list[str]
) -> None:
    if not pairs:
        return
    questions = Questions(n, [first for first, _ in pairs], [second for _, second in pairs])
    reply = session.decode([questions], params)[0]
    if isinstance(reply, Failure):
        index = reply.index or 0
        _answer(session, params, n, pairs[:index], places[:index])
        if reply.kind == "crash":
            raise UsageError(f"{places[index]}cannot decode these labels: {reply.message}")
        say(f"{reply.kind}: {places[index]}{reply.message}")
        sys.exit(FOUND)
    for place, answer in zip(places, reply, strict=True):
        if isinstance(answer, Refused):
            raise UsageError(f"{place}these labels are unsupported: {answer.reason}")
        if isinstance(answer, WrongType):
            wanted = described(session.subject.query.answer, session.form)
            say(f"malformed: {place}the decoder answered {answer.shown}, not {wanted}")
            sys.exit(FOUND)
        sys.stdout.write(json.dumps(to_json(answer)) + "\n")
    sys.stdout.flush()
