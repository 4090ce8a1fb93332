"""The other end of `PythonChild`: read a call, make it, send back its outcome."""

import atexit
import contextlib
import gc
import os
import pickle
import sys
import traceback


def serve(request_pipe: int, reply_pipe: int) -> None:
    # Instances and labels are millions of small acyclic objects, which the collector would
    # walk again and again.
    gc.set_threshold(200_000, 20, 100)
    for pipe in (request_pipe, reply_pipe):
        os.set_inheritable(pipe, False)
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
            replies.write(len(reply).to_bytes(8))
            replies.write(reply)
            replies.flush()
        # Tearing the interpreter down in full takes long once numba is loaded.
        atexit._run_exitfuncs()
        os._exit(0)


def describe_error(error: BaseException) -> str:
    """The exception and the place that raised it, in one line."""
    text = "".join(traceback.format_exception_only(error)).strip()[:400]
    frames = traceback.extract_tb(error.__traceback__)
    if not frames:
        return text
    last = frames[-1]
    return f"{text} (in {last.name}, {os.path.basename(last.filename)}:{last.lineno})"


if __name__ == "__main__":
    serve(int(sys.argv[1]), int(sys.argv[2]))
