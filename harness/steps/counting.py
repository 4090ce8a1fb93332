"""Counting the steps of queries, in a process that holds the decoder and never runs it.

Each batch runs in a fork, on rewritten code. So no count depends on what was asked before it, and
the subject's own code stays as it is.
"""

import builtins
import contextlib
import gc
import importlib
import linecache
import os
import pickle
import sys
from collections.abc import Callable, Sequence
from types import CodeType, FrameType, FunctionType
from typing import Any, NamedTuple, NoReturn

from labelcheck.steps import calls, costs, meter
from labelcheck.steps.meter import METER
from labelcheck.steps.rewriting import SUFFIX, Rewritten, hook_name

MOST_STEPS = 1_000_000
"""A query is stopped here, and its count is then only a least one."""

_LEAST_WORD = 6
_HOOKS = {
    name: getattr(costs, name)
    for name in ("turn", "unary", "binary", "in_place", "key", "item", "spread")
} | {"operand": costs.Operand, "callee": calls.callee}
_OWN_MODULES = {module.__name__ for module in (meter, costs, calls)} | {__name__}

_files: dict[str, Rewritten] = {}
_swaps: dict[FunctionType, CodeType] = {}


class Cost(NamedTuple):
    """Of one query. `turns` and `longest` are as in `Meter`."""

    steps: int
    turns: int
    longest: int


class Uncountable(Exception):
    """The decoder's work cannot be counted, for the reason given."""


class _Missing(NamedTuple):
    """Code that a fork met, and that its parent must first rewrite, or else import."""

    filename: str
    function: str
    module: str = ""


class _OverLimit(BaseException):
    pass


def word_bits(n: int) -> int:
    return max(_LEAST_WORD, (n - 1).bit_length())


def counting(decoder: Callable[..., Any], n: int, ask: Callable[["Counter"], Any]) -> Any:
    """What `ask` returns in a fresh fork, where it may count queries. Raises `Uncountable`."""
    met: set[_Missing] = set()
    while isinstance(reply := _forked(decoder, word_bits(n), ask), _Missing):
        if reply in met:
            raise Uncountable(f"the source of {reply.function} in {reply.filename} is not at hand")
        met.add(reply)
        _supply(reply)
    if isinstance(reply, Uncountable):
        raise reply
    return reply


def _supply(missing: _Missing) -> None:
    if missing.module:
        try:
            importlib.import_module(missing.module)
        except Exception:
            raise Uncountable(f"the decoder imports {missing.module}, which fails") from None
        return
    if missing.filename not in _files:
        source = "".join(linecache.getlines(missing.filename))
        with contextlib.suppress(SyntaxError, ValueError, RecursionError):
            _files[missing.filename] = Rewritten(source, missing.filename)
    _note_functions()


def _note_functions() -> None:
    gc.unfreeze()  # or functions made before a `gc.freeze()` would not be listed
    for function in gc.get_objects():
        if type(function) is FunctionType and function not in _swaps:
            file = _files.get(_source_file(function.__code__, function.__globals__))
            if file and (code := file.counted(function.__code__)):
                _swaps[function] = code


def _forked(decoder: Callable[..., Any], word: int, ask: Callable[["Counter"], Any]) -> Any:
    reading, writing = os.pipe()
    if not (child := os.fork()):

        def send(reply: Any) -> NoReturn:
            sys.settrace(None)
            try:
                with open(writing, "wb") as pipe:
                    pickle.dump(reply, pipe)
            finally:
                os._exit(0)

        try:
            send(ask(Counter(decoder, word, send)))
        finally:
            os._exit(1)
    os.close(writing)
    with open(reading, "rb") as pipe:
        data = pipe.read()
    os.waitpid(child, 0)
    return pickle.loads(data) if data else Uncountable("the decoder ended its process")


