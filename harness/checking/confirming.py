"""From a fault as first seen to a finding: see it again, shrink it, and tell its cause."""

import math
from collections.abc import Callable
from dataclasses import replace

from msgspec.structs import replace as amend

from labelcheck.checking.budgets import BUDGETS
from labelcheck.checking.checker import failing_of
from labelcheck.checking.excuses import Excuses
from labelcheck.checking.reproducing import Reproducer, cases_of
from labelcheck.checking.tally import NON_FATAL_KINDS
from labelcheck.generators.models import Model
from labelcheck.reports.records import Earlier, Finding, Minimality
from labelcheck.running.work import Settings
from labelcheck.shrinking import budget_for, shrink
from labelcheck.subjects.asking import blamed, cause_message
from labelcheck.subjects.outcomes import LABELS_ONLY, Case, Fault, Outcome
from labelcheck.subjects.processes import spent_seconds
from labelcheck.subjects.sessions import session_for
from labelcheck.subjects.subject import Subject

_SHRINKING_BUDGET = {"quick": 150_000, "ci": 600_000, "deep": 3_000_000}
# Where each failure kills a process or fills its memory, only so many are worth waiting for.
_MOST_FAILURES = {"memory": 2, "exit": 25, "flood": 25, "stray": 25}
_MOST_TRIES_OF_EARLIER = 30
_PAIRS_IN_SAMPLE = 4_500


def confirm_and_shrink(
    subject: Subject,
    settings: Settings,
    seen: Finding,
    shrinking: bool = True,
    excuses: Excuses | None = None,
    seen_again: Finding | None = None,
) -> Finding | None:
    """The finding to report. None for a time-out that does not recur: the machine was busy.

    It is not shrunk to a failure that `excuses` lists. `seen_again` is another sighting, to turn
    to if this one cannot be repeated.
    """
    for sighting in filter(None, (seen, seen_again)):
        with session_for(subject, settings).as_when_found(sighting):
            reproducer = Reproducer(subject, settings, sighting)
            if finding := _alone(reproducer, sighting, shrinking, excuses):
                return finding
            if sighting.kind == "timeout":
                return None
            if finding := _after_others(reproducer, sighting):
                return finding
    message = cause_message("unrepeatable", seen.message or seen.kind)
    return amend(seen, kind="inconsistent", cause="unrepeatable", message=message, earlier=[])


def _alone(
    reproducer: Reproducer, seen: Finding, shrinking: bool, excuses: Excuses | None
) -> Finding | None:
    subject = reproducer.session.subject
    if seen.kind in NON_FATAL_KINDS:
        reproducer.budget = LABELS_ONLY
    (case,) = cases_of(subject, seen)
    outcome = reproducer.run_afresh(case)
    if not (fault := outcome.fault(seen.kind)):
        return None
    if seen.kind == "timeout" or not shrinking:
        return reproducer.finding(outcome, fault, seen.origin, "unshrunk")
    smaller, minimal = _shrunk(reproducer, outcome, fault, excuses)
    if smaller.model != case.model:
        again = reproducer.run_afresh(smaller)
        if still := again.fault(seen.kind):
            return reproducer.finding(again, still, seen.origin, minimal)
        minimal = "unshrunk"
    return reproducer.finding(outcome, fault, seen.origin, minimal)


