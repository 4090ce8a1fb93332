import json
import shlex

import pytest

from support.cli import labelcheck, quick_check, write_path, write_variant


def run_replay_command(finding, cwd=None):
    return labelcheck(*shlex.split(finding["replay"])[1:], "--json", "-", cwd=cwd)


def test_a_witness_that_no_generator_makes_runs_first_next_time(tmp_path):
    code = "def encoder(tree): return encode(tree) if tree.n * 3 != 231 else None"
    spec = write_variant(tmp_path, code, encode="encoder")
    first = quick_check(spec, "--input", write_path(tmp_path, 77), cwd=tmp_path)
    assert first.status == run_replay_command(first.check["findings"][0], tmp_path).status == 1
    again = quick_check(spec, cwd=tmp_path)
    assert (again.status, again.check["instances"]) == (1, 1)
    assert quick_check(spec, "--no-witnesses", cwd=tmp_path).status == 0


@pytest.fixture(scope="module")
def printed(tmp_path_factory):
    file = tmp_path_factory.mktemp("printed") / "result.json"
    assert labelcheck("check", "interval@printed", "--json", file).status == 1
    return file


def test_the_printed_interval_scheme_fails_on_three_vertices_and_replays(printed):
    findings = json.loads(printed.read_text())["checks"][0]["findings"]
    assert len(findings[0]["instance"]["intervals"]) <= 3
    ran = labelcheck("replay", printed, "--json", "-")
    assert (ran.status, ran.kinds) == (1, [it["kind"] for it in findings])
    for finding in findings:
        assert run_replay_command(finding).kinds == [finding["kind"]]


def test_findings_replay_against_a_mended_scheme(printed):
    assert labelcheck("replay", printed, "interval").status == 0


def test_a_file_never_chooses_code_to_run(tmp_path):
    spec = write_variant(tmp_path, "open('ran', 'w')", decode="lambda a, b: True")
    quick = ("--profile", "quick", "--json", "result.json")
    assert labelcheck("check", spec, *quick, cwd=tmp_path).status == 1
    (tmp_path / "ran").unlink()
    ran = labelcheck("replay", "result.json", cwd=tmp_path)
    assert (ran.status, (tmp_path / "ran").exists()) == (2, False)
    assert labelcheck("replay", "result.json", spec, cwd=tmp_path).status == 1
    write_variant(tmp_path)
    assert labelcheck("replay", "result.json", spec, cwd=tmp_path).status == 0


TREE = {"family": "tree", "parents": [-1, 0]}


@pytest.mark.parametrize(
    ("changes", "status"),
    [
        ({}, 0),
        ({"pair": [0, 2]}, 2),
        ({"instance": {"family": "tree", "parents": [0]}}, 2),
        ({"instance": {"family": "graph", "n": 2, "edges": []}}, 2),
        ({"kind": "collision"}, 2),
        ({"kind": "sad"}, 2),
    ],
)
def test_a_forged_finding_is_not_believed(changes, status):
    finding = {"subject": "ancestry", "kind": "wrong-answer", "instance": TREE, "pair": [0, 1]}
    assert labelcheck("replay", json.dumps(finding | changes)).status == status


def test_a_result_without_findings_replays_nothing(tmp_path):
    (tmp_path / "empty.json").write_text('{"format": 1, "checks": []}')
    assert labelcheck("replay", tmp_path / "empty.json").status == 3


def test_a_witness_keeps_its_pair_and_its_parameters(tmp_path):
    code = """
    def decoder(a, b, k):
        rare = k == 2 and len(a) == 18 and (a[:9], b[:9]) == (f"{211:09b}", f"{297:09b}")
        return decode(a, b) != rare
    """
    changes = {"encode": "lambda tree, k: encode(tree)", "params": {"k": [1]}}
    spec = write_variant(tmp_path, code, decode="decoder", **changes)
    words = ("--input", write_path(tmp_path, 300), "--param", "k=2", "--shrink", 0.1)
    assert quick_check(spec, *words, cwd=tmp_path).status == 1
    (finding, *_) = quick_check(spec, cwd=tmp_path).check["findings"]
    assert ("saved witness" in finding["origin"], finding["params"]) == (True, {"k": 2})


LEAKING = """
MEMO = {}
def decoder(a, b):
    key = int(a, 2), int(b, 2)
    return MEMO.setdefault(key, decode(a, b))
"""


def test_a_witness_keeps_the_instances_that_led_up_to_it(tmp_path):
    spec = write_variant(tmp_path, LEAKING, decode="decoder", max_n=9)
    ran = quick_check(spec, "--jobs", 1, cwd=tmp_path)
    finding = ran.check["findings"][0]
    assert (finding["cause"], len(finding["earlier"])) == ("earlier", 1)
    assert run_replay_command(finding, tmp_path).status == 1
    assert "saved witness" in quick_check(spec, cwd=tmp_path).check["findings"][0]["origin"]
    # As a release that kept nothing but the instance wrote it.
    bare = {key: finding[key] for key in ("kind", "instance", "pair")} | {"subject": spec}
    assert labelcheck("replay", json.dumps(bare), spec, cwd=tmp_path).status == 1
    write_variant(tmp_path)
    assert run_replay_command(finding, tmp_path).status == 0


def test_a_finding_that_never_recurred_is_not_cleared_by_a_replay():
    finding = {"subject": "ancestry", "kind": "inconsistent", "cause": "unrepeatable"}
    assert labelcheck("replay", json.dumps(finding | {"instance": TREE})).status == 3
