"""A claim: variables, named hypotheses, a conclusion, and the method that tests it."""

import dataclasses
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, get_args

from labelcheck.claims.sorts.sort import Call, Sort
from labelcheck.reports.claim_records import Hypothesis, Impact, Vacuity
from labelcheck.reports.records import ClaimVerdict, Grade, Json
from labelcheck.running.work import Settings

Statement = tuple[str, Callable[..., Any]]
"""A condition in words, and as a function of the claim's variables."""

RESERVED = ("n", "instance", "pair")


@dataclass(frozen=True)
class Outcome:
    """What a method found."""

    verdict: ClaimVerdict
    scope: str = ""
    up_to: int | None = None
    witness: Json | None = None
    explanation: str = ""
    hypotheses: tuple[Hypothesis, ...] = ()
    example: str = ""
    vacuous: Vacuity | None = None


class Method:
    """A way to test a claim. `name` is what the ledger calls it."""

    name = ""

    def checked_scheme(self) -> tuple[str, list[str]]:
        """The built-in scheme that it checks, if any, and the root causes which that one mends."""
        return "", []

    def validate(self, claim: "Claim") -> None:
        """Raise ValueError if this method cannot test the claim."""
        if claim.for_all or claim.given or claim.then:
            raise ValueError(f"{type(self).__name__} takes no for_all, given or then")

    def run(self, claim: "Claim", settings: Settings, drop: Collection[str]) -> Outcome:
        raise NotImplementedError

    def refutes(self, claim: "Claim", witness: Json, drop: Collection[str]) -> bool:
        """Whether the witness refutes the claim, by plain Python. ValueError if it is none."""
        raise ValueError("this claim's method gives no witnesses")


class Repair:
    """A refuted claim mended: its new `statement`, and `changes` to the fields of `Claim`."""

    def __init__(self, statement: str, **changes: Any) -> None:
        self.statement, self.changes = statement, changes


@dataclass(frozen=True)
class Defect:
    """Marks a paper's row that is expected to be refuted. It never decides the verdict.

    `impact` is how far the fault reaches; a pitfall has none. `why` explains it. `repair` is the
    mended claim, or the id of the row that holds it. `cause` is the id of the root cause, if that
    is another row. `grade` is by default "slip" for a misprint or an edge case, and else "error".

    A root error also has a `title` of a few words, its `consequence` for the paper, and an
    `example`: a function of the claim's variables that tells a witness in a sentence. To have it
    drawn, it may return the sentence with a dictionary of "instance" and "pair", and perhaps
    "other_instance" and "other_pair".

    Raises ValueError for an unknown impact or grade.
    """

    impact: Impact | None
    why: str
    repair: Repair | str
    _: KW_ONLY
    cause: str = ""
    grade: Grade | None = None
    title: str = ""
    consequence: str = ""
    example: Callable[..., Any] | None = None

    def __post_init__(self) -> None:
        if self.grade is None:
            minor = self.impact in ("misprint", "edge-case")
            object.__setattr__(self, "grade", "slip" if minor else "error")
        if self.grade not in get_args(Grade):
            raise ValueError(f"a grade is one of {get_args(Grade)}, not {self.grade!r}")
        if self.impact not in get_args(Impact) and (self.impact, self.grade) != (None, "pitfall"):
            raise ValueError(f"an impact is one of {get_args(Impact)}, not {self.impact!r}")


def pitfall(why: str, repair: Repair | str, cause: str = "") -> Defect:
    """Marks a tempting reading that fails, where the paper is right or silent.

    `why`, `repair` and `cause` are as for `Defect`.
    """
    return Defect(None, why, repair, cause=cause, grade="pitfall")