def _shrunk(
    reproducer: Reproducer, outcome: Outcome, fault: Fault, excuses: Excuses | None
) -> tuple[Case, Minimality]:
    """The smallest instance found to fail, with its pair."""
    session = reproducer.session
    subject, profile = session.subject, session.settings.profile
    seconds = math.inf if subject.built_in else BUDGETS[profile].seconds
    deadline, patience = spent_seconds() + seconds, seconds / 5 if subject.stepwise else math.inf
    failures_left = _MOST_FAILURES.get(fault.cause, math.inf)
    start = fault.instance or outcome.model
    pairs = {start: fault.pair}
    last_pair, cut_short, budget = fault.pair, False, reproducer.budget
    if outcome.labeling is None and fault.before is None and not subject.stepwise:
        budget = LABELS_ONLY  # the fault comes before any question

    family, passed, gained_at = subject.instances, set[Model](), spent_seconds()

    def is_irreducible(model: Model) -> bool:
        """Whether it has been seen to pass without any one of its parts."""
        parts = range(model.n if model.n > 1 else 0)
        smaller = (family.restrict(model, {*parts} - {part}) for part in parts)
        return all(one in passed or not family.contains(one) for one in smaller)

    def is_late() -> bool:
        """A slow subject is not kept to the deadline only to prove that a witness is smallest."""
        is_stalled = spent_seconds() > gained_at + patience
        return spent_seconds() > deadline or (is_stalled and is_irreducible(next(reversed(pairs))))

    def fails(candidate: Model) -> bool:
        nonlocal failures_left, last_pair, cut_short, gained_at
        if cut_short or not failures_left or is_late():
            cut_short = True
            return False
        case, pairs_asked = Case(candidate), budget
        if 0 < budget.scalar_pairs(candidate.n) < candidate.n**2:
            pairs_asked = replace(budget, pairs=_PAIRS_IN_SAMPLE)
            # A sample could miss the pair at fault, which may well have kept its numbers.
            if last_pair and subject.has_pair(candidate, last_pair):
                case = Case(candidate, pairs=(last_pair,))
        (tried,) = session.check([case], reproducer.params, pairs_asked)
        cut_short = bool(tried.fault("timeout"))
        if not (found := tried.fault(fault.kind)):
            passed.update([] if cut_short else [candidate])
            return False
        if excuses and excuses.lists(failing_of(subject, found, candidate, reproducer.params)):
            return False
        failures_left = max(0, failures_left - 1)
        pairs[candidate] = last_pair = found.pair
        gained_at = spent_seconds()
        return True

    shrunk = shrink(start, fails, budget_for(start, _SHRINKING_BUDGET[profile], family), family)
    pair = pairs[shrunk.model]
    keeps_pair = pair and budget.scalar_pairs(shrunk.model.n) < shrunk.model.n**2
    case = Case(shrunk.model, pairs=(pair,) if pair and keeps_pair else ())
    if cut_short:
        return case, "local" if is_irreducible(shrunk.model) else "budget"
    return case, shrunk.minimal


def _after_others(reproducer: Reproducer, seen: Finding) -> Finding | None:
    """The finding, with as few as will do of the instances that ran before it."""
    (case,) = cases_of(reproducer.session.subject, seen)
    shown: list[tuple[Outcome, Fault]] = []

    def shows(earlier: list[Earlier]) -> bool:
        outcome = reproducer.run_afresh(case, earlier)
        faults = [one for one in outcome.faults if one.kind == seen.kind] or outcome.faults
        shown.extend((outcome, fault) for fault in faults[:1])
        return bool(faults)

    earlier = _fewest(seen.earlier, shows)
    if earlier is None:
        return None
    outcome, fault = shown[-1]
    finding = reproducer.finding(outcome, blamed(fault, "earlier"), seen.origin, "unshrunk")
    return amend(finding, earlier=earlier, script="")


def _fewest(items: list[Earlier], suffice: Callable[[list[Earlier]], bool]) -> list[Earlier] | None:
    """The shortest tail that will do, less whatever runs of it can then be dropped."""
    lengths = [length for length in (1, 8, 64, 512) if length < len(items)] + [len(items)]
    kept = next(
        (items[-length:] for length in lengths if length and suffice(items[-length:])), None
    )
    if kept is None:
        return None
    run, tries = len(kept), 0
    while run > 1 and len(kept) > 1:
        run, start = (min(run, len(kept)) + 1) // 2, 0
        while start < len(kept) and tries < _MOST_TRIES_OF_EARLIER:
            rest, tries = kept[:start] + kept[start + run :], tries + 1
            if rest and suffice(rest):
                kept = rest
            else:
                start += run
    return kept
