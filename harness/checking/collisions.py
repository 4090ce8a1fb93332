"""Collision search, which needs only an encoder.

If one pair of labels occurs in two instances and no answer is right in both, no decoder exists.
"""

from collections.abc import Iterator, Sequence
from itertools import islice, repeat
from typing import Any

from labelcheck.checking.budgets import BUDGETS
from labelcheck.checking.sources import Members, Source
from labelcheck.generators.models import Model
from labelcheck.queries.answers import to_json
from labelcheck.reports.records import Finding, Minimality
from labelcheck.running.work import Settings
from labelcheck.schemes.contract import Params
from labelcheck.subjects.outcomes import LABELS_ONLY, Case, Outcome
from labelcheck.subjects.pairs import all_pairs
from labelcheck.subjects.processes import spent_seconds
from labelcheck.subjects.scheme.label_faults import port_fault
from labelcheck.subjects.scheme.session import SchemeSession
from labelcheck.subjects.session import Session
from labelcheck.subjects.sessions import session_for
from labelcheck.subjects.subject import Subject, params_to_json

_BATCH = 50


_Given = tuple[Any, Any, int]
"""A question as the decoder gets it: two operands, and n if the decoder knows it."""

_Sighting = tuple[Any, Model, int, int]
"""The true answer to a question, and the instance and pair where it arose. There are millions, so
these are plain tuples."""


def search_collisions(
    subject: Subject, settings: Settings, params: Params, sources: list[Source]
) -> Finding | None:
    """The first collision. Sources come in order, all members by increasing size first."""
    session = session_for(subject, settings)
    assert isinstance(session, SchemeSession)
    deadline = spent_seconds() + BUDGETS[settings.profile].seconds / 5
    seen: dict[_Given, _Sighting] = {}
    differing: dict[_Given, list[_Sighting]] = {}  # one for each true answer, if there are several
    for source in sources:
        for outcome, origin in _labeled(session, source.cases(subject, settings), params):
            if outcome is None or (spent_seconds() > deadline and not subject.built_in):
                return None
            model = outcome.model
            us, vs = all_pairs(model.n)
            for given, true, u, v in _questions(session, outcome, params, us, vs):
                now = true, model, u, v
                if (first := seen.setdefault(given, now))[0] == true:
                    continue
                earlier = differing.setdefault(given, [first])
                if any(before[0] == true for before in earlier):
                    continue
                for before in earlier:
                    if subject.query.conflict(before[0], true, params):
                        minimal: Minimality = (
                            "exhaustive" if isinstance(source, Members) else "unshrunk"
                        )
                        return _finding(session, params, given, before, now, origin, minimal)
                earlier.append(now)
    return None


def collide_again(session: Session, params: Params, cases: list[Case]) -> Finding | None:
    """The collision between the pairs of two cases, if the encoder still makes it."""
    if not isinstance(session, SchemeSession):
        return None
    outcomes = [outcome for outcome, _ in _labeled(session, iter(cases), params) if outcome]
    if len(outcomes) < len(cases):
        return None
    givens, sightings = [], []
    for outcome, case in zip(outcomes, cases, strict=True):
        given, true, u, v = next(
            _questions(session, outcome, params, *zip(*case.pairs, strict=True))
        )
        givens.append(given)
        sightings.append((true, outcome.model, u, v))
    first, second = sightings
    if givens[0] == givens[1] and session.subject.query.conflict(first[0], second[0], params):
        return _finding(session, params, givens[0], first, second, "", "unshrunk")
    return None


def _labeled(
    session: SchemeSession, cases: Iterator[Case], params: Params
) -> Iterator[tuple[Outcome | None, str]]:
    """The outcome of each case that the scheme takes, and None once the encoder fails."""
    while batch := list(islice(cases, _BATCH)):
        for case, outcome in zip(batch, session.check(batch, params, LABELS_ONLY), strict=False):
            if not outcome.left_out:
                is_sound = outcome.labeling and not port_fault(session.judge(outcome, params))
                yield outcome if is_sound else None, case.origin


def _questions(
    session: SchemeSession, outcome: Outcome, params: Params, us: Sequence[int], vs: Sequence[int]
) -> Iterator[tuple[_Given, Any, int, int]]:
    """For each pair, what the decoder gets, the true answer, and the pair's two ends."""
    subject = session.subject
    firsts, seconds = outcome.labeling.operands(us, vs, bool(subject.query.second))
    givens = zip(firsts, seconds, repeat(outcome.model.n * subject.knows_n))
    return zip(givens, session.judge(outcome, params).expected(us, vs), us, vs, strict=True)


def _finding(
    session: SchemeSession,
    params: Params,
    given: _Given,
    first: _Sighting,
    second: _Sighting,
    origin: str,
    minimal: Minimality,
) -> Finding:
    (expected, model, u, v), (got, other_model, x, y) = first, second
    labels = given[: 1 if session.subject.query.second else 2]
    parts = session.subject.query.operands
    return Finding(
        kind="collision",
        instance=model.to_json(),
        pair=(u, v),
        expected=to_json(expected),
        got=to_json(got),
        params=params_to_json(params),
        labels=list(map(str, labels)),
        fields=[
            session.fields([label], params, part)[0]
            for label, part in zip(labels, parts, strict=False)
        ],
        origin=origin,
        minimal=minimal,
        other_instance=other_model.to_json(),
        other_pair=(x, y),
    )
