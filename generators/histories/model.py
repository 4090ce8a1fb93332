"""A history of updates, and the rules for the histories that one subject can be given."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, ClassVar, Self

from labelcheck.generators.families.family import Family, FamilyError
from labelcheck.generators.families.model import InvalidInstance, Model
from labelcheck.generators.histories.structures import (
    CREATING,
    OPERATIONS,
    Snapshot,
    Step,
    Structure,
    empty_structure,
    structure_after,
)


@dataclass(frozen=True)
class History(Model):
    """Valid updates to a forest or graph of the family `of`, which starts empty.

    Questions are asked after the last step, and after each number of steps in `asked_after`.
    `shuffle` seeds their choice and order. Both belong to the history because a question can
    change a store: it may fill a cache, or refresh one.

    >>> History("tree", [["insert", 0, -1, 0], ["insert", 1, 0, 0]]).snapshot().model
    Tree(parents=(-1, 0))
    """

    family: ClassVar[str] = "history"
    of: str
    steps: tuple[Step, ...]
    asked_after: tuple[int, ...] = ()
    shuffle: int = 0

    def __post_init__(self) -> None:
        if not isinstance(self.of, str) or self.of not in OPERATIONS:
            raise InvalidInstance(
                f"a history is of one of {', '.join(OPERATIONS)}, not {self.of!r:.40}"
            )
        object.__setattr__(self, "steps", _valid_steps(self.of, self.steps))
        counts = self.asked_after
        if not isinstance(counts, list | tuple | range) or not all(
            type(count) is int and 1 <= count <= self.n for count in counts
        ):
            raise InvalidInstance(f"asked_after lists steps from 1 to {self.n}, not {counts!r:.40}")
        object.__setattr__(self, "asked_after", tuple(sorted(set(counts) - {self.n})))
        if type(self.shuffle) is not int:
            raise InvalidInstance(f"shuffle must be an integer, not {self.shuffle!r:.40}")

    @property
    def n(self) -> int:
        """The number of steps."""
        return len(self.steps)

    @property
    def created(self) -> int:
        """The number of vertices, deleted ones too."""
        return sum(step[0] in CREATING for step in self.steps)

    def snapshot(self, steps: int | None = None) -> Snapshot | None:
        """The structure after that many steps, or after all; None where it is empty."""
        return structure_after(self.of, self.steps[:steps]).snapshot()

    def is_connected(self) -> bool:
        """Whether the structure is, after the last step."""
        snapshot = self.snapshot()
        return snapshot is not None and snapshot.model.is_connected()

    def prefix(self, steps: int) -> Self:
        asked = tuple(count for count in self.asked_after if count < steps)
        return self.trusted(self.of, self.steps[:steps], asked, self.shuffle)

    def asking(self, after: Iterable[int], shuffle: int | None = None) -> Self:
        """The same steps, with questions after these numbers of them and at the end."""
        asked = tuple(sorted({count for count in after if 0 < count < self.n}))
        return self.trusted(
            self.of, self.steps, asked, self.shuffle if shuffle is None else shuffle
        )

    def to_json(self) -> dict[str, Any]:
        return {
            "family": self.family,
            "of": self.of,
            "n": self.n,
            "history": [list(step) for step in self.steps],
            "asked_after": list(self.asked_after),
            "shuffle": self.shuffle,
        }

    @classmethod
    def from_json(cls, document: object) -> Self:
        """The inverse of `to_json`. Raises `InvalidInstance` for anything but a valid history."""
        if not isinstance(document, Mapping) or not {"of", "history"} <= document.keys():
            raise InvalidInstance('a history is a JSON object with the keys "of" and "history"')
        asking = document.get("asked_after", ()), document.get("shuffle", 0)
        return cls(document["of"], document["history"], *asking)


def _valid_steps(family: str, steps: Any) -> tuple[Step, ...]:
    if not isinstance(steps, list | tuple) or not steps:
        raise InvalidInstance(f"a history is a list of one or more steps, not {steps!r:.40}")
    structure = empty_structure(family)
    for number, step in enumerate(steps, 1):
        if reason := _malformation(family, step) or structure.objection(tuple(step)):
            raise InvalidInstance(f"step {number} of the history, {step!r:.60}: {reason}")
        structure.apply(step)
    return tuple(map(tuple, steps))


def _malformation(family: str, step: Any) -> str | None:
    operations = OPERATIONS[family]
    if not isinstance(step, list | tuple) or not step or str(step[0]) not in operations:
        return f"a step is a list that starts with one of {', '.join(operations)}"
    operands = operations[step[0]]
    if len(step) != 1 + len(operands) or any(type(value) is not int for value in step[1:]):
        return f"{step[0]} takes the integers {', '.join(operands)}"
    return None


@dataclass(frozen=True)
class Rules:
    """What a subject's histories may hold. `max_n` limits the vertices that one creates, so no
    vertex has a number of `max_n` or more. `weights` is the least and the greatest weight."""

    of: str
    operations: tuple[str, ...]
    max_n: int | None = None
    weights: tuple[int, int] = (0, 2**32)

    @property
    def creating(self) -> str:
        """The operation that makes a vertex."""
        return next(name for name in CREATING if name in OPERATIONS[self.of])

    def allow(self, step: Step) -> bool:
        """Whether the subject takes a step that is valid for its family."""
        if step[0] in CREATING and self.max_n is not None and step[1] >= self.max_n:
            return False
        low, high = self.weights
        has_weight = OPERATIONS[self.of][step[0]][-1] == "weight"
        return step[0] in self.operations and (not has_weight or low <= step[-1] <= high)

    def admit(self, history: History) -> bool:
        return history.of == self.of and all(map(self.allow, history.steps))

    def nearest_weight(self, weight: int) -> int:
        return min(max(weight, self.weights[0]), self.weights[1])


def rules_for(structures: Family, operations: Collection[str], max_n: int | None = None) -> Rules:
    """Raises `FamilyError` for a family that has no histories, or operations that it has not."""
    of = structures.model.family
    if of not in OPERATIONS:
        raise FamilyError(
            f"there are no histories of the family {of}; choose from {', '.join(OPERATIONS)}, "
            "and narrow it with accepts or a Family of your own"
        )
    known = OPERATIONS[of]
    for name in operations:
        if name not in known:
            raise FamilyError(
                f"{name!r:.40} is no operation on a {of}; those are {', '.join(known)}"
            )
    offered = tuple(name for name in known if name in operations)
    rules = Rules(of, offered, max_n, structures.weights or (1, 1))
    if rules.creating not in offered:
        raise FamilyError(f"a store starts empty, so its operations must include {rules.creating}")
    for name in ("remove_edge", "set_weight"):
        if name in offered and "add_edge" not in offered:
            raise FamilyError(f"a store starts with no edges, so {name} needs add_edge")
    return rules


class Draft:
    """A history being written. It passes over any step that is not valid, so it always is."""

    def __init__(self, rules: Rules, most_steps: int | None = None) -> None:
        self.rules = rules
        self.structure: Structure = empty_structure(rules.of)
        self.steps: list[Step] = []
        self._most_steps = most_steps
        self._asked_after: set[int] = set()

    @property
    def is_full(self) -> bool:
        return len(self.steps) == self._most_steps

    def take(self, step: Step) -> bool:
        """Add the step if it is valid and there is room, and say whether it was."""
        if self.is_full or not self.rules.allow(step) or self.structure.objection(step):
            return False
        self.structure.apply(step)
        self.steps.append(step)
        return True

    def ask(self) -> None:
        """Have questions asked after the steps so far."""
        self._asked_after.add(len(self.steps))

    def history(self, shuffle: int = 0) -> History:
        """Where no step was taken, the one step that every history starts with."""
        first = self.structure.possible_steps(self.rules.creating, ()) if not self.steps else []
        whole = History.trusted(self.rules.of, (*self.steps, *first), (), shuffle)
        return whole.asking(self._asked_after)
