"""The pytest plug-in and the Python API."""

import subprocess
import sys
from dataclasses import replace

import pytest

from labelcheck import assert_passes, check
from labelcheck.generators.models import Tree
from labelcheck.schemes import get
from support.cli import SPANS


def run_pytest(folder):
    command = [sys.executable, "-m", "pytest", "--labelcheck-profile", "quick"]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True)


def test_a_failing_test_shows_the_shrunk_witness(tmp_path):
    broken = SPANS.replace("<= int(a[z:], 2)", "< int(a[z:], 2)")
    (tmp_path / "test_it.py").write_text(
        f"{broken}\nfrom labelcheck import as_test\ntest_mine = as_test(mine)\n"
    )
    done = run_pytest(tmp_path)
    assert done.returncode == 1
    assert '"parents": [-1]' in done.stdout
    assert "labelcheck replay" in done.stdout and "test_it.py:mine" in done.stdout


def test_an_idle_plug_in_loads_nothing(tmp_path):
    (tmp_path / "test_it.py").write_text(
        "import sys\n"
        "def test_modules():\n"
        "    ours = {it for it in sys.modules if it.startswith('labelcheck')}\n"
        "    assert ours == {'labelcheck', 'labelcheck.pytest_plugin'}\n"
        "    assert not {'numba', 'numpy', 'z3', 'networkx'} & set(sys.modules)\n"
    )
    done = run_pytest(tmp_path)
    assert done.returncode == 0, done.stdout


def test_a_check_that_tried_nothing_fails_its_test():
    choosy = replace(get("ancestry-classic"), name="choosy", accepts=lambda tree: False)
    with pytest.raises(AssertionError, match="choosy is inconclusive"):
        assert_passes(choosy, inputs=[Tree([-1, 0])])


@pytest.mark.parametrize(
    "options", [{"profile": "fast"}, {"inputs": []}, {"params": {"k": [1]}}, {"sample": 5}]
)
def test_bad_arguments_raise_value_error(options):
    with pytest.raises(ValueError):
        check("ancestry", **options)
