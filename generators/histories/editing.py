"""Edits that leave a history valid: later steps are renumbered, repaired or left out."""

from collections.abc import Collection, Iterable, Sequence
from random import Random

from labelcheck.generators.histories.model import Draft, History, Rules
from labelcheck.generators.histories.sampling import Swarm
from labelcheck.generators.histories.structures import (
    CREATING,
    NO_PARENT,
    OPERATIONS,
    OrderedForest,
    Step,
    Structure,
    empty_structure,
    vertices_of,
)

_LONGEST_PERIOD = 6


class Rewrite:
    """Copies steps into a draft. `names` maps their vertices to the draft's."""

    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.names = {NO_PARENT: NO_PARENT}

    def copy(self, step: Step) -> bool:
        """Take the step, at the nearest position that there is. False if it is no longer valid."""
        structure, names = self.draft.structure, self.names
        if step[0] in CREATING:
            names[step[1]] = structure.created
        operands = zip(OPERATIONS[structure.family][step[0]], step[1:], strict=True)
        renamed = [
            x if role in ("position", "weight") else names.get(x, -2) for role, x in operands
        ]
        if isinstance(structure, OrderedForest) and step[0] != "delete":
            v, parent, position = renamed
            if parent in structure.children:
                renamed[2] = max(0, min(position, structure.last_position(v, parent)))
        taken = self.draft.take((step[0], *renamed))
        if not taken and step[0] in CREATING:
            del names[step[1]]
        return taken

    def copy_in_place(self, step: Step, original: Structure) -> bool:
        """As `copy`, but a vertex goes under the nearest ancestor and beside the nearest sibling
        that it has in `original`, which has just taken the step."""
        forest, names = self.draft.structure, self.names
        if not isinstance(original, OrderedForest) or step[0] == "delete":
            return self.copy(step)
        assert isinstance(forest, OrderedForest)
        operation, v, old_parent, old_position = step
        kept = (u for u in original.ancestors(old_parent) if names.get(u, -2) in forest)
        parent = next(kept, NO_PARENT)
        before = {names.get(u) for u in original.children[old_parent][:old_position]}
        siblings = [u for u in forest.children[names[parent]] if u != names.get(v)]
        position = max((i + 1 for i, u in enumerate(siblings) if u in before), default=0)
        return self.copy((operation, v, parent, position))


def without(
    history: History, dropped: Collection[int], rules: Rules, bridging: bool = False
) -> History:
    """The history without the steps at these indices, nor those that depend on them.

    With `bridging`, dependent steps are kept where they can be: the children of a vertex that is
    never made go to its parent, its edges go to a neighbour, and siblings keep their order.
    """
    rewrite, original = Rewrite(Draft(rules)), empty_structure(history.of)
    asked_after = set(history.asked_after)
    for index, step in enumerate(history.steps):
        original.apply(step)
        if index not in dropped and not bridging:
            rewrite.copy(step)
        elif index not in dropped:
            if step[0] == "add_edge":
                _merge_missing_end(rewrite.names, *step[1:3])
            rewrite.copy_in_place(step, original)
        if index + 1 in asked_after:
            rewrite.draft.ask()
    return rewrite.draft.history(history.shuffle)


def _merge_missing_end(names: dict[int, int], u: int, v: int) -> None:
    for missing, other in ((u, v), (v, u)):
        if missing not in names and other in names:
            names[missing] = names[other]


def with_steps(history: History, steps: Iterable[Step], rules: Rules) -> History:
    """The history with other steps in place of its own, as far as those can be made valid."""
    rewrite, asked_after = Rewrite(Draft(rules)), set(history.asked_after)
    for count, step in enumerate(steps, 1):
        rewrite.copy(step)
        if count in asked_after:
            rewrite.draft.ask()
    return rewrite.draft.history(history.shuffle)


def mirrored(history: History, rules: Rules) -> History:
    """Siblings in the opposite order, or edges the other way round."""
    structure, steps = empty_structure(history.of), []
    for step in history.steps:
        if len(step) == 2:
            steps.append(step)
        elif isinstance(structure, OrderedForest):
            steps.append((*step[:3], structure.last_position(*step[1:3]) - step[3]))
        else:
            steps.append((step[0], step[2], step[1], *step[3:]))
        structure.apply(step)
    return with_steps(history, steps, rules)


def continued(
    steps: Sequence[Step], n: int, rules: Rules, rng: Random, period: int | None = None
) -> History:
    """The first n of the steps, or all and then more in their pattern, asked about at the end.

    Each new step differs from the one a period back as that did from the one before it. So a run
    of inserts into one gap goes on, whether its positions stand, rise or alternate.
    """
    rewrite = Rewrite(Draft(rules, n))
    for step in steps:
        rewrite.copy(step)
    draft = rewrite.draft
    period = period or rng.randint(1, _LONGEST_PERIOD)
    swarm = Swarm(draft, rng)
    while not draft.is_full and (_imitate(draft, period) or swarm.step()):
        pass
    return draft.history()


def _imitate(draft: Draft, period: int) -> bool:
    if len(draft.steps) < period:
        return False
    last = draft.steps[-period]
    before = draft.steps[-2 * period] if len(draft.steps) >= 2 * period else last
    guesses = [last[1:]]
    if before[0] == last[0]:
        guesses.insert(0, tuple(2 * b - a for a, b in zip(before[1:], last[1:], strict=True)))
    if last[0] in CREATING:
        guesses = [(draft.structure.created, *guess[1:]) for guess in guesses]
    return any(draft.take((last[0], *guess)) for guess in guesses)


def mutated(history: History, rules: Rules, rng: Random, focus: int) -> History:
    """A history of the same length with one change, often at a step about the vertex `focus`."""
    steps, n = list(history.steps), history.n
    about_focus = [i for i, step in enumerate(steps) if focus in vertices_of(history.of, step)]
    at = rng.choice(about_focus) if about_focus and rng.getrandbits(1) else rng.randrange(n)
    change = rng.randrange(4)
    if change == 0:
        steps = list(without(history, [at], rules, bridging=True).steps)
    elif change == 1:
        del steps[at + 1 :]
    else:
        draft = Draft(rules)
        for step in steps[:at]:
            draft.take(step)
        operation = steps[at][0] if change == 2 else rng.choice(rules.operations)
        if step := Swarm(draft, rng).propose(operation) or ():
            # A vertex added in between needs a name that no later step has.
            adds_one = operation in CREATING and change == 3
            steps[at : at + (change == 2)] = [(operation, n, *step[2:]) if adds_one else step]
    return continued(steps, n, rules, rng)


def joined(first: History, second: History) -> list[Step]:
    """The steps of one, then those of the other on vertices of its own. The second's root hangs
    from the first's where there may be only one."""
    offset = first.created
    top = 0 if first.of == "tree" else NO_PARENT
    steps = list(first.steps)
    for operation, *values in second.steps:
        roles = zip(OPERATIONS[first.of][operation], values, strict=True)
        shifted = (
            x if role in ("position", "weight") else top if x == NO_PARENT else x + offset
            for role, x in roles
        )
        steps.append((operation, *shifted))
    return steps
