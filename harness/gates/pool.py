"""What a baseline measures on a pool of instances that no seed or profile changes."""

from collections.abc import Iterator
from typing import Literal

from msgspec import Struct

from labelcheck.checking import pace
from labelcheck.checking.budgets import BUDGETS
from labelcheck.checking.plan import exhausted_sizes
from labelcheck.checking.sources import Recipe
from labelcheck.generators.models import Model
from labelcheck.reports.records import Json
from labelcheck.running.fingerprint import digest
from labelcheck.running.work import Settings
from labelcheck.schemes.contract import Params
from labelcheck.subjects.outcomes import LABELS_ONLY, Case, Outcome
from labelcheck.subjects.processes import spent_seconds
from labelcheck.subjects.session import Session
from labelcheck.subjects.sessions import session_for
from labelcheck.subjects.subject import Subject, params_to_json

_EVERY_KIND_AT = (*range(1, 18), 31, 32, 33, 64, 65, 100, 128, 129, 257, 1025)
_FEW_KINDS_AT = (63, 127, 255, 256, 511, 512, 513, 1000, 1023, 1024, 2048, 2049, 4096, 4097)
_FEW_KINDS = 3
_DENSE_TO = 33
_ALL_MEMBERS = 700
_MOST_STEPS = 257
_FIXED = Settings(seed=0)

Part = Literal["label", "table"]


class Mark(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """The widest label among the instances of one size, whose digest is `pool`. The subject took
    `taken` of them. For one that has no widths, the width is 0.

    `instance` has that label. It lets a labelcheck whose generators make another pool compare
    like with like.
    """

    n: int
    width: int
    pool: str
    instance: Json | None = None
    part: Part = "label"
    params: Json = {}
    taken: int | None = None


class Reading(Struct, frozen=True):
    """Today's marks, and for each earlier mark today's on the same instances, where known.

    Such a mark has taken 0 if the subject took none. `reach` is the size at which a slow subject
    ran out of time.
    """

    marks: list[Mark]
    comparable: list[Mark | None]
    reach: int | None = None


def measure(subject: Subject, settings: Settings, params: Params, earlier: list[Mark]) -> Reading:
    session, marks, reach = session_for(subject, settings), [], None
    allowed = float("inf") if subject.built_in else BUDGETS[settings.profile].seconds
    deadline, timings = spent_seconds() + allowed, pace.Timings()
    for n in sorted((*_EVERY_KIND_AT, *_FEW_KINDS_AT)):
        if n > (subject.largest or n) or (subject.stepwise and n > _MOST_STEPS):
            break
        pool = list(_pool(subject, n))
        expected, _ = pace.forecast(timings, n)
        is_late = spent_seconds() + expected * len(pool) > deadline
        outcomes = [] if is_late else _labeled(session, pool, params)
        if is_late or any(outcome.fault("timeout") for outcome in outcomes):
            reach = n
            break
        for outcome in outcomes:
            pace.add_timing(timings, n, outcome.seconds)
        marks += _marks(subject, outcomes, n, digest(pool)[:10], params)
    today = {(mark.pool, mark.part): mark for mark in marks}
    comparable: list[Mark | None] = []
    for mark in earlier:
        now = today.get((mark.pool, mark.part))
        if mark.n > (subject.largest or mark.n):
            now = Mark(n=mark.n, width=0, pool="", taken=0)
        elif now is None and mark.instance and mark.n < (reach or mark.n + 1):
            outcomes = _labeled(session, [subject.instances.model.from_json(mark.instance)], params)
            again = _marks(subject, outcomes, mark.n, "", params)
            now = next((one for one in again if one.part == mark.part), again[0])
        comparable.append(now)
    return Reading([mark for mark in marks if mark.taken], comparable, reach)


def _labeled(session: Session, models: list[Model], params: Params) -> list[Outcome]:
    outcomes: list[Outcome] = []
    while len(outcomes) < len(models) and not any(last.fault("timeout") for last in outcomes[-1:]):
        outcomes += session.check(list(map(Case, models[len(outcomes) :])), params, LABELS_ONLY)
    return outcomes


def _marks(
    subject: Subject, outcomes: list[Outcome], n: int, pool: str, params: Params
) -> list[Mark]:
    taken = [one for one in outcomes if one.widths or not (one.left_out or one.faults)]
    stored = params_to_json(params)
    widest: dict[Part, Mark] = {}
    for outcome in taken:
        for width in outcome.widths:
            if width.part not in widest or width.width > widest[width.part].width:
                widest[width.part] = Mark(
                    n=n,
                    width=width.width,
                    pool=pool,
                    instance=outcome.model.to_json(),
                    part=width.part,
                    params=stored,
                    taken=len(taken),
                )
    return list(widest.values()) or [Mark(n=n, width=0, pool=pool, params=stored, taken=len(taken))]


def _pool(subject: Subject, n: int) -> Iterator[Model]:
    family = subject.instances
    if n in exhausted_sizes(subject, _ALL_MEMBERS):
        yield from family.members(n)
        return
    recipes = [
        Recipe(False, name, n)
        for name, distribution in family.distributions.items()
        if n <= _DENSE_TO or not distribution.dense
    ]
    recipes += [
        Recipe(True, name, n)
        for name, shape in family.shapes.items()
        if (n <= _DENSE_TO or not shape.dense) and (shape.connected or not subject.connected)
    ]
    step = 1 if n in _EVERY_KIND_AT else max(1, len(recipes) // _FEW_KINDS)
    for recipe in recipes[::step]:
        yield recipe.build(family, subject.connected, _FIXED)
