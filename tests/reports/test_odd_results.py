"""A view must survive any result file that loads."""

import json
from xml.etree import ElementTree

import msgspec
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec import inspect

from labelcheck.generators.models import FAMILIES
from labelcheck.reports.html.drawings import draw
from labelcheck.reports.junit import render_junit
from labelcheck.reports.result import Result, load_result
from support.reports import VIEWS, check, claim, finding, result, widest

HUGE = 10**4299
integers = st.integers(-2, 6) | st.sampled_from([2**63, 10**400, 9 * HUGE, -9 * HUGE])
scalars = st.none() | st.booleans() | integers | st.floats() | st.text(max_size=4)
values = st.recursive(scalars, lambda inner: st.lists(inner, max_size=3), max_leaves=6)
arrays = st.lists(integers, max_size=6) | st.lists(st.lists(integers, min_size=2, max_size=2))
instances = st.builds(
    lambda kind, array, n: {kind.__match_args__[-1]: array, "family": kind.family, "n": n},
    st.sampled_from(list(FAMILIES.values())),
    arrays | values,
    integers,
)
objects = instances | st.dictionaries(
    st.sampled_from(["instance", "pair", "path", "family", "decoder"]), values | instances
)


def documents(kind):
    """JSON of the records' own types, so that a field added to a record is covered too."""
    match kind:
        case inspect.StructType():
            return st.fixed_dictionaries({it.name: documents(it.type) for it in kind.fields})
        case inspect.UnionType():
            return st.one_of([documents(it) for it in kind.types])
        case inspect.ListType():
            return st.lists(documents(kind.item_type), max_size=2)
        case inspect.TupleType():
            return st.tuples(*map(documents, kind.item_types))
        case inspect.DictType(value_type=inspect.AnyType()):
            return objects
        case inspect.DictType():
            return st.dictionaries(st.text(max_size=3), documents(kind.value_type), max_size=2)
        case inspect.LiteralType():
            return st.sampled_from(kind.values)
    simple = {
        inspect.IntType: integers,
        inspect.StrType: st.sampled_from(["", "a", "a@printed", " ", "{0}%s\n"]),
        inspect.BoolType: st.booleans(),
        inspect.NoneType: st.none(),
    }
    return simple.get(type(kind), values)


@settings(max_examples=40)
@given(documents(inspect.type_info(Result)))
def test_any_result_renders(document):
    it = msgspec.convert(document, Result)
    for view in VIEWS:
        assert view(it).encode()
    suites = ElementTree.fromstring(render_junit(it))
    assert (suites.get("failures") != "0") == (it.exit_status() == 1)


@settings(max_examples=300)
@given(instances, st.lists(integers, max_size=3) | values, st.lists(integers, max_size=4))
def test_any_instance_is_drawn_or_declined(instance, pair, path):
    figure = draw(instance, pair, path)
    assert figure is None or ElementTree.fromstring(figure.svg).tag == "svg"


@pytest.mark.parametrize("view", VIEWS)
def test_huge_and_deep_instances_give_small_views(view, tmp_path):
    n, deep = 20_000, []
    for _ in range(300):
        deep = [deep]
    huge = [
        {"parents": list(range(-1, n - 1))},
        {"parents": [-1, *range(2, n), 1]},
        {"intervals": [[i, i + 1] for i in range(n)]},
        {"arcs": [[-HUGE, HUGE], [HUGE, 0]]},
        {"permutation": list(range(n))},
        {"targets": [0, HUGE + 1]},
        {"n": 10**15, "edges": [[0, 1]]},
        {"parents": deep, "family": deep},
    ]
    it = result(
        checks=[check("mine", "fail", findings=[finding(each, [0, 1]) for each in huge])],
        claims=[claim(verdict="refuted", witness={"instance": huge[0], "deep": deep})],
        bounds=[widest(instance=huge[0], width=HUGE)],
    )
    path = tmp_path / "result.json"
    path.write_text(json.dumps(msgspec.to_builtins(it)))
    assert len(view(load_result(path))) < 60_000
