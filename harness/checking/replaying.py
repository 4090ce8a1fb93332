"""Running saved findings again."""

from collections.abc import Sequence

from msgspec.structs import replace

from labelcheck.checking.collisions import collide_again
from labelcheck.checking.ledger import Ledger
from labelcheck.checking.settling import Retrial
from labelcheck.checking.tally import Counter, Tally
from labelcheck.generators.models import Model, from_json, model_class
from labelcheck.reports.records import Check, Coverage, Finding, Json
from labelcheck.reports.text import brief
from labelcheck.running.fingerprint import digest
from labelcheck.running.work import Job, Lost, Settings, Unit
from labelcheck.subjects.sessions import session_for
from labelcheck.subjects.subject import Subject

_HEADING = "replayed findings"

Side = tuple[Model, tuple[int, int] | None]


def sides_of(finding: Finding, subject: Subject) -> list[Side]:
    """The finding's instances, each with its pair. Raises ValueError if they are not valid."""
    stored = [(finding.instance, finding.pair)]
    if finding.kind == "collision":
        if not (finding.pair and finding.other_instance and finding.other_pair):
            raise ValueError("a collision needs two instances and two pairs")
        stored.append((finding.other_instance, finding.other_pair))
    subject.params_from_json(finding.params)
    return [_side(instance, pair, subject) for instance, pair in stored]


def _side(instance: Json, pair: tuple[int, int] | None, subject: Subject) -> Side:
    model = from_json(instance)
    if type(model) is not model_class(subject.family):
        raise ValueError(f"{subject.spec} takes {subject.family}, not {model.family}")
    most = 2**62 if subject.query == "level-ancestor" else model.n
    if pair and not (0 <= pair[0] < model.n and 0 <= pair[1] < most):
        raise ValueError(f"the pair {list(pair)} is not in an instance of {model.n} vertices")
    return model, pair


def replay_job(subject: Subject, settings: Settings, findings: Sequence[Finding]) -> Job[Check]:
    results = yield [
        Unit(f"replay/{subject.key}/{digest(it)}", run_again, (subject, settings, it), Tally)
        for it in findings
    ]
    ledger = Ledger(subject, in_waves=False)
    found: list[Finding] = []
    for old, result in zip(findings, results, strict=True):
        ledger.add(result)
        if isinstance(result, Lost):
            continue
        same = [it for it in result.findings if it.kind == old.kind]
        if not result.coverage.instances:
            ledger.gap(f"the scheme now leaves out the instance of the {brief(old)}")
        elif not same:
            ledger.notice(f"the {brief(old)} did not show again")
        found += [it for it in same or result.findings if it not in found]
    return ledger.check(found, None)


def run_again(subject: Subject, settings: Settings, old: Finding) -> Tally:
    sides = sides_of(old, subject)
    params = subject.params_from_json(old.params)
    if old.kind == "collision":
        paired = [(model, pair) for model, pair in sides if pair]
        if again := collide_again(session_for(subject, settings), params, paired):
            coverage = Coverage(source=_HEADING, instances=2, pairs=2, max_n=sides[1][0].n)
            return Tally(coverage=coverage, findings=[_like(old, again)])
    counter = Counter(_HEADING, params)
    findings = []
    retrial = Retrial(subject, settings, old, labels_only=False)
    for model, pair in sides:
        retrial.afresh()
        outcome = retrial.run(model, pair)
        counter.add(outcome, old.origin or brief(old))
        if outcome:
            findings += [
                retrial.finding(outcome, it, old.origin, "unshrunk") for it in outcome.faults
            ]
    return replace(counter.tally(finished=True), findings=[_like(old, it) for it in findings])


def _like(old: Finding, new: Finding) -> Finding:
    """Names carry over to the same pair. Minimality does not, as this run did not test it."""
    same_place = (new.instance, new.pair) == (old.instance, old.pair)
    return replace(new, origin=old.origin, names=old.names if same_place else [])
