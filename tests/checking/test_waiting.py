"""What a user is told while a fault is shrunk, and what ends the shrinking."""

import time
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import replace
from typing import get_args

import pytest

from labelcheck.checking.budgets import BUDGETS
from labelcheck.checking.excuses import Excuses
from labelcheck.checking.inputs import check_inputs
from labelcheck.checking.run import Run
from labelcheck.generators.models import Tree
from labelcheck.generators.readers import Loaded, select
from labelcheck.reports.records import Kind
from labelcheck.reports.text import describe_finding
from labelcheck.running import activity
from labelcheck.running.driver import Driver
from labelcheck.running.work import Settings, Unit
from labelcheck.running.workers import Done, Workers
from labelcheck.subjects.loading import load_subject
from support.cli import labelcheck, write_variant

ENCODER = """
def encoder(tree):
    labels = encode(tree)
    if tree.n > {}:
        {}
    return labels
"""
SETTINGS = Settings("quick")


def subject_in(folder, past, action):
    spec = write_variant(folder, ENCODER.format(past, action), encode="encoder")
    return load_subject(str(folder / spec), SETTINGS)


@pytest.fixture(scope="module")
def wrong(tmp_path_factory):
    return subject_in(tmp_path_factory.mktemp("wrong"), 20, "labels.reverse()")


def check_path(subject, n, settings=SETTINGS, excuses=None, interrupt_at=None):
    """The record of a check in this process, and its units and announcements in their order."""
    events = []

    def submit(unit):
        events.append(unit.function.__name__)
        future = Future()
        if events[-1] == interrupt_at:
            driver.interrupt()
        else:
            future.set_result(Done(unit.function(*unit.args)))
        return future

    driver = Driver(submit, announce=events.append)
    path = Loaded(Tree(range(-1, n - 1)), tuple(map(str, range(n))), "path")
    selection = select([path], subject.family, False)
    (check,) = driver.run([check_inputs(Run(subject, settings, None, excuses), [selection])])
    return check, events


def sizes(check):
    return [len(finding.instance["parents"]) for finding in check.findings]


def test_a_failure_is_announced_before_it_is_shrunk_and_outlives_an_interrupt(wrong):
    check, events = check_path(wrong, 30, interrupt_at="confirm_and_shrink")
    assert events == [
        "run_task",
        "spans fails: first seen as wrong-answer on 30 vertices (path). "
        "Looking for a small witness.",
        "confirm_and_shrink",
    ]
    assert (check.verdict, sizes(check), check.findings[0].minimal) == ("fail", [30], "unshrunk")


@pytest.mark.parametrize(("bound", "fails"), [("2*ceil(lg(n)) + 2", False), ("7", True)])
def test_a_search_for_widths_announces_a_label_over_its_bound(tmp_path, bound, fails):
    spec = write_variant(tmp_path, bound=repr(bound), max_n=9)
    ran = labelcheck("bounds", spec, "--profile", "quick", "--steps-to", 0, cwd=tmp_path)
    assert (ran.status, ran.err.count("spans fails: first seen as too-wide")) == (fails, fails)


def test_an_excused_failure_is_not_announced(wrong):
    excuses = Excuses(any_of=get_args(Kind))
    check, events = check_path(wrong, 30, excuses=excuses, interrupt_at="confirm_and_shrink")
    assert check.expected_failure
    assert events == ["run_task", "confirm_and_shrink"]


def test_a_small_budget_leaves_the_best_witness_so_far_and_says_so(wrong):
    check, _ = check_path(wrong, 100, replace(SETTINGS, shrink=0.005))
    shrunk = check.findings[0]
    assert 20 < sizes(check)[0] < 100
    assert (shrunk.minimal, shrunk.out_of_time) == ("budget", False)
    assert "stopped at its budget" in describe_finding(shrunk)


def test_the_report_says_when_the_clock_ended_shrinking(wrong, monkeypatch):
    monkeypatch.setitem(BUDGETS, "quick", replace(BUDGETS["quick"], seconds=-1))
    (finding,) = check_path(wrong, 30)[0].findings
    assert (finding.minimal, finding.out_of_time) == ("budget", True)
    assert "time ran out" in describe_finding(finding)


def test_a_hang_is_announced_once_confirmed_and_then_shrunk(tmp_path):
    subject = subject_in(tmp_path, 3, "time.sleep(600)")
    check, events = check_path(subject, 12, Settings("quick", timeout=0.3))
    assert [event.split()[0] for event in events] == [
        "run_task",
        "confirm_and_shrink",
        "spans",
        "shrink_timeout",
    ]
    assert ({finding.kind for finding in check.findings}, sizes(check)) == ({"timeout"}, [4, 12])


def test_a_time_out_that_does_not_recur_is_never_announced(tmp_path):
    flag = str(tmp_path / "slept")
    once = f"os.path.exists({flag!r}) or open({flag!r}, 'w').close() or time.sleep(600)"
    check, events = check_path(subject_in(tmp_path, 3, once), 4, Settings("quick", timeout=0.3))
    assert (check.verdict, events) == ("inconclusive", ["run_task", "confirm_and_shrink"])


def test_what_a_long_unit_reports_reaches_the_process_that_waits(tmp_path):
    code = (
        "import os, time; from labelcheck.running import activity\n"
        "activity.report('asking pairs', 500, 2000)\n"
        f"while not os.path.exists({str(tmp_path / 'seen')!r}): time.sleep(0.02)"
    )
    workers = Workers()
    with ThreadPoolExecutor(1) as threads:
        running = threads.submit(workers.run, Unit("long", exec, (code, {}), None, "mine"))
        for _ in range(1200):
            if running.done() or any("%" in line for line in workers.activities()):
                break
            time.sleep(0.05)
        seen = workers.activities()
        (tmp_path / "seen").touch()
    assert (seen, workers.activities()) == (["mine: asking pairs, 25% of 2,000"], [])
    workers.close()


def test_only_a_whole_marked_line_is_an_activity():
    assert activity.latest(b"cut\n\0first\nnoise\0second\nnoise\n\0thi") == "second"
    assert activity.latest(b"noise\n") == ""
