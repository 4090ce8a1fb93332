"""Dynamic subjects through the commands: check, reports, replay, witnesses, baselines, bounds."""

import json
import shlex
import sys
from pathlib import Path

import pytest

from support.cli import labelcheck, quick_check
from support.schemas import validator

HERE = Path(__file__).parent
STORES = HERE / "stores.py"
FLAT_LIST = f"exec:{shlex.join([sys.executable, '-S', str(HERE / 'program.py')])}"


@pytest.fixture(scope="module")
def failed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("failed")
    reports = ["--html", "r.html", "--junit", "r.xml", "--markdown", "r.md"]
    ran = quick_check(f"{STORES}:misplaces", "--jobs", 1, *reports, cwd=folder)
    (folder / "r.json").write_text(ran.out)
    return folder, ran


def test_a_finding_has_a_shortest_history(failed):
    _, ran = failed
    (finding,) = ran.check["findings"]
    validator("result.json").validate(ran.json)
    assert (ran.status, ran.check["kind"], finding["minimal"]) == (1, "dynamic", "exhaustive")
    assert [step[0] for step in finding["history"]] == ["insert"] * 4 + ["move"]


def test_reports_list_the_steps_and_draw_the_last(failed):
    folder, _ = failed
    for file in ("r.html", "r.xml", "r.md"):
        assert "insert(0, -1, 0)" in (folder / file).read_text()
    page = (folder / "r.html").read_text()
    assert "Before step 5: tree, 4 vertices" in page
    assert "After step 5: tree, 4 vertices" in page


def test_the_witness_replays_until_the_subject_is_mended(failed):
    folder, ran = failed
    (witness,) = (folder / "labelcheck-witnesses").glob("*/*.json")
    again = labelcheck("replay", witness, f"{STORES}:misplaces", "--json", "-", "--jobs", 1)
    assert again.check["findings"][0]["history"] == ran.check["findings"][0]["history"]
    assert labelcheck("replay", witness, f"{STORES}:ordered_tree", "--jobs", 1).status == 0


def test_a_damaged_history_is_refused(failed):
    folder, ran = failed
    result = ran.json
    result["checks"][0]["findings"][0]["history"][1][2] = 7
    (folder / "bad.json").write_text(json.dumps(result))
    refused = labelcheck("replay", folder / "bad.json", f"{STORES}:misplaces")
    assert refused.status == 2
    assert "step 2 of the history" in refused.err


def test_an_operation_that_never_ran_is_no_pass_even_in_shards(tmp_path):
    for part in (1, 2):
        words = ["--shard", f"{part}/2", "--jobs", 1]
        (tmp_path / f"{part}.json").write_text(quick_check(f"{STORES}:never_moves", *words).out)
    merged = labelcheck("report", "1.json", "2.json", "--json", "-", cwd=tmp_path)
    assert (merged.status, merged.check["operations"]["move"]) == (3, 0)
    assert merged.check["gaps"][0].startswith("no answer was checked after move")
    assert sum(row["unsupported"] for row in merged.check["coverage"])


def test_a_command_passes_its_own_baseline(tmp_path):
    words = [FLAT_LIST, "--jobs", 1, "--baseline", "baseline.json"]
    assert quick_check(*words, "--update-baseline", cwd=tmp_path).status == 0
    ran = quick_check(*words, cwd=tmp_path)
    assert (ran.status, ran.check["verdict"]) == (0, "pass")


def test_bounds_counts_updates_and_changed_labels():
    words = ["--profile", "quick", "--jobs", 1, "--json", "-"]
    rows = labelcheck("bounds", "order-keys", "nested-sets", *words).json["bounds"]
    for row in rows:
        n, changed = row["n"], row["relabeling"]["changed"]
        assert len(row["instance"]["history"]) == n
        if row["subject"] == "order-keys":
            assert (row["width"], changed) == (n, 0)
        else:
            assert changed == n * (n - 1) // 2
