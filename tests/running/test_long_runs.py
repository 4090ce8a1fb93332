"""Interrupted, split and distributed runs give the result of a plain one."""

import json
import os
import signal
import subprocess
import sys
import time
from contextlib import ExitStack

import pytest

from support.cli import COMMAND, labelcheck, write_variant

# While the file "hold" exists, the run stands still at its first instance of over 32 vertices.
HELD = """
def encoder(tree):
    while tree.n > 32 and os.path.exists("{0}/hold"):
        open("{0}/holding", "w").close()
        time.sleep(0.05)
    return encode(tree)
"""
WORDS = ("check", "mine.py:mine", "--profile", "quick", "--timeout", "300")


def wait_for(path):
    deadline = time.monotonic() + 200
    while not (path.exists() and (path.name == "holding" or path.stat().st_size)):
        assert time.monotonic() < deadline, f"{path.name} never appeared"
        time.sleep(0.05)


@pytest.fixture(scope="module")
def plain(tmp_path_factory):
    folder = tmp_path_factory.mktemp("runs")
    write_variant(folder, HELD.format(folder), encode="encoder", max_n=130)
    ran = labelcheck(*WORDS, "--json", "-", cwd=folder)
    assert ran.status == 0
    return folder, ran.json


def start_held(folder, *words):
    (folder / "holding").unlink(missing_ok=True)
    (folder / "hold").touch()
    process = subprocess.Popen([*COMMAND, *WORDS, *words], cwd=folder, stdout=subprocess.DEVNULL)
    wait_for(folder / "holding")
    return process


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL])
def test_resume(plain, stop):
    folder, expected = plain
    file = folder / f"{stop.name}.json"
    process = start_held(folder, "--json", file)
    process.send_signal(stop)
    status = process.wait()
    (folder / "hold").unlink()
    if stop == signal.SIGINT:
        partial = json.loads(file.read_text())
        assert (status, partial["run"]["complete"]) == (3, False)
        assert partial["checks"][0]["verdict"] == "inconclusive"
        assert 0 < partial["checks"][0]["instances"] < expected["checks"][0]["instances"]
    resume = (*WORDS, "--json", file, "--resume")
    assert labelcheck(*resume, "--seed", 1, cwd=folder).status == 2
    source = (folder / "mine.py").read_text()
    (folder / "mine.py").write_text(source + "# edited\n")
    assert labelcheck(*resume, cwd=folder).status == 2
    (folder / "mine.py").write_text(source)
    ran = labelcheck(*resume, cwd=folder)
    assert "Resuming after" in ran.err
    assert (ran.status, json.loads(file.read_text())) == (0, expected)
    assert not list(folder.glob(f"{stop.name}*.checkpoint"))


def test_shards_merge_and_a_missing_one_is_noticed(plain):
    folder, expected = plain
    parts = [f"part{index}.json" for index in (1, 2, 3)]
    for index, part in enumerate(parts, 1):
        assert labelcheck(*WORDS, "--shard", f"{index}/3", "--json", part, cwd=folder).status == 0
    ran = labelcheck("report", *parts, "--json", "-", cwd=folder)
    assert (ran.status, ran.json) == (0, expected)
    ran = labelcheck("report", *parts[::2], "--json", "-", cwd=folder)
    assert (ran.status, ran.check["verdict"], ran.check["exhaustive_to"]) == (
        3,
        "inconclusive",
        None,
    )
    assert "2/3" in ran.check["gaps"][0]
    assert labelcheck("report", parts[0], *parts, cwd=folder).status == 2
    labelcheck(*WORDS, "--shard", "2/3", "--seed", 1, "--json", parts[1], cwd=folder)
    assert labelcheck("report", *parts, cwd=folder).status == 2


def test_a_cluster_gives_the_local_result_though_a_worker_is_killed(plain, tmp_path):
    pytest.importorskip("distributed", reason="the cluster extra is not installed")
    folder, expected = plain
    contact = tmp_path / "scheduler.json"
    local = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")
    with ExitStack() as stack:

        def dask(*words):
            process = subprocess.Popen(
                [sys.executable, "-m", "dask", *words, *local],
                cwd=tmp_path,
                env=os.environ | {"DASK_TEMPORARY_DIRECTORY": str(tmp_path)},
                stderr=subprocess.DEVNULL,
            )
            stack.callback(process.wait)
            stack.callback(process.kill)
            return process

        dask("scheduler", "--port", "0", "--scheduler-file", contact)
        wait_for(contact)
        address = json.loads(contact.read_text())["address"]
        first = dask("worker", address, "--nthreads", "1", "--no-nanny")
        process = start_held(folder, "--scheduler", address, "--json", "cluster.json")
        stack.callback(process.kill)
        dask("worker", address, "--nthreads", "1", "--no-nanny")
        first.kill()
        (folder / "hold").unlink()
        assert process.wait() == 0
        assert json.loads((folder / "cluster.json").read_text()) == expected
        dask("worker", address, "--nthreads", "1", "--no-nanny")
        audit = ("audit", "interval@printed", "--profile", "quick", "--json", "-")
        remote = labelcheck(*audit, "--scheduler", address, cwd=tmp_path)
        assert (remote.status, remote.out) == (0, labelcheck(*audit, cwd=tmp_path).out)


@pytest.mark.parametrize("address", ["tcp://127.0.0.1:port", "nothing://127.0.0.1:1", "127.0.0.1"])
def test_a_malformed_scheduler_address_exits_2(address):
    ran = labelcheck("check", "ancestry", "--scheduler", address)
    assert ran.status == 2
    assert "cannot reach a Dask scheduler" in ran.err
