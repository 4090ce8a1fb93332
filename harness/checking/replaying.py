"""Running saved findings again."""

from collections.abc import Sequence

from msgspec.structs import replace

from labelcheck.checking.collisions import collide_again
from labelcheck.checking.ledger import Ledger
from labelcheck.checking.plan import exhausted_sizes
from labelcheck.checking.reproducing import Reproducer, cases_of
from labelcheck.checking.tally import CoverageCounter, Tally
from labelcheck.reports.records import Check, Coverage, Earlier, Finding
from labelcheck.reports.text import brief
from labelcheck.running.fingerprint import digest
from labelcheck.running.work import Job, Lost, Settings, Unit
from labelcheck.subjects.asking import blamed
from labelcheck.subjects.subject import Subject

_HEADING = "replayed findings"
_VERTICES_BEFOREHAND = 700


def replay_job(subject: Subject, settings: Settings, findings: Sequence[Finding]) -> Job[Check]:
    results = yield [
        Unit(f"replay/{subject.key}/{digest(old)}", run_again, (subject, settings, old), Tally)
        for old in findings
    ]
    ledger = Ledger(subject, in_waves=False)
    found: list[Finding] = []
    for old, result in zip(findings, results, strict=True):
        ledger.add(result)
        if isinstance(result, Lost):
            continue
        same = [new for new in result.findings if new.kind == old.kind]
        if not result.coverage.instances or (result.reasons and not result.findings):
            ledger.gap(f"the subject now leaves out the instance or the pair of the {brief(old)}")
        elif old.cause == "unrepeatable" and not result.findings:
            ledger.gap(f"the {brief(old)} never showed twice, so only a new check can clear it")
        elif not same:
            ledger.notice(f"the {brief(old)} did not show again")
        found += [new for new in same or result.findings if new not in found]
    return ledger.check(found, None)


def run_again(subject: Subject, settings: Settings, old: Finding) -> Tally:
    cases = cases_of(subject, old)
    reproducer = Reproducer(subject, settings, old)
    if old.kind == "collision" and (
        again := collide_again(reproducer.session, reproducer.params, cases)
    ):
        coverage = Coverage(source=_HEADING, instances=2, pairs=2, max_n=cases[1].model.n)
        return Tally(coverage=coverage, findings=[_like(old, again)])
    if old.cause == "compiled" and subject.fast and (reason := reproducer.session.compile()):
        raise RuntimeError(f"the {brief(old)} needs compiled code, and there is none: {reason}")
    counter, findings = CoverageCounter(_HEADING), []
    with reproducer.session.as_when_found(old):
        for case in cases:
            earlier, outcome = [], reproducer.run_afresh(case)
            if not outcome.faults and (earlier := old.earlier or _likely_earlier(subject, old)):
                outcome = reproducer.run_afresh(case, earlier)
            counter.add(outcome, old.origin or brief(old))
            for fault in outcome.faults:
                fault = blamed(fault, "earlier") if earlier else fault
                new = reproducer.finding(outcome, fault, old.origin, "unshrunk")
                findings.append(replace(new, earlier=earlier, script="") if earlier else new)
    return counter.tally(findings=[_like(old, new) for new in findings])


def _likely_earlier(subject: Subject, old: Finding) -> list[Earlier]:
    """What a check runs first, for an inconsistency that does not say what led up to it."""
    if old.kind != "inconsistent" or old.cause not in ("", "unrepeatable") or subject.built_in:
        return []
    sizes = exhausted_sizes(subject, _VERTICES_BEFOREHAND)
    members = (model for n in sizes for model in subject.instances.members(n))
    own = subject.restored(old)
    return [
        Earlier(**subject.stored(model), params=old.params) for model in members if model != own
    ]


def _like(old: Finding, new: Finding) -> Finding:
    """Names carry over to the same pair. Minimality does not, as this run did not test it."""
    same_place = (new.instance, new.pair) == (old.instance, old.pair)
    names = old.names if same_place and old.names else new.names
    return replace(new, origin=old.origin, names=names)
