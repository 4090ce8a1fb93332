"""The other end of `PythonChild`: read a call, make it, send back its outcome."""

import atexit
import contextlib
import ctypes
import gc
import importlib._bootstrap
import os
import pickle
import sys
import threading
import traceback
from typing import Any

from labelcheck.running.dependencies import log_to


def serve(request_pipe: int, reply_pipe: int, import_pipe: int, dependency_log: int) -> None:
    # Instances and labels are millions of small acyclic objects, which the collector would
    # walk again and again.
    gc.set_threshold(200_000, 20, 100)
    for pipe in (request_pipe, reply_pipe, import_pipe, dependency_log):
        os.set_inheritable(pipe, False)
    _announce_imports(import_pipe)
    log_to(dependency_log)
    flush_c_streams = ctypes.CDLL(None).fflush
    with open(request_pipe, "rb") as requests, open(reply_pipe, "wb") as replies:
        while header := requests.read(8):
            request = requests.read(int.from_bytes(header))
            try:
                function, args = pickle.loads(request)
                reply = pickle.dumps((True, function(*args)), pickle.HIGHEST_PROTOCOL)
            except SystemExit:
                break
            except Exception as error:
                reply = pickle.dumps((False, describe_error(error)))
            for stream in (sys.stdout, sys.stderr):
                with contextlib.suppress(Exception):
                    stream.flush()
            flush_c_streams(None)
            replies.write(len(reply).to_bytes(8))
            replies.write(reply)
            replies.flush()
        # Tearing the interpreter down in full takes long once numba is loaded.
        atexit._run_exitfuncs()
        os._exit(0)


def _announce_imports(pipe: int) -> None:
    """Write 1 as an import begins and 0 as it ends, so that loading is not timed as an answer.

    Python has no public hook for the end of an import.
    """
    machinery: Any = importlib._bootstrap
    load, main, importing = machinery._find_and_load, threading.get_ident(), False

    def announced(name: str, *args: Any) -> Any:
        nonlocal importing
        if importing or name in sys.modules or threading.get_ident() != main:
            return load(name, *args)
        importing = True
        os.write(pipe, b"\1")
        try:
            return load(name, *args)
        finally:
            importing = False
            os.write(pipe, b"\0")

    machinery._find_and_load = announced


def describe_error(error: BaseException) -> str:
    """The exception and the place that raised it, in one line."""
    text = "".join(traceback.format_exception_only(error)).strip()[:400]
    frames = traceback.extract_tb(error.__traceback__)
    if not frames:
        return text
    last = frames[-1]
    return f"{text} (in {last.name}, {os.path.basename(last.filename)}:{last.lineno})"


if __name__ == "__main__":
    serve(*map(int, sys.argv[1:]))
