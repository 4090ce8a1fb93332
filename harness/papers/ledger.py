"""Every claim of the papers, by id."""

import difflib
import importlib
from collections.abc import Sequence
from functools import cache
from types import ModuleType

from labelcheck.claims.claim import Claim
from labelcheck.errors import UsageError

# Each paper's package lists its claims in CLAIMS.
PAPERS = ("bazzaro", "bonichon", "dahlgaard", "freedman", "he-wu")


def _package(paper: str) -> ModuleType:
    return importlib.import_module(f"labelcheck.papers.{paper.replace('-', '_')}")


def citation(paper: str) -> str:
    """The paper's authors and title, which are its package's docstring."""
    return " ".join((_package(paper).__doc__ or paper).split())


@cache
def paper_claims(paper: str) -> dict[str, Claim]:
    """A paper's claims, each repair after the claim that it mends."""
    claims: dict[str, Claim] = {}
    for claim in (row for listed in _package(paper).CLAIMS for row in listed.with_repair()):
        if claim.id in claims or not claim.id.startswith(f"{paper}/"):
            raise ValueError(f"{claim.id} is listed twice, or under the wrong paper")
        claims[claim.id] = claim
    return claims


def all_claims() -> dict[str, Claim]:
    return {id: claim for paper in PAPERS for id, claim in paper_claims(paper).items()}


def get(id: str) -> Claim:
    paper = id.partition("/")[0]
    if paper in PAPERS and id in paper_claims(paper):
        return paper_claims(paper)[id]
    raise _unknown(id)


def matching(name: str) -> list[str]:
    """The row with this id; else those of the paper, statement or section that it begins.

    A final colon asks for a statement together with its parts and repairs.
    """
    paper = name.partition("/")[0]
    ids = list(paper_claims(paper)) if paper in PAPERS else []
    if name in ids:
        return [name]
    stem = name.rstrip("/:")
    found = [id for id in ids if id.startswith(stem) and id[len(stem) :][:1] in "/:.-"]
    if not found:
        raise _unknown(name)
    return found


def behind_schemes(names: Sequence[str]) -> list[str]:
    """The claims that name one of the schemes, and those of the same papers that name none."""
    wanted = {name.partition("@")[0] for name in names}
    ids = []
    for claims in map(paper_claims, PAPERS):
        if any(wanted.intersection(claim.schemes) for claim in claims.values()):
            ids += [
                id for id, row in claims.items() if not row.schemes or wanted & set(row.schemes)
            ]
    return ids


def _unknown(name: str) -> UsageError:
    ids = all_claims()
    known = [*PAPERS, *dict.fromkeys(id.partition(":")[0] for id in ids), *ids]
    close = difflib.get_close_matches(name[:100].lower(), known, n=1)
    hint = f"did you mean {close[0]!r}?" if close else f"the papers are {', '.join(PAPERS)}."
    return UsageError(f"there is no claim {name!r:.100}; {hint} `claims --list` shows them all.")
