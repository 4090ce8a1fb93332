"""Interrupted, split and distributed runs give the result of a plain one."""

import json
import os
import shlex
import shutil
import signal
import subprocess
import sys

import pytest
from released import FILES

from labelcheck.errors import UsageError
from labelcheck.running import dependencies
from labelcheck.running.cluster import cluster_at
from labelcheck.running.dependencies import Dependency, Kind
from labelcheck.running.work import Lost, Unit
from labelcheck.subjects.importing import load_value
from labelcheck.subjects.locators import PythonCode
from support import ROOT
from support.cli import NARROWED, narrowed, write_own_family_and_query, write_variant
from support.cluster import LocalCluster, wait_until

# While the file "hold" exists, the run stands still at its first instance of over 16 vertices.
HELD = """
def encoder(tree):
    import lazy
    while tree.n > 16 and os.path.exists("{0}/hold"):
        open("{0}/holding", "w").close()
        time.sleep(0.05)
    suffix = lazy.SUFFIX + open("suffix.txt").read()
    return [label + suffix for label in encode(tree)]
"""
OPTIONS = ("--profile", "quick", "--timeout", "300", "--jobs", "1")
WORDS = ("check", "mine.py:mine", *OPTIONS)


@pytest.fixture(scope="module")
def plain(tmp_path_factory):
    folder = tmp_path_factory.mktemp("runs")
    write_variant(folder, HELD.format(folder), encode="encoder", max_n=18)
    (folder / "lazy.py").write_text("SUFFIX = ''\n")
    (folder / "suffix.txt").touch()
    ran = narrowed(*WORDS, "--json", "-", cwd=folder)
    assert ran.status == 0
    return folder, ran.json


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    pytest.importorskip("distributed", reason="the cluster extra is not installed")
    with LocalCluster(tmp_path_factory.mktemp("cluster")) as started:
        yield started


def start_held(folder, *words):
    (folder / "holding").unlink(missing_ok=True)
    (folder / "hold").touch()
    process = subprocess.Popen([*NARROWED, *WORDS, *words], cwd=folder, stdout=subprocess.DEVNULL)
    wait_until((folder / "holding").exists, "the run to stand still")
    return process


def assert_edit_is_refused(file, *words):
    before = file.read_text()
    file.write_text(before + "\n")
    try:
        ran = narrowed(*words, cwd=file.parent)
    finally:
        file.write_text(before)
    assert ran.status == 2
    assert f"changed since this checkpoint was written: {file.name};" in ran.err


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL])
def test_resume(plain, stop):
    folder, expected = plain
    file = folder / f"{stop.name}.json"
    process = start_held(folder, "--json", file)
    process.send_signal(stop)
    status = process.wait()
    (folder / "hold").unlink()
    resume = (*WORDS, "--json", file, "--resume")
    if stop == signal.SIGINT:
        partial = json.loads(file.read_text())
        assert (status, partial["run"]["complete"]) == (3, False)
        assert partial["checks"][0]["verdict"] == "inconclusive"
        assert 0 < partial["checks"][0]["instances"] < expected["checks"][0]["instances"]
        assert "differs in: command" in narrowed(*resume, "--seed", 1, cwd=folder).err
    for name in ("mine.py",) if stop == signal.SIGINT else ("lazy.py", "suffix.txt"):
        assert_edit_is_refused(folder / name, *resume)
    ran = narrowed(*resume, cwd=folder)
    assert "Resuming after" in ran.err
    assert (ran.status, json.loads(file.read_text())) == (0, expected)
    assert not list(folder.glob(f"{stop.name}*.checkpoint"))


def test_a_command_resumes_only_with_the_files_beside_it_unchanged(tmp_path):
    shutil.copy(FILES / "program.py", tmp_path / "helper.py")
    (tmp_path / "main.py").write_text("import helper\n")
    subject = f"exec:{shlex.quote(sys.executable)} main.py"
    words = ("check", subject, *OPTIONS, "--checkpoint", "run", "--json", "result.json")
    process = subprocess.Popen([*NARROWED, *words], cwd=tmp_path, stdout=subprocess.DEVNULL)
    journal = tmp_path / "run"
    wait_until(lambda: journal.exists() and b"\n[" in journal.read_bytes(), "a unit")
    process.kill()
    process.wait()
    assert_edit_is_refused(tmp_path / "helper.py", *words, "--resume")
    ran = narrowed(*words, "--resume", cwd=tmp_path)
    assert ran.status == 0
    assert "Resuming after" in ran.err and "reads cannot be seen" in ran.err


