"""What each query takes for a right answer."""

import math
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
import pytest

from labelcheck import Index, Query, Scheme
from labelcheck.generators.models import Dag, Forest, Graph, Tree, WeightedGraph
from labelcheck.queries import QUERIES, QueryError
from labelcheck.queries.answers import Answer, Form, WrongType, plain_answers
from labelcheck.queries.judge import Judge
from labelcheck.queries.values import Value

SQUARE = Graph(4, [(0, 1), (1, 2), (2, 3), (3, 0)])


def right_among(judge, u, v, answers):
    return [answer for answer in answers if not judge.wrong([u], [v], [answer])]


def test_approximations_are_judged_exactly():
    judge = Judge(Tree(range(-1, 10)), QUERIES["approx-distance"], {"eps": Fraction(1, 10)})
    tiny = Fraction(1, 10**30)
    assert right_among(judge, 0, 10, [10, 11, 11 + tiny, 10 - tiny, None]) == [10, 11]


def test_any_shortest_route_is_right_and_no_other():
    judge = Judge(SQUARE, QUERIES["routing"], {}, [""] * 4, [[1, 3], [0, 2], [1, 3], [2, 0]])
    assert judge.expected([0, 0, 0], [2, 1, 0]) == [[0, 1], [0], None]
    ports = [0, 1, 2, -2, None]
    assert [right_among(judge, 0, v, ports) for v in (0, 1, 2)] == [[None], [0], [0, 1]]


def test_any_lightest_path_is_right_and_no_other():
    edges = [(0, 1), (1, 2), (0, 2), (0, 3), (3, 2)]
    judge = Judge(WeightedGraph(5, edges, [1, 1, 3, 0, 2]), QUERIES["path"], {})
    paths = [[0, 1, 2], [0, 3, 2], [0, 3, 0, 1, 2], [0, 2], [2, 1, 0], [0, 9, 2], [], None]
    assert right_among(judge, 0, 2, paths) == paths[:3]
    assert right_among(judge, 0, 0, [[0], [], None]) == [[0]]
    assert right_among(judge, 0, 4, [[0, 4], [], None]) == [None]


def test_any_lowest_common_ancestor_of_a_dag_is_right():
    dag = Dag(6, [(4, 0), (4, 1), (0, 2), (0, 3), (1, 2), (1, 3)])
    judge = Judge(dag, QUERIES["nca"], {})
    assert right_among(judge, 2, 3, [*range(7), -1, None]) == [0, 1]
    assert judge.expected([2, 0, 2], [3, 1, 5]) == [[0, 1], 4, None]


def test_order_goes_by_vertex_number_among_siblings_and_roots():
    judge = Judge(Forest([3, -1, 1, -1, 1]), QUERIES["order"], {})
    before = [sum(judge.expected(range(5), [v] * 5)) for v in range(5)]
    assert before == [4, 0, 1, 3, 2]


def test_answers_are_judged_by_value_except_from_bit_strings():
    given = [2.0, np.float32(2), np.int8(2), math.inf, 2.5, Fraction(4, 2)]
    assert plain_answers(Answer.INTEGER, Form.NUMBERS, given) == [2, 2, 2, None, Fraction(5, 2), 2]
    strict = plain_answers(Answer.INTEGER, Form.BITS, given)
    assert [isinstance(one, WrongType) for one in strict] == [True, True, False, True, True, True]
    truths = plain_answers(Answer.BOOL, Form.NUMBERS, [1, np.False_, 2, None])
    assert truths == [True, False, WrongType("2"), WrongType("None")]
    for odd in (math.nan, -math.inf):
        assert plain_answers(Answer.INTEGER, Form.NUMBERS, [odd]) != [None]


@dataclass
class Span:
    left: int
    right: int


class Bare:
    def __init__(self, value):
        self.value = value


@pytest.mark.parametrize(
    ("first", "second", "equal"),
    [
        ((1, 2), (np.int64(1), 2.0), True),
        ({"a", "b", "c"}, {"c", "b", "a"}, True),
        (Span(1, 2), Span(1, 2), True),
        (Bare([1]), Bare([1]), True),
        (Bare([1]), Bare([2]), False),
        (np.arange(5000), np.arange(5000) * (np.arange(5000) != 2500), False),
        ("1", 1, False),
        ((1,), [1], False),
        (Fraction(1, 3), 1 / 3, False),
    ],
)
def test_labels_are_equal_by_value(first, second, equal):
    assert (Value.of(first) == Value.of(second)) == equal


def test_an_answer_that_accepts_cannot_take_is_wrong_unless_the_truth_is_one_too():
    below = Query("below", lambda model, u: [1, None], lambda got, true: got <= true)
    assert below.rejected(Graph(2, []), [0, 0, 0], [0, 0, 0], [1, 2, None]) == [1, 2]
    with pytest.raises(QueryError, match="accepts"):
        below.rejected(Graph(2, []), [0], [1], [0])


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: Index("x", "digraph", "nca", len, len), "needs a family"),
        (lambda: Index("x", "dag", "order", len, len), "needs a family"),
        (lambda: Index("x", "tree", "distance", len), "ask or ask_row"),
        (lambda: Index("x", "tree", "distance", len, len, weights=(1, 2)), "no weights"),
        (lambda: Index("x", "tree", Query("distance", len), len, len), "built-in query"),
        (lambda: Scheme("x", "tree", "path", len), "use an Index"),
        (lambda: Scheme("x", "tree", "nca", len, bound="n", labels="values"), "needs width"),
        (lambda: Scheme("x", "tree", "nca", len, labels="tuples"), '"bits" or "values"'),
    ],
)
def test_a_declaration_that_cannot_work_is_refused(make, words):
    with pytest.raises(ValueError, match=words):
        make()
