"""Section 4.3: circular permutation graphs, unrolled twice.

f   integer targets, distinct mod n; u < v are adjacent unless 0 < f[v] - f[u] < n
h   the permutation graph H of f followed by f + n, in which u has the copies u and u + n
"""

import itertools
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from labelcheck.claims import (
    And,
    Claim,
    Exhaust,
    If,
    Instances,
    Let,
    Min,
    Not,
    Or,
    Permutations,
    Solve,
)
from labelcheck.claims.sorts.instances import symbolic_distance
from labelcheck.claims.sorts.sort import Reader
from labelcheck.claims.symbolic.unknowns import Unknowns
from labelcheck.generators.models import CircularPermutation, Permutation
from labelcheck.papers.bazzaro.notation import (
    CONNECTED,
    DISTANCE,
    HAS_EDGE,
    SOLVE,
    U_BEFORE_V,
)
from labelcheck.papers.bazzaro.routes import PATHS, RIGHT_PATH
from labelcheck.papers.kit import Ascending, PlainGraph, behind, lifted, pitfall


class Cylinders(Instances):
    """Circular permutation models with targets below n²: a residue and a turn for each vertex."""

    symbolic = True

    def __init__(self) -> None:
        super().__init__("circular-permutation", PlainCylinder)

    def members(self, values: Mapping[str, Any]) -> Iterable[CircularPermutation]:
        n = values["n"]
        return (
            wound(residues, turns)
            for residues in itertools.permutations(range(n))
            for turns in itertools.product(range(n), repeat=n)
        )

    def declare(self, unknowns: Unknowns, name: str, n: int) -> tuple[Any, Reader]:
        residues, read = Permutations().declare(unknowns, name, n)
        turns = [unknowns.choice(f"{name}.turn{v}", range(n)) for v in range(n)]

        def above(u: int, v: int) -> Any:
            """In H, the target of u is greater than that of v."""
            first, second = turns[u % n] + u // n, turns[v % n] + v // n
            higher = residues.height[u % n] > residues.height[v % n]
            return Or(first > second, And(first == second, higher))

        h = SymbolicGraph(2 * n, above)
        g = SymbolicGraph(n, lambda u, v: Or(h.adjacent(u, v), h.adjacent(v, u + n)), unrolled=h)
        return g, lambda solution: wound(
            read(solution).permutation, [solution[turn] for turn in turns]
        )


def wound(residues: Sequence[int], turns: Sequence[int]) -> CircularPermutation:
    n = len(turns)
    return CircularPermutation(tuple(r + n * t for r, t in zip(residues, turns, strict=True)))


class PlainCylinder(PlainGraph):
    def __init__(self, model: CircularPermutation) -> None:
        super().__init__(model)
        targets = [*model.targets, *(target + model.n for target in model.targets)]
        self.unrolled = PlainGraph(Permutation(tuple(map(sorted(targets).index, targets))))


class SymbolicGraph:
    """`joins(u, v)` is asked for u < v only."""

    def __init__(self, n: int, joins: Callable[[int, int], Any], unrolled: Any = None) -> None:
        self.unrolled = unrolled
        self.adjacent: Any = lifted(
            lambda u, v: joins(u, v) if u < v else u != v and self.adjacent(v, u)
        )
        self.distance = symbolic_distance(n, self.adjacent)
        self.connected = And(self.distance(0, v) >= 0 for v in range(n))


def least_distance(n: int, g: Any, *pairs: tuple[int, int]) -> Any:
    """The least distance in H of these pairs, or -1 if none is joined by a path."""
    distances = itertools.starmap(g.unrolled.distance, pairs)
    least = Min(If(distance < 0, 2 * n, distance) for distance in distances)
    return If(least == 2 * n, -1, least)


def printed(n: int, g: Any, u: int, v: int) -> Any:
    return least_distance(n, g, (u, v), (v, u + n))


def repaired(n: int, g: Any, u: int, v: int) -> Any:
    return least_distance(n, g, (u, v), (v, u + n), (u + n, v + n))


def some_cut_serves(n: int, g: Any) -> bool:
    """Whether the paper's minimum is right for every pair, when H starts at some vertex."""
    for cut in range(n):
        targets = g.model.targets
        turned = PlainCylinder(
            CircularPermutation((*targets[cut:], *(t + n for t in targets[:cut])))
        )
        pairs = itertools.combinations(range(n), 2)
        if all(printed(n, turned, u, v) == turned.distance(u, v) for u, v in pairs):
            return True
    return False


_CYLINDER = {"g": Cylinders()}
_RIGHT = ("the answer is d(u, v); -1 stands for none", lambda answer, distance: answer == distance)
_SMALL_TARGETS = Solve(up_to=(3, 5, 6), covers="targets below n²")

CLAIMS = behind(
    "circular-permutation circular-permutation-routing",
    Claim(
        "bazzaro/section-4.3",
        "The distance in a circular permutation graph is the lesser of d(u1, v1) and d(v1, u2) in "
        "a graph H that is unrolled twice.",
        Exhaust(up_to=(4, 5, 6)),
        for_all={"g": Instances("circular-permutation", PlainGraph)},
        given=CONNECTED,
        then=("for some cut, that is d(u, v) for all u before v", some_cut_serves),
        general=True,
        note="The paper leaves the cut open, so the encoder may choose it. H has two copies of "
        "each segment, by where it starts on the upper circle.",
    ),
    Claim(
        "bazzaro/section-4.3:any-cut",
        "The lesser of d(u1, v1) and d(v1, u2) is the distance wherever the cylinder is cut.",
        _SMALL_TARGETS,
        for_all=_CYLINDER | U_BEFORE_V | {"answer": Let(printed)} | DISTANCE,
        given=CONNECTED,
        then=_RIGHT,
        defect=pitfall(
            "A shortest path can use a segment that starts before the cut, and then only the "
            "second copies of u and v have it.",
            "bazzaro/section-4.3:repaired",
        ),
    ),
    Claim(
        "bazzaro/section-4.3:repaired",
        "For any cut and u < v, the distance is the least of d(u1, v1), d(v1, u2) and d(u2, v2).",
        _SMALL_TARGETS,
        for_all=_CYLINDER | U_BEFORE_V | {"answer": Let(repaired)} | DISTANCE,
        given=CONNECTED,
        then=_RIGHT,
        general=True,
    ),
    Claim(
        "bazzaro/section-4.3:unrolled-is-connected",
        "H is connected when G is, so that labels for connected graphs will do.",
        _SMALL_TARGETS,
        for_all=_CYLINDER,
        given=HAS_EDGE,
        then=("H is connected", lambda g: g.unrolled.connected),
        defect=pitfall(
            "The paper never says so. Unrolling can part a connected graph, and labels that name "
            "the component cost no more bits.",
            "bazzaro/theorem-3.1",
        ),
    ),
    Claim(
        "bazzaro/section-4.3:generalises",
        "Every permutation graph is a circular permutation graph.",
        SOLVE,
        for_all={"g": Permutations()} | U_BEFORE_V,
        then=(
            "with heights as targets, the same pairs cross",
            lambda n, g, u, v: Not(Ascending(0, g.height[v] - g.height[u], n)) == g.adjacent(u, v),
        ),
    ),
    Claim(
        "bazzaro/section-4.3:paths",
        "Theorem 4.1 extends to circular permutation graphs.",
        Exhaust(up_to=(3, 4, 6), covers="by labelcheck.schemes.permutations.shortest_paths"),
        for_all={"g": Instances("circular-permutation", PlainGraph)} | PATHS,
        then=RIGHT_PATH,
        note="Tested with the minimum that serves for any cut.",
    ),
)
