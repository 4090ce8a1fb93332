"""The exact worst case at small n, by encoding every member of the family.

Members are enumerated up to isomorphism, and a width may depend on more: the order of the
vertices, or the coordinates chosen. So members are also encoded in other spellings. Once a
renumbering has changed a member's width, or any spelling has beaten all members, only sizes that
were tried in every numbering count as exact.
"""

from collections.abc import Iterable, Iterator
from itertools import islice, permutations

from msgspec.structs import replace

from labelcheck.bounds.climbing import Climber
from labelcheck.bounds.meter import Candidate, Harvest, Meter
from labelcheck.bounds.plan import Task
from labelcheck.generators.enumeration import LARGEST_N, count_members, enumerate_family
from labelcheck.generators.models import CircularPermutation, Model, Permutation, Tree, model_class
from labelcheck.generators.spellings import respell_randomly
from labelcheck.generators.surgery import renumber

_BATCH = 32
_EVERY_NUMBERING_TO = {"quick": 4, "ci": 5, "deep": 6}


def exhaust(task: Task, effort: int) -> Harvest:
    meter = Meter(task)
    climber = Climber(meter, task.rng("spellings"))
    is_tree = issubclass(model_class(task.family), Tree)
    every_numbering_to = _EVERY_NUMBERING_TO[task.settings.profile] if is_tree else 0
    rows, spelling_matters, cost_each = [], False, 0
    for n in range(1, min(task.largest, LARGEST_N) + 1):
        count = count_members(task.family, n)
        if n > 3 and meter.spent + count * cost_each > effort:
            break
        spent, failures = meter.spent, meter.failures
        plain = -1
        for members in _batches(enumerate_family(task.family, n), task.connected):
            widths = _widths(climber, members, "a member")
            plain = max(plain, *widths)
            spelling_matters |= _try_spellings(climber, members, widths)
        spelling_matters |= n in meter.widest and meter.widest[n].width > plain
        cost_each = (meter.spent - spent) // count
        if every_numbering := n <= every_numbering_to:
            spelling_matters |= _try_every_numbering(climber, n)
        if widest := meter.widest.get(n):
            whole = meter.failures == failures and not meter.halted
            origin = "all members"
            if every_numbering:
                origin += " in every numbering"
            elif spelling_matters:
                origin += ", but widths depend on the spelling"
            exact = whole and (every_numbering or not spelling_matters)
            row = meter.row(widest)
            rows.append(replace(row, exact=exact, origin=origin) if whole else row)
        if meter.halted:
            break
    return meter.harvest(rows, climber.elites())


def _batches(models: Iterator[Model], connected: bool) -> Iterator[list[Model]]:
    models = (model for model in models if not connected or model.is_connected())
    while batch := list(islice(models, _BATCH)):
        yield batch


def _widths(climber: Climber, models: Iterable[Model], origin: str) -> list[int]:
    samples = climber.offer([Candidate(model, origin) for model in models])
    return [sample.width if sample else -1 for sample in samples]


def _try_spellings(climber: Climber, members: list[Model], widths: list[int]) -> bool:
    """Says whether renumbering changed a width. Other spellings may make another member."""
    rng, n = climber.rng, members[0].n
    if isinstance(members[0], Permutation):  # each of its spellings is enumerated
        return False
    _widths(climber, (respell_randomly(it, rng) for it in members[::3]), "a respelled member")
    if isinstance(members[0], CircularPermutation):
        return False
    shuffled = (renumber(it, rng.sample(range(n), n)) for it in members)
    return _widths(climber, shuffled, "a renumbered member") != widths


def _try_every_numbering(climber: Climber, n: int) -> bool:
    """Says whether renumbering changed a width."""
    changed = False
    for tree in enumerate_family(climber.meter.task.family, n):
        numberings = dict.fromkeys(renumber(tree, order) for order in permutations(range(n)))
        changed |= len(set(_widths(climber, numberings, "a renumbered member"))) > 1
    return changed
