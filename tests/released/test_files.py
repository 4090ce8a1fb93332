"""Files that the first release wrote still open whole, replay, gate and decode."""

import json
import shlex
import shutil
import sys

import pytest

from labelcheck.reports.result import load_result
from labelcheck.schemes import from_bytes, get, to_bytes
from released import FILES, surface
from support.cli import labelcheck, narrowed

QUICK = ("--profile", "quick", "--jobs", "1", "--json", "-")
RESULTS = {"check": 1, "claims": 0, "bounds": 0, "audit": 0, "optimum": 0}


@pytest.fixture
def folder(tmp_path):
    return shutil.copytree(FILES, tmp_path / "files")


def lines_of(name):
    return [json.loads(line) for line in (FILES / name).read_text().splitlines()]


def holds(now, before):
    """Whether `now` has all that `before` has."""
    if isinstance(before, dict):
        return all(key in now and holds(now[key], value) for key, value in before.items())
    if isinstance(before, list):
        return len(now) == len(before) and all(map(holds, now, before))
    return now == before


@pytest.mark.parametrize(("name", "status"), RESULTS.items())
def test_a_result_opens_whole(name, status):
    result = load_result(FILES / f"{name}.json")
    assert holds(json.loads(result.to_json()), *lines_of(f"{name}.json"))
    assert result.exit_status() == status


@pytest.mark.parametrize("name", ["check", "claims", "audit"])
def test_a_result_is_shown_in_every_view(name, folder):
    views = {"--html": "v.html", "--markdown": "v.md", "--junit": "v.xml", "--csv": "v.csv"}
    words = [word for pair in views.items() for word in pair]
    assert labelcheck("report", f"{name}.json", *words, cwd=folder).status == RESULTS[name]
    assert all((folder / file).stat().st_size for file in views.values())


def test_parts_merge(folder):
    ran = labelcheck("report", "part-1.json", "part-2.json", "--json", "-", cwd=folder)
    assert (ran.status, ran.check["verdict"]) == (0, "pass")
    assert labelcheck("report", "part-1.json", cwd=folder).status == 3


def test_findings_replay(folder):
    ran = labelcheck("replay", "check.json", "subjects.py:broken", *QUICK, cwd=folder)
    assert ran.status == 1
    assert [check["verdict"] for check in ran.json["checks"]] == ["fail", "fail"]


def test_a_printed_replay_command_still_runs(folder):
    finding = lines_of("check.json")[0]["checks"][0]["findings"][0]
    ran = labelcheck(*shlex.split(finding["replay"])[1:], *QUICK, cwd=folder)
    assert (ran.status, ran.kinds) == (1, ["wrong-answer"])


def test_a_witness_replays_and_runs_first(folder):
    (file,) = (folder / "labelcheck-witnesses" / "siblings").iterdir()
    assert labelcheck("replay", file, "subjects.py:mended", *QUICK, cwd=folder).status == 0
    ran = narrowed("check", "subjects.py:broken", *QUICK, cwd=folder)
    assert ran.status == 1
    assert file.name in ran.check["findings"][0]["origin"]


def test_a_refutation_replays(folder):
    ran = labelcheck("replay", "claims.json", *QUICK, cwd=folder)
    assert {row["verdict"] for row in ran.json["claims"]} == {"refuted"}


@pytest.mark.parametrize(
    ("subject", "baseline", "status"),
    # The last lists a failure by its kind alone, which cannot vouch for many failing instances.
    [("sound", "baseline.json", 0), ("wider", "baseline.json", 1), ("broken", "failing.json", 3)],
)
def test_a_baseline_gates(subject, baseline, status, folder):
    ran = narrowed("check", f"subjects.py:{subject}", "--baseline", baseline, *QUICK, cwd=folder)
    assert ran.status == status
    assert any(change["worse"] for change in ran.json["changes"]) == (status == 1)
    assert any("--update-baseline" in gap for gap in ran.check["gaps"]) == (status == 3)


def test_a_checkpoint_opens_and_says_why_it_is_refused(folder):
    words = ("subjects.py:sound", "--checkpoint", "run.checkpoint", "--resume")
    ran = narrowed("check", *words, *QUICK, cwd=folder)
    assert ran.status == 2
    assert "differs in: code" in ran.err
    assert (folder / "run.checkpoint").read_bytes() == (FILES / "run.checkpoint").read_bytes()


def test_vectors_hold_and_are_written_as_before():
    stored = lines_of("vectors.jsonl")
    instances = "\n".join(json.dumps(vector["instance"]) for vector in stored)
    labeled = labelcheck("label", "caterpillar", "-", stdin=instances).lines
    scheme = get("caterpillar")
    for vector, line in zip(stored, labeled, strict=True):
        answers = [surface.answer(scheme, line, *pair) for pair in vector["pairs"]]
        assert answers == vector["answers"]
    assert set(labeled[0]) >= {"format", "scheme", "params", "labels", "names"}
    written = labelcheck("vectors", "caterpillar", "adjacency").lines
    assert set(written[0]) >= set(stored[0])


@pytest.mark.parametrize("name", dict.fromkeys(line["scheme"] for line in lines_of("labels.jsonl")))
def test_stored_labels_decode(name):
    for line in lines_of("labels.jsonl"):
        if line["scheme"] == name:
            now = [[u, v, surface.answer(get(name), line, u, v)] for u, v, _ in line["asked"]]
            assert now == line["asked"]


def test_labels_stored_as_bytes_decode():
    stored = json.loads((FILES / "bytes.json").read_text())
    assert {label: to_bytes(label).hex() for label in stored} == stored
    assert [from_bytes(bytes.fromhex(text)) for text in stored.values()] == list(stored)


def test_the_decode_command_takes_stored_labels():
    line = next(line for line in lines_of("labels.jsonl") if line["scheme"] == "interval")
    pairs = [json.dumps([line["labels"][u], line["labels"][v]]) for u, v, _ in line["asked"]]
    ran = labelcheck("decode", "interval", stdin="\n".join(pairs))
    assert ran.lines == [answer for _, _, answer in line["asked"]]


def test_the_line_protocol(folder):
    ran = narrowed("check", f"exec:{shlex.quote(sys.executable)} program.py", *QUICK, cwd=folder)
    assert (ran.status, ran.check["verdict"]) == (0, "pass")