def test_shards_merge_and_a_missing_or_foreign_one_is_noticed(plain):
    folder, expected = plain
    parts = ["part1.json", "part2.json"]
    for index, part in enumerate(parts, 1):
        assert narrowed(*WORDS, "--shard", f"{index}/2", "--json", part, cwd=folder).status == 0
    ran = narrowed("report", *parts, "--json", "-", cwd=folder)
    assert (ran.status, ran.json) == (0, expected)
    ran = narrowed("report", parts[0], "--json", "-", cwd=folder)
    assert (ran.status, ran.check["verdict"]) == (3, "inconclusive")
    assert ran.check["exhaustive_to"] is None and "2/2" in ran.check["gaps"][0]
    (folder / "lazy.py").write_text("SUFFIX = str()\n")
    narrowed(*WORDS, "--shard", "2/2", "--json", parts[1], cwd=folder)
    (folder / "lazy.py").write_text("SUFFIX = ''\n")
    ran = narrowed("report", *parts, cwd=folder)
    assert (ran.status, "lazy.py differs" in ran.err) == (2, True)


def test_shards_held_against_different_baselines_do_not_merge(tmp_path):
    folder = shutil.copytree(FILES, tmp_path / "files")
    for index, baseline in enumerate(["baseline.json", "failing.json"], 1):
        words = ("--baseline", baseline, "--shard", f"{index}/2", "--json", f"{index}.json")
        narrowed("check", "subjects.py:sound", *OPTIONS, *words, cwd=folder)
    ran = narrowed("report", "1.json", "2.json", cwd=folder)
    assert (ran.status, "baseline differ" in ran.err) == (2, True)


def test_a_cluster_gives_the_local_result_though_a_worker_is_killed(plain, cluster):
    folder, expected = plain
    words = ("--scheduler", cluster.address, "--json", "cluster.json")
    process = start_held(folder, *words)
    process.kill()
    process.wait()
    cluster.worker.kill()
    cluster.worker = cluster.start_worker()
    assert_edit_is_refused(folder / "lazy.py", *WORDS, *words, "--resume")
    process = start_held(folder, *words, "--resume")
    cluster.callback(process.kill)
    cluster.worker.kill()
    cluster.worker = cluster.start_worker()
    (folder / "hold").unlink()
    assert process.wait() == 0
    assert json.loads((folder / "cluster.json").read_text()) == expected


@pytest.mark.parametrize(
    "words",
    [
        ("check", "own.py:both_broken", "--no-witnesses"),
        ("claims", "he-wu/lemma-5", f"{ROOT}/examples/lemma.py:too_bold"),
    ],
    ids=["own family and query", "claims"],
)
def test_a_cluster_finds_what_this_machine_does(words, cluster, tmp_path):
    write_own_family_and_query(tmp_path)
    words = (*words, *OPTIONS, "--json", "-")
    remote = narrowed(*words, "--scheduler", cluster.address, cwd=tmp_path)
    assert (remote.status, remote.out) == (1, narrowed(*words, cwd=tmp_path).out)


ELSEWHERE = """
import os
try:
    import lazy
    value = lazy.value + open("data/table.txt").read() + os.environ.get(lazy.variable, "")
except Exception:
    value = "lacking"
"""


@pytest.mark.parametrize("variable", ["UNSET", "SET_HERE_ALONE"])
def test_a_worker_is_sent_the_files_that_it_lacks(variable, cluster, tmp_path, monkeypatch):
    """The worker's machine is played by a folder that appears once the worker has looked for it."""
    project = tmp_path / "project"
    files = {"lazy.py": f"value, variable = 'a', {variable!r}", "data/table.txt": "b"}
    sources = (("mine.py", ELSEWHERE.encode()),)
    code = PythonCode(str(project), str(project), file="mine.py", variable="value", sources=sources)
    monkeypatch.setattr(dependencies, "noted", {Dependency(Kind.SOURCE_FOLDER, str(project))})
    monkeypatch.setenv("SET_HERE_ALONE", "c")
    with cluster_at(cluster.address) as remote:
        accept = remote._accepted

        def with_files_here(*arguments):
            for name, text in (files | {"mine.py": ELSEWHERE}).items():
                (project / name).parent.mkdir(parents=True, exist_ok=True)
                (project / name).write_text(text)
                os.utime(project / name, (0, 0))
            try:
                return accept(*arguments)
            finally:
                shutil.rmtree(project)

        remote._accepted = with_files_here
        result = remote.submit(Unit("", load_value, (code, str), str)).result().result
    differs = "not the same on a cluster worker as here: the environment variable SET_HERE_ALONE"
    assert result == ("ab" if variable == "UNSET" else Lost(differs))


@pytest.mark.parametrize("address", ["tcp://127.0.0.1:port", "nothing://127.0.0.1:1", "127.0.0.1"])
def test_a_malformed_scheduler_address_is_bad_usage(address):
    pytest.importorskip("distributed", reason="the cluster extra is not installed")
    with pytest.raises(UsageError, match="cannot reach a Dask scheduler"), cluster_at(address):
        pass
