"""The shrinking passes that suit every family of graphs: most of them delete vertices."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from random import Random

from labelcheck.generators.families.family import Family, FamilyError
from labelcheck.generators.families.model import Model
from labelcheck.generators.families.orders import cores
from labelcheck.generators.families.search import Pass, Search, least_failing
from labelcheck.generators.families.shape import Shape
from labelcheck.generators.layouts import ranks

_SMALL = 24  # up to here a pass may try every position
_LARGEST_LISTED_DENSE = 128
_EVERY_SIZE_TO = 48
_FRUITLESS_ROUNDS = 40


def write_plainly(search: Search) -> None:
    search.accepts(search.family.plain(search.best))


def standard_passes(
    *own: Callable[[Search], None], tidy: Callable[[Search], None] = write_plainly
) -> list[Pass]:
    """The passes that delete vertices, then a family's own. `tidy` rewrites the same graph."""
    return [
        Pass(keep_a_core, 1, 3),
        Pass(try_shapes, 1, 6),
        Pass(tidy, 1, 4),
        Pass(delete_runs, 2, 3),
        *(Pass(run, 1, 3) for run in own),
        Pass(tidy, 1, 2),
    ]


def keep_a_core(search: Search) -> None:
    """Keep only the first vertices of a telling order.

    Sizes are tried from the smallest up, so the cost follows the result and not the start.
    """
    model = search.best
    if model.n <= _SMALL:
        return
    keeping = _keeper(search)
    orders = list(dict.fromkeys(map(tuple, cores(search.family, model))))
    sizes = [1 << i for i in range(2, (model.n - 1).bit_length())]
    ladders = [_ladder(search.family, model, order, sizes) for order in orders]
    for size in sizes:
        for order, ladder in zip(orders, ladders, strict=True):
            base, ranked = ladder[size]
            # Faults of width show only on and just past a power of two.
            for kept in (size, size + 1) if order is orders[0] else (size + 1,):
                if kept < model.n and keeping(base, ranked[:kept]):
                    least_failing(size // 2, kept, partial(_keep_first, keeping, base, ranked))
                    return
    for order in orders:
        if keeping(model, order[:-1]):
            least_failing(sizes[-1], model.n - 1, partial(_keep_first, keeping, model, order))
            return


Keeping = Callable[[Model, Iterable[int]], bool]


def _keep_first(keeping: Keeping, model: Model, order: Sequence[int], size: int) -> bool:
    return keeping(model, order[:size])


def _ladder(
    family: Family, model: Model, order: Sequence[int], sizes: list[int]
) -> dict[int, tuple[Model, Sequence[int]]]:
    """For each size, a model not far above it with the order carried over, to cut it from."""
    rungs = {}
    for size in reversed(sizes):
        if model.n > 8 * size:
            model, order = family.restrict(model, order[: size + 1]), ranks(order[: size + 1])
        rungs[size] = model, order
    return rungs


def _keeper(search: Search) -> Keeping:
    """Offers a part of a model, written as plainly and joined as well as the best one is.

    Plain writing makes parts of the same shape equal, so that they are run only once.
    """
    family = search.family
    is_plain = family.plain(search.best) == search.best
    is_connected = search.best.is_connected()

    def keeping(model: Model, vertices: Iterable[int]) -> bool:
        part = family.restrict(model, vertices)
        joined = family.connect(part) if is_connected else part
        forms = [part] if joined is part else [joined, part]
        return any(search.accepts(family.plain(form) if is_plain else form) for form in forms)

    return keeping


def delete_runs(search: Search) -> None:
    """Delete runs of vertices along the model: halves, then quarters, down to single ones."""
    keeping = _keeper(search)
    length = search.best.n
    while length > 1:
        length = min(length - 1 if length <= 4 else (length + 1) // 2, search.best.n - 1)
        order = search.family.along(search.best)
        end = len(order)
        while end > 0 and length > 0:
            start = max(0, end - length)
            kept = order[:start] + order[end:]
            if kept and keeping(search.best, kept):
                order, end = search.family.along(search.best), start
            else:
                end -= 1 if len(order) <= _SMALL else length


def try_shapes(search: Search) -> None:
    """A fault that needs depth, degree or many components shows soonest on their extreme."""

    def accepts(shape: Shape, n: int) -> bool:
        if search.family.lists_edges and shape.dense and n > _LARGEST_LISTED_DENSE:
            return False
        return 0 < n < search.best.n and search.accepts(shape.build(n))

    catalogue = search.family.shapes.values()
    n = search.best.n
    powers = (1 << i for i in range(3, n.bit_length()))
    for size in sorted({n - 1, *(power + extra for power in powers for extra in (0, 1))}):
        for shape in catalogue:
            if accepts(shape, size) or (search.best.n < n and accepts(shape, search.best.n - 1)):
                least_failing(0, search.best.n, partial(accepts, shape))
        if search.best.n < n:
            return


def try_samples(name: str, search: Search) -> None:
    """Draw from one distribution at all smaller sizes, for as long as that finds smaller faults.

    In a family such as grids no deletion gives a member, and this is the only way down.
    """
    rng, fruitless = Random(search.best.n), 0
    while fruitless < _FRUITLESS_ROUNDS:
        fruitless += 1
        n = 1
        # A sample has only about n vertices, so a larger n may still give a smaller model.
        while n < 2 * search.best.n:
            model = draw_quietly(search.family, name, n, rng)
            if model is None or model.n >= search.best.n:
                search.charge(n // 8 + 1)
            elif search.accepts(model):
                fruitless = 0
            n += 1 if n < _EVERY_SIZE_TO else rng.randint(1, n // 8)


def draw_quietly(
    family: Family, name: str, n: int, rng: Random, connected: bool = False
) -> Model | None:
    """None where a user's `sample` has no member to give, which is no reason to lose a finding."""
    try:
        return family.random(name, n, rng, connected)
    except FamilyError:
        return None
