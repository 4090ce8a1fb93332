"""A checkpoint is refused once anything that the user's code depended on has changed."""

import os
import shutil
import subprocess
import sys
import time
from concurrent.futures import Future
from pathlib import Path

import pytest

from labelcheck.errors import UsageError
from labelcheck.running import checkpoint as checkpoints
from labelcheck.running.checkpoint import Checkpoint
from labelcheck.running.child import ChildError, PythonChild
from labelcheck.running.dependencies import Dependency, Kind
from labelcheck.running.driver import Driver
from labelcheck.running.work import Lost, Unit
from labelcheck.running.workers import Done
from labelcheck.subjects.importing import load_value
from labelcheck.subjects.loading import python_code
from support.cli import narrowed, write_variant

needs_cc = pytest.mark.skipif(not shutil.which("cc"), reason="no C compiler")


@pytest.fixture(autouse=True)
def in_folder(tmp_path, monkeypatch):
    (tmp_path / "project").mkdir()
    monkeypatch.chdir(tmp_path / "project")


def write(name, text="x = 1\n"):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(text)


def used_by(code):
    """What this code depends on when it runs in a subject's process, after loading."""
    write("mine.py", "mine = 1\n")
    child = PythonChild(is_worker=True)
    try:
        child.call(load_value, python_code("mine.py:mine"), int)
        child.call(exec, f"exec(compile({code!r}, {os.path.abspath('mine.py')!r}, 'exec'), {{}})")
    except ChildError:
        pass
    finally:
        child.close()
    return child.used


def stop_after(used, monkeypatch):
    monkeypatch.setattr("labelcheck.running.dependencies.STARTED", time.time() + 1)
    checkpoint = Checkpoint(Path("../run.checkpoint"), {}, resume=False)
    checkpoint.depend_on(used)
    checkpoint.close(keep=True)
    os.utime("../run.checkpoint", (0, 0))


def resumed():
    checkpoint = Checkpoint(Path("../run.checkpoint"), {}, resume=True)
    checkpoint.close(keep=True)
    os.utime("../run.checkpoint", (0, 0))
    return checkpoint


def assert_refused(naming):
    with pytest.raises(UsageError, match="changed since") as refusal:
        resumed()
    assert naming in str(refusal.value)


OPTIONAL = "try:\n    import {}\nexcept ImportError:\n    pass\n"
EVERYTHING = f"""
import glob, importlib, os, pathlib, sqlite3, tempfile
import lazy
from package import inner
importlib.import_module("by_" + "name")
{OPTIONAL.format("optional")}
import colorsys
open("table.txt").read()
pathlib.Path("../outside.txt").read_bytes()
sqlite3.connect("base.db").close()
os.path.exists("flag")
pathlib.Path("marker").is_file()
try:
    open("override.txt")
except OSError:
    pass
glob.glob("plugins/*.txt")
os.environ.get("MINE_BITS")
"MINE_FAST" in os.environ
open("calls.txt", "a").write("called")
with tempfile.TemporaryDirectory() as scratch:
    pathlib.Path(scratch, "a").write_text("a")
    pathlib.Path(scratch, "a").read_text()
open("last.txt").read()
os.abort()
"""
READ = ["lazy.py", "package/inner.py", "by_name.py", "table.txt", "../outside.txt", "last.txt"]
APPEARING = {
    "optional.py": "optional",
    "colorsys.py": "colorsys",
    "flag": "flag",
    "marker": "marker",
    "override.txt": "override.txt",
    "plugins/new.txt": "plugins",
}


def test_each_thing_that_python_code_used_is_compared(monkeypatch):
    for name in (*READ, "package/__init__.py", "plugins/old.txt", "unused.py"):
        write(name)
    write("base.db", "")
    monkeypatch.setenv("MINE_BITS", "a secret")
    stop_after(used_by(EVERYTHING), monkeypatch)
    assert "a secret" not in Path("../run.checkpoint").read_text()
    for name in ("unused.py", "calls.txt", "notes.txt"):
        write(name, "changed")
    monkeypatch.setenv("UNUSED", "1")
    assert resumed().caveats == []
    for name in (*READ, "base.db"):
        before, status = Path(name).read_text(), os.stat(name)
        write(name, "x = 2\n")
        os.utime(name, ns=(status.st_atime_ns, status.st_mtime_ns))
        assert_refused(os.path.basename(name))
        os.unlink(name)
        assert_refused(Path(name).stem)
        write(name, before)
    for name, naming in APPEARING.items():
        write(name)
        assert_refused(naming)
        os.unlink(name)
    for variable in ("MINE_BITS", "MINE_FAST", "PYTHONPATH"):
        with monkeypatch.context() as patch:
            patch.setenv(variable, "other")
            assert_refused(variable)
    resumed()


def test_a_library_that_is_upgraded_or_installed_is_noticed(tmp_path, monkeypatch):
    libraries = tmp_path / "site-packages"
    write(libraries / "library" / "__init__.py")
    monkeypatch.setenv("PYTHONPATH", str(libraries))
    monkeypatch.setattr("labelcheck.running.dependencies.LIBRARY_FOLDERS", (str(libraries),))
    used = used_by("import library\n" + OPTIONAL.format("speedups"))
    stop_after([one for one in used if one.name.startswith(("library", "speedups"))], monkeypatch)
    resumed()
    write(libraries / "speedups.py")
    assert_refused("speedups (installed)")
    write(libraries / "library" / "__init__.py", "x = 2\n")
    assert_refused("library/__init__.py (installed)")


