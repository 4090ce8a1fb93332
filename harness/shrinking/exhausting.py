"""The proof that a witness is smallest: every smaller member is run, and passes."""

from collections.abc import Hashable, Iterable
from functools import partial

from labelcheck.generators.chordality import neighbour_sets
from labelcheck.generators.enumeration import LARGEST_N, count_members, enumerate_family
from labelcheck.generators.enumeration.writings import count_writings, writings
from labelcheck.generators.layouts import children_of, compressed, preorder
from labelcheck.generators.models import CircularArc, Graph, Interval, Model, Tree
from labelcheck.generators.surgery import values_of
from labelcheck.shrinking.replacing import try_random_members
from labelcheck.shrinking.search import LEAST_COST, Search
from labelcheck.shrinking.tidying import plain

_TINIEST = 30  # members of one size, tried before anything else
_FEW_WRITINGS = 1024  # of one size, tried whether or not the fault seems to need them
_RANDOM_TRIES = 300
_MOST_PROBING = 120_000  # units for enumeration that cannot reach the best model's size


class Exhaustion:
    def __init__(self, search: Search) -> None:
        self._search = search
        self._family = search.best.family
        self._enumerated = 0  # no enumerated member of up to this size fails
        self._written = 0  # nor does any writing of one
        self._enumerated_witness: Model | None = None
        self._probing_left = min(search.budget // 6, _MOST_PROBING)

    def is_complete(self) -> bool:
        best = self._search.best
        if self._enumerated < best.n - 1:
            return False
        if best.n == 1 or self._enumerated_witness == best:
            return True
        return self._written >= best.n - 1 and _is_a_writing(best)

    def try_the_tiniest(self) -> None:
        while (n := self._enumerated + 1) < self._search.best.n and self._count(n) <= _TINIEST:
            self._try_members(n)

    def try_smaller_members(self) -> None:
        """Stops at the first smaller member that fails."""
        search, n = self._search, self._search.best.n
        for attempt, share in (
            (partial(self._try_writings, _FEW_WRITINGS), 4),
            (self._enumerate, 1),
            (self._find_enumerated_witness, 1),
            (self._try_needed_writings, 1),
            (self._try_random_members, 4),
        ):
            if search.best.n == n:
                with search.spending(1, share):
                    attempt()

    def _count(self, n: int) -> int:
        return count_members(self._family, n)

    def _accepts_any(self, members: Iterable[Model]) -> bool:
        return any(map(self._search.accepts, members))

    def _try_members(self, n: int) -> bool:
        found = self._accepts_any(enumerate_family(self._family, n))
        if not found:
            self._enumerated = n
        return found

    def _enumerate(self) -> None:
        search = self._search
        sizes = range(self._enumerated + 1, min(search.best.n, LARGEST_N + 1))
        can_finish = sum(map(self._count, sizes)) * LEAST_COST <= search.left * 19 // 20
        for n in sizes:
            if not can_finish:
                allowance = min(self._probing_left, search.left // 2)
                price = self._count(n) * LEAST_COST
                self._probing_left -= min(price, allowance)
                if price > allowance:
                    if allowance >= 100 * LEAST_COST:
                        # An odd stride does not fall in step with the enumeration's own periods.
                        shard = (0, price // allowance + 1 | 1)
                        self._accepts_any(enumerate_family(self._family, n, shard))
                    return
            if self._try_members(n):
                return

    def _find_enumerated_witness(self) -> None:
        """Enumeration speaks for a fault only if the fault shows in enumeration's own writing."""
        search, best = self._search, self._search.best
        if self._enumerated < best.n - 1:
            return
        if not isinstance(best, Tree | Graph):
            if search.accepts(plain(best)):
                self._enumerated_witness = search.best
            return
        wanted = _invariant(best)
        for member in enumerate_family(self._family, best.n):
            search.charge(2)
            if _invariant(member) == wanted and search.accepts(member):
                self._enumerated_witness = search.best
                return

    def _try_writings(self, most: int) -> None:
        while (n := self._written + 1) < self._search.best.n:
            count = count_writings(self._family, n)
            if not 0 < count <= most or self._accepts_any(writings(self._family, n)):
                return
            self._written = n

    def _try_needed_writings(self) -> None:
        best = self._search.best
        if self._enumerated >= best.n - 1 and not self.is_complete() and _is_a_writing(best):
            most = self._search.left // (2 * LEAST_COST)
            if count_writings(self._family, best.n - 1) <= most:
                self._try_writings(most)

    def _try_random_members(self) -> None:
        if not self.is_complete():
            try_random_members(self._search, _RANDOM_TRIES)


def _is_a_writing(model: Model) -> bool:
    """Whether the fault needs at most a vertex order and ties, which `writings` covers."""
    if isinstance(model, Interval | CircularArc):
        return compressed(values_of(model)) == values_of(model)
    return isinstance(model, Tree) or (isinstance(model, Graph) and plain(model) == model)


def _invariant(model: Model) -> Hashable:
    """Equal for isomorphic graphs, and for isomorphic rooted trees; seldom for others."""
    if isinstance(model, Tree):
        children = children_of(model.parents)
        words = [""] * model.n
        for v in reversed(preorder(model.parents)):
            words[v] = f"({''.join(sorted(words[child] for child in children[v]))})"
        return words[model.root]
    neighbours = neighbour_sets(model.n, model.iter_edges())
    return tuple(sorted(tuple(sorted(len(neighbours[v]) for v in near)) for near in neighbours))
