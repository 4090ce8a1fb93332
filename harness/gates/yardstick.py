"""The widths that a baseline holds, measured on instances that no seed or profile changes."""

from collections.abc import Iterator
from typing import Literal

from msgspec import Struct

from labelcheck.checking.plan import exhausted_sizes
from labelcheck.checking.sources import Recipe
from labelcheck.generators.enumeration import enumerate_family
from labelcheck.generators.models import Model, from_json
from labelcheck.generators.sampling import distributions, is_dense
from labelcheck.generators.shapes import shapes
from labelcheck.reports.records import Json
from labelcheck.running.fingerprint import digest
from labelcheck.running.work import Settings
from labelcheck.schemes.contract import Params
from labelcheck.subjects.replies import Failure, Labeling
from labelcheck.subjects.sessions import session_for
from labelcheck.subjects.subject import Subject, params_to_json

SIZES = (*range(1, 18), 31, 32, 33, 64, 65, 100, 128, 129, 257, 1025, 4097)
_EVERY_KIND_TO = 1025
_KINDS_BEYOND = 3
_DENSE_TO = 33
_ALL_MEMBERS = 700
_FIXED = Settings(seed=0)

Part = Literal["label", "table"]


class Mark(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """The widest label among the instances of one size, whose digest is `pool`.

    `instance` has that label. It lets a labelcheck whose generators make another pool compare
    like with like.
    """

    n: int
    width: int
    pool: str
    instance: Json | None = None
    part: Part = "label"
    params: Json = {}


class Reading(Struct, frozen=True):
    """Today's marks, and for each earlier mark today's width on its instances, where known."""

    marks: list[Mark]
    comparable: list[int | None]


def measure(subject: Subject, settings: Settings, params: Params, earlier: list[Mark]) -> Reading:
    session = session_for(subject, settings)
    marks = []
    for n in SIZES:
        pool = list(_pool(subject, n)) if n <= (subject.max_n or n) else []
        replies = session.encode(pool, params)
        for part in ("label", "table"):
            widths = [_width(reply, part) for reply in replies]
            if (widest := max((it for it in widths if it is not None), default=None)) is not None:
                instance = pool[widths.index(widest)].to_json()
                more = {"instance": instance, "part": part, "params": params_to_json(params)}
                marks.append(Mark(n=n, width=widest, pool=digest(pool)[:10], **more))  # type: ignore[arg-type]
        if any(isinstance(it, Failure) and it.kind == "timeout" for it in replies):
            break
    today = {(mark.pool, mark.part): mark.width for mark in marks}
    comparable = []
    for mark in earlier:
        width = today.get((mark.pool, mark.part))
        if width is None and mark.instance and mark.n <= max((it.n for it in marks), default=0):
            width = _width(session.encode([from_json(mark.instance)], params)[0], mark.part)
        comparable.append(width)
    return Reading(marks, comparable)


def _width(reply: Labeling | Failure | None, part: str) -> int | None:
    if not isinstance(reply, Labeling):
        return None
    return max(map(len, reply.labels if part == "label" else reply.tables or ()), default=None)


def _pool(subject: Subject, n: int) -> Iterator[Model]:
    family = subject.family
    if n in exhausted_sizes(subject, _ALL_MEMBERS):
        yield from enumerate_family(family, n)
        return
    recipes = [
        Recipe(False, name, n)
        for name in distributions(family)
        if n <= _DENSE_TO or not is_dense(family, name)
    ]
    recipes += [
        Recipe(True, name, n)
        for name, shape in shapes(family).items()
        if (n <= _DENSE_TO or not shape.dense) and (shape.connected or not subject.connected)
    ]
    step = 1 if n <= _EVERY_KIND_TO else max(1, len(recipes) // _KINDS_BEYOND)
    for recipe in recipes[::step]:
        yield recipe.build(family, subject.connected, _FIXED)
