"""The exact worst case at small n, by encoding every member of the family.

Members are enumerated up to isomorphism, and a width may depend on more: the order of the
vertices, or the coordinates chosen. So members are also encoded in other variants. Once a
renumbering has changed a member's width, or any variant has beaten all members, only sizes that
were tried in every numbering count as exact. With weights no size is: only a few are enumerated.
"""

from collections.abc import Hashable, Iterable

from msgspec.structs import replace

from labelcheck.bounds.meter import SearchResult, SubjectMeter
from labelcheck.bounds.plan import Task
from labelcheck.generators.families.family import LARGEST_ENUMERATED
from labelcheck.generators.models import Model
from labelcheck.widths.local_search import LocalSearch
from labelcheck.widths.meter import Candidate

_MOST_NUMBERINGS = {"quick": 64, "ci": 1024, "deep": 8192}  # of all members of one size
_ALWAYS_LISTED = 2000  # members


def enumerate_sizes(task: Task, effort: int) -> SearchResult:
    meter, family = SubjectMeter(task), task.family
    search = LocalSearch(meter, task.rng("variants"))
    rows, variant_matters, cost_each = [], False, 0
    for n in range(1, min(task.largest, LARGEST_ENUMERATED) + 1):
        count = family.count(n)
        if meter.spent + count * cost_each > effort and (n > 3 or count > _ALWAYS_LISTED):
            break
        spent, failures = meter.spent, meter.failures
        plain = -1
        for members in meter.members(n):
            widths = _widths(search, members, "a member")
            plain = max(plain, *widths)
            variant_matters |= _try_variants(search, members, widths)
        variant_matters |= n in meter.widest and meter.widest[n].width > plain
        cost_each = (meter.spent - spent) // max(count, 1) or cost_each
        if every_numbering := _can_try_every_numbering(task, n):
            variant_matters |= _try_every_numbering(search, n)
        if widest := meter.widest.get(n):
            whole = meter.failures == failures and not meter.halted
            whole = whole and family.lists_all(n)
            origin = "all members"
            if task.subject.family.weighted:
                origin += " with a few small weights"
            elif every_numbering:
                origin += " in every numbering"
            elif variant_matters:
                origin += ", but widths depend on how a member is written"
            exact = (every_numbering or not variant_matters) and not task.subject.family.weighted
            row = meter.row(widest)
            rows.append(replace(row, exact=exact, origin=origin) if whole else row)
        if meter.halted:
            break
    return meter.result(rows, search.elites())


def _widths(search: LocalSearch, models: Iterable[Model], origin: str) -> list[int]:
    samples = search.offer([Candidate(model, origin) for model in models])
    return [sample.width if sample else -1 for sample in samples]


def _try_variants(search: LocalSearch, members: list[Model], widths: list[int]) -> bool:
    """Says whether renumbering changed a width. Other variants may make another member."""
    rng, family, n = search.rng, search.meter.family, members[0].n
    _widths(search, (family.vary(model, None, rng) for model in members[::3]), "a variant")
    try:
        shuffled = [family.renumber(model, rng.sample(range(n), n)) for model in members]
    except ValueError:  # a vertex is its position
        return False
    return _widths(search, shuffled, "a renumbered member") != widths


def _can_try_every_numbering(task: Task, n: int) -> bool:
    """Models with coordinates or weights have endless ways to be written."""
    family = task.family
    finite = (family.rooted or family.lists_edges) and not family.weighted
    return finite and 0 < family.count_representations(n) <= _MOST_NUMBERINGS[task.settings.profile]


def _try_every_numbering(search: LocalSearch, n: int) -> bool:
    """Says whether renumbering changed a width."""
    meter = search.meter
    alike: dict[Hashable, list[Model]] = {}
    for model in meter.family.representations(n):
        if not meter.connected or model.is_connected():
            alike.setdefault(meter.family.invariant(model), []).append(model)
    changed = [
        len(set(_widths(search, same, "a renumbered member"))) > 1 for same in alike.values()
    ]
    return any(changed)
