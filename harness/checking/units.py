"""The units of a check, as a worker runs them."""

from collections.abc import Iterable, Iterator

from labelcheck.checking.examiner import Effort, Examiner
from labelcheck.checking.sources import Case, Source
from labelcheck.checking.tally import Counter, Tally
from labelcheck.running.work import Settings
from labelcheck.schemes.contract import Params
from labelcheck.subjects.python_session import PythonSession
from labelcheck.subjects.sessions import session_for
from labelcheck.subjects.subject import Subject

_PAIRS_IN_BATCH = 20_000
_MOST_IN_BATCH = 250

# A hang costs a whole time-out, so this worker does not wait for a second one.
_hung: set[str] = set()


def compile_kernel(subject: Subject, settings: Settings) -> str:
    """Why the kernel cannot be compiled; empty if it can."""
    session = session_for(subject, settings)
    assert isinstance(session, PythonSession)
    return session.compile()


def run_source(
    subject: Subject,
    settings: Settings,
    source: Source,
    params: Params,
    effort: Effort,
    part: tuple[int, int],
) -> Tally:
    counter = Counter(source.heading, params, counts_instances=part[0] == 0)
    examiner = Examiner(session_for(subject, settings), params, effort)
    for batch in _batches(source.cases(subject, settings), effort):
        if counter.should_stop or subject.key in _hung:
            return counter.tally(finished=False)
        outcomes = examiner.examine([case.model for case in batch], part)
        for case, outcome in zip(batch, outcomes, strict=False):
            counter.add(outcome, case.origin)
            if outcome and any(fault.kind == "timeout" for fault in outcome.faults):
                _hung.add(subject.key)
        if len(outcomes) < len(batch):
            return counter.tally(finished=False)
    return counter.tally(finished=not counter.should_stop)


def run_hypothesis(subject: Subject, settings: Settings, params: Params, examples: int) -> Tally:
    from labelcheck.checking.targeting import target_widths

    counter = Counter("hypothesis", params)
    if subject.key not in _hung:
        target_widths(Examiner(session_for(subject, settings), params, Effort()), counter, examples)
    return counter.tally(finished=not counter.should_stop and subject.key not in _hung)


def _batches(cases: Iterable[Case], effort: Effort) -> Iterator[list[Case]]:
    """Small instances travel together, since a round trip costs more than one of them."""
    batch: list[Case] = []
    pairs = 0
    for case in cases:
        n = case.model.n
        cost = _PAIRS_IN_BATCH if effort.sweeps(n) else n * n
        if batch and (pairs + cost > _PAIRS_IN_BATCH or len(batch) == _MOST_IN_BATCH):
            yield batch
            batch, pairs = [], 0
        batch.append(case)
        pairs += cost
    if batch:
        yield batch
