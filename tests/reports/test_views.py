import csv
import io
import re
from xml.etree import ElementTree

import pytest
from markdown_it import MarkdownIt
from msgspec.structs import replace

from labelcheck.reports.bound_records import Optimum
from labelcheck.reports.csv_table import render_bounds_csv
from labelcheck.reports.html import render_html
from labelcheck.reports.junit import render_junit
from labelcheck.reports.markdown import render_markdown
from labelcheck.reports.records import Change
from support.reports import (
    REPLAY,
    RUN,
    VIEWS,
    audit,
    check,
    claim,
    finding,
    render_terminal,
    result,
    tightness,
    widest,
    with_text,
)

WIDER = Change(subject="mine", what="width at n = 64", before="12", after="13", worse=True)
OUTCOMES = {
    "pass": (result(checks=[check()]), "Passed"),
    "known defects": (audit(), "As expected"),
    "empty": (result(), "Nothing checked"),
    "fail": (result(checks=[check(), check("other", "fail")]), "Failed"),
    "defect gone": (result(checks=[check("x@printed", expected_failure="Bad.")]), "Failed"),
    "refuted": (result(claims=[claim(verdict="refuted")]), "Failed"),
    "refutation gone": (result(claims=[claim(expected_refuted=True)]), "Failed"),
    "too wide": (result(checks=[check()], tightness=[tightness(findings=[finding()])]), "Failed"),
    "worse than baseline": (result(checks=[check()], changes=[WIDER]), "Failed"),
    "gap": (result(checks=[check(verdict="inconclusive", gaps=["lost"])]), "Inconclusive"),
    "gap in widths": (result(tightness=[tightness(gaps=["lost"])]), "Inconclusive"),
    "unknown": (result(claims=[claim(verdict="unknown")]), "Inconclusive"),
    "bracket": (result(optimum=Optimum(labels=None, at_least=3, at_most=5)), "Inconclusive"),
    "interrupted": (result(checks=[check()], run=replace(RUN, complete=False)), "Inconclusive"),
}


@pytest.mark.parametrize(("it", "word"), OUTCOMES.values(), ids=OUTCOMES)
def test_every_view_agrees_with_the_exit_status(it, word):
    status = {"Failed": 1, "Inconclusive": 3}.get(word, 0)
    assert it.exit_status() == status
    closing = render_terminal(it).splitlines()[-1]
    assert closing.startswith(word.upper()) and closing.endswith(f"Exit status {status}.")
    assert render_markdown(it).startswith(f"# labelcheck: {word}\n")
    assert f"<h1>{word}</h1>" in render_html(it)
    suites = ElementTree.fromstring(render_junit(it))
    assert (suites.get("failures") != "0") == (status == 1)
    assert (suites.get("errors") != "0") == (status == 3)


def test_a_scheme_that_fails_only_in_the_width_search_is_not_shown_as_passed():
    page = render_html(OUTCOMES["too wide"][0])
    assert 'class="chip bad"' in page and 'class="chip good"' not in page


@pytest.mark.parametrize("view", VIEWS[:4])
def test_known_defects_are_attributed_to_the_text(view):
    assert "as printed in the text we have" in view(audit())
    listed_in_baseline = result(checks=[check("mine", "fail", expected_failure="In the baseline")])
    assert "as printed" not in view(listed_in_baseline).lower()


@pytest.mark.parametrize("view", VIEWS[:4])
def test_a_gap_shows_even_among_many_subjects(view):
    many = audit()
    many.checks.append(check("late", "inconclusive", gaps=["three shapes never ran"]))
    many.tightness.append(tightness("late", gaps=["the search was cut short"]))
    assert "three shapes never ran" in view(many) and "the search was cut short" in view(many)


def test_an_audit_gives_expected_failures_a_line_and_surprises_in_full():
    many = audit()
    text = render_terminal(many)
    assert len(re.findall(r"(?m)^.* tree@printed.*$", text)) == 1 and REPLAY not in text
    many.checks.append(check("new", "fail"))
    assert render_terminal(many).count(REPLAY) == 1


@pytest.mark.parametrize("terminal", [False, True])
def test_commands_and_ids_are_never_wrapped(terminal):
    long_id = "paper/" + "a-long-name-" * 12
    it = result(checks=[check("mine", "fail")], claims=[claim(long_id, "refuted")])
    text = render_terminal(it, force_terminal=terminal, width=40)
    assert REPLAY in text and long_id in text


@pytest.mark.parametrize("view", VIEWS)
def test_control_characters_never_reach_the_output(view):
    text = view(with_text("a\x1b[2J\x00\r\x9b\u202e\ud800\uffffz"))
    assert text.replace("\n", "").isprintable()
    assert r"a\x1b" in text


def test_rich_markup_stays_text():
    assert "[red]x[/nope] :smile:" in render_terminal(with_text("[red]x[/nope] :smile:"))


@pytest.mark.parametrize(
    "text",
    [
        "<img src=x>",
        "![a](b) [c](d)",
        "a | b",
        "```\n# x",
        "*a* _b_ ~~c~~ `d`",
        "1. a",
        "- a",
        "---",
    ],
)
def test_markdown_keeps_text_as_text(text):
    def structure(it):
        tokens = MarkdownIt().enable(["table", "strikethrough"]).parse(render_markdown(it))
        every = [each for token in tokens for each in (token, *(token.children or ()))]
        return [token.type for token in every if token.type != "text"]

    assert structure(with_text(text)) == structure(with_text("plain"))


def test_junit_keeps_text_as_text():
    name = '</testcase>&"]]>'
    suites = ElementTree.fromstring(render_junit(with_text(name)))
    assert suites.find("testsuite/testcase").get("name") == name


def test_junit_skips_known_defects_and_holds_the_witness():
    suites = ElementTree.fromstring(render_junit(audit()))
    checks = suites.find("testsuite[@name='labelcheck.checks']")
    assert [checks.get(key) for key in ("tests", "skipped", "failures")] == ["10", "6", "0"]
    assert REPLAY in checks.find("testcase[@name='tree@printed']/skipped").text


def test_the_csv_has_a_row_for_each_size_and_the_summary_at_the_largest():
    it = result(bounds=[widest(n=1024), widest(n=8, bound=7)], tightness=[tightness()])
    small, large = csv.DictReader(io.StringIO(render_bounds_csv(it)))
    keys = ("n", "width", "bound", "slack", "exact", "claimed")
    assert [small[key] for key in keys] == ["8", "8", "7", "-1", "true", ""]
    assert [large[key] for key in keys] == ["1024", "22", "33", "11", "false", "3 lg n"]


@pytest.mark.parametrize("text", ["=1+1", "+A1", "-A1", "@SUM(A1)", ' =a,"b"'])
def test_the_csv_holds_no_formula(text):
    rows = list(csv.reader(io.StringIO(render_bounds_csv(with_text(text)))))
    assert rows[1][0] == f"'{text}"
    assert not any(cell.lstrip().startswith(tuple("=+-@")) for row in rows for cell in row)
