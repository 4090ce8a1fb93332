"""Local search: keeps the best instance of each size under each guide, and breeds from them."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from random import Random
from typing import Any

from labelcheck.generators.families.subfamily import SAMPLE
from labelcheck.generators.models import Model
from labelcheck.widths.guides import GUIDES, Guide
from labelcheck.widths.meter import Candidate, Meter, Sample

_BROOD = 8
_SEARCH = "local search"


class LocalSearch:
    """Each guide has its own *line* of descent, whose best instance at a size is an *elite*."""

    def __init__(self, meter: Meter, rng: Random, guides: Sequence[Guide] = GUIDES) -> None:
        self.meter, self.rng, self.guides = meter, rng, guides
        self._family, self._connected = meter.family, meter.connected
        self._elites: dict[int, list[tuple[Any, Sample]]] = {}

    def elites(self, sizes: Iterable[int] | None = None) -> Iterator[Sample]:
        for n in sorted(self._elites) if sizes is None else sizes:
            yield from (sample for _, sample in self._elites.get(n, ()))

    def try_shapes(self, sizes: Iterable[int], effort: int, always: Sequence[int] = ()) -> None:
        """Offer every named shape at each size: those in `always`, then while the effort lasts."""
        meter, shapes = self.meter, list(self._family.shapes.values())
        for n in dict.fromkeys([*always, *sizes]):
            if n not in always and meter.spent >= effort:
                return
            for start in range(0, len(shapes), _BROOD):
                built = [(shape.build(n), shape.name) for shape in shapes[start : start + _BROOD]]
                self.offer([Candidate(self._joined(model), name) for model, name in built])

    def _joined(self, model: Model) -> Model:
        return self._family.connect(model) if self._connected else model

    def offer(self, candidates: Sequence[Candidate]) -> list[Sample | None]:
        samples = self.meter.measure(candidates)
        for sample in filter(None, samples):
            self._keep(sample)
        return samples

    def _keep(self, sample: Sample, line: int | None = None) -> None:
        """A child wins a tie in its parent's line alone, so each line drifts its own way."""
        elites = self._elites.get(sample.model.n)
        if elites is None:
            self._elites[sample.model.n] = [(guide(sample), sample) for guide in self.guides]
        elif sample.top >= elites[0][1].top:
            for i, guide in enumerate(self.guides):
                score = guide(sample)
                if score > elites[i][0] or (i == line and score == elites[i][0]):
                    elites[i] = score, sample

    def grow(self, sizes: Sequence[int], effort: int, carry: float = 0.6) -> None:
        """Visit the sizes in turn, each starting from what the ones before it reached."""
        stop = self.meter.spent + effort
        weights = [n + 16 for n in sizes]
        for i, n in enumerate(sizes):
            self.climb(n, (stop - self.meter.spent) * weights[i] // sum(weights[i:]), carry)

    def climb(self, n: int, effort: int, carry: float = 0.15) -> None:
        """At least one brood. `carry` is the share of it that comes from other sizes."""
        meter, stop = self.meter, self.meter.spent + effort
        others = sorted((m for m in self._elites if m != n), key=lambda m: abs(n - m))
        # A slow encoder gets smaller broods, so that the first one stays near the effort.
        known = next(self.elites([n, *others]), None)
        size = max(2, min(_BROOD, effort * known.model.n // (n * known.cost))) if known else _BROOD
        while not meter.halted:
            lines = [self.rng.randrange(len(self.guides)) for _ in range(size)]
            brood = [self._child(n, line, others, carry) for line in lines]
            for line, sample in zip(lines, meter.measure(brood), strict=True):
                if sample:
                    self._keep(sample, line)
            if meter.spent >= stop:
                return

    def _child(self, n: int, line: int, others: list[int], carry: float) -> Candidate:
        rng, draw = self.rng, self.rng.random()
        # Edits seldom stay inside a user's family, so its own sampler has a larger share.
        if not self._elites or draw < 0.02 or (draw > 0.8 and SAMPLE in self._family.distributions):
            return self.fresh(n)
        if others and (n not in self._elites or rng.random() < carry):
            return Candidate(self._carried(n, others), _SEARCH)
        _, parent = self._elites[n][line]
        if draw < 0.04:
            return Candidate(self._family.vary(parent.model, None, rng), _SEARCH)
        return Candidate(self._edit(self._family.mutate, parent), _SEARCH)

    def _carried(self, n: int, others: list[int]) -> Model:
        """An instance of size n, made from the elites of other sizes."""
        rng, draw, family = self.rng, self.rng.random(), self._family
        if draw < 0.45:
            nearby = others[int(min(len(others), 6) * rng.random() ** 3)]
            return self._edit(
                family.resize if draw < 0.35 else family.repeat, self._parent(nearby), n
            )
        size = rng.choice([m for m in others if m < n] or others)
        if draw < 0.7:
            return self._edit(family.repeat, self._parent(size), n)
        if draw < 0.8:
            size = min(others, key=lambda m: abs(2 * m + 1 - n))
        rest = min(others, key=lambda m: abs(size + m + 1 - n))
        return self._edit(family.combine, self._parent(size), self._parent(rest).model, n)

    def fresh(self, n: int) -> Candidate:
        """A random instance, or a small one repeated."""
        rng, family = self.rng, self._family
        name = rng.choice(list(family.distributions))
        size = rng.choice((n, min(n, rng.randint(3, 16))))
        if SAMPLE in family.distributions and rng.getrandbits(1):  # the others are seldom members
            name, size = SAMPLE, n
        model = family.random(name, size, rng, self._connected)
        if size == n or not model.n:
            return Candidate(model, f"random {name}")
        focus = rng.randrange(model.n)
        repeated = family.repeat(model, n, rng, focus=focus, connected=self._connected)
        return Candidate(repeated, _SEARCH)

    def _parent(self, n: int) -> Sample:
        return self.rng.choice(self._elites[n])[1]

    def _edit(self, edit: Callable[..., Model], parent: Sample, *args: Any) -> Model:
        focus = parent.focus(self.rng)
        return edit(parent.model, *args, self.rng, focus=focus, connected=self._connected)
