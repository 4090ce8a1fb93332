"""Indexes, labels that are values, and the manners of real code."""

import json
import subprocess
import sys

import pytest

from support.cli import labelcheck, quick_check, write_path, write_variant
from support.subjects import DISTANCES, run_script, write_index

ONE = ("--jobs", 1)


def test_a_sound_index_passes_whatever_it_prints_and_however_it_writes_numbers(tmp_path):
    code = """
    import ctypes, numpy
    def row(near, u):
        print("asking")
        ctypes.CDLL(None).puts(b"from C")
        found = routes(near, u)
        row = [len(found[v]) - 1 if v in found else math.inf for v in range(len(near))]
        return numpy.array(row)
    """
    ran = quick_check(write_index(tmp_path, code, ask=None, ask_row="row"), *ONE, cwd=tmp_path)
    assert (ran.status, ran.check["kind"], ran.check["exhaustive_to"]) == (0, "index", 6)


def test_a_finding_shows_what_was_printed_and_its_script_and_replay_follow_the_fix(tmp_path):
    code = """
    import ctypes
    def noisy(forest):
        ctypes.CDLL(None).puts(b"building <now>")
        return build(forest)
    """
    spec = write_index(tmp_path, code, build="noisy", ask="lambda *a: min(ask(*a) or 0, 1)")
    ran = quick_check(spec, *ONE, "--html", "page.html", cwd=tmp_path)
    (finding,) = ran.check["findings"]
    assert (finding["instance"]["parents"], finding["got"]) == ([-1, -1], 0)
    assert finding["output"] == "building <now>\n"
    assert "building &lt;now&gt;" in (tmp_path / "page.html").read_text()
    assert run_script(finding, tmp_path) == "AssertionError: 0"
    (tmp_path / "result.json").write_text(ran.out)
    assert labelcheck("replay", "result.json", spec, cwd=tmp_path).status == 1
    write_index(tmp_path)
    assert run_script(finding, tmp_path) == ""
    assert labelcheck("replay", "result.json", spec, cwd=tmp_path).status == 0


def test_a_path_is_checked_on_an_input(tmp_path):
    spec = write_index(tmp_path, query="'path'", max_n=None, ask="lambda i, u, v: routes(i, u)[v]")
    words = (spec, *ONE, "--input", write_path(tmp_path, 30))
    assert quick_check(*words, cwd=tmp_path).check["pairs"] == 900
    write_index(tmp_path, query="'path'", max_n=None, ask="lambda i, u, v: routes(i, v)[u]")
    shrunk, _ = quick_check(*words, cwd=tmp_path).check["findings"]
    assert shrunk["got"] == shrunk["expected"][::-1]
    assert run_script(shrunk, tmp_path).startswith("AssertionError")


def test_an_index_that_its_own_questions_spoil(tmp_path):
    code = """
    def spoiling(near, u, v):
        answer = ask(near, u, v)
        near[v].clear() if answer == 2 else None
        return answer
    """
    ran = quick_check(write_index(tmp_path, code, ask="spoiling"), *ONE, cwd=tmp_path)
    assert ran.kinds == ["inconsistent"]
    assert run_script(ran.check["findings"][0], tmp_path).startswith("AssertionError")


@pytest.mark.parametrize(
    ("role", "condition", "status", "count"),
    [
        ("build", "args[0].n > 4", 0, "unsupported"),
        ("ask", "args[1] == args[2]", 0, "unsupported_pairs"),
        ("ask", "True", 3, "unsupported"),
    ],
)
def test_what_is_unsupported_is_left_out(tmp_path, role, condition, status, count):
    code = f"""
    def choosy(*args):
        if {condition}:
            raise Unsupported("see the manual")
        return {role}(*args)
    """
    ran = quick_check(write_index(tmp_path, code, **{role: "choosy"}), *ONE, cwd=tmp_path)
    assert (ran.status, ran.kinds) == (status, [])
    assert sum(row[count] for row in ran.check["coverage"]) > 0
    assert all(row["left_out"] >= row["unsupported"] for row in ran.check["coverage"])
    assert "left out as unsupported: see the manual" in ran.check["notices"]


SERVER = """
import json
from labelcheck.generators.models import from_json
for line in sys.stdin:
    request, reply = json.loads(line), {{}}
    if request["op"] == "hello":
        reply = dict(kind="index", name="wire", family="forest", query="distance", max_n=6)
    elif request["op"] == "build":
        near = build(from_json(request["instance"]))
        reply = {{"unsupported": "too large"}} if len(near) > 5 else {{}}
    else:
        reply = {{"answers": [{} for u, v in request["pairs"]]}}
    print(json.dumps(reply), flush=True)
"""


def test_an_index_over_the_protocol(tmp_path):
    spec = f"exec:{sys.executable} wire.py"
    (tmp_path / "wire.py").write_text(DISTANCES + SERVER.format("ask(near, u, v)"))
    ran = quick_check(spec, *ONE, cwd=tmp_path)
    assert (ran.status, max(row["max_n"] for row in ran.check["coverage"])) == (0, 5)
    (tmp_path / "wire.py").write_text(DISTANCES + SERVER.format("ask(near, u, v) or None"))
    (finding,) = quick_check(spec, *ONE, cwd=tmp_path).check["findings"]
    shown = subprocess.check_output(finding["script"], shell=True, cwd=tmp_path, text=True)
    assert json.loads(shown.splitlines()[-1]) == {"answers": [None]}


PATHS = """
def paths(tree):
    return [(*paths_to(tree, v),) for v in range(tree.n)]
def paths_to(tree, v):
    return [*paths_to(tree, tree.parents[v]), v] if v >= 0 else []
def common(a, b):
    return tuple(x for x, y in zip(a, b) if x == y) or None
"""
VALUES = {"family": "'forest'", "query": "'nca'", "labels": "'values'", "encode": "paths"}


def values_scheme(folder, **changes):
    fields = {"decode": "common", "width": "lambda label: 3 * len(label)", "bound": "'3*n'"}
    return write_variant(folder, PATHS, max_n=6, **VALUES | fields | changes)


def test_labels_that_are_values_pass_and_are_measured(tmp_path):
    ran = quick_check(values_scheme(tmp_path), *ONE, cwd=tmp_path)
    assert (ran.status, [row["width"] for row in ran.check["widths"]]) == (0, [3, 6, 9, 12, 15, 18])
    ran = quick_check(values_scheme(tmp_path, bound="'14'"), *ONE, cwd=tmp_path)
    assert (ran.kinds, ran.check["findings"][0]["got"]) == (["too-wide"], 15)


def test_a_wrong_label_is_named_as_a_vertex(tmp_path):
    spec = values_scheme(tmp_path, decode="lambda a, b: common(a[:1], b)")
    ran = labelcheck("check", spec, "--profile", "quick", *ONE, cwd=tmp_path)
    assert 'says "(0,)" (vertex 0); the true answer is "(0, 1)" (vertex 1)' in ran.out


def test_labels_are_bit_strings_unless_declared(tmp_path):
    spec = write_variant(tmp_path, encode="lambda tree: ['-101'] * tree.n")
    assert quick_check(spec, *ONE, cwd=tmp_path).kinds == ["malformed"]
