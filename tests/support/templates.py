"""Starts a run's Python children as forks of a template, since imports outlast most tests.

A template is an interpreter that has imported the harness and has run nothing. There is one for
each hash seed, and all tests share them. Run as a script, this file is a template.
"""

import atexit
import contextlib
import fcntl
import gc
import importlib
import json
import os
import select
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
import traceback

from labelcheck.generators.families import BUILT_IN, get_family
from labelcheck.running import dependencies
from labelcheck.running.child import PythonChild
from labelcheck.running.fingerprint import digest
from labelcheck.running.serve import serve

VARIABLE = "LABELCHECK_TEST_TEMPLATES"

# These variables take effect as Python starts or imports.
_READ_EARLY = ("PYTHON", "LC_", "LANG", "LD_", "NUMBA_")
_FOR_SUBJECTS = (
    "subjects.describing",
    *("subjects.scheme.host", "subjects.index.host", "subjects.dynamic.host"),
    *("subjects.scheme.subject", "subjects.index.subject", "subjects.dynamic.subject"),
)
_FOR_WORKERS = (
    *_FOR_SUBJECTS,
    *("running.activity", "gates.gate", "checking.replaying", "oracles.fast", "bounds.job"),
    *("claims.lemmas", "subjects.loading", "subjects.index.session", "subjects.dynamic.opening"),
)


def open_folder():
    """Make the place for templates, which end when this process does."""
    if VARIABLE not in os.environ:
        folder = os.environ[VARIABLE] = tempfile.mkdtemp(prefix="labelcheck-templates-")
        atexit.register(shutil.rmtree, folder, ignore_errors=True)
        os.mkfifo(f"{folder}/lifeline")
        os.open(f"{folder}/lifeline", os.O_RDWR)


def use():
    """From now on, this process and its workers fork their Python children."""
    if hasattr(os, "pidfd_open"):  # only Linux has it
        PythonChild._launch = lambda child, *args: Fork(child._is_worker, *args)


def import_families():
    for name in BUILT_IN:
        get_family(name)


class Fork:
    """As much of `subprocess.Popen` as a `Child` uses."""

    stdin = returncode = None

    def __init__(self, is_worker, _command, folder, env, channel, group):
        (out, their_out), (err, their_err) = os.pipe(), os.pipe()
        self.stdout, self.stderr = os.fdopen(out, "rb"), os.fdopen(err, "rb")
        self._template = _connect(is_worker, env)
        socket.send_fds(self._template, [b"."], [their_out, their_err, *channel])
        os.close(their_out)
        os.close(their_err)
        self._template.sendall(json.dumps([folder or os.getcwd(), env, group]).encode() + b"\n")
        self.pid = self._read_number()
        assert self.pid > 1, "a child ended before it had started"

    def _read_number(self):
        data = self._template.recv(4, socket.MSG_WAITALL)
        assert data, "a template could not start a child"
        return int.from_bytes(data, signed=True)

    def _status_within(self, seconds):
        if self.returncode is None and select.select([self._template], [], [], seconds)[0]:
            self.returncode = self._read_number()
            self._template.close()
        return self.returncode

    def poll(self):
        return self._status_within(0)

    def wait(self, timeout=None):
        if self._status_within(timeout) is None:
            raise subprocess.TimeoutExpired("a fork", timeout)
        return self.returncode

    def kill(self):
        if self.returncode is None:
            with contextlib.suppress(ProcessLookupError):
                os.kill(self.pid, signal.SIGKILL)


def _connect(is_worker, env):
    early = [item for item in sorted(env.items()) if item[0].startswith(_READ_EARLY)]
    early = [item for item in early if item[0] != "NUMBA_CACHE_DIR"]
    folder = env[VARIABLE]
    address = f"{folder}/{digest(is_worker, early)}"
    with open(f"{folder}/lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not os.path.exists(address):
            _start_template(address, _FOR_WORKERS if is_worker else _FOR_SUBJECTS, env)
    connection = socket.socket(socket.AF_UNIX)
    connection.connect(address)
    return connection


def _start_template(address, modules, env):
    """Through a shell that ends at once, so that it is no child of whoever needs it first."""
    with socket.create_server(address, family=socket.AF_UNIX) as server:
        command = [sys.executable, "-P", __file__, str(server.fileno()), *modules]
        subprocess.run(
            ["/bin/sh", "-c", '"$@" </dev/null >/dev/null 2>&1 &', "sh", *command],
            cwd="/",
            env=env,
            pass_fds=[server.fileno()],
            process_group=0,
            check=True,
        )


def _be_template(server, modules):
    lifeline = os.open(f"{os.environ[VARIABLE]}/lifeline", os.O_RDONLY | os.O_NONBLOCK)
    importlib.import_module("networkx")  # many of the tests' subjects use it
    for name in modules:
        importlib.import_module(f"labelcheck.{name}")
    import_families()
    use()
    gc.freeze()  # or a fork's collector would copy every page
    running = {}  # by a file that tells when a child ends: its number, and who waits for it
    while lifeline not in (ready := select.select([server, lifeline, *running], [], [])[0]):
        for ended in running.keys() & ready:
            pid, connection = running.pop(ended)
            os.close(ended)
            with connection:
                _send_number(connection, os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]))
        if server in ready:
            connection = server.accept()[0]
            sockets = [server, connection, *(waiting for _, waiting in running.values())]
            if pid := _fork_child(connection, sockets, [lifeline, *running]):
                running[os.pidfd_open(pid)] = pid, connection


def _send_number(connection, number):
    with contextlib.suppress(OSError):
        connection.sendall(number.to_bytes(4, signed=True))


def _fork_child(connection, sockets, own_files):
    """Its number, or None if whoever asked for it has been killed."""
    _, files, _, _ = socket.recv_fds(connection, 1, 16)
    with connection.makefile("rb") as lines:
        line = lines.readline()
    pid = None
    if line.endswith(b"\n"):
        folder, env, group = json.loads(line)
        if not (pid := os.fork()):
            try:
                os.setpgid(0, group)
                _send_number(connection, os.getpid())
                for file in (*own_files, *(one.detach() for one in sockets)):
                    os.close(file)
                _be_child(folder, env, *files)
            except BaseException:
                traceback.print_exc()
            os._exit(1)
    for file in files:
        os.close(file)
    return pid


def _be_child(folder, env, out, err, *channel):
    for number, file in enumerate((out, err), 1):
        os.dup2(file, number)
        os.close(file)
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(env)
    # The shell had the template ignore these.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    signal.signal(signal.SIGQUIT, signal.SIG_DFL)
    dependencies.STARTED = time.time()
    serve(*channel)


if __name__ == "__main__":
    _be_template(socket.socket(fileno=int(sys.argv[1])), sys.argv[2:])
