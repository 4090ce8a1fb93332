"""Other legal ways to write the same graph.

A spelling keeps the family, n, and the graph up to isomorphism. It may move a tree's root.

>>> from random import Random
>>> from labelcheck.generators.models import Interval
>>> respell(Interval([[0, 3], [2, 7], [5, 9]]), "tied", Random(0)).intervals
((0, 0), (0, 1), (1, 1))
"""

from collections.abc import Callable, Iterable
from itertools import accumulate, pairwise
from random import Random
from typing import Any, TypeVar

from labelcheck.generators.layouts import (
    children_of,
    compressed,
    preorder,
    ranks,
    rerooted,
    untied,
)
from labelcheck.generators.models import (
    BinaryTree,
    CircularArc,
    CircularPermutation,
    Graph,
    Interval,
    InvalidInstance,
    Model,
    Permutation,
    Tree,
    model_class,
)
from labelcheck.generators.surgery import assemble, renumber, values_of

__all__ = ["respell", "respell_randomly", "spellings"]

M = TypeVar("M", bound=Model)
Spelling = Callable[[Model, Random], Iterable[Any]]  # gives the values of the last field

# Where 32-bit and 64-bit integers end, and where doubles stop telling integers apart.
_WORD_LIMITS = (1 << 31, 1 << 32, 1 << 53, 1 << 63, 1 << 64)


def spellings(family: str) -> tuple[str, ...]:
    """The names of the family's spellings."""
    return tuple(_table(model_class(family)))


def respell(model: M, spelling: str, rng: Random) -> M:
    """The model in one named spelling."""
    table = _table(type(model))
    if spelling not in table:
        raise InvalidInstance(
            f"{model.family} has no spelling {spelling!r:.60}; it has {', '.join(table)}"
        )
    return assemble(type(model), model.n, table[spelling](model, rng))


def respell_randomly(model: M, rng: Random) -> M:
    """The model after a random choice of spellings, at least one."""
    names = spellings(model.family)
    chosen = [name for name in names if rng.randrange(5) < (3 if name == "shuffled" else 1)]
    for name in chosen or [rng.choice(names)]:
        model = respell(model, name, rng)
    return model


def _shuffled(model: Model, rng: Random) -> Iterable[Any]:
    return values_of(renumber(model, rng.sample(range(model.n), model.n)))


def _reversed(model: Model, rng: Random) -> Iterable[Any]:
    return values_of(renumber(model, range(model.n - 1, -1, -1)))


def _levels(parents: tuple[int, ...]) -> list[int]:
    children = children_of(parents)
    order = [parents.index(-1)]
    for v in order:
        order += children[v]
    return order


def _any_root(tree: Model, rng: Random) -> Iterable[int]:
    parents = values_of(tree)
    binary = isinstance(tree, BinaryTree)
    roots = [v for v, below in enumerate(children_of(parents)) if not binary or len(below) < 2]
    return rerooted(parents, rng.choice(roots))


def _deepest_root(tree: Model, rng: Random) -> Iterable[int]:
    return rerooted(values_of(tree), _levels(values_of(tree))[-1])


def _breadth_first(tree: Model, rng: Random) -> Iterable[int]:
    return values_of(renumber(tree, _levels(values_of(tree))))


def _mirrored_tree(tree: Model, rng: Random) -> Iterable[int]:
    backwards = renumber(tree, range(tree.n - 1, -1, -1))
    return values_of(renumber(backwards, preorder(values_of(backwards))))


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
    shift = rng.choice((1, -1)) * rng.choice(_WORD_LIMITS) - _middle(model)
    return _mapped(model, lambda x: x + shift)


def _huge_spans(model: Model, rng: Random) -> Iterable[tuple[int, int]]:
    """Equal as doubles, or equal in their low 64 bits."""
    scale, shift = rng.choice([1, 1 << 64]), rng.choice((1, -1)) << 130
    return _mapped(model, lambda x: x * scale + shift)


def _rotated_arcs(model: Model, rng: Random) -> Iterable[tuple[int, int]]:
    arcs = compressed(values_of(model))
    circle = max(map(max, arcs)) + 1
    turn = rng.randrange(circle)
    return (((start + turn) % circle, (end + turn) % circle) for start, end in arcs)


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
    targets, cut = values_of(model), rng.randrange(model.n)
    return (*(t - cut for t in targets[cut:]), *(t + model.n - cut for t in targets[:cut]))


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


def _shifted(amount: Callable[[int, Random], int]) -> Spelling:
    def spell(model: Model, rng: Random) -> Iterable[int]:
        shift = amount(model.n, rng)
        return (target + shift for target in values_of(model))

    return spell


def _edges_shuffled(graph: Model, rng: Random) -> Iterable[tuple[int, int]]:
    return rng.sample(values_of(graph), len(values_of(graph)))


def _edges_flipped(graph: Model, rng: Random) -> Iterable[tuple[int, int]]:
    return (edge[::-1] if rng.getrandbits(1) else edge for edge in values_of(graph))


# A random mix applies these in order, so each comes after those that would undo it.
_ORDERS: dict[str, Spelling] = {"reversed": _reversed, "shuffled": _shuffled}
_SPANS: dict[str, Spelling] = {
    "untied": lambda model, rng: untied(values_of(model)),
    "some-ties": lambda model, rng: _merged(model, lambda: bool(rng.getrandbits(1))),
    "tied": lambda model, rng: _merged(model, lambda: True),
    "spread": _spread,
    "mirrored": _mirrored_spans,
    "negative": _negative_spans,
    "word-limit": _spans_at_word_limit,
    "huge": _huge_spans,
    "by-right-end": _by_right_end,
    **_ORDERS,
}
_TABLES: dict[type[Model], dict[str, Spelling]] = {
    Tree: {
        "deepest-root": _deepest_root,
        "any-root": _any_root,
        "mirrored": _mirrored_tree,
        "breadth-first": _breadth_first,
        **_ORDERS,
    },
    Interval: _SPANS,
    CircularArc: {"rotated": _rotated_arcs, **_SPANS},
    Permutation: {
        "inverse": _inverse,
        "mirrored": _mirrored_chords,
        "components-shuffled": _components_shuffled,
    },
    CircularPermutation: {
        "inverse": _inverse,
        "mirrored": _mirrored_chords,
        "rotated": _rotated_chords,
        "wound": _wound,
        "shifted": _shifted(lambda n, rng: rng.randint(1, 2 * n)),
        "negative": _shifted(lambda n, rng: -rng.randint(1, 3 * n)),
        "word-limit": _shifted(lambda n, rng: rng.choice(_WORD_LIMITS) - n // 2),
        "huge": _shifted(lambda n, rng: rng.choice((1, -1)) << 130),
    },
    Graph: {**_ORDERS, "edges-shuffled": _edges_shuffled, "edges-flipped": _edges_flipped},
}


def _table(kind: type[Model]) -> dict[str, Spelling]:
    return next(table for base, table in _TABLES.items() if issubclass(kind, base))
