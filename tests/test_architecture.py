"""The engine works with families and queries as values, and names none of them.

The directions of imports are held by import-linter, in `make lint`.
"""

import ast
import re

import pytest

from labelcheck.generators.families import BUILT_IN, get_family
from labelcheck.queries import QUERIES
from support import ROOT

ENGINE = (
    *("harness/checking", "harness/running", "harness/subjects", "harness/sweep"),
    *("harness/shrinking", "harness/gates", "harness/bounds", "harness/widths", "reports"),
)
NAMES = {*BUILT_IN, *QUERIES}
FAMILIES = [get_family(name) for name in BUILT_IN]
CLASSES = {type(value).__name__ for value in (*FAMILIES, *QUERIES.values())}
CLASSES |= {family.model.__name__ for family in FAMILIES}
MODULES = {type(query).__module__ for query in QUERIES.values()}
MODULES |= {type(family).__module__.rpartition(".")[0] for family in FAMILIES}
# These are also a cause of a finding, a field of one, and elements of SVG.
PLAIN_WORDS = {"order", "path"}


def mentions(source):
    """The families and queries that some code names: by name, by class or by module."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Constant) and node.value in NAMES - PLAIN_WORDS:
            yield node.lineno, node.value
        elif isinstance(node, ast.Compare) and re.search("query|family", ast.unparse(node)):
            words = (part.value for part in ast.walk(node) if isinstance(part, ast.Constant))
            yield from ((node.lineno, word) for word in words if word in PLAIN_WORDS)
        elif isinstance(node, ast.Attribute) and node.attr in CLASSES - {"Path"}:
            yield node.lineno, node.attr
        elif isinstance(node, ast.ImportFrom) and node.module.startswith("labelcheck"):
            for alias in node.names:
                path = f"{node.module}.{alias.name}."
                if alias.name in CLASSES or any(path.startswith(f"{one}.") for one in MODULES):
                    yield node.lineno, alias.name


@pytest.mark.parametrize(
    "source",
    [
        "kind == 'tree'",
        "{'k-distance': 1}",
        "subject.query in ('path', 'other')",
        "isinstance(model, models.Interval)",
        "from labelcheck.generators.models import Dag",
        "from labelcheck.queries import routing",
        "from labelcheck.generators.families.trees.edits import anything",
    ],
)
def test_each_way_of_naming_one_is_seen(source):
    assert list(mentions(source))


@pytest.mark.parametrize("folder", ENGINE)
def test_the_engine_names_no_family_or_query(folder):
    files = sorted((ROOT / folder).rglob("*.py"))
    assert files
    found = [
        f"{file.relative_to(ROOT)}:{line}: {name}"
        for file in files
        for line, name in mentions(file.read_text(encoding="utf-8"))
    ]
    assert found == []


def test_nor_do_the_templates():
    quoted = re.compile(r"""["']([\w-]+)["']""")
    for file in (ROOT / "reports" / "html" / "templates").glob("*.html"):
        for code in re.findall(r"{[{%].*?[%}]}", file.read_text(encoding="utf-8"), re.DOTALL):
            assert not (NAMES - PLAIN_WORDS) & set(quoted.findall(code)), f"{file.name}: {code}"
