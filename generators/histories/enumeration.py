"""Every history of one length."""

from collections import Counter
from collections.abc import Hashable, Iterator
from functools import lru_cache
from itertools import islice

from labelcheck.generators.histories.model import History, Rules
from labelcheck.generators.histories.structures import OPERATIONS, Step, structure_after

Steps = tuple[Step, ...]

_MOST_STATES = 1_500  # past this many distinct structures, counting gives way to a bound


def listed_weights(rules: Rules) -> list[int]:
    """The weights that enumeration tries: the least, and two of which one is over twice the
    other, so that a way of two edges can be lighter than a way of one."""
    low = rules.weights[0]
    unit = max(low, 1)
    return sorted({rules.nearest_weight(weight) for weight in (low, unit, 3 * unit)})


def described(rules: Rules) -> str:
    text = f"every history of {', '.join(rules.operations)}"
    if "set_weight" in OPERATIONS[rules.of]:
        text += f" with the weights {', '.join(map(str, listed_weights(rules)))}"
    return f"{text}, asked about after every step and after the last only"


def next_steps(rules: Rules, steps: Steps) -> list[Step]:
    """Every step that may follow these."""
    structure, weights = structure_after(rules.of, steps), listed_weights(rules)
    possible = (structure.possible_steps(name, weights) for name in rules.operations)
    return [step for group in possible for step in group if rules.allow(step)]


def all_histories(rules: Rules, n: int, shard: tuple[int, int] = (0, 1)) -> Iterator[History]:
    """Each sequence of n steps twice: with questions after every step, and after the last only."""
    for steps in islice(_sequences(rules, n), shard[0], None, shard[1]):
        for asked_after in dict.fromkeys([tuple(range(1, n)), ()]):
            yield History.trusted(rules.of, steps, asked_after, 0)


def _sequences(rules: Rules, n: int) -> Iterator[Steps]:
    stack: list[Steps] = [()]
    while stack:
        steps = stack.pop()
        if len(steps) == n:
            yield steps
        else:
            stack += [(*steps, step) for step in reversed(next_steps(rules, steps))]


def count_histories(rules: Rules, n: int) -> int:
    """How many `all_histories` yields; an upper bound where they are too many to run."""
    ways: Counter[Steps] = Counter({(): 1})
    for length in range(n):
        if len(ways) > _MOST_STATES:
            return _bound(ways.total(), length, n)
        ways = _ways_to_reach(rules, length + 1)
    return ways.total() * min(n, 2)


@lru_cache(maxsize=256)
def _ways_to_reach(rules: Rules, length: int) -> Counter[Steps]:
    """One history for each structure that so many steps can build, and how many build it."""
    shorter = _ways_to_reach(rules, length - 1) if length > 1 else Counter({(): 1})
    examples: dict[Hashable, Steps] = {}
    ways: Counter[Steps] = Counter()
    for steps, count in shorter.items():
        for step in next_steps(rules, steps):
            structure = structure_after(rules.of, longer := (*steps, step))
            snapshot = structure.snapshot()
            state = snapshot and snapshot.model, rules.max_n and structure.created
            ways[examples.setdefault(state, longer)] += count
    return ways


def _bound(sequences: int, length: int, n: int) -> int:
    for vertices in range(length, n):
        sequences *= 7 * (vertices + 1) ** 2  # more steps than any structure of that size allows
    return 2 * sequences
