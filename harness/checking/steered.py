"""Sources that steer: by the widths that earlier instances had, or by changing the processes."""

import time
from dataclasses import dataclass

from labelcheck.checking.checker import InstanceChecker
from labelcheck.checking.sources import Built, Source
from labelcheck.generators.models import Model
from labelcheck.reports.records import Width
from labelcheck.subjects.outcomes import LABELS_ONLY, Case, Outcome
from labelcheck.widths.meter import Widths
from labelcheck.widths.short_search import EFFORT, short_search

_LARGEST_DRAWN = 40
_FEWEST_TURNS = 4
_COST_OF_A_STEP = 4  # in vertices encoded


@dataclass(frozen=True)
class HypothesisExamples(Source):
    """Instances that Hypothesis chooses, towards wide labels."""

    examples: int

    def run(self, checker: InstanceChecker) -> None:
        from hypothesis import HealthCheck, Phase, given, seed, settings, target

        _ignore_loaded_modules()
        subject = checker.subject
        largest = min(_LARGEST_DRAWN, subject.largest or _LARGEST_DRAWN)
        family = subject.instances
        while family.within:  # a strategy that filters could find no member, and give up
            family = family.within

        # Faults are counted, not raised: the harness's own shrinker treats all findings alike.
        @seed(checker.settings.rng("hypothesis", checker.params).getrandbits(64))
        @settings(
            max_examples=self.examples,
            phases=(Phase.generate, Phase.target),
            database=None,
            deadline=None,
            derandomize=False,
            suppress_health_check=list(HealthCheck),
        )
        @given(family.strategy(largest, subject.connected))
        def try_one(model: Model) -> None:
            if checker.has_stopped or not checker.has_time_for(model.n):
                return
            for widest in checker.check([Case(model, "Hypothesis")])[0].widths[:1]:
                target(widest.width, label="width")
                if widest.bound is not None:
                    target(max(widest.width - widest.bound, -(1 << 30)), label="width over bound")

        try_one()


def _ignore_loaded_modules() -> None:
    """Hypothesis mixes in constants from whichever modules happen to be loaded, which would
    make the instances depend on what this worker ran before."""
    from hypothesis.internal.conjecture import providers

    if hasattr(providers, "_get_local_constants"):
        providers._get_local_constants = lambda: providers._local_constants


@dataclass(frozen=True)
class WidthSearch(Source):
    """A part of the short search for a label over its bound. It asks no questions."""

    part: str
    listed_to: int

    def run(self, checker: InstanceChecker) -> None:
        def measure(models: list[Model]) -> list[Widths | None]:
            if checker.has_stopped or not checker.has_time_for(models[0].n):
                return []
            cases = [Case(model, "a search for wide labels") for model in models]
            return list(map(_tightest, checker.check(cases, LABELS_ONLY)))

        subject, settings = checker.subject, checker.settings
        per_step = _COST_OF_A_STEP if subject.stepwise else 1
        short_search(
            subject.instances,
            measure,
            settings.rng("width search", self.part, checker.params),
            part=self.part,
            effort=EFFORT[settings.profile] // len(subject.param_sets()) // per_step,
            connected=subject.connected,
            max_n=subject.largest,
            listed_to=self.listed_to,
        )


def widths_of(outcome: Outcome, widest: Width) -> Widths:
    """The outcome's labels or tables, whichever `widest` is of, as a search sees them."""
    if not (labeling := outcome.labeling):
        return Widths(widest.width, widest.bound)
    if widest.part == "table":
        widths, values = (
            Widths.of_tables(labeling.table_widths, labeling.table_bounds),
            labeling.tables,
        )
    else:
        widths, values = Widths(widest.width, widest.bound, labeling.widths), labeling.labels
    return widths._replace(labels=values) if isinstance(values[0], str) else widths


def _tightest(outcome: Outcome) -> Widths | None:
    """Of the labels and the tables, those that come closest to their bound."""
    found = [widths_of(outcome, widest) for widest in outcome.widths]
    bounded = [widths for widths in found if widths.bound is not None]
    return min(bounded, key=lambda widths: widths.slack or 0, default=None)


@dataclass(frozen=True)
class OtherHashSeeds(Built):
    """The same instances in `turns` more pairs of processes. One pair is too few: two strings
    come in the same order under half of all hash seeds. A subject that is slow to load gets
    fewer turns, once they have taken `seconds`."""

    turns: int = 0
    seconds: float = 0

    def run(self, checker: InstanceChecker) -> None:
        session, started = checker.session, time.monotonic()
        try:
            for turn in range(1, self.turns + 1):
                if turn > _FEWEST_TURNS and time.monotonic() - started > self.seconds:
                    checker.counter.add_too_slow(len(self.recipes))
                    continue
                session.hash_seeds = checker.settings.hash_seeds(turn)
                super().run(checker)
        finally:
            session.hash_seeds = checker.settings.hash_seeds()
