"""The units of search at sizes between the exhaustive and the large."""

from labelcheck.bounds.climbing import Climber
from labelcheck.bounds.guides import GUIDES, field_value
from labelcheck.bounds.meter import Candidate, Harvest, Meter, Seed
from labelcheck.bounds.plan import Task
from labelcheck.bounds.recipes import Method, Recipe, Step
from labelcheck.bounds.traits import structural_guides
from labelcheck.generators.shapes import shapes

_BATCH = 8


def try_shapes(task: Task, above: int, effort: int) -> Harvest:
    """Every named shape, at as many sizes as the effort allows."""
    meter = Meter(task)
    climber = Climber(meter, task.rng("shapes"))
    blank, names = Recipe(task.family, task.connected), list(shapes(task.family))
    sizes = [n for n in task.climbed_sizes() if n > above]
    always = [n for n in (16, min(64, task.largest)) if n in sizes]
    for n in dict.fromkeys([*always, *(n for n in (100, 32) if n in sizes), *sizes]):
        if n not in always and meter.spent >= effort:
            break
        for start in range(0, len(names), _BATCH):
            steps = [Step(Method("shape", name), n) for name in names[start : start + _BATCH]]
            climber.offer([Candidate(blank.apply(it, None), it.method.name) for it in steps])
    return meter.harvest(seeds=climber.elites())


def grow(task: Task, seeds: list[Seed], above: int, effort: int) -> Harvest:
    """Grow the widest instances a few vertices at a time, improving them at every size."""
    meter = Meter(task)
    climber = Climber(meter, task.rng("grow"))
    climber.plant(seeds, above, effort // 2)
    climber.grow([n for n in task.rungs() if n > above], effort)
    return meter.harvest(seeds=climber.elites())


def pursue(task: Task, seeds: list[Seed], n: int, effort: int, serial: int) -> Harvest:
    """Climb at one size. Without seeds this is a restart."""
    meter, rng = Meter(task), task.rng("pursue", n, serial)
    climber = Climber(meter, rng, (*GUIDES, field_value(rng)))
    climber.plant(seeds, n, effort)
    if seeds:
        climber.climb(n, effort)
    else:
        _from_scratch(climber, n, effort)
    return meter.harvest(seeds=climber.elites([n]))


def explore(task: Task, n: int, effort: int, turn: tuple[int, int]) -> Harvest:
    """Climb by structure alone. `turn` is (index, count): which share of the guides to take."""
    meter, rng, (index, count) = Meter(task), task.rng("explore", n, turn), turn
    guides = structural_guides(task.family, task.rng("traits"))[index::count]
    for guide in guides:
        _from_scratch(Climber(meter, rng, [guide]), n, effort // len(guides))
    return meter.harvest(seeds=[meter.widest[n]] if n in meter.widest else [])


def _from_scratch(climber: Climber, n: int, effort: int) -> None:
    sizes = {max(1, n * share // 32) for share in (2, 3, 4, 6, 8, 11, 16, 22)}
    climber.grow(sorted(sizes), effort // 2)
    climber.climb(n, effort // 2)
