"""Collision search, which needs only an encoder.

If one pair of labels occurs in two instances and no answer is right in both, no decoder exists.
"""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any, NamedTuple

from labelcheck.checking.budgets import BUDGETS
from labelcheck.checking.sources import Members, Source
from labelcheck.generators.models import Model
from labelcheck.queries.answers import to_json
from labelcheck.queries.judge import Judge
from labelcheck.reports.records import Finding, Minimality
from labelcheck.running.work import Settings
from labelcheck.schemes.contract import Params
from labelcheck.subjects.outcomes import LABELS_ONLY, Case, Outcome, Pair
from labelcheck.subjects.pairs import all_pairs
from labelcheck.subjects.processes import spent_seconds
from labelcheck.subjects.scheme.labels import port_fault
from labelcheck.subjects.scheme.session import SchemeSession
from labelcheck.subjects.session import Session
from labelcheck.subjects.sessions import session_for
from labelcheck.subjects.subject import Subject, params_to_json

_BATCH = 50


class _Sighting(NamedTuple):
    """A question as the decoder gets it, and where it arose."""

    given: tuple[Any, Any, int]
    expected: Any
    model: Model
    pair: Pair


def search_collisions(
    subject: Subject, settings: Settings, params: Params, sources: list[Source]
) -> Finding | None:
    """The first collision. Sources come in order, all members by increasing size first."""
    session = session_for(subject, settings)
    assert isinstance(session, SchemeSession)
    deadline = spent_seconds() + BUDGETS[settings.profile].seconds / 5
    seen: dict[tuple[Any, ...], list[_Sighting]] = {}
    for source in sources:
        for outcome, origin in _labeled(session, source.cases(subject, settings), params):
            if outcome is None or (spent_seconds() > deadline and not subject.built_in):
                return None
            n = outcome.model.n
            for now in _sightings(session, outcome, params, *all_pairs(n, range(n))):
                earlier = seen.setdefault(now.given, [])
                if any(before.expected == now.expected for before in earlier):
                    continue
                for before in earlier:
                    if subject.query.conflict(before.expected, now.expected, params):
                        minimal: Minimality = (
                            "exhaustive" if isinstance(source, Members) else "unshrunk"
                        )
                        return _finding(session, params, before, now, origin, minimal)
                earlier.append(now)
    return None


def collide_again(session: Session, params: Params, cases: list[Case]) -> Finding | None:
    """The collision between the pairs of two cases, if the encoder still makes it."""
    if not isinstance(session, SchemeSession):
        return None
    outcomes = [outcome for outcome, _ in _labeled(session, iter(cases), params) if outcome]
    if len(outcomes) < len(cases):
        return None
    first, second = (
        _sightings(session, outcome, params, *zip(*case.pairs, strict=True))[0]
        for outcome, case in zip(outcomes, cases, strict=True)
    )
    conflict = session.subject.query.conflict(first.expected, second.expected, params)
    collides = conflict and first.given == second.given
    return _finding(session, params, first, second, "", "unshrunk") if collides else None


def _labeled(
    session: SchemeSession, cases: Iterator[Case], params: Params
) -> Iterator[tuple[Outcome | None, str]]:
    """The outcome of each case that the scheme takes, and None once the encoder fails."""
    while batch := list(islice(cases, _BATCH)):
        for case, outcome in zip(batch, session.check(batch, params, LABELS_ONLY), strict=False):
            if not outcome.left_out:
                is_sound = outcome.labeling and not port_fault(session.judge(outcome, params))
                yield outcome if is_sound else None, case.origin


def _sightings(
    session: SchemeSession, outcome: Outcome, params: Params, us: Sequence[int], vs: Sequence[int]
) -> list[_Sighting]:
    subject, model = session.subject, outcome.model
    judge: Judge = session.judge(outcome, params)
    firsts, seconds = outcome.labeling.operands(us, vs, bool(subject.query.second))
    rows = zip(firsts, seconds, judge.expected(us, vs), us, vs, strict=True)
    n = model.n * subject.knows_n
    return [_Sighting((a, b, n), true, model, (u, v)) for a, b, true, u, v in rows]


def _finding(
    session: SchemeSession,
    params: Params,
    first: _Sighting,
    second: _Sighting,
    origin: str,
    minimal: Minimality,
) -> Finding:
    labels = first.given[: 1 if session.subject.query.second else 2]
    parts = session.subject.query.operands
    return Finding(
        kind="collision",
        instance=first.model.to_json(),
        pair=first.pair,
        expected=to_json(first.expected),
        got=to_json(second.expected),
        params=params_to_json(params),
        labels=list(map(str, labels)),
        fields=[
            session.fields(label, params, part) for label, part in zip(labels, parts, strict=False)
        ],
        origin=origin,
        minimal=minimal,
        other_instance=second.model.to_json(),
        other_pair=second.pair,
    )
