"""Upper bounds, where z3 is slow to find a labeling: place the members greedily, then drop a
label at a time and change cells of the table until every member has a place again.

`allowed[r, a]` is the set of labels b, as bits, such that (a, b) may have relation r. Effort is
counted in nodes of the backtracking search, so a seed gives the same labeling on any machine.
"""

from itertools import permutations
from typing import Any, NamedTuple

import numpy as np
from numba import njit
from numba.cpython.unsafe.numbers import trailing_zeros
from numpy.typing import NDArray

from labelcheck.optimum.isomorphism import interchangeable
from labelcheck.optimum.problem import Labeling, Problem

Array = NDArray[np.int64]

MOST_LABELS = 62
_CHANGES_AT_A_TIME = 4096
# A change that leaves k more members without a place is kept with this probability to the k.
_UPHILL = 0.2


class _Members(NamedTuple):
    relation: Array
    must_precede: Array
    reverse: Array


def search(problem: Problem, at_least: int, nodes: int, seed: int) -> Labeling:
    """The labeling with the fewest labels found; it stops on reaching `at_least`."""
    members, rng = _arrays(problem), np.random.default_rng(seed)
    places = _first_fit(members)
    if places is None:
        n = problem.n
        return [list(range(i * n, i * n + n)) for i in range(len(problem.members))]
    while places.max() >= at_least and nodes > 0:
        fewer, spent = _without_a_label(members, places, nodes, rng)
        places, nodes = places if fewer is None else fewer, nodes - spent
    labeling: Labeling = places.tolist()
    return labeling


def _arrays(problem: Problem) -> _Members:
    relations = problem.relations()
    relation = np.zeros((len(problem.members), problem.n, problem.n), np.int64)
    must_precede = np.zeros_like(relation)
    for i, answers in enumerate(problem.members):
        for u, v in permutations(range(problem.n), 2):
            relation[i, u, v] = relations[answers[u][v], answers[v][u]]
        for u, v in interchangeable(answers):
            must_precede[i, u, v] = 1
    reverse = np.array([relations[back, on] for on, back in relations], np.int64)
    return _Members(relation, must_precede, reverse)


def _first_fit(members: _Members) -> Array | None:
    """Give each member a place, adding labels only when it has none. None past MOST_LABELS."""
    count, n, _ = members.relation.shape
    places = np.zeros((count, n), np.int64)
    others = (2**MOST_LABELS - 1) ^ (1 << np.arange(MOST_LABELS, dtype=np.int64))
    allowed, labels = np.tile(others, (len(members.reverse), 1)), n
    for relation, must_precede, place in zip(*members[:2], places, strict=True):
        while _place(relation, must_precede, allowed, labels, place) < 0:
            labels += 1
            if labels > MOST_LABELS:
                return None
        for u, v in permutations(range(n), 2):
            _set_cell(allowed, members.reverse, place[u], place[v], relation[u, v])
    return places


def _without_a_label(
    members: _Members, places: Array, nodes: int, rng: np.random.Generator
) -> tuple[Array | None, int]:
    """Drop the least used label and repair. Returns the new places, if any, and the nodes spent."""
    labels = int(places.max())
    dropped = np.bincount(places.ravel()).argmin()
    table = rng.integers(len(members.reverse), size=(labels + 1, labels + 1))
    for relation, place in zip(members.relation, places, strict=True):
        table[np.ix_(place, place)] = relation
    table = np.delete(np.delete(table, dropped, 0), dropped, 1)
    allowed = np.zeros((len(members.reverse), labels), np.int64)
    for a, b in zip(*np.triu_indices(labels, 1), strict=True):
        _set_cell(allowed, members.reverse, a, b, table[a, b])
    places, spent = np.zeros_like(places), 0
    while spent < nodes:
        ranges = (labels, labels, len(members.reverse))
        changes = rng.integers(ranges, size=(_CHANGES_AT_A_TIME, 3))
        tolerated = rng.geometric(1 - _UPHILL, _CHANGES_AT_A_TIME) - 1
        done, cost = _climb(*members, allowed, places, changes, tolerated, nodes - spent)
        spent += cost
        if done:
            return places, spent
    return None, spent


@njit(cache=True)  # type: ignore[untyped-decorator]
def _set_cell(allowed: Array, reverse: Array, a: int, b: int, relation: int) -> None:
    for r in range(len(allowed)):
        allowed[r, a] &= ~(1 << b)
        allowed[r, b] &= ~(1 << a)
    allowed[relation, a] |= 1 << b
    allowed[reverse[relation], b] |= 1 << a


@njit(cache=True)  # type: ignore[untyped-decorator]
def _place(relation: Array, must_precede: Array, allowed: Array, labels: int, place: Array) -> int:
    """Fill in `place` for one member. Returns the nodes visited, negated if there is none."""
    n = len(place)
    # Row u has the labels still open to each vertex once those before u are placed.
    candidates = np.full((n, n), (1 << labels) - 1, np.int64)
    u, nodes = 0, 1
    while u >= 0:
        if candidates[u, u] == 0:
            u -= 1
            continue
        nodes += 1
        place[u] = a = trailing_zeros(candidates[u, u])
        candidates[u, u] &= candidates[u, u] - 1
        if u == n - 1:
            return nodes
        for v in range(u + 1, n):
            left = candidates[u, v] & allowed[relation[u, v], a]
            candidates[u + 1, v] = left & -(2 << a) if must_precede[u, v] else left
            if candidates[u + 1, v] == 0:
                break
        else:
            u += 1
    return -nodes


@njit(cache=True)  # type: ignore[untyped-decorator]
def _climb(
    relation: Array,
    must_precede: Array,
    reverse: Array,
    allowed: Array,
    places: Array,
    changes: Array,
    tolerated: Array,
    nodes: int,
) -> Any:
    """Try each change (a, b, relation) in turn. Returns whether all members have a place, and
    the nodes spent."""
    count, labels = len(places), allowed.shape[1]
    placed, spent = np.zeros(count, np.bool_), 0
    for i in range(count):
        cost = _place(relation[i], must_precede[i], allowed, labels, places[i])
        placed[i], spent = cost > 0, spent + abs(cost)
    for step in range(len(changes)):
        if placed.all() or spent >= nodes:
            break
        a, b, new = changes[step]
        old = 0
        while a != b and not allowed[old, a] >> b & 1:
            old += 1
        if a == b or old == new:
            continue
        _set_cell(allowed, reverse, a, b, new)
        new_places, now_placed, credit = places.copy(), placed.copy(), tolerated[step]
        # Gains are counted first, so that a change can be given up at the first loss too many.
        for had_a_place in (False, True):
            for i in range(count):
                affected = not had_a_place or (a in places[i] and b in places[i])
                if placed[i] == had_a_place and affected and credit >= 0:
                    cost = _place(relation[i], must_precede[i], allowed, labels, new_places[i])
                    now_placed[i], spent = cost > 0, spent + abs(cost)
                    credit += int(now_placed[i]) - int(had_a_place)
        if credit < 0:
            _set_cell(allowed, reverse, a, b, old)
        else:
            places[:], placed = new_places, now_placed
    return placed.all(), spent
