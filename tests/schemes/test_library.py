"""The schemes on their own: long paths, and no heavy imports."""

import subprocess
import sys

import pytest

from labelcheck.generators.shapes import shapes
from labelcheck.running.work import Settings
from labelcheck.schemes import catalogue
from labelcheck.schemes.trees.locality import RENUMBER_FROM
from labelcheck.subjects import load_subject, session_for
from labelcheck.subjects.outcomes import Case, PairBudget


@pytest.mark.parametrize("name", [name for name in catalogue() if "@" not in name])
def test_a_long_path(name):
    scheme = catalogue()[name]
    n = 2000 if scheme.max_n else RENUMBER_FROM + 1
    params = {key: values[-1] for key, values in scheme.params.items()}
    path = shapes(scheme.family)["path"].build(n)
    session = session_for(load_subject(name), Settings())
    (outcome,) = session.check([Case(path)], params, PairBudget(100))
    assert (outcome.faults, outcome.pairs) == ([], 100)


def test_encoding_and_decoding_load_no_heavy_library():
    program = """
import sys
from labelcheck.generators.models import Tree
from labelcheck.schemes import get
scheme = get("tree-distance")
print(scheme.decode(*scheme.encode(Tree([-1, 0]))), {"z3", "numba", "click"} & set(sys.modules))
"""
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "1 set()\n"