@needs_cc
def test_machine_code_is_compared_with_the_files_beside_it(monkeypatch):
    def build(value):
        source = f"int value(void) {{ return {value}; }}"
        words = ["cc", "-shared", "-x", "c", "-o", "native.so", "-"]
        subprocess.run(words, input=source, text=True, check=True)

    build(1)
    write("read-from-c.txt")
    stop_after(used_by("import ctypes\nctypes.CDLL('./native.so')"), monkeypatch)
    assert "native.so reads cannot be seen" in resumed().caveats[0]
    write("read-from-c.txt", "other")
    assert_refused("read-from-c.txt")
    build(2)
    assert_refused("native.so")


def test_a_program_is_taken_to_use_all_that_is_around_it(monkeypatch):
    write("../tool/main.sh", ": $TOOL_BITS")
    for name in ("../tool/lib/helper.sh", "data/table.txt", "run.log"):
        write(name)
    stop_after(used_by("import os\nos.system('sh ../tool/main.sh')"), monkeypatch)
    write("run.log", "more")
    write("part-1.json", '{"format":1,"run":{}}')
    (caveat,) = resumed().caveats
    assert "cannot be seen" in caveat
    for name in ("../tool/lib/helper.sh", "data/table.txt"):
        write(name, "other")
        assert_refused(os.path.basename(name))
        write(name)
    write("data/new.txt")
    assert_refused("data/new.txt")
    os.unlink("data/new.txt")
    monkeypatch.setenv("TOOL_BITS", "3")
    assert_refused("TOOL_BITS")


def test_a_file_that_the_subject_keeps_itself_is_named_and_not_compared(monkeypatch):
    write("count.txt", "1")
    used = used_by("n = int(open('count.txt').read())\nopen('count.txt', 'w').write(str(n + 1))")
    stop_after(used, monkeypatch)
    assert "count.txt" in resumed().caveats[0]


@pytest.mark.parametrize("changes", [1, 100])
def test_data_that_changes_under_a_run_is_named_unless_it_is_plainly_the_subjects(changes):
    code = f"""
    import sqlite3
    def encoder(tree):
        with sqlite3.connect("scratch.db") as base:
            base.execute("create table if not exists sizes (n)")
            if base.execute("select count(*) from sizes").fetchone()[0] < {changes}:
                base.execute("insert into sizes values (1)")
        return encode(tree)
    """
    spec = write_variant(Path(), code, encode="encoder", max_n=4, bound=None)
    ran = narrowed("check", spec, "--profile", "quick", "--json", "-")
    assert ran.status == 0
    assert ("scratch.db" in str(ran.json["run"]["notices"])) == (changes == 1)


def test_stale_bytecode_is_not_loaded():
    write("helper.py", "x = 1\n")
    subprocess.run([sys.executable, "-m", "py_compile", "helper.py"], check=True)
    status = os.stat("helper.py")
    write("helper.py", "x = 2\n")
    os.utime("helper.py", ns=(status.st_atime_ns, status.st_mtime_ns))
    used_by("import helper\nopen('seen', 'w', 1).write(f'{helper.x}\\n')")
    assert Path("seen").read_text() == "2\n"


def test_a_unit_that_read_another_version_of_the_code_is_lost():
    def submit(unit):
        future = Future()
        future.set_result(Done(1, frozenset([Dependency(Kind.FILE, "/a/lazy.py", unit.key)])))
        return future

    def job():
        return (yield [Unit("old", abs, (), int), Unit("new", abs, (), int)])

    assert Driver(submit).run([job()]) == [[1, Lost("changed during the run: /a/lazy.py")]]


@pytest.mark.parametrize("part", ["numpy", "labelcheck/reports/html/templates/report.css"])
def test_a_change_to_labelcheck_or_its_libraries_is_named(part, monkeypatch):
    assert part in checkpoints.code_parts()
    stop_after([], monkeypatch)
    changed = checkpoints.code_parts() | {part: "other"}
    monkeypatch.setattr(checkpoints, "code_parts", lambda: changed)
    monkeypatch.setattr(checkpoints, "code_digest", lambda: "other")
    with pytest.raises(UsageError, match=f"code \\({part}\\)"):
        resumed()


def test_settings_of_the_interpreter_do_not_reach_a_subject(monkeypatch):
    monkeypatch.setenv("PYTHONOPTIMIZE", "2")
    monkeypatch.setenv("PYTHONWARNINGS", "error")
    monkeypatch.setenv("PYTHONINTMAXSTRDIGITS", "640")
    monkeypatch.setenv("PYTHONIOENCODING", "ascii")
    child = PythonChild()
    try:
        assert child.call(eval, "__debug__ and len(str(10**700))") == 701
        child.call(exec, "import warnings; warnings.warn('old'); print('α')")
    finally:
        child.close()
