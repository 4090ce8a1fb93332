"""The example schemes, and every query over the line protocol."""

import json
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from labelcheck.schemes import get
from support import ROOT
from support.cli import labelcheck, quick_check, write_path
from support.schemas import validator

EXAMPLES = ROOT / "examples"


@pytest.fixture(params=["spans.py", "spans_fast.py", "spans.c"])
def example(request, tmp_path):
    source = EXAMPLES / request.param
    if source.suffix == ".py":
        assert len(source.read_text().splitlines()) < 40
        return f"{source}:mine"
    if not shutil.which("cc"):
        pytest.skip("there is no C compiler")
    subprocess.run(["cc", "-Wall", "-Werror", "-o", tmp_path / "spans", source], check=True)
    return "exec:./spans"


def test_an_example_passes_an_audit_and_labels_a_file(example, tmp_path):
    ran = labelcheck("audit", example, "--profile", "quick", "--json", "-", cwd=tmp_path)
    assert (ran.status, ran.check["verdict"], ran.check["exhaustive_to"]) == (0, "pass", 9)
    assert any(it["compiled"] for it in ran.check["coverage"]) == ("fast" in example)
    assert (ran.json["tightness"][0]["width"], ran.json["tightness"][0]["slack"]) == (20, 0)
    labels = labelcheck("label", example, write_path(tmp_path, 3), cwd=tmp_path).json["labels"]
    assert labels == ["0010", "0110", "1010"]
    assert labelcheck("decode", example, labels[0], labels[2], cwd=tmp_path).json is True


def served(name, log):
    return "exec:" + shlex.join(
        [sys.executable, str(Path(__file__).with_name("serve.py")), name, log]
    )


@pytest.mark.parametrize(
    "name",
    [
        "adjacency-classic",
        "interval",
        "k-distance",
        "approx-distance",
        "nca",
        "level-ancestor",
        "permutation-routing",
    ],
)
def test_a_query_over_the_protocol_fits_the_schema(tmp_path, name):
    instances = labelcheck("generate", get(name).family, 9, "--count", 5).out
    ran = quick_check(served(name, "wire.jsonl"), "--input", "-", stdin=instances, cwd=tmp_path)
    assert (ran.status, ran.check["query"]) == (0, get(name).query)
    exchanges = [json.loads(line) for line in (tmp_path / "wire.jsonl").read_text().splitlines()]
    assert {request["op"] for request, _ in exchanges} == {"hello", "encode", "decode"}
    requests = validator("protocol.json", "request")
    for request, reply in exchanges[:12] + exchanges[-2:]:
        requests.validate(request)
        validator("protocol.json", f"{request['op']}-reply").validate(reply)


def test_a_commands_wrong_answer_is_found_and_replays(tmp_path):
    subject = served("bipartite-routing@printed", "wire.jsonl")
    ran = quick_check(subject, cwd=tmp_path)
    assert (ran.status, ran.kinds[0]) == (1, "wrong-answer")
    (tmp_path / "result.json").write_text(ran.out)
    assert labelcheck("replay", "result.json", subject, cwd=tmp_path).status == 1


def test_the_schema_refuses_what_the_harness_does():
    replies = validator("protocol.json", "reply")
    assert not replies.is_valid({"labels": ["012"]})
    assert not replies.is_valid({"name": "x", "family": "jungle", "query": "ancestry"})
