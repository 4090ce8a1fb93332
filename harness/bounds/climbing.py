"""Local search: keeps the best instance of each size under each guide, and breeds from them."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, zip_longest
from random import Random
from typing import Any

from labelcheck.bounds.guides import GUIDES, Guide
from labelcheck.bounds.meter import Candidate, Meter, Sample, Seed
from labelcheck.generators.models import Model, from_json
from labelcheck.generators.mutation import combine, mutate, repeat, resize
from labelcheck.generators.sampling import distributions, random_instance
from labelcheck.generators.spellings import respell_randomly

_BROOD = 8
_SEARCH = "local search"


class Climber:
    def __init__(self, meter: Meter, rng: Random, guides: Sequence[Guide] = GUIDES) -> None:
        self.meter, self.rng, self.guides = meter, rng, guides
        self._connected = meter.task.connected
        self._elites: dict[int, list[tuple[Any, Sample]]] = {}

    def elites(self, sizes: Iterable[int] | None = None) -> Iterator[Sample]:
        for n in sorted(self._elites) if sizes is None else sizes:
            yield from (sample for _, sample in self._elites.get(n, ()))

    def plant(self, seeds: Sequence[Seed], near: int, effort: int) -> None:
        """Encode seeds while the effort lasts: the best of each size first, nearest first."""
        by_size: dict[int, list[Seed]] = {}
        for seed in sorted(seeds, key=lambda it: abs(it.n - near)):
            by_size.setdefault(seed.n, []).append(seed)
        stop = self.meter.spent + effort
        for seed in filter(None, chain.from_iterable(zip_longest(*by_size.values()))):
            self.offer([Candidate(from_json(seed.instance), seed.origin)])
            if self.meter.spent >= stop:
                return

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
        # A dear encoder gets smaller broods, so that the first one stays near the effort.
        cost = next(self.elites([n, *others]), None)
        size = max(2, min(_BROOD, effort * cost.model.n // (n * cost.cost))) if cost else _BROOD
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
        if draw < 0.02 or not self._elites:
            return self.fresh(n)
        if others and (n not in self._elites or rng.random() < carry):
            return Candidate(self._carried(n, others), _SEARCH)
        _, parent = self._elites[n][line]
        if draw < 0.04:
            return Candidate(respell_randomly(parent.model, rng), _SEARCH)
        return Candidate(self._edit(mutate, parent), _SEARCH)

    def _carried(self, n: int, others: list[int]) -> Model:
        rng, draw = self.rng, self.rng.random()
        if draw < 0.45:
            nearby = others[int(min(len(others), 6) * rng.random() ** 3)]
            return self._edit(resize if draw < 0.35 else repeat, self._parent(nearby), n)
        size = rng.choice([m for m in others if m < n] or others)
        if draw < 0.7:
            return self._edit(repeat, self._parent(size), n)
        if draw < 0.8:
            size = min(others, key=lambda m: abs(2 * m + 1 - n))
        rest = min(others, key=lambda m: abs(size + m + 1 - n))
        return self._edit(combine, self._parent(size), self._parent(rest).model, n)

    def fresh(self, n: int) -> Candidate:
        """A random instance, or a small one repeated."""
        rng, family = self.rng, self.meter.task.family
        name, size = rng.choice(distributions(family)), rng.choice((n, min(n, rng.randint(3, 16))))
        model = random_instance(family, name, size, rng, self._connected)
        if size == n:
            return Candidate(model, f"random {name}")
        focus = rng.randrange(size)
        return Candidate(repeat(model, n, rng, focus=focus, connected=self._connected), _SEARCH)

    def _parent(self, n: int) -> Sample:
        return self.rng.choice(self._elites[n])[1]

    def _edit(self, edit: Callable[..., Model], parent: Sample, *args: Any) -> Model:
        focus = parent.focus(self.rng)
        return edit(parent.model, *args, self.rng, focus=focus, connected=self._connected)
