"""The worker that `check --input` forks must act as a new one does."""

import os
import subprocess
import sys
import time

import psutil
import pytest

from support.cli import COMMAND, labelcheck, write_path, write_variant
from support.processes import still_running

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks a worker")

NOTES_ITS_WORKER = """
with open("workers", "a") as log, open(f"/proc/{os.getppid()}/cmdline") as words:
    print("new" if "labelcheck.running.serve" in words.read() else "fork", file=log)
"""


def hosted(before):
    return [sys.executable, "-c", f"{before}\nfrom labelcheck.cli import main\nmain()"]


def run(folder, code="", n=5, command=COMMAND, variables=(), **changes):
    """The run, and the kinds of worker that loaded the subject."""
    (folder / "workers").write_text("")
    spec = write_variant(folder, NOTES_ITS_WORKER + code, **changes)
    words = "check", spec, "--input", write_path(folder, n), "--no-witnesses", "--json", "-"
    ran = labelcheck(*words, cwd=folder, command=command, env=os.environ | dict(variables))
    return ran, set((folder / "workers").read_text().split())


@pytest.mark.parametrize(
    ("command", "variables"),
    [
        (COMMAND, {"PYTHONINTMAXSTRDIGITS": "640"}),
        ([sys.executable, "-W", "error", "-m", "labelcheck"], {}),
        (hosted("import _thread, time; _thread.start_new_thread(time.sleep, (99,))"), {}),
        (hosted("from labelcheck.running.child import Child; Child(['true']).close()"), {}),
    ],
)
def test_only_a_plain_process_is_forked(tmp_path, command, variables):
    ran, workers = run(tmp_path, command=command, variables=variables)
    assert (ran.status, workers) == (0, {"new"})


def test_findings_are_those_of_a_new_worker_under_any_hash_seed(tmp_path):
    wrong = {"n": 200, "decode": "lambda a, b: decode(a, b) != (int(a[:3], 2) == 5 and a < b)"}
    new, workers = run(tmp_path, variables={"PYTHONWARNINGS": "default"}, **wrong)
    assert (new.status, workers) == (1, {"new"})
    for seed in "12":
        forked, workers = run(tmp_path, variables={"PYTHONHASHSEED": seed}, **wrong)
        assert (forked.json, workers) == (new.json, {"fork"})


def test_a_fork_that_dies_is_replaced(tmp_path):
    code = "if 'new' not in open('workers').read(): os.kill(os.getppid(), 9)"
    ran, workers = run(tmp_path, code)
    assert (ran.status, workers) == (0, {"fork", "new"})


def test_a_fork_leaves_the_output_and_exit_handlers_of_its_parent_alone(tmp_path):
    host = """if True:
    import atexit
    log = open("log", "a")
    log.write("buffered ")
    atexit.register(lambda: print("ended", file=log, flush=True))
    """
    ran, workers = run(tmp_path, command=hosted(host.rstrip()))
    assert (ran.status, workers) == (0, {"fork"})
    assert (tmp_path / "log").read_text() == "buffered ended\n"


def test_a_file_in_the_working_folder_does_not_stand_in_for_a_library(tmp_path):
    (tmp_path / "llvmlite.py").write_text("raise SystemExit")
    ran, workers = run(tmp_path, n=200)
    assert (ran.status, workers) == (0, {"fork"})


def test_nothing_outlives_a_command_that_is_killed(tmp_path):
    os.mkfifo(tmp_path / "busy")
    spec = write_variant(tmp_path, encode="lambda _: (open('busy', 'w'), time.sleep(99))")
    words = "check", spec, "--input", write_path(tmp_path, 5), "--timeout", "99"
    with subprocess.Popen([*COMMAND, *words], cwd=tmp_path) as command:
        (tmp_path / "busy").open().close()
        children = [it.pid for it in psutil.Process(command.pid).children(recursive=True)]
        command.kill()
    assert len(children) >= 4  # the worker and the encoder, each with its guard
    deadline = time.monotonic() + 20  # long before the encoder would wake
    while still_running(children):
        assert time.monotonic() < deadline
        time.sleep(0.05)
