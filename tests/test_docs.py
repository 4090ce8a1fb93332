"""Examples in docstrings and docs run, links lead somewhere, and generated pages are current."""

import doctest
import importlib
import re
import runpy

import pytest

import labelcheck
from support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def modules_with_examples():
    for folder in ("harness", "generators", "schemes", "reports"):
        for file in sorted((ROOT / folder).rglob("*.py")):
            if ">>> " in file.read_text():
                parts = file.relative_to(ROOT).with_suffix("").parts
                yield ".".join(
                    ["labelcheck", *(it for it in parts if it not in ("harness", "__init__"))]
                )


@pytest.mark.parametrize("name", list(modules_with_examples()))
def test_a_modules_examples(name):
    failed, tried = doctest.testmod(importlib.import_module(name))
    assert (failed, tried > 0) == (0, True)


@pytest.mark.parametrize(
    "page", [it for it in PAGES if ">>> " in it.read_text()], ids=lambda it: it.name
)
def test_a_pages_examples(page):
    failed, tried = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert (failed, tried > 0) == (0, True)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", it).lower().replace(" ", "-") for it in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda it: it.name)
def test_links(page):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(), flags=re.DOTALL)
    for file, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", prose):
        target = page.parent / file if file else page
        assert target.exists(), file
        assert not anchor or anchor in anchors(target), anchor


def test_generated_pages_are_current():
    pages = runpy.run_path(str(ROOT / "docs" / "refresh.py"))["from_code"]()
    assert pages["schemes.md"] == (ROOT / "docs" / "schemes.md").read_text(), "run: make docs"


def test_every_public_name_exists():
    for name in ("", ".schemes", ".claims", ".generators.readers", ".generators.strategies"):
        module = importlib.import_module(labelcheck.__name__ + name)
        assert all(hasattr(module, it) for it in module.__all__)
