"""Sessions with schemes written in Python."""

from collections.abc import Callable, Sequence
from typing import Any

from labelcheck.generators.models import Model
from labelcheck.running.child import ChildError, PythonChild
from labelcheck.running.work import Settings
from labelcheck.schemes.bits import Fields
from labelcheck.schemes.contract import Params
from labelcheck.subjects import host
from labelcheck.subjects.replies import Failure, Labeling, Questions, Suspect
from labelcheck.subjects.session import Session, failure_of
from labelcheck.subjects.subject import PythonCode, Subject

LOAD_SECONDS = 60
_COMPILE_SECONDS = 600
_REMEMBERED_FROM = 1000


class Host:
    """A child process with subjects loaded, started again whenever it has been stopped."""

    def __init__(self, folder: str | None = None, memory_mb: int | None = None) -> None:
        self._folder, self._memory_mb = folder, memory_mb
        self._child: PythonChild | None = None
        self._loaded: set[str] = set()
        self.remembered: tuple[object, list[Labeling | Failure | None]] | None = None

    def call(
        self,
        subject: Subject,
        function: Callable[..., Any],
        *args: Any,
        timeout: float,
        strict: bool = True,
    ) -> Any:
        if self._child is None or not self._child.alive:
            self._child = PythonChild(folder=self._folder, memory_mb=self._memory_mb)
            self._loaded.clear()
        key = subject.spec + subject.code
        if key not in self._loaded:
            try:
                self._child.call(host.load, key, subject.locator, timeout=LOAD_SECONDS + timeout)
            except ChildError as error:
                raise RuntimeError(f"loading {subject.spec} again, its process {error}") from None
            self._loaded.add(key)
        try:
            return self._child.call(
                function, key, *args, timeout=timeout, most_errors=1 << 20 if strict else None
            )
        except ChildError:
            self.remembered = None
            raise

    def stop(self) -> None:
        self.remembered = None
        if self._child:
            self._child.finish()


# Built-in schemes share their processes, since loading numba for each would rule a short run.
_BUILT_IN_HOSTS = (Host(), Host())


class PythonSession(Session):
    def __init__(self, subject: Subject, settings: Settings, *, alone: bool = False) -> None:
        super().__init__(subject, settings)
        self._encoder, self._decoder = (Host(), Host()) if alone else _BUILT_IN_HOSTS
        if isinstance(subject.locator, PythonCode):
            place = subject.locator.folder, settings.memory_mb
            self._encoder, self._decoder = Host(*place), Host(*place)

    def _encode(self, models: list[Model], params: Params) -> list[Labeling | Failure | None]:
        # The parts of a large instance are separate units, which must not each encode it.
        request = (self.subject.key, models, params)
        if self._encoder.remembered and self._encoder.remembered[0] == request:
            return self._encoder.remembered[1]
        self._encoder.remembered = None
        replies = self._ask(self._encoder, host.encode, models, params, self._encoding_time)
        if models[0].n >= _REMEMBERED_FROM and isinstance(replies[0], Labeling):
            self._encoder.remembered = request, replies
        return replies

    def decode(self, batches: list[Questions], params: Params) -> list[list[Any] | Failure]:
        return self._ask(self._decoder, host.decode, batches, params, self._decoding_time)

    def decode_beside_encoder(self, questions: Questions, params: Params) -> list[Any] | Failure:
        replies = self._ask(self._encoder, host.decode, [questions], params, self._decoding_time)
        reply: list[Any] | Failure = replies[0]
        return reply

    def _ask(
        self,
        process: Host,
        function: Callable[..., Any],
        items: list[Any],
        params: Params,
        allowance: Callable[[Sequence[Any]], float],
    ) -> list[Any]:
        """Send all items at once; if the process breaks, one by one, to find the one at fault."""
        role = f"{function.__name__}r"

        def send(chosen: list[Any]) -> list[Any]:
            timeout = allowance(chosen)
            return list(process.call(self.subject, function, chosen, params, timeout=timeout))

        try:
            return send(items)
        except ChildError as error:
            together = error
        if len(items) == 1:
            return [failure_of(role, together)]
        replies: list[Any] = []
        for item in items:
            try:
                replies += send([item])
            except ChildError as error:
                replies.append(failure_of(role, error))
                break
        # Time and standard error add up over a batch; an exit or a print has no such excuse.
        if together.cause in ("exit", "stray") and not any(isinstance(r, Failure) for r in replies):
            replies[0] = failure_of(role, together)
        return replies

    def fields(self, label: str, params: Params, part: str = "label") -> Fields:
        try:
            timeout = self.settings.timeout
            return list(
                self._decoder.call(self.subject, host.fields, label, part, params, timeout=timeout)
            )
        except ChildError:
            return []

    def compile(self) -> str:
        """Compile the kernel, or say why that cannot be done."""
        try:
            return str(
                self._encoder.call(
                    self.subject, host.compile_kernel, timeout=_COMPILE_SECONDS, strict=False
                )
            )
        except ChildError as error:
            return f"the compiler {error}"

    def sweep(self, start: int, stop: int, allowance: float) -> Suspect | None:
        """Sweep a range of targets in the instance encoded last. May raise `ChildError`."""
        self.compile()  # off the clock, in case this process has not yet
        timeout = self.settings.timeout + allowance
        suspect: Suspect | None = self._encoder.call(
            self.subject, host.sweep, start, stop, timeout=timeout
        )
        return suspect

    def restart(self) -> None:
        self._encoder.stop()
        self._decoder.stop()