class Counter:
    """Lives in a fork, which `send` ends with a reply."""

    def __init__(
        self, decoder: Callable[..., Any], word: int, send: Callable[[Any], NoReturn]
    ) -> None:
        self._decoder, self._word, self._send = decoder, word, send
        gc.freeze()  # so that only new functions are looked through
        gc.disable()  # a collection would run finalisers at a time that nothing fixes
        sys.setrecursionlimit(4 * sys.getrecursionlimit())  # hooks take frames of their own
        vars(builtins).update({hook_name(name): hook for name, hook in _HOOKS.items()})
        METER.stop = self._stop
        METER.start(word, sys.maxsize)
        self._rewrite_all()

    def _stop(self, reason: str) -> None:
        if not reason:
            raise _OverLimit
        if sys.gettrace():
            self._send(Uncountable(reason))

    def count(self, first: Any, second: Any) -> Cost | None:
        """None if the decoder raised an exception."""
        raised = None
        METER.start(self._word, MOST_STEPS)
        sys.settrace(self._entered)
        try:
            calls.callee(self._decoder)(first, second)
        except _OverLimit:
            pass
        except BaseException as error:
            raised = error
        sys.settrace(None)
        METER.limit = sys.maxsize
        if raised is None:
            return Cost(METER.steps, METER.turns, METER.longest)
        # Leaving out a query that only the counting breaks could hide the very one that is slow.
        if not self.run_uncounted([(first, second)]):
            self._send(Uncountable(f"the decoder raises {raised!r:.100} only while it is counted"))
        return None

    def run_uncounted(self, queries: Sequence[tuple[Any, Any]]) -> int:
        """Run the decoder as it is written, and say on how many of the queries it raised."""
        raised = 0
        if queries:
            _swap(self._written)
            for first, second in queries:
                try:
                    self._decoder(first, second)
                except BaseException:
                    raised += 1
            self._rewrite_all()  # the functions that it has made and kept, too
        return raised

    def _rewrite_all(self) -> None:
        _note_functions()
        self._written = {function: function.__code__ for function in _swaps}
        _swap(_swaps)

    def _entered(self, frame: FrameType, event: str, argument: object) -> None:
        """Sees every Python function begin, however it was called, so none goes uncounted."""
        if frame.f_globals.get("__name__") in _OWN_MODULES:
            return
        code, caller = frame.f_code, frame.f_back
        if not code.co_filename.endswith(SUFFIX):
            if not _is_glue(frame):
                self._send(_missing(frame))
            return
        repeats = caller is not None and caller.f_globals is vars(calls)  # a built-in calls back
        while caller and not repeats and caller.f_globals is not globals():
            repeats, caller = caller.f_code is code, caller.f_back
        if repeats:
            METER.turns += 1
            METER.steps += 1


def _swap(codes: dict[FunctionType, CodeType]) -> None:
    for function, code in codes.items():
        function.__code__ = code


def _is_glue(frame: FrameType) -> bool:
    """Code without source or loops: what records generate, and an import that is done already."""
    code = frame.f_code
    return (
        code.co_qualname.startswith("__create_fn__.")
        or str(frame.f_globals.get("__name__")).startswith("namedtuple_")
        or (code.co_filename.startswith("<frozen importlib") and not _imported(frame))
    )


def _imported(frame: FrameType) -> str:
    is_import = ("_find_and_load", "_announce_imports.<locals>.announced")
    return frame.f_locals["name"] if frame.f_code.co_qualname in is_import else ""


def _missing(frame: FrameType) -> _Missing:
    code = frame.f_code
    return _Missing(_source_file(code, frame.f_globals), code.co_qualname, _imported(frame))


def _source_file(code: CodeType, namespace: dict[str, Any]) -> str:
    """Frozen modules, and functions that cloudpickle sent, keep it only in their globals."""
    if code.co_filename.startswith(("<frozen ", "<dynamic-code>")):
        return str(namespace.get("__file__", code.co_filename))
    return code.co_filename
