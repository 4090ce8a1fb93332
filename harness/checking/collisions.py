"""Collision search, which needs only an encoder.

If one pair of labels occurs in two instances and no answer is right in both, no decoder exists.
"""

from collections.abc import Iterator
from itertools import islice
from typing import Any, NamedTuple

from labelcheck.checking.judge import Judge
from labelcheck.checking.labels import port_fault
from labelcheck.checking.pairs import all_pairs
from labelcheck.checking.sources import Case, Members, Source
from labelcheck.generators.models import Model
from labelcheck.reports.records import Finding, Minimality
from labelcheck.running.work import Settings
from labelcheck.schemes.contract import Params
from labelcheck.subjects.replies import Labeling
from labelcheck.subjects.session import Session
from labelcheck.subjects.sessions import session_for
from labelcheck.subjects.subject import Subject, params_to_json

_BATCH = 50


class _Sighting(NamedTuple):
    expected: Any
    model: Model
    pair: tuple[int, int]


def search_collisions(
    subject: Subject, settings: Settings, params: Params, sources: list[Source]
) -> Finding | None:
    """The first collision. Sources come in order, all members by increasing size first."""
    session = session_for(subject, settings)
    seen: dict[tuple[Any, ...], list[_Sighting]] = {}
    for source in sources:
        in_order = isinstance(source, Members) and not source.respelled
        for judge, origin in _judges(session, source.cases(subject, settings), params):
            if judge is None:
                return None
            n = judge.model.n
            us, vs = all_pairs(n, range(n))
            given = zip(*judge.operands(us, vs), [n * subject.knows_n] * len(us), strict=True)
            for key, expected, u, v in zip(given, judge.expected(us, vs), us, vs, strict=True):
                earlier = seen.setdefault(key, [])
                if any(it.expected == expected for it in earlier):
                    continue
                now = _Sighting(expected, judge.model, (u, v))
                for before in earlier:
                    if _exclude_each_other(subject.query, params, before.expected, expected):
                        minimal: Minimality = "exhaustive" if in_order else "unshrunk"
                        return _finding(session, params, key, before, now, origin, minimal)
                earlier.append(now)
    return None


def _judges(
    session: Session, cases: Iterator[Case], params: Params
) -> Iterator[tuple[Judge | None, str]]:
    """A judge for each case that the scheme takes, and None once the encoder fails."""
    while batch := list(islice(cases, _BATCH)):
        replies = session.encode([case.model for case in batch], params)
        for case, reply in zip(batch, replies, strict=False):
            if isinstance(reply, Labeling):
                judge = Judge(case.model, session.subject.query, params, reply)
                yield None if port_fault(judge) else judge, case.origin
            elif reply is not None:
                yield None, case.origin


def _exclude_each_other(query: str, params: Params, first: Any, second: Any) -> bool:
    if first is None or second is None:
        return first is not second
    if query == "approx-distance":
        return bool(max(first, second) > (1 + params["eps"]) * min(first, second))
    return set(first).isdisjoint(second) if query == "routing" else bool(first != second)


def _finding(
    session: Session,
    params: Params,
    key: tuple[Any, ...],
    first: _Sighting,
    second: _Sighting,
    origin: str,
    minimal: Minimality,
) -> Finding:
    labels = [operand for operand in key if isinstance(operand, str)]
    parts = ("table" if session.subject.query == "routing" else "label", "label")
    return Finding(
        kind="collision",
        instance=first.model.to_json(),
        pair=first.pair,
        expected=first.expected,
        got=second.expected,
        params=params_to_json(params),
        labels=labels,
        fields=[session.fields(it, params, part) for it, part in zip(labels, parts, strict=False)],
        origin=origin,
        minimal=minimal,
        other_instance=second.model.to_json(),
        other_pair=second.pair,
    )


def collide_again(
    session: Session, params: Params, sides: list[tuple[Model, tuple[int, int]]]
) -> Finding | None:
    """The collision between two given pairs, if the encoder still makes it."""
    subject = session.subject
    keys, sightings = [], []
    cases = iter([Case(model, "") for model, _ in sides])
    judges = [judge for judge, _ in _judges(session, cases, params) if judge]
    if len(judges) < len(sides):
        return None
    for judge, (model, (u, v)) in zip(judges, sides, strict=True):
        firsts, seconds = judge.operands([u], [v])
        keys.append((firsts[0], seconds[0], model.n * subject.knows_n))
        sightings.append(_Sighting(judge.expected([u], [v])[0], model, (u, v)))
    first, second = sightings
    if keys[0] == keys[1] and _exclude_each_other(
        subject.query, params, first.expected, second.expected
    ):
        return _finding(session, params, keys[0], first, second, "", "unshrunk")
    return None
