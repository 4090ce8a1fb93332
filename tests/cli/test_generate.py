"""`generate` and `list FAMILY`, for every family."""

import json

import pytest

from labelcheck.cli.catalogue import list_catalogue
from labelcheck.cli.generate import generate
from labelcheck.cli.output import STANDARD_OUTPUT
from labelcheck.errors import UsageError
from labelcheck.generators.families import BUILT_IN, get_family
from labelcheck.generators.models import from_json


@pytest.fixture
def generated(capsys):
    def run(*arguments, **options):
        generate(*arguments, **options)
        return [from_json(json.loads(line)) for line in capsys.readouterr().out.splitlines()]

    return run


@pytest.mark.parametrize("name", BUILT_IN)
def test_all_that_list_names_can_be_generated(name, generated, capsys):
    family = get_family(name)
    list_catalogue(name, json=STANDARD_OUTPUT)
    listed = json.loads(capsys.readouterr().out)
    assert generated(name, 3, every=True) == list(family.members(3))
    for shape in listed["shapes"]:
        assert generated(name, 9, shape=shape) == [family.shapes[shape].build(9)]
    for extreme in listed["extremes"]:
        assert generated(name, 16, extreme=extreme) == [family.extremes[extreme].build(16).model]
    for distribution in listed["distributions"]:
        [model] = generated(name, 9, distribution=distribution, connected=True)
        assert (model.family, model.n, model.is_connected()) == (name, 9, True)
    if family.weighted:
        models = generated(name, 9, count=5, weights="3,4")
        assert {w for model in models for _, _, w in model.iter_weighted_edges()} <= {3, 4}


@pytest.mark.parametrize(
    ("family", "n", "options", "cause"),
    [
        ("tree", 5, {"weights": "1,9"}, "tree has no weights"),
        ("tree", 5, {"weights": "1.5"}, "two whole numbers"),
        ("tree", 5, {"extreme": "degre"}, "did you mean 'degree'"),
        ("tree", 1, {"extreme": "degree"}, "cannot be 1"),
        ("tree", 5, {"extreme": "degree", "shape": "star"}, "choose one"),
        ("graph", 5, {"extreme": "components", "connected": True}, "not connected"),
        ("graph", 10**6, {"extreme": "clique"}, "the limit is"),
        ("graph", 10**6, {"distribution": "uniform"}, "stops at n = 10,000"),
    ],
)
def test_bad_options_are_refused(family, n, options, cause):
    with pytest.raises(UsageError, match=cause):
        generate(family, n, **options)
