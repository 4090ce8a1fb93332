"""The page in headless Chromium, opened from a file as users open it."""

import shutil

import pytest

from labelcheck.reports.csv_table import render_bounds_csv
from labelcheck.reports.html import render_html
from support.graded import graded
from support.reports import audit, with_text

sync_api = pytest.importorskip("playwright.sync_api", reason="playwright is not installed")

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="chromium is not on PATH")


@pytest.fixture(scope="module")
def browser():
    with sync_api.sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=FLAGS)


@pytest.fixture
def show(browser, tmp_path):
    """Opens a result. Any console message, dialog or second request fails the test."""
    page, path = browser.new_page(offline=True), tmp_path / "report.html"
    complaints, requests = [], []
    for event in ("console", "pageerror"):
        page.on(event, complaints.append)
    page.on("dialog", lambda dialog: (complaints.append(dialog), dialog.dismiss()))
    page.on("request", lambda request: requests.append(request.url))

    def show(result, width=1280):
        path.write_text(render_html(result), encoding="utf-8")
        page.set_viewport_size({"width": width, "height": 800})
        page.goto(path.as_uri())
        return page

    yield show
    page.close()
    assert complaints == []
    assert requests == [path.as_uri()]


def visible_claims(page):
    return page.locator(".claim:visible > summary > code").all_inner_texts()


def test_the_first_screen_says_what_passed_what_failed_and_how_much_was_tried(show):
    page = show(audit())
    assert page.locator(".chip.good").all_inner_texts() == ["alpha", "beta", "gamma", "delta"]
    assert page.locator("#known .drawing").count() == 6
    assert "456,780" in page.inner_text(".tiles")
    board = page.locator(".board").bounding_box()
    assert board["y"] + board["height"] < 800
    assert page.locator("#schemes .chart:visible").count() == 4
    targets = "links => links.filter(link => !document.querySelector(link.hash)).length"
    assert page.eval_on_selector_all("a[href^='#']", targets) == 0


def test_an_audit_opens_with_each_papers_verdict_and_then_a_card_for_each_error(show):
    page = show(graded())
    assert page.locator(".paper .answer").all_inner_texts() == ["no", "yes", "yes", "yes"]
    assert page.locator(".chip.known").count() == 0
    card = page.locator(".error")
    assert card.bounding_box()["y"] < 800 and card.locator(".drawing").count() == 1
    for text in ("says one/lemma-1.", "in words", "comes of it", "one/lemma-1:repaired", "n <= 9"):
        assert text in card.inner_text()
    assert (page.locator(".minor").count(), page.locator(".minor:visible").count()) == (2, 0)
    targets = "links => links.filter(link => !document.querySelector(link.hash)).length"
    assert page.eval_on_selector_all("a[href^='#']", targets) == 0


def test_filters_narrow_the_ledger(show):
    page = show(audit())
    page.select_option("#paper", "two")
    assert visible_claims(page) == ["two/theorem-1", "two/theorem-2", "two/claim-3"]
    page.select_option("#verdict", "refuted")
    assert visible_claims(page) == ["two/claim-3"]
    assert page.inner_text("#shown") == "1 of 6 shown"
    page.select_option("#paper", "")
    assert visible_claims(page) == ["one/lemma-2", "two/claim-3"]
    page.select_option("#verdict", "")
    page.fill("#search", "HEAVY short")
    assert visible_claims(page) == ["two/theorem-1"]


def test_a_link_to_a_repair_opens_it_whatever_the_filters(show):
    page = show(audit())
    page.select_option("#verdict", "refuted")
    page.click("#claim-one-lemma-2 > summary")
    page.click("#claim-one-lemma-2 a")
    assert page.locator("#claim-one-lemma-2-repaired dl").is_visible()


def test_the_csv_downloads_from_the_page(show):
    page = show(audit())
    with page.expect_download() as download:
        page.click("#csv")
    assert download.value.path().read_text() == render_bounds_csv(audit())


@pytest.mark.parametrize("name", ["<script>", "\"'><img src=x onerror=alert(1)></svg><!--"])
def test_a_scheme_named_like_markup_stays_text(show, name):
    page = show(with_text(name))
    assert page.locator("h3").all_inner_texts() == [name, name]
    assert page.locator("script").count() == 1 and page.locator("img").count() == 0
    page.select_option("#paper", index=1)
    assert visible_claims(page) == [f"{name}/{name}"]


@pytest.mark.parametrize("result", [graded(), with_text("x" * 300)], ids=["audit", "long names"])
def test_nothing_overflows_a_phone(show, result):
    page = show(result, width=360)
    page.eval_on_selector_all("details", "all => all.forEach(it => it.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") == 360
