"""Each way in which a subject can misbehave gets a finding of its kind, on the right instance."""

import sys
import time

import pytest

from support.cli import SPANS, labelcheck, quick_check, write_path, write_variant
from support.processes import still_running

AT_FOUR = """
def encoder(tree):
    labels = encode(tree)
    if tree.n >= 4:
        {}
    return labels
"""
ON_WIDE_LABELS = """
def decoder(a, b):
    if len(a) > 2:
        {}
    return decode(a, b)
"""
SCALE = ("--timeout", "2", "--memory", "400", "--jobs", "1")


def size(finding):
    return len(finding["instance"]["parents"])


@pytest.mark.parametrize(
    ("action", "kind", "words"),
    [
        ("raise KeyError('boom')", "crash", "KeyError: 'boom'"),
        ("sys.exit(0)", "crash", "SystemExit"),
        ("os._exit(7)", "crash", "status 7"),
        ("os.kill(os.getpid(), 11)", "crash", "signal 11"),
        ("time.sleep(600)", "timeout", "no answer"),
        ("sys.stderr.write('x' * 10**7)", "malformed", "flooded"),
        ("bytearray(10**10)", "crash", "memory"),
        ("return labels[1:]", "malformed", "4, not 3"),
        ("return [int(it, 2) for it in labels]", "malformed", "not a str"),
        ("labels[2] += '2'", "malformed", "vertex 2"),
        ("return None", "malformed", "None"),
        (
            "return ['0' + it[:len(it) // 2] + '0' + it[len(it) // 2:] for it in labels]",
            "too-wide",
            "",
        ),
    ],
)
def test_a_python_encoder(tmp_path, action, kind, words):
    spec = write_variant(tmp_path, AT_FOUR.format(action), encode="encoder", max_n=12)
    ran = quick_check(spec, *SCALE, cwd=tmp_path)
    assert (ran.status, ran.kinds) == (1, [kind])
    finding = ran.check["findings"][0]
    assert size(finding) == 4
    assert words in finding["message"]


@pytest.mark.parametrize(
    ("action", "kind"),
    [
        ("return 1 // 0", "crash"),
        ("os._exit(1)", "crash"),
        ("while True: pass", "timeout"),
        ("return int(decode(a, b))", "malformed"),
        ("return None", "malformed"),
        ("return a != b and decode(a, b)", "wrong-answer"),
    ],
)
def test_a_python_decoder(tmp_path, action, kind):
    spec = write_variant(tmp_path, ON_WIDE_LABELS.format(action), decode="decoder")
    ran = quick_check(spec, *SCALE, cwd=tmp_path)
    assert (ran.status, ran.kinds) == (1, [kind])
    assert size(ran.check["findings"][0]) == 3


SERVER = """
import json, os, sys, time
for line in sys.stdin:
    request = json.loads(line)
    if request["op"] == "hello":
        reply = {{"name": "wire", "family": "tree", "query": "ancestry", "bound": None}}
    elif request["op"] == "encode":
        from labelcheck.generators.models import from_json
        reply = {{"labels": encode(from_json(request["instance"]))}}
    else:
        reply = {{"answers": [decode(*pair) for pair in request["pairs"]]}}
        if len(request["pairs"][0][0]) > 2:
            {}
    print(json.dumps(reply), flush=True)
"""


@pytest.mark.parametrize(
    ("action", "kind"),
    [
        ("reply = {'error': 'no'}", "crash"),
        ("sys.exit(3)", "crash"),
        ("time.sleep(600)", "timeout"),
        ("print('debug')", "malformed"),
        ("sys.stderr.write('x' * 10**7)", "malformed"),
        ("reply['answers'].pop()", "malformed"),
        ("reply['answers'] = list(map(str, reply['answers']))", "malformed"),
        ("reply = []", "malformed"),
    ],
)
def test_a_command(tmp_path, action, kind):
    (tmp_path / "wire.py").write_text(SPANS + SERVER.format(action))
    ran = quick_check(f"exec:{sys.executable} wire.py", *SCALE, cwd=tmp_path)
    assert (ran.status, ran.kinds) == (1, [kind])
    assert size(ran.check["findings"][0]) == 3


def test_the_run_goes_on_and_leaves_no_process(tmp_path):
    code = """
    import subprocess
    def encoder(tree):
        child = subprocess.Popen(["sleep", "600"])
        open("pids", "a").write(f"{os.getpid()} {child.pid} ")
        time.sleep(600)
    """
    spec = write_variant(tmp_path, code, encode="encoder")
    words = ("--input", write_path(tmp_path, 3), "--shrink", 0, *SCALE, "--timeout", 1)
    ran = quick_check(spec, "ancestry", *words, cwd=tmp_path)
    assert [check["verdict"] for check in ran.json["checks"]] == ["fail", "pass"]
    pids = list(map(int, (tmp_path / "pids").read_text().split()))
    time.sleep(0.2)
    assert pids and not still_running(pids)


@pytest.mark.parametrize(
    ("text", "spec", "words"),
    [
        ("def (", "bad.py:mine", "SyntaxError"),
        ("import nothing_here", "bad.py:mine", "nothing_here"),
        ("import os; os._exit(4)", "bad.py:mine", "status 4"),
        ("mine = 3", "bad.py:mine", "not a Scheme"),
        (SPANS, "bad.py:mien", "did you mean 'mine'"),
        (SPANS.replace("ceil(lg(n))", "__import__('os')"), "bad:mine", "cannot load"),
        ("", "absent.py:mine", "no file"),
        ("", "exec:./absent", "cannot start"),
        ("", "exec:echo hello", "no JSON object"),
        ("", "ancestri", "did you mean 'ancestry'"),
    ],
)
def test_a_subject_that_cannot_be_loaded(tmp_path, text, spec, words):
    (tmp_path / "bad.py").write_text(text)
    ran = labelcheck("check", spec, cwd=tmp_path)
    assert ran.status == 2
    assert words in ran.err
