"""The runner of `make libraries`, its PostgreSQL server, and the page that lists its findings."""

import os
import re
import runpy
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest

from support import ROOT

FOLDER = ROOT / "examples" / "libraries"
RUNNER = runpy.run_path(str(FOLDER / "run.py"))
LIBRARIES = RUNNER["LIBRARIES"]
PAGE = (ROOT / "docs" / "libraries.md").read_text()


def test_the_page_lists_the_findings_that_a_run_confirms():
    scripts = {script for library in LIBRARIES.values() for script in library.get("confirm", [])}
    assert scripts == set(re.findall(r"confirm/(\w+\.py)", PAGE))
    assert scripts == {file.name for file in FOLDER.glob("confirm/*.py")}


@pytest.mark.parametrize("name", LIBRARIES)
def test_a_library_is_pinned_and_its_findings_are_confirmed_without_labelcheck(name):
    library = LIBRARIES[name]
    package, version = library["requires"][0].split("==")
    assert f" {version}" in PAGE or package.startswith("psycopg")
    assert "confirm" in library or all(value == "pass" for value in library["expect"].values())
    for script in library.get("confirm", []):
        assert "labelcheck" not in (FOLDER / "confirm" / script).read_text()


def test_the_pages_adapter_is_the_one_that_runs():
    shown = re.search(r"```python\n(.*?)```", PAGE, re.DOTALL)[1]
    assert (FOLDER / "adapters" / "networkx_lca.py").read_text().endswith(shown)


TREE = {"kind": "wrong-answer", "instance": {"parents": [-1, 0, 0]}, "history": []}
STEPS = {"kind": "crash", "instance": {"n": 1}, "history": [["insert", 0, -1, 0], ["delete", 0]]}


@pytest.mark.parametrize(
    ("verdict", "findings", "expected", "agrees"),
    [
        ("pass", [], "pass", True),
        ("inconclusive", [], "pass", False),
        ("fail", [TREE], "pass", False),
        ("pass", [], {"wrong-answer": 3}, False),
        ("fail", [TREE], {"wrong-answer": 3}, True),
        ("fail", [TREE], {"wrong-answer": 2}, False),
        ("fail", [STEPS], {"wrong-answer": 3}, False),
        ("fail", [STEPS], {"crash": 1}, False),
        ("fail", [TREE], {"wrong-answer": 3, "crash": 2}, False),
        ("fail", [TREE, STEPS], {"wrong-answer": 3, "crash": 2}, True),
    ],
)
def test_comparing_a_check_with_what_is_expected(verdict, findings, expected, agrees):
    assert RUNNER["as_expected"]({"verdict": verdict, "findings": findings}, expected) is agrees


@pytest.mark.skipif(
    not (shutil.which("initdb") and shutil.which("psql")), reason="PostgreSQL is not on the PATH"
)
def test_the_server_has_ltree_and_goes_when_its_user_is_killed():
    code = "import postgres; print(postgres.address(), flush=True); input()"
    environment = {name: value for name, value in os.environ.items() if "POSTGRES" not in name}
    with subprocess.Popen(
        [sys.executable, "-B", "-c", code],
        cwd=FOLDER / "adapters",
        env=environment,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
    ) as user:
        url = user.stdout.readline().strip()
        assert "@127.0.0.1:" in url
        sql = "SELECT 'a'::ltree @> 'a.b', current_setting('data_directory')"
        row = subprocess.check_output(["psql", "-XAtc", sql, url], text=True)
        is_ancestor, data = row.strip().split("|")
        assert is_ancestor == "t"
        user.kill()
    for _ in range(600):
        if not Path(data).parent.exists():
            break
        time.sleep(0.1)
    assert not Path(data).parent.exists()
