"""The loop that asks a subject about a block, in the subject's own process."""

import operator
from itertools import product

import pytest

from labelcheck import Unsupported
from labelcheck.queries.answers import Refused
from labelcheck.subjects import host

FIRSTS = [7, 8, 9]
PAIRS = list(product(FIRSTS, range(4)))


def raising(error, at, calls):
    def ask(*pair):
        calls.append(pair)
        if pair == at:
            raise error("no")
        return pair

    return ask


@pytest.mark.parametrize("seconds", [range(4), [0, 1, 2, 3]])
@pytest.mark.parametrize("error", [KeyError, StopIteration, SystemExit])
def test_an_exception_is_blamed_on_its_pair_without_asking_again(seconds, error):
    for index, pair in enumerate(PAIRS):
        calls = []
        failure = host.answer_block("ask", raising(error, pair, calls), FIRSTS, seconds)
        assert (failure.kind, failure.index, calls) == ("crash", index, PAIRS[: index + 1])
        assert "(in ask, test_host.py:" in failure.message


def test_a_built_in_function_is_not_placed_in_the_harness():
    failure = host.answer_block("ask", operator.mod, FIRSTS, [1, 0])
    assert failure.index == 1 and "ZeroDivisionError" in failure.message
    assert "host.py" not in failure.message


@pytest.mark.parametrize("refused", PAIRS)
def test_a_refusal_costs_no_other_answer_and_repeats_no_pair(refused):
    calls = []
    ask = raising(Unsupported, refused, calls)
    expected = [Refused("no") if pair == refused else pair for pair in PAIRS]
    assert host.answer_block("ask", ask, FIRSTS, range(4)) == expected
    assert calls == PAIRS
    calls.clear()
    assert host.answer_block("ask", ask, FIRSTS, range(4)) == expected
    assert calls == PAIRS
