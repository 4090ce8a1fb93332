"""The same intervals or arcs on other coordinates: tied, spread, mirrored, negative or huge."""

from collections.abc import Callable, Iterable
from itertools import accumulate
from random import Random

from labelcheck.generators.families.family import Variant
from labelcheck.generators.families.model import Model, values_of
from labelcheck.generators.families.variants import RENUMBERINGS, WORD_LIMITS
from labelcheck.generators.layouts import compressed, untied


def _mapped(model: Model, move: Callable[[int], int]) -> Iterable[tuple[int, int]]:
    return ((move(start), move(end)) for start, end in values_of(model))


def _middle(model: Model) -> int:
    ends: list[int] = sorted(x for span in values_of(model) for x in span)
    return ends[model.n]


def _mirrored_spans(model: Model, rng: Random) -> Iterable[tuple[int, int]]:
    spans = values_of(model)
    total = min(map(min, spans)) + max(map(max, spans))
    return ((total - end, total - start) for start, end in spans)


def _by_right_end(model: Model, rng: Random) -> Iterable[tuple[int, int]]:
    return sorted(values_of(model), key=lambda span: span[::-1])


def _merged(model: Model, merge: Callable[[], bool]) -> Iterable[tuple[int, int]]:
    """Merge neighbouring coordinates; only an end followed by a start has to stay apart."""
    spans = untied(values_of(model))
    starts = {start for start, _ in spans}
    steps = (
        (x not in starts and x + 1 in starts) or not merge() for x in range(2 * len(spans) - 1)
    )
    place = list(accumulate(map(int, steps), initial=0))
    return ((place[start], place[end]) for start, end in spans)


def _spread(model: Model, rng: Random) -> Iterable[tuple[int, int]]:
    """Gaps of very different lengths, so that lengths say nothing about the graph."""
    place = list(accumulate(1 << rng.randrange(12) for _ in range(2 * model.n)))
    return ((place[start], place[end]) for start, end in compressed(values_of(model)))


def _negative_spans(model: Model, rng: Random) -> Iterable[tuple[int, int]]:
    zero = rng.choice([_middle(model), max(map(max, values_of(model))) + 1])
    return _mapped(model, lambda x: x - zero)


def _spans_at_word_limit(model: Model, rng: Random) -> Iterable[tuple[int, int]]:
    shift = rng.choice((1, -1)) * rng.choice(WORD_LIMITS) - _middle(model)
    return _mapped(model, lambda x: x + shift)


def _huge_spans(model: Model, rng: Random) -> Iterable[tuple[int, int]]:
    """Equal as doubles, or equal in their low 64 bits."""
    scale, shift = rng.choice([1, 1 << 64]), rng.choice((1, -1)) << 130
    return _mapped(model, lambda x: x * scale + shift)


SPAN_VARIANTS: dict[str, Variant] = {
    "untied": lambda model, rng: untied(values_of(model)),
    "some-ties": lambda model, rng: _merged(model, lambda: bool(rng.getrandbits(1))),
    "tied": lambda model, rng: _merged(model, lambda: True),
    "spread": _spread,
    "mirrored": _mirrored_spans,
    "negative": _negative_spans,
    "word-limit": _spans_at_word_limit,
    "huge": _huge_spans,
    "by-right-end": _by_right_end,
    **RENUMBERINGS,
}
