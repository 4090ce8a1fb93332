"""Past the reach of local search: a race between ways of making large instances.

The named shapes, the random distributions and ways of enlarging the best instance so far all
start at a small size. At each larger one, those that did best last time go first, for as long as
the effort lasts.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from msgspec.structs import replace

from labelcheck.bounds.meter import SearchResult, Seed, SubjectMeter
from labelcheck.bounds.plan import CLIMBED_TO, SPELLED_OUT_TO, Task
from labelcheck.bounds.recipes import How, Method, Recipe, Step
from labelcheck.bounds.stages import plant
from labelcheck.generators.families import BUILT_IN
from labelcheck.generators.models import Model
from labelcheck.reports.bound_records import WidestLabel
from labelcheck.widths.guides import total_width
from labelcheck.widths.local_search import LocalSearch
from labelcheck.widths.meter import Candidate, Sample, extra_edges

_LEAST_BORROWER = 16
_STARTS = (32, 64, 128, CLIMBED_TO)
_DENSE_DEGREE = 32
# An instance that costs more than this a vertex is taken to cost quadratically in n.
_HEAVY = 30
_ENLARGEMENTS: tuple[How, ...] = ("double", "repeat", "double", "resize")


class _Made(NamedTuple):
    sample: Sample
    recipe: Recipe


@dataclass
class _Runner:
    """`behind` is by how much it trailed the best instance, at the last size that it ran."""

    method: Method
    n: int = 1
    cost: int = 0
    behind: tuple[int, ...] = ()

    def expected_cost(self, n: int) -> int:
        linear = self.cost * n // self.n
        return linear * n // self.n if self.cost > _HEAVY * self.n else linear


def search_large(task: Task, seeds: list[Seed], effort: int, one_instance: int) -> SearchResult:
    """First lets each size that local search has visited borrow from those beside it."""
    meter = SubjectMeter(task)
    search = LocalSearch(meter, task.rng("ascent"))
    plant(search, seeds, CLIMBED_TO, effort)
    if meter.spent < effort:  # or else even one child of each size would cost too much
        climbed = [n for n in task.climbed_sizes() if n > _LEAST_BORROWER]
        search.grow(climbed, effort // 4, carry=1)
    raced = _raced(_Race(meter, search, one_instance), meter, effort * 3 // 4)
    large = list(raced) if task.largest > _STARTS[-1] else []
    rows = [
        meter.row(meter.widest[n])
        for n in sorted(task.reported(meter.widest))
        if 0 < n <= CLIMBED_TO
    ]
    return meter.result([*rows, *large])


def _raced(race: "_Race", meter: SubjectMeter, effort: int) -> Iterator[WidestLabel]:
    """Runs the race, and yields a row for each size past those of local search."""
    per_vertex = max((sample.cost // n for n, sample in meter.widest.items()), default=1)
    affordable = effort // (2 * len(race.runners) * max(per_vertex, 1))
    start = max((n for n in _STARTS if n <= affordable), default=_STARTS[0])
    sizes = [n for n in meter.task.sizes() if n >= start]
    stop, before = meter.spent + effort, 0
    for i, n in enumerate(sizes):
        race.run(n, (stop - meter.spent) // (len(sizes) - i), before, everyone=i == 0)
        if n > CLIMBED_TO and n in race.widest:
            sample, recipe = race.widest[n]
            # Otherwise the figure would show the budget's limit, and not the scheme's.
            if sample.width >= before or not race.cut_short or (sample.widths.slack or 0) < 0:
                is_long = n > SPELLED_OUT_TO and meter.family.name in BUILT_IN
                yield meter.row(sample, recipe.to_json() if is_long else None)
        before = max(before, meter.widest[n].width if n in meter.widest else 0)


class _Race:
    def __init__(self, meter: SubjectMeter, search: LocalSearch, one_instance: int) -> None:
        self._meter, self._one_instance = meter, one_instance
        task, rng = meter.task, search.rng
        self._blank = Recipe(task.family.name, task.connected, weights=task.family.weights)
        self.widest: dict[int, _Made] = {}
        self.cut_short = False  # whether a leader has had to drop out
        self._bases: dict[int, _Made] = {}
        for sample in search.elites(task.climbed_sizes()):
            start = replace(self._blank, start=sample.model.to_json())
            self._keep_as_base(_Made(sample, start))
        methods = [
            *(Method(how, seed=rng.getrandbits(32)) for how in _ENLARGEMENTS * 4),
            *(Method("shape", name) for name in task.family.shapes),
            *(Method("random", name, rng.getrandbits(32)) for name in task.family.distributions),
        ]
        self.runners = [_Runner(method) for method in methods]

    def run(self, n: int, effort: int, before: int, everyone: bool) -> None:
        """Try the methods at size n, best first, within `effort`.

        Until one of them reaches `before`, the widest label at a smaller size, the limit is
        raised to the most that one instance may cost. With `everyone` there is no limit.
        """
        meter, start = self._meter, self._meter.spent
        results: list[tuple[_Runner, Sample]] = []
        for runner in sorted(self.runners, key=lambda runner: runner.behind):
            caught_up = any(sample.width >= before for _, sample in results)
            allowed = start + (effort if caught_up else max(effort, self._one_instance))
            allowed -= meter.spent
            if meter.halted or (runner.expected_cost(n) > allowed and not everyone):
                self.cut_short |= not results
            elif sample := self._try(runner.method, n):
                runner.n, runner.cost = n, sample.cost
                results.append((runner, sample))
            else:
                self.cut_short |= not (results or everyone)
                self.runners.remove(runner)
        widest = max((sample.width for _, sample in results), default=0)
        for runner, sample in results:
            # Of equals, a shape is likelier than an enlargement to keep its lead.
            enlarges = not runner.method.starts_anew
            runner.behind = max(widest, before) - sample.width, enlarges, sample.cost // n

    def _try(self, method: Method, n: int) -> Sample | None:
        model, recipe, focus = None, self._blank, 0
        origin = method.name if method.how == "shape" else f"random {method.name}"
        if not method.starts_anew:
            most = n // 2 if method.how == "double" else n - 1
            if not (smaller := [size for size in self._bases if size <= most]):
                return None
            base, recipe = self._bases[max(smaller)]
            model, focus = base.model, base.heights.index(base.top)
            origin = f"{base.origin.removesuffix(', carried up')}, carried up"
        step = Step(method, n, focus)
        model = recipe.apply(self._meter.family, step, model)
        if n > self._meter.task.budget.dense_to and self._is_dense(model):
            return None
        [sample] = self._meter.measure([Candidate(model, origin)])
        if sample:
            made = _Made(sample, recipe.then(step))
            self._keep_as_base(made)
            if n not in self.widest or sample.width > self.widest[n].sample.width:
                self.widest[n] = made
        return sample

    def _keep_as_base(self, made: _Made) -> None:
        model = made.sample.model
        kept = self._bases.get(model.n)
        better = kept is None or total_width(made.sample) > total_width(kept.sample)
        if better and not self._is_dense(model):
            self._bases[model.n] = made

    def _is_dense(self, model: Model) -> bool:
        return 2 * extra_edges(self._meter.family, model) > _DENSE_DEGREE * model.n
