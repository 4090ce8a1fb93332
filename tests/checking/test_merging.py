"""Saved results give no better verdict than their runs earned, however they are put together."""

import pytest
from msgspec.structs import replace
from released import FILES

from labelcheck.checking.merging import Unmergeable, combine, summed_by_source
from labelcheck.reports.records import Coverage, Finding
from labelcheck.reports.result import Result, load_result

FIRST, SECOND = (load_result(FILES / f"part-{index}.json") for index in (1, 2))
WHOLE = combine([("1", FIRST), ("2", SECOND)])


def with_run(result, **changes):
    return replace(result, run=replace(result.run, **changes))


def with_check(result, **changes):
    return replace(result, checks=[replace(result.checks[0], **changes)])


def wrong_on(n):
    return Finding(kind="wrong-answer", instance={"family": "tree", "parents": [-1] + [0] * n})


def merged(*results):
    return combine([(f"file-{index}", result) for index, result in enumerate(results)])


@pytest.mark.parametrize(
    ("second", "reason"),
    [
        (FIRST, "given twice"),
        (WHOLE, "not a part"),
        (with_run(SECOND, shard=(2, 3)), "number of parts"),
        (with_run(SECOND, shard=(3, 2)), "no part 3/2"),
        (with_run(SECOND, seed=1), "command differs"),
        (with_run(SECOND, fingerprint="other"), "the code"),
        (with_run(SECOND, used={"table.txt": "new"}), "table.txt differs"),
        (replace(SECOND, changes=[]), "baseline"),
        (replace(SECOND, checks=[]), "subjects differ"),
    ],
)
def test_a_part_of_another_run_is_refused(second, reason):
    with pytest.raises(Unmergeable, match=reason):
        merged(with_run(FIRST, used={"table.txt": "old"}), second)


@pytest.mark.parametrize(
    "edited",
    [
        Result(format=1),
        load_result(FILES / "baseline.json"),
        replace(WHOLE, checks=None),
        replace(WHOLE, checks=None, claims=[]),
        with_check(WHOLE, findings=[wrong_on(2)]),
        with_check(WHOLE, gaps=["a worker was lost"]),
        with_check(WHOLE, pairs=0),
        with_run(FIRST, shard=None),
        with_run(FIRST, shard=(1, 0)),
    ],
)
def test_a_file_that_no_run_wrote_does_not_pass(edited):
    assert merged(WHOLE).exit_status() == 0
    with pytest.raises(Unmergeable, match="file-0"):
        merged(edited)


def test_a_part_that_stopped_early_leaves_the_whole_open():
    assert merged(FIRST, with_run(SECOND, complete=False)).exit_status() == 3


def test_parts_that_tried_nothing_do_not_pass():
    assert merged(replace(FIRST, checks=[]), replace(SECOND, checks=[])).exit_status() == 3


def test_an_excused_finding_does_not_hide_a_new_one():
    listed = with_check(FIRST, verdict="fail", findings=[wrong_on(1)], expected_failure="listed")
    whole = merged(listed, with_check(SECOND, verdict="fail", findings=[wrong_on(5)]))
    assert whole.exit_status() == 1
    assert wrong_on(5) in whole.checks[0].findings


def test_every_count_of_coverage_adds_up():
    row = Coverage(source="a", left_out=3, unsupported=1, too_slow=2, max_n=4)
    assert summed_by_source([row, replace(row, max_n=9)]) == [
        Coverage(source="a", left_out=6, unsupported=2, too_slow=4, max_n=9)
    ]
