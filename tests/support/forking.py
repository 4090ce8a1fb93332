"""Runs `labelcheck` in forks of a process that has imported it, since imports outlast most runs.

Each line on standard input asks for one run, and is answered with its exit status.
"""

import atexit
import gc
import importlib
import json
import os
import pkgutil
import sys
import time
import traceback

import templates
from narrowed import narrow

from labelcheck import cli, schemes
from labelcheck.running import dependencies, fingerprint

LOADED = (
    *("gates.gate", "checking.replaying", "papers.jobs", "subjects.index.subject"),
    *("reports.html", "reports.terminal", "reports.audit", "reports.junit", "reports.markdown"),
)


def run(words, folder, streams, changes):
    for number, path in enumerate(streams):
        file = os.open(path, os.O_RDWR | os.O_APPEND)
        os.dup2(file, number)
        os.close(file)
    os.chdir(folder)
    sys.argv[:] = ["labelcheck", *words]
    dependencies.STARTED = time.time()
    narrow(changes)
    status = 0
    try:
        cli.main()
    except SystemExit as stop:
        status = stop.code or 0
    except BaseException:
        traceback.print_exc()
        status = 1
    atexit._run_exitfuncs()
    sys.stdout.flush()
    sys.stderr.flush()
    os._exit(status)


def serve():
    del sys.path[0]  # this folder
    commands = (f"cli.{module.name}" for module in pkgutil.iter_modules(cli.__path__))
    for name in (*commands, *LOADED):
        importlib.import_module(f"labelcheck.{name}")
    templates.use()
    templates.import_families()
    schemes.catalogue()
    fingerprint.code_digest()
    gc.freeze()  # or a fork's collector would copy every page
    with open(os.dup(0)) as requests, open(os.dup(1), "w") as replies:
        for request in requests:
            if not (child := os.fork()):
                try:
                    run(*json.loads(request))
                finally:
                    os._exit(1)
            print(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]), file=replies, flush=True)


if __name__ == "__main__":
    serve()
