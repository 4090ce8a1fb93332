"""The process that describes a subject, and what becomes of it."""

import os
import signal
import subprocess
import sys
from collections import defaultdict

import psutil
import pytest

from labelcheck.running.work import Unit
from labelcheck.running.workers import Workers
from support.cli import labelcheck, write_path, write_variant

LOGGING = """
from labelcheck import Index, Query

def logged(role, function):
    def call(*args):
        with open("calls", "a") as log:
            print(os.getpid(), role, file=log)
        return function(*args)
    return call

logged("load", int)()
above = Query(name="above", truth=logged("truth", lambda tree, u: [u <= v for v in range(tree.n)]))
index = Index("i", "tree", "ancestry", build=logged("build", id), ask=lambda _, u, v: u <= v)
"""
FIELDS = {"encode": "logged('encode', encode)", "decode": "logged('decode', decode)"}


def roles_by_process(folder):
    roles = defaultdict(list)
    for pid, role in map(str.split, (folder / "calls").read_text().splitlines()):
        if role == "load" or role not in roles[int(pid)]:
            roles[int(pid)].append(role)
    return roles


@pytest.mark.parametrize(
    ("variable", "query", "expected"),
    [
        ("mine", "'ancestry'", ["load decode", "load encode"]),
        ("index", "'ancestry'", ["load build"]),
        ("mine", "above", ["load decode", "load encode", "load truth", "load truth"]),
    ],
)
def test_it_goes_on_to_check_unless_it_ran_a_definition(tmp_path, variable, query, expected):
    write_variant(tmp_path, LOGGING, query=query, **FIELDS)
    file = write_path(tmp_path, 5)
    assert labelcheck("check", f"mine.py:{variable}", "--input", file, cwd=tmp_path).status == 0
    assert sorted(map(" ".join, roles_by_process(tmp_path).values())) == expected


def test_each_subject_of_a_file_is_checked_with_its_own_code(tmp_path):
    write_variant(tmp_path, "wrong = dataclasses.replace(mine, decode=lambda a, b: True)")
    words = "--input", write_path(tmp_path, 5), "--json", "-"
    for names in (["mine", "wrong"], ["wrong", "mine"]):
        ran = labelcheck("check", *(f"mine.py:{name}" for name in names), *words, cwd=tmp_path)
        passed = [check["verdict"] == "pass" for check in ran.json["checks"]]
        assert passed == [name == "mine" for name in names]


def test_it_ends_with_a_command_that_never_runs(tmp_path):
    spec = write_variant(tmp_path, LOGGING)
    assert labelcheck("check", spec, "--input", "absent.json", cwd=tmp_path).status == 2
    (pid,) = roles_by_process(tmp_path)
    assert not psutil.pid_exists(pid)


def test_a_worker_that_was_interrupted_is_not_used_again():
    workers = Workers()
    before = signal.signal(signal.SIGUSR1, signal.default_int_handler)
    try:
        first = workers.run(Unit("pid", os.getpid, (), int))
        with pytest.raises(KeyboardInterrupt):
            workers.run(Unit("hang", os.system, (f"kill -USR1 {os.getpid()}; sleep 60",), int))
        assert not psutil.pid_exists(first)
        assert workers.run(Unit("pid", os.getpid, (), int)) != first
    finally:
        signal.signal(signal.SIGUSR1, before)
        workers.close()


def test_it_imports_no_library_that_the_decoder_lacks():
    """Such an import could meet a file of the user's, as select.py, in place of the library."""
    code = """if True:
    import sys, labelcheck.running.serve, labelcheck.subjects.host
    before = set(sys.modules)
    import labelcheck.subjects.describing
    from labelcheck.subjects.kinds import KINDS, get_kind
    kinds = list(map(get_kind, KINDS))
    print(*{name.partition(".")[0] for name in set(sys.modules) - before})
    """
    printed = subprocess.check_output([sys.executable, "-P", "-c", code], text=True)
    assert printed.split() == ["labelcheck"]
