"""The stage in which Hypothesis chooses the instances, steered towards wide labels."""

from hypothesis import HealthCheck, Phase, given, seed, target
from hypothesis import settings as hypothesis_settings
from hypothesis.internal.conjecture import providers

from labelcheck.checking.examiner import Examiner
from labelcheck.checking.tally import Counter
from labelcheck.generators.models import Model
from labelcheck.generators.strategies import instances

_LARGEST = 40


def target_widths(examiner: Examiner, counter: Counter, examples: int) -> None:
    _ignore_loaded_modules()
    subject, settings, params = examiner.session.subject, examiner.session.settings, examiner.params
    largest = min(_LARGEST, subject.max_n or _LARGEST)

    # Faults are counted, not raised: the harness's own shrinker settles all findings alike.
    @seed(settings.rng("hypothesis", params).getrandbits(64))
    @hypothesis_settings(
        max_examples=examples,
        phases=(Phase.generate, Phase.target),
        database=None,
        deadline=None,
        derandomize=False,
        suppress_health_check=list(HealthCheck),
    )
    @given(instances(subject.family, max_n=largest, connected=subject.connected))
    def try_one(model: Model) -> None:
        if counter.should_stop:
            return
        outcome = examiner.examine([model])[0]
        counter.add(outcome, "Hypothesis")
        if outcome and outcome.labeling:
            width = max(map(len, outcome.labeling.labels))
            target(width, label="width")
            if outcome.labeling.bound is not None:
                target(max(width - outcome.labeling.bound, -(1 << 30)), label="width over bound")

    try_one()


def _ignore_loaded_modules() -> None:
    """Hypothesis mixes in constants from whichever modules happen to be loaded, which would
    make the instances depend on what this worker ran before."""
    if hasattr(providers, "_get_local_constants"):
        providers._get_local_constants = lambda: providers._local_constants
