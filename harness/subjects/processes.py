"""One process of a subject, in Python or behind a command. It starts whenever it is needed."""

import atexit
import json
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from decimal import Decimal
from typing import Any

from labelcheck.reports.records import Json
from labelcheck.running.child import Child, ChildError, PythonChild
from labelcheck.running.work import Settings
from labelcheck.subjects import host
from labelcheck.subjects.locators import BuiltIn, Command, Locator, PythonCode
from labelcheck.subjects.replies import Failure, LeftOut

PROTOCOL = 1

_MOST_ERRORS = 1 << 20  # bytes on standard error in one request,
_ERRORS_PER_ITEM = 1 << 12  # and more for each vertex or question in it
_OUTPUT_KEPT = 2000
_MAX_EXPONENT = 10_000

_spent = 0.0


def spent_seconds() -> float:
    """How long this process has waited for subjects' answers so far. Loading is not counted."""
    return _spent


def loading_time(settings: Settings) -> float:
    """The seconds that a subject may take to load, not counting Python's imports."""
    return 20 + 4 * settings.timeout


class Process:
    """`seconds` is how long the last request took."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.seconds = 0.0
        self._child: Child | None = None
        self._hash_seed = 0
        self._output = b""
        self._is_warm = self._broke = False
        self._warm_up: float | None = None

    @property
    def is_running(self) -> bool:
        return self._child is not None and self._child.alive

    def use_hash_seed(self, seed: int) -> None:
        if seed != self._hash_seed:
            self.stop()
        self._hash_seed = seed

    def take_output(self) -> str:
        output, self._output = self._output, b""
        return output.decode(errors="replace")

    @contextmanager
    def off_the_clock(self) -> Iterator[None]:
        """For requests whose time is the harness's own: compiling, and the compiled oracle."""
        global _spent
        before = _spent, self.seconds
        try:
            yield
        finally:
            _spent, self.seconds = before

    def stop(self) -> None:
        if self._child:
            self._child.close()
        self._is_warm = False

    def _loaded(self) -> None:
        """A start is free, unless the subject made it necessary."""
        global _spent
        assert self._child is not None
        _spent += (self._child.seconds + 0.2) * self._broke
        self._is_warm = self._broke = False

    def _timed(self, role: str, send: Callable[[float, int], Any], wait: float, items: int) -> Any:
        """The reply, or a `Failure`. A first request may have to compile or connect, so it is
        not counted, and is waited for as long as the first of all needed."""
        global _spent
        assert self._child is not None
        if not self._is_warm:
            wait += 3 * self.settings.timeout if self._warm_up is None else 2 * self._warm_up
        try:
            reply = send(wait, _MOST_ERRORS + items * _ERRORS_PER_ITEM)
        except ChildError as error:
            reply, self._broke = _failure(role, error), True
        self.seconds = self._child.seconds if self._is_warm or self._broke else 0.0
        if not self._is_warm and not self._broke and self._warm_up is None:
            self._warm_up = self._child.seconds
        self._is_warm = True
        self._output = (self._output + self._child.output)[-_OUTPUT_KEPT:]
        _spent += self.seconds
        return reply


class PythonProcess(Process):
    """An interpreter that has loaded subjects, and calls functions of theirs. `keys` name those
    that it holds."""

    def __init__(self, settings: Settings, locator: BuiltIn | PythonCode) -> None:
        super().__init__(settings)
        self._code = locator if isinstance(locator, PythonCode) else None
        self.keys: set[str] = set()

    def call(
        self,
        role: str,
        subject: tuple[str, BuiltIn | PythonCode],
        function: Callable[..., Any],
        *args: Any,
        wait: float,
        items: int = 0,
    ) -> Any:
        """`function(contract, *args)`, or a `Failure` of `role`. `subject` is a key and a locator.

        Raises `RuntimeError` if the subject no longer loads.
        """
        child, (key, locator) = self.started(), subject
        if key not in self.keys:
            try:
                child.call(host.load, key, locator, timeout=loading_time(self.settings))
            except ChildError as error:
                raise RuntimeError(f"loading the subject again, its process {error}") from None
            self.keys.add(key)
            self._loaded()

        def send(timeout: float, most_errors: int) -> Any:
            return child.call(
                host.call, key, function, *args, timeout=timeout, most_errors=most_errors
            )

        return self._timed(role, send, wait, items)

    def started(self) -> PythonChild:
        if not self.is_running:
            self.keys.clear()
            self._child = PythonChild(
                folder=self._code.folder if self._code else None,
                memory_mb=self.settings.memory_mb if self._code else None,
                hash_seed=self._hash_seed,
            )
        assert isinstance(self._child, PythonChild)
        return self._child

    def stop(self) -> None:
        if isinstance(self._child, PythonChild):
            self._child.finish()
        super().stop()


