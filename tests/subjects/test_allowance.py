"""A slow encoder is not a hung one."""

import pytest

from labelcheck.generators.models import Graph, Tree
from labelcheck.subjects.session import encoding_allowance


@pytest.mark.parametrize("family", ["graph", "chordal"])
def test_families_with_long_labels_get_quadratic_time_up_to_a_limit(family):
    assert encoding_allowance(family, Graph(10_000, [])) == pytest.approx(20 + 300)
    assert encoding_allowance(family, Graph(100_000, [])) == pytest.approx(200 + 1200)


def test_other_families_get_linear_time():
    assert encoding_allowance("tree", Tree(range(-1, 9_999))) == pytest.approx(20)
