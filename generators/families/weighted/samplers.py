"""Random weights. Each way gives an endless stream, of which a structure takes what it needs."""

from collections.abc import Callable, Iterator
from itertools import count, repeat
from random import Random

from labelcheck.generators.families.edgewise.weights import LIMITS, WeightRange

# The weights may overshoot the range, and are then clamped to it.
Weights = Callable[[WeightRange, Random], Iterator[int]]


def _among(weights: list[int], rng: Random) -> Iterator[int]:
    return (rng.choice(weights) for _ in count())


def _light(allowed: WeightRange, rng: Random) -> Iterator[int]:
    return _among([allowed.unit * times for times in range(1, 10)], rng)


def _ties(allowed: WeightRange, rng: Random) -> Iterator[int]:
    """One, two or three times a unit, which is light or heavy."""
    unit = rng.choice([allowed.unit, max(allowed.unit, allowed.any_scale(rng) // 3)])
    return _among([unit, unit, 2 * unit, 3 * unit][: rng.randint(2, 4)], rng)


def _zeros(allowed: WeightRange, rng: Random) -> Iterator[int]:
    low = allowed.low
    return _among([*[low] * rng.choice([1, 3, 9]), low + 1, low + 2, low + 5], rng)


def _limits(allowed: WeightRange, rng: Random) -> Iterator[int]:
    """Light edges, and edges of which one to four add up to about one limit."""
    limit = rng.choice([limit for limit in LIMITS if limit <= 4 * allowed.high] or [allowed.high])
    shares = [limit // ways + step for ways in (1, 2, 2, 3, 4) for step in (-1, 0, 1)]
    return _among([*shares, *[allowed.low + step for step in (0, 1, 1, 2, 3)]], rng)


def _heavy(allowed: WeightRange, rng: Random) -> Iterator[int]:
    """Long ways that differ only in their last bits."""
    return _among([allowed.high - step for step in range(4)], rng)


def _light_and_heavy(allowed: WeightRange, rng: Random) -> Iterator[int]:
    unit, high = allowed.unit, allowed.high
    return _among([unit, unit, unit + 1, unit + 2, high - 1, high], rng)


WEIGHTS: dict[str, Weights] = {
    "light": _light,
    "ties": _ties,
    "zeros": _zeros,
    "limits": _limits,
    "heavy": _heavy,
    "light-and-heavy": _light_and_heavy,
    "all-scales": lambda allowed, rng: (allowed.any_scale(rng) for _ in count()),
    "uniform": lambda allowed, rng: (rng.randint(allowed.low, allowed.high) for _ in count()),
    "equal": lambda allowed, rng: repeat(allowed.unit),
}
