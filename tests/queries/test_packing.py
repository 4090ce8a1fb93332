"""Packing loses nothing, and the short cut agrees with a block exactly when every pair is right."""

import math
import pickle
from decimal import Decimal
from fractions import Fraction
from random import Random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from labelcheck.generators.families import get_family
from labelcheck.oracles import oracle_for
from labelcheck.oracles.truths import Truth
from labelcheck.queries import Query, get_query
from labelcheck.queries.answers import Answer, Form, Refused, plain_answers
from labelcheck.queries.blocks import Block
from labelcheck.queries.judge import Judge
from labelcheck.queries.packing import Packed, packed
from labelcheck.queries.query import choices


class Agreeable(int):
    """Equal to anything, whatever its value."""

    def __eq__(self, other):
        return True

    def __hash__(self):
        return 1


ODD = [
    *(None, True, False, 0, 1, -1, -2, 2**31, -(2**31), 2**64 - 1, 0x69696969, 1.0, 0.5, "1"),
    *(b"T", b"i\0\0\0\0", math.inf, math.nan, Fraction(1), Decimal(1), Decimal("sNaN"), (1,)),
    *((True,), [1], np.int64(1), np.float32(0.1), np.bool_(True), Agreeable(1), Agreeable(2)),
    *(Refused("no"), lambda: 0),
]


@pytest.mark.parametrize("form", Form)
@pytest.mark.parametrize("answer", Answer)
def test_packing_gives_the_plain_answers(answer, form):
    def described(answers):
        return [(type(one), repr(one)) for one in answers]

    for usual in (True, 1, 1.0, "1", (1,), Agreeable(1)):
        for odd in ODD:
            answers = [*[usual] * 65, odd, usual]
            reply = packed(answer, form, answers)
            found = reply.unpacked() if isinstance(reply, Packed) else reply
            assert described(found[-3:]) == described(plain_answers(answer, form, answers[-3:]))


@given(st.lists(st.integers(-3, 3) | st.integers() | st.none(), min_size=1))
def test_numbers_survive_the_pipe(numbers):
    reply = pickle.loads(pickle.dumps(packed(Answer.INTEGER, Form.BITS, numbers)))
    assert reply.unpacked() == numbers


def first_sample(family, rng):
    family = get_family(family)
    model = family.random(next(iter(family.distributions)), 70, rng)
    if not model.weighted:
        return model
    return type(model)(model.n, model.edges, [1 + 2**33 * (u % 2) for u, _ in model.edges])


def gaps(model, u):
    return [abs(u - v) for v in range(model.n)]


NUMBERS = (None, -1, -2, 0, 1, 2, 3, 4, 69, 70, 2.0, 2.5, 3.25, 2**70, math.inf, "2")
CASES = [
    ("adjacency", "digraph", {}),
    ("reachability", "digraph", {}),
    ("ancestry", "dag", {}),
    ("order", "forest", {}),
    ("distance", "weighted-digraph", {}),
    ("distance", "digraph", {}),
    ("k-distance", "graph", {"k": 2}),
    ("approx-distance", "forest", {"eps": Fraction(1, 2)}),
    ("approx-distance", "tree", {"eps": Fraction(1, 2)}),
    ("nca", "forest", {}),
    ("nca", "tree", {}),
    ("level-ancestor", "forest", {}),
    ("routing", "forest", {}),
    ("routing", "digraph", {}),
    (Query("gap", gaps), "tree", {}),
    (Query("near", gaps, lambda got, true: abs(got - true) <= 1), "tree", {}),
]


@pytest.mark.parametrize(("query", "family", "params"), CASES, ids=str)
@pytest.mark.parametrize("labeled", [False, True])
def test_the_short_cut_agrees_only_with_right_answers(query, family, params, labeled):
    query, rng = get_query(query), Random(str(query))
    labels = [f"{v // 2:b}" for v in range(70)] if labeled else None  # each is borne twice
    form = Form.BITS if labeled else Form.NUMBERS
    judge = Judge(first_sample(family, rng), query, params, labels)
    firsts, seconds = rng.sample(range(70), 70), rng.sample(range(70), 66)
    block, table = Block(firsts[20:24], seconds), judge.table(firsts, seconds)
    table = table and table._replace(start=20)
    us, vs = block.columns()
    right = [choices(one)[-1] for one in judge.expected(us, vs)]

    def agree(answers):
        reply = packed(query.answer, form, answers)
        assert reply.unpacked() == plain_answers(query.answer, form, answers)
        return judge.agrees(block, table, reply)

    assert agree(right)
    others = (False, True, None, 2) if query.answer is Answer.BOOL else (*NUMBERS, "0", "11")
    for at in rng.sample(range(len(us)), 40):
        for other in others:
            plain = plain_answers(query.answer, form, [other])
            is_right = not judge.wrong([us[at]], [vs[at]], plain)
            assert agree([*right[:at], other, *right[at + 1 :]]) == is_right


@pytest.mark.parametrize("family", ["graph", "digraph", "weighted-digraph"])
def test_a_table_of_few_rows_has_the_same_distances(family):
    oracle = oracle_for(first_sample(family, Random(0)), Truth.DISTANCE)
    block = Block([69, 3, 20], range(70))
    assert oracle.table(*block).ravel().tolist() == oracle.truths(*block.columns())


def test_there_is_no_table_where_the_oracle_has_no_blocks():
    dag = get_family("dag").model(30, [(0, 1)])
    heavy = get_family("weighted-graph").model(30, [(0, 1)], [2**70])
    assert oracle_for(dag, Truth.NCA).table([0], [1]) is None
    assert oracle_for(heavy, Truth.DISTANCE).table([0], [1]) is None
