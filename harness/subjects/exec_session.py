"""Sessions with schemes in any language, over JSON Lines."""

import json
from decimal import Decimal
from fractions import Fraction
from typing import Any

from labelcheck.errors import UsageError
from labelcheck.generators.models import Model
from labelcheck.running.child import Child, ChildError
from labelcheck.running.work import Settings
from labelcheck.schemes.contract import Params, Scheme
from labelcheck.subjects.replies import (
    Failure,
    Labeling,
    Malformed,
    Questions,
    to_answers,
    to_labeling,
)
from labelcheck.subjects.session import Session, failure_of
from labelcheck.subjects.subject import Command, Subject, params_to_json

PROTOCOL = 1
_HELLO_FIELDS = ("bound", "table_bound", "params", "connected", "max_n", "distinct", "knows_n")
_MAX_EXPONENT = 10_000


class Program:
    """One run of a subject's command."""

    def __init__(self, command: Command, settings: Settings) -> None:
        self._command, self._settings = command, settings
        self._child: Child | None = None
        self._hello: dict[str, Any] = {}

    @property
    def is_running(self) -> bool:
        return self._child is not None and self._child.alive

    def hello(self) -> dict[str, Any]:
        """Start the command if it is not running, and return how it introduced itself."""
        if not self.is_running:
            command, settings = self._command, self._settings
            self._child = Child(
                command.arguments, folder=command.folder, memory_mb=settings.memory_mb
            )
            self._hello = self._exchange({"op": "hello", "protocol": PROTOCOL}, settings.timeout)
        return self._hello

    def ask(self, role: str, request: dict[str, Any], timeout: float) -> dict[str, Any] | Failure:
        try:
            self.hello()
        except ChildError as error:
            raise RuntimeError(f"started again, the subject's command {error}") from None
        try:
            reply = self._exchange(request, timeout)
        except ChildError as error:
            return failure_of(role, error)
        if reply.get("error") is not None:
            return Failure("crash", f"the {role} replied with the error {reply['error']!r:.300}")
        return reply

    def _exchange(self, request: dict[str, Any], timeout: float) -> dict[str, Any]:
        assert self._child is not None
        line = self._child.exchange_line(json.dumps(request).encode(), timeout, 1 << 20)
        try:
            reply = json.loads(line, parse_float=_exact)
        except (ValueError, RecursionError, ArithmeticError):
            reply = None
        if not isinstance(reply, dict):
            self.stop()
            shown = line.decode(errors="replace")[:120]
            raise ChildError("stray", f"wrote a line that is no JSON object: {shown!r}")
        return reply

    def stop(self) -> None:
        if self._child:
            self._child.close()


def _exact(text: str) -> Decimal:
    number = Decimal(text)
    if abs(number.adjusted()) > _MAX_EXPONENT:
        raise ValueError(text)
    return number


def scheme_of(hello: dict[str, Any]) -> Scheme:
    """A scheme with the traits that `hello` declares, whose functions live in the command."""
    if hello.get("error") is not None:
        raise UsageError(f"it replied to hello with the error {hello['error']!r:.300}")
    if missing := [key for key in ("name", "family", "query") if key not in hello]:
        raise UsageError(f"its reply to hello lacks {', '.join(missing)}")
    optional = {key: hello[key] for key in _HELLO_FIELDS if hello.get(key) is not None}
    try:
        return Scheme(hello["name"], hello["family"], hello["query"], _remote, _remote, **optional)
    except ValueError as error:
        raise UsageError(f"in its reply to hello: {error}") from None


def _remote(*_: object) -> None:
    raise TypeError("this scheme's code runs in its own process")


class ExecSession(Session):
    def __init__(self, subject: Subject, settings: Settings) -> None:
        super().__init__(subject, settings)
        assert isinstance(subject.locator, Command)
        self._encoder = Program(subject.locator, settings)
        self._decoder = Program(subject.locator, settings)
        self._scheme: Scheme | None = None

    def _encode(self, models: list[Model], params: Params) -> list[Labeling | Failure | None]:
        results: list[Labeling | Failure | None] = []
        for model in models:
            results.append(self._encode_one(model, params))
            if not self._encoder.is_running:
                break
        return results

    def _encode_one(self, model: Model, params: Params) -> Labeling | Failure:
        request = {"op": "encode", "instance": model.to_json(), **_carried(params)}
        reply = self._encoder.ask("encoder", request, self._encoding_time([model]))
        if isinstance(reply, Failure):
            return reply
        self._scheme = self._scheme or scheme_of(self._encoder.hello())
        encoded = reply if self.subject.query == "routing" else reply.get("labels")
        try:
            return to_labeling(self._scheme, encoded, model.n, params)
        except Malformed as error:
            return error.failure

    def decode(self, batches: list[Questions], params: Params) -> list[list[Any] | Failure]:
        results = []
        for questions in batches:
            results.append(self._decode_one(self._decoder, questions, params))
            if not self._decoder.is_running:
                break
        return results

    def decode_beside_encoder(self, questions: Questions, params: Params) -> list[Any] | Failure:
        return self._decode_one(self._encoder, questions, params)

    def _decode_one(self, by: Program, questions: Questions, params: Params) -> list[Any] | Failure:
        pairs = list(zip(questions.firsts, questions.seconds, strict=True))
        request = {"op": "decode", "pairs": pairs, **_carried(params)}
        if self.subject.knows_n:
            request["n"] = questions.n
        reply = by.ask("decoder", request, self._decoding_time([questions]))
        if isinstance(reply, Failure):
            return reply
        answers = reply.get("answers")
        if not isinstance(answers, list):
            return Failure(
                "malformed", f'the decoder replied {reply!r:.80}, with no "answers" list'
            )
        if len(answers) != len(pairs):
            return Failure(
                "malformed", f"the decoder gave {len(answers)} answers to {len(pairs)} pairs"
            )
        if self.subject.query == "approx-distance":
            answers = [_fraction(answer) for answer in answers]
        return to_answers(self.subject.query, answers)

    def restart(self) -> None:
        self._encoder.stop()
        self._decoder.stop()


def _carried(params: Params) -> dict[str, Any]:
    return {"params": params_to_json(params)} if params else {}


def _fraction(answer: Any) -> Any:
    """On the wire, an exact approximate distance may be written as "7/2"."""
    try:
        return Fraction(*map(int, answer.split("/", 1))) if isinstance(answer, str) else answer
    except (ValueError, ZeroDivisionError):
        return answer
