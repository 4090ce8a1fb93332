"""The same graph from another diagram: inverted, mirrored, turned or shifted."""

from collections.abc import Callable, Iterable
from itertools import accumulate, pairwise
from random import Random

from labelcheck.generators.families.family import Variant
from labelcheck.generators.families.model import Model, values_of
from labelcheck.generators.families.permutations.edits import turned
from labelcheck.generators.families.variants import WORD_LIMITS
from labelcheck.generators.layouts import ranks


def _inverse(model: Model, rng: Random) -> Iterable[int]:
    """The two lines, or circles, exchanged."""
    inverse = [0] * model.n
    for v, target in enumerate(values_of(model)):
        turns, place = divmod(target, model.n)
        inverse[place] = v - turns * model.n
    return inverse


def _mirrored_chords(model: Model, rng: Random) -> Iterable[int]:
    return (model.n - 1 - target for target in reversed(values_of(model)))


def _components_shuffled(model: Model, rng: Random) -> Iterable[int]:
    values, components = values_of(model), model.components()
    rng.shuffle(components)
    return ranks([(i, values[v]) for i, members in enumerate(components) for v in members])


def _rotated_chords(model: Model, rng: Random) -> Iterable[int]:
    return turned(values_of(model), rng.randrange(model.n))


def _wound(model: Model, rng: Random) -> Iterable[int]:
    """More turns for the highest chords, if each of them already crosses every other chord."""
    targets, n = values_of(model), model.n
    rising = sorted(targets)
    gaps = [high for low, high in pairwise(rising) if high - low > n]
    for cut in (*gaps[:1], rng.choice(rising), rising[-1], rising[min(1, n - 1)]):
        highest_low = accumulate((t if t < cut else rising[0] - n - 1 for t in targets), max)
        if all(t < cut or t - low > n for t, low in zip(targets, highest_low, strict=True)):
            turns = rng.choice([1, 2, 5, 1 << 70])
            return (t if t < cut else t + turns * n for t in targets)
    return targets


def _shifted(amount: Callable[[int, Random], int]) -> Variant:
    def shift_targets(model: Model, rng: Random) -> Iterable[int]:
        shift = amount(model.n, rng)
        return (target + shift for target in values_of(model))

    return shift_targets


STRAIGHT_VARIANTS: dict[str, Variant] = {
    "inverse": _inverse,
    "mirrored": _mirrored_chords,
    "components-shuffled": _components_shuffled,
}
CIRCULAR_VARIANTS: dict[str, Variant] = {
    "inverse": _inverse,
    "mirrored": _mirrored_chords,
    "rotated": _rotated_chords,
    "wound": _wound,
    "shifted": _shifted(lambda n, rng: rng.randint(1, 2 * n)),
    "negative": _shifted(lambda n, rng: -rng.randint(1, 3 * n)),
    "word-limit": _shifted(lambda n, rng: rng.choice(WORD_LIMITS) - n // 2),
    "huge": _shifted(lambda n, rng: rng.choice((1, -1)) << 130),
}