# Built-in subjects share their processes, since loading numba for each would rule a short run.
_shared: dict[tuple[int, Settings], PythonProcess] = {}

_waiting: dict[tuple[Locator, Settings], PythonProcess] = {}


def hand_on(process: PythonProcess, key: str, locator: Locator) -> None:
    """Make a process that holds a subject under `key` the first process of its next session.

    Only one waits at a time, since it may never be taken.
    """
    if _waiting:
        process.stop()
    else:
        process.keys.add(key)
        _waiting[locator, process.settings] = process
        atexit.register(process.stop)


def python_process(settings: Settings, locator: Locator, place: int = 0) -> PythonProcess:
    """A process for the given place in a session's `processes`."""
    assert not isinstance(locator, Command)
    process = PythonProcess(settings, locator)
    if isinstance(locator, PythonCode):
        return process if place else _waiting.pop((locator, settings), process)
    return _shared.setdefault((place, Settings(seed=settings.seed)), process)


class CommandProcess(Process):
    """One run of a command that speaks JSON Lines."""

    def __init__(self, settings: Settings, command: Command) -> None:
        super().__init__(settings)
        self._command = command
        self._hello: Json = {}

    def hello(self) -> Json:
        """Start the command if it is not running, and return how it introduced itself."""
        if not self.is_running:
            self._child = Child(
                self._command.arguments,
                folder=self._command.folder,
                memory_mb=self.settings.memory_mb,
                env=os.environ | {"PYTHONHASHSEED": str(self._hash_seed)},
            )
            request = {"op": "hello", "protocol": PROTOCOL}
            self._hello = self._exchange(request, loading_time(self.settings), _MOST_ERRORS)
            self._loaded()
        return self._hello

    def ask(
        self, role: str, request: Json, *, wait: float, items: int = 0
    ) -> Json | Failure | LeftOut:
        """Raises `RuntimeError` if the command no longer starts."""
        try:
            self.hello()
        except ChildError as error:
            raise RuntimeError(f"started again, the subject's command {error}") from None
        reply: Json | Failure = self._timed(
            role, lambda timeout, most: self._exchange(request, timeout, most), wait, items
        )
        if isinstance(reply, Failure):
            return reply
        if reply.get("error") is not None:
            message = f"{role} replied with the error {reply['error']!r:.300}"
            return Failure("crash", message, cause="raised")
        if reply.get("unsupported") is not None:
            return LeftOut("unsupported", f"{reply['unsupported']!s:.200}")
        return reply

    def _exchange(self, request: Json, timeout: float, most_errors: int) -> Json:
        assert self._child is not None
        text = json.dumps(request, default=float)
        line = self._child.exchange_line(text.encode(), timeout, most_errors)
        try:
            reply = json.loads(line, parse_float=_exact)
        except (ValueError, RecursionError, ArithmeticError):
            reply = None
        if not isinstance(reply, dict):
            self.stop()
            shown = line.decode(errors="replace")[:120]
            raise ChildError("stray", f"wrote a line that is no JSON object: {shown!r}")
        return reply


def _exact(text: str) -> Decimal:
    number = Decimal(text)
    if abs(number.adjusted()) > _MAX_EXPONENT:
        raise ValueError(text)
    return number


def _failure(role: str, error: ChildError) -> Failure:
    if error.cause == "timeout":
        return Failure(
            "timeout", f"{role} {error}; if it is only slow, raise --timeout", cause="timeout"
        )
    if error.cause in ("flood", "stray"):
        return Failure("malformed", f"{role} {error}", cause=error.cause)
    return Failure("crash", f"{role} {error}", cause="exit")
