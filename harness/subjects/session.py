"""A conversation with a subject: one process encodes, and another, which sees no instance,
decodes."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any

from labelcheck.generators.models import Model
from labelcheck.running.child import ChildError
from labelcheck.running.work import Settings
from labelcheck.schemes.bits import Fields
from labelcheck.schemes.contract import Params
from labelcheck.subjects.replies import Failure, Labeling, Questions
from labelcheck.subjects.subject import Subject

# The time-out grows with the work asked for, so that a slow subject is not called a hung one.
_SECONDS_PER_VERTEX = 2e-3
_SECONDS_PER_PAIR = 1e-3
# These families need labels that total about n² bits, so no encoder for them is linear.
_QUADRATIC_FAMILIES = ("graph", "chordal")
_SECONDS_PER_ENCODED_PAIR = 3e-6
_QUADRATIC_TO = 20_000  # or a hang on a large file would go unnoticed for hours


class Session(ABC):
    def __init__(self, subject: Subject, settings: Settings) -> None:
        self.subject = subject
        self.settings = settings

    def encode(self, models: Sequence[Model], params: Params) -> list[Labeling | Failure | None]:
        """A labeling or a failure for each model; None for one that the scheme leaves out.

        The list ends early if the process hangs or dies, as each further model could cost as much.
        """
        subject = self.subject
        admitted = [
            model.n <= (subject.max_n or model.n)
            and (not subject.connected or model.is_connected())
            for model in models
        ]
        chosen = [model for model, ok in zip(models, admitted, strict=True) if ok]
        replies = self._encode(chosen, params)[::-1] if chosen else []
        results: list[Labeling | Failure | None] = []
        for ok in admitted:
            if ok and not replies:
                break
            results.append(replies.pop() if ok else None)
        return results

    @abstractmethod
    def _encode(self, models: list[Model], params: Params) -> list[Labeling | Failure | None]: ...

    @abstractmethod
    def decode(self, batches: list[Questions], params: Params) -> list[list[Any] | Failure]:
        """The answers or a failure for each batch. This list can end early too."""

    @abstractmethod
    def decode_beside_encoder(self, questions: Questions, params: Params) -> list[Any] | Failure:
        """Ask the encoder's process, only to tell whether a decoder leans on shared state."""

    def fields(self, label: str, params: Params, part: str = "label") -> Fields:
        """The label's or table's fields, where the scheme names them."""
        return []

    @abstractmethod
    def restart(self) -> None:
        """Stop the subject's processes; the next request starts fresh ones."""

    def _encoding_time(self, models: Sequence[Model]) -> float:
        family = self.subject.family
        return self.settings.timeout + max(encoding_allowance(family, it) for it in models)

    def _decoding_time(self, batches: Sequence[Questions]) -> float:
        return self.settings.timeout + max(len(q.firsts) for q in batches) * _SECONDS_PER_PAIR


def encoding_allowance(family: str, model: Model) -> float:
    """The seconds that a scheme for the family gets for this model, on top of the time-out."""
    seconds = (model.n + len(getattr(model, "edges", ())) // 8) * _SECONDS_PER_VERTEX
    if family in _QUADRATIC_FAMILIES:
        seconds += min(model.n, _QUADRATIC_TO) ** 2 * _SECONDS_PER_ENCODED_PAIR
    return seconds


def failure_of(role: str, error: ChildError) -> Failure:
    if error.cause == "timeout":
        return Failure("timeout", f"the {role} {error}; if it is only slow, raise --timeout")
    return Failure("crash" if error.cause == "exit" else "malformed", f"the {role} {error}")
