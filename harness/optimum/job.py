"""Closes in on the fewest labels: z3 rules out counts from below, a labeling bounds from above."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from labelcheck.errors import UsageError
from labelcheck.generators.families import Family, get_family
from labelcheck.generators.models import Model
from labelcheck.optimum.certificate import certify
from labelcheck.optimum.problem import Labeling, Problem, has_one_answer, problem_of
from labelcheck.optimum.solver import Decision, decide
from labelcheck.oracles.truths import Truth
from labelcheck.queries import QUERIES, Query, get_query
from labelcheck.reports.bound_records import Optimum
from labelcheck.reports.records import Json
from labelcheck.running.work import Job, Lost, Profile, Settings, Unit

LARGEST_ROOTED = 10
LARGEST_DIRECTED = 4
LARGEST_GRAPH = 6


class Budget(NamedTuple):
    """`resources` are z3's units for each count of labels; `nodes` are the local search's."""

    resources: int
    clauses: int
    nodes: int


BUDGETS: dict[Profile, Budget] = {
    "quick": Budget(resources=3_000_000, clauses=200_000, nodes=30_000_000),
    "ci": Budget(resources=60_000_000, clauses=600_000, nodes=200_000_000),
    "deep": Budget(resources=2_000_000_000, clauses=4_000_000, nodes=10_000_000_000),
}


def optimum_job(
    family: str | Family, query: str | Query, n: int, settings: Settings
) -> Job[Optimum]:
    """Raises UsageError at once, before any work, for a question that cannot be asked."""
    try:
        family, query = get_family(family), get_query(query)
    except ValueError as error:
        raise UsageError(str(error)) from None
    if not has_one_answer(query):
        known = [name for name, each in QUERIES.items() if has_one_answer(each)]
        raise UsageError(
            f"optimum cannot answer for {query.name!r}; choose from {', '.join(known)}"
        )
    if lacking := query.needs(family.model):
        raise UsageError(f"{query} needs {lacking}, not {family}")
    if family.weighted:
        raise UsageError(f"optimum cannot list all members of {family}: weights are too many")
    if query.fact is Truth.BEFORE:
        raise UsageError(f"optimum lists members up to isomorphism, and {query} depends on more")
    largest = _largest(family)
    if not 1 <= n <= largest:
        raise UsageError(f"optimum takes N from 1 to {largest} for {family}, not {n}")
    if not any(_models(family, n)):
        raise UsageError(f"{family} has no member on {n} vertices")
    if not family.lists_all(n):
        raise UsageError(f"optimum cannot list {family}: it takes only some ways to write a member")
    return _Bracket(family, query, n, settings).close()


def _largest(family: Family) -> int:
    if family.rooted:
        return LARGEST_ROOTED
    return LARGEST_DIRECTED if family.directed else LARGEST_GRAPH


class _Bracket:
    def __init__(self, family: Family, query: Query, n: int, settings: Settings) -> None:
        self.family, self.query, self.n, self.settings = family, query, n, settings
        self.at_least = n
        self.certificate: Json | None = None

    @property
    def at_most(self) -> int:
        """0 until a labeling has been replayed."""
        return len(self.certificate["decoder"]) if self.certificate else 0

    def close(self) -> Job[Optimum]:
        problem = yield from self._call("members", Problem, _problem, *self._question())
        if problem is not None:
            # Small cases end here. For others the local search is the faster way to a labeling.
            yield from self._rise(problem, "quick")
            if self.certificate is None:
                yield from self._search(problem)
            if self.settings.profile != "quick":
                yield from self._rise(problem, self.settings.profile)
        if 0 < self.at_most < self.at_least:
            raise RuntimeError(f"z3 ruled out {self.at_most} labels, yet a labeling has as few")
        return Optimum(
            labels=self.at_most if self.at_most == self.at_least else None,
            family=self.family.name,
            query=self.query.name,
            n=self.n,
            at_least=self.at_least,
            at_most=self.at_most,
            certificate=self.certificate,
        )

    def _rise(self, problem: Problem, profile: Profile) -> Job[None]:
        """Rule out one count after another, until one is enough or is too hard to decide."""
        resources, clauses, _ = BUDGETS[profile]
        while self.certificate is None or self.at_least < self.at_most:
            step, arguments = f"{profile}/{self.at_least}", (self.at_least, resources, clauses)
            decision = yield from self._call(step, Decision, decide, problem, *arguments)
            if decision is None or decision.verdict == "unknown":
                return
            if decision.verdict == "enough":
                yield from self._replay(f"{step}/replay", problem, decision.labeling)
                return
            self.at_least += 1

    def _search(self, problem: Problem) -> Job[None]:
        step = f"{self.settings.profile}/search/{self.settings.seed}"
        seed = self.settings.rng("optimum").getrandbits(64)
        arguments = (problem, self.at_least, BUDGETS[self.settings.profile].nodes, seed)
        labeling = yield from self._call(step, Labeling, _search, *arguments)
        if labeling is not None:
            yield from self._replay(f"{step}/replay", problem, labeling)

    def _replay(self, step: str, problem: Problem, labeling: Labeling) -> Job[None]:
        certificate = yield from self._call(
            step, Json, _certificate, *self._question(), problem, labeling
        )
        self.certificate = certificate or self.certificate

    def _question(self) -> tuple[Family, Query, int]:
        return self.family, self.query, self.n

    def _call(self, step: str, returns: Any, function: Callable[..., Any], *args: Any) -> Job[Any]:
        """The function's result, or None if it was lost."""
        key = f"optimum/{self.family}/{self.query}/{self.n}/{step}"
        [result] = yield [Unit(key, function, args, returns)]
        return None if isinstance(result, Lost) else result


def _models(family: Family, n: int) -> Iterator[Model]:
    return filter(family.contains, family.members(n))


def _problem(family: Family, query: Query, n: int) -> Problem:
    return problem_of(_models(family, n), query)


def _search(problem: Problem, at_least: int, nodes: int, seed: int) -> Labeling:
    from labelcheck.optimum.local_search import search

    return search(problem, at_least, nodes, seed)


def _certificate(
    family: Family, query: Query, n: int, problem: Problem, labeling: Labeling
) -> Json:
    return certify(_models(family, n), query, problem, labeling)