@dataclass(frozen=True)
class Claim:
    """For all values of the variables that meet the hypotheses, the conclusion holds.

    `id` names the claim, `statement` gives it in words, and `method` tests it. `for_all` maps each
    variable to its sort. `given` maps the name of each hypothesis to a pair of words and a
    function, and `then` is such a pair for the conclusion. Each function takes the variables that
    it needs by name, and the size `n` if it likes. `note` is shown with the result.

    A claim that holds without all of its hypotheses is reported as vacuous. `general=True` says
    that its conclusion is worth testing even so.

    The rest is for the papers' rows. `defect` marks one that is known to fail, and `schemes` are
    the built-in schemes that rest on it. For a theorem, `proof_fails_at` is the row that breaks its
    printed proof, and `known_from` says how the theorem is known all the same.

    Raises ValueError if the parts do not fit together, or the method cannot test them.

    >>> from labelcheck.claims import Integers, Prove
    >>> Claim(
    ...     "mine/squares", "Squaring never shrinks an integer.", Prove(),
    ...     for_all={"x": Integers()}, then=("x <= x²", lambda x: x <= x * x),
    ... ).method.name
    'z3'
    """

    id: str
    statement: str
    method: Method
    _: KW_ONLY
    for_all: Mapping[str, Sort] = field(default_factory=dict)
    given: Mapping[str, Statement] = field(default_factory=dict)
    then: Statement | None = None
    defect: Defect | None = None
    note: str = ""
    schemes: Sequence[str] = ()
    general: bool = False
    proof_fails_at: str = ""
    known_from: str = ""

    def __post_init__(self) -> None:
        if not (isinstance(self.id, str) and self.id and isinstance(self.statement, str)):
            raise ValueError("a claim starts with its id and its statement, both strings")
        try:
            self._validate()
        except (TypeError, ValueError) as error:
            raise ValueError(f"{self.id}: {error}") from None

    def _validate(self) -> None:
        if not isinstance(self.method, Method):
            raise ValueError(f"the method is one such as Solve(up_to=6), not {self.method!r:.40}")
        if not isinstance(self.for_all, Mapping) or not isinstance(self.given, Mapping):
            raise ValueError("for_all and given are dictionaries, by name")
        if not all(isinstance(text, str) for text in (self.note, *self.for_all, *self.given)):
            raise ValueError("names and the note are strings")
        known = ["n"]
        for name, sort in self.for_all.items():
            if name in RESERVED:
                raise ValueError(f"{name!r} cannot name a variable")
            if not isinstance(sort, Sort):
                raise ValueError(f"{name} needs a sort such as Trees(), not {sort!r:.40}")
            _require_known(name, sort.needs, known)
            known.append(name)
        conclusion = [] if self.then is None else [("then", self.then)]
        for name, pair in [*self.given.items(), *conclusion]:
            if not (isinstance(pair, tuple) and len(pair) == 2 and isinstance(pair[0], str)):
                raise ValueError(f"{name} is a pair: the condition in words, and a function")
            _require_known(name, Call(pair[1]).names, known)
        self.method.validate(self)

    @property
    def repair_id(self) -> str:
        if self.defect is None:
            return ""
        if isinstance(self.defect.repair, str):
            return self.defect.repair
        return self.id + ("-repaired" if ":" in self.id else ":repaired")

    def with_repair(self) -> list["Claim"]:
        """This claim, and then its repair if it spells one out."""
        if self.defect is None or isinstance(self.defect.repair, str):
            return [self]
        repair = self.defect.repair
        changes: dict[str, Any] = {"id": self.repair_id, "defect": None, "note": ""}
        changes |= repair.changes
        return [self, dataclasses.replace(self, statement=repair.statement, **changes)]


def behind(schemes: str, *claims: Claim) -> list[Claim]:
    """`claims`, marked as those on which the built-in `schemes` (named with spaces) rest."""
    return [dataclasses.replace(claim, schemes=tuple(schemes.split())) for claim in claims]


def _require_known(user: str, names: Iterable[str], known: Sequence[str]) -> None:
    for name in names:
        if name not in known:
            raise ValueError(f"{user} takes {name!r}, which is not among {', '.join(known)}")
