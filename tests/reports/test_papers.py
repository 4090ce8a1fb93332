"""The verdict on each paper, and the audit's ending, say no more than the rows do."""

import io
from pathlib import Path

import pytest
from msgspec.structs import replace
from rich.console import Console

from labelcheck.reports import summary
from labelcheck.reports.audit import MOST_LINES, print_audit
from labelcheck.reports.html import render_html
from labelcheck.reports.junit import render_junit
from labelcheck.reports.markdown import render_markdown
from labelcheck.reports.papers import papers_of
from support.graded import ROWS, graded, refuted
from support.reports import REPLAY, audit, check, claim, result


def ending(run):
    text = io.StringIO()
    print_audit(run, Console(file=text), Path("out"))
    return text.getvalue()


def answers(*rows):
    [paper] = papers_of(result(claims=list(rows)))
    return paper.schemes.word, paper.theorems.word


def test_faults_are_counted_by_root_cause():
    one, two = papers_of(graded())
    assert [(len(p.errors), len(p.slips), len(p.pitfalls)) for p in (one, two)] == [
        (1, 1, 0),
        (0, 0, 1),
    ]
    [(root, repeats, repair)] = one.errors
    assert (root.id, len(repeats), repair.id) == ("one/lemma-1", 1, "one/lemma-1:repaired")
    assert [(p.schemes.word, p.theorems.word) for p in (one, two)] == [
        ("no", "yes"),
        ("yes", "yes"),
    ]
    assert one.proofs == ["Theorem 2: it follows from a later paper"]
    assert (summary.known_defects(graded()), summary.pitfalls(graded())) == (2, 1)


def test_a_partial_run_vouches_for_nothing_that_it_left_out():
    theorem, error = ROWS["one/theorem-1"], ROWS["one/lemma-1"]
    assert answers(theorem) == ("not shown", "yes")
    assert answers(error) == ("not shown", "not shown")
    assert answers(replace(ROWS["two/theorem-1"], verdict="unknown")) == ("not shown", "not shown")
    assert answers(replace(theorem, verdict="refuted"), error) == ("no", "no")
    assert papers_of(result(claims=[theorem, ROWS["one/theorem-2"]]))[0].proofs == []


def test_rows_from_before_grades_and_users_rows_make_no_paper():
    assert papers_of(audit()) == []
    assert papers_of(result(claims=[replace(ROWS["one/lemma-1"], source="mine.py:x")])) == []


@pytest.mark.parametrize("view", [render_html, render_markdown, render_junit])
def test_a_pitfall_is_never_called_a_defect_of_its_paper(view):
    form = check("x@printed", "fail", expected_failure="Tempting.", grade="pitfall", cause="two/a")
    text = view(result(checks=[form], claims=[refuted("two/a", "pitfall")]))
    assert "pitfall" in text
    assert "known defect," not in text and "the scheme as printed" not in text
    assert "known defect reproduced" not in text


def test_the_ending_has_each_papers_verdict_and_the_report():
    text = ending(graded())
    assert "one: 1 error, 1 slip, in 7 statements" in text
    assert "lemma-1  the title" in text and "algorithm-1" not in text
    assert "1 pitfall, no fault of the papers, and 1 vacuous statement" in text
    assert "out/report.html" in text and text.endswith("Exit status 0.\n")


@pytest.mark.parametrize("errors", [0, 70])
def test_the_ending_fits_one_screen_and_keeps_what_is_unexpected(errors):
    run = graded()
    run.claims.extend(refuted(f"one/lemma-{i + 10}", "error") for i in range(errors))
    run.checks.append(check("mine", "fail"))
    assert "failure: mine fails" in ending(run) and REPLAY in ending(run)
    run.claims.extend(claim(f"two/new-{i}", "refuted") for i in range(80))
    lines = ending(run).splitlines()
    assert len(lines) == MOST_LINES and "failure: mine fails" in lines
    assert lines[-1].startswith("FAILED: 81 failures")


def test_a_short_audit_of_a_users_subject_is_shown_in_full():
    text = ending(result(checks=[check("mine", "fail")]))
    assert "minimal" in text and "out/report.html" in text
