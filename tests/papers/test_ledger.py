"""The ledger of the five papers, and the errata page made from it."""

import json
import re
from functools import cache

import pytest

from labelcheck import schemes
from labelcheck.claims import tasks
from labelcheck.claims.methods.theorems import CheckScheme
from labelcheck.claims.methods.unchecked import NotCheckable
from labelcheck.claims.results import blank_row, filled_row
from labelcheck.papers import ledger
from labelcheck.papers.errata import render_errata
from labelcheck.papers.jobs import claim_job, claims_for
from labelcheck.running.driver import run_jobs
from labelcheck.running.work import Settings
from support import ROOT

QUICK = Settings("quick")
CLAIMS = ledger.all_claims()
# A check of every scheme takes too long to repeat here; an audit runs those rows.
DIRECT = [id for id, claim in CLAIMS.items() if not isinstance(claim.method, CheckScheme)]

NUMBERED = {
    "he-wu": {
        "lemma": "1 2 3 4 5 8 10 11",
        "theorem": "6 7 12",
        "corollary": "9",
        "algorithm": "1 2 3",
    },
    "dahlgaard": {"lemma": "1 2 3 4 5 6 7", "theorem": "1 2"},
    "bonichon": {"lemma": "1 2 3 4", "theorem": "1 2", "claim": "1.4 3.3"},
    "bazzaro": {
        "lemma": "2.1 2.2 2.3 2.4 2.5 3.1 3.2 3.3 3.4 3.5 3.6 5.1 5.2",
        "theorem": "2.1 3.1 4.1 4.2 4.3 5.1 5.2 5.3",
        "proposition": "5.1 5.2",
        "claim": "1 2 3",
    },
    "freedman": {
        "lemma": "2.1 2.2 2.3 3.1 3.3 3.4 3.5 3.6 3.7 4.1 4.3 4.4 4.5",
        "theorem": "1.1 1.2 1.3 1.4",
        "property": "3.2",
        "observation": "4.2",
    },
}


@cache
def row(id):
    return filled_row(blank_row(CLAIMS[id]), tasks.decide(CLAIMS[id], QUICK, ()))


@cache
def errata():
    entries = r"^### (\S+)$.*?^```json\n(.*?)\n```"
    page = (ROOT / "docs" / "errata.md").read_text(encoding="utf-8")
    return {id: json.loads(it) for id, it in re.findall(entries, page, re.MULTILINE | re.DOTALL)}


@pytest.mark.parametrize("paper", ledger.PAPERS)
def test_every_numbered_statement_has_a_row(paper):
    wanted = {
        f"{paper}/{kind}-{it}" for kind, each in NUMBERED[paper].items() for it in each.split()
    }
    assert wanted - set(CLAIMS) == set()


def test_at_least_thirty_rows_run_on_z3():
    on_z3 = {id for id, claim in CLAIMS.items() if claim.method.name == "z3"}
    assert len(on_z3) >= 30
    assert {"he-wu/algorithm-3", "bazzaro/theorem-2.1"} <= on_z3
    assert CLAIMS["he-wu/algorithm-3:repaired"].method.up_to["deep"] >= 11


def test_rows_are_well_formed_and_refer_to_what_exists():
    for id, claim in CLAIMS.items():
        assert re.fullmatch(r"[a-z-]+/[a-z]+(-[a-z0-9.]+)*(:[a-z0-9.-]+)?", id)
        prose = " ".join((claim.statement, claim.note, claim.defect.why if claim.defect else ""))
        cited = re.findall(rf"(?:{'|'.join(ledger.PAPERS)})/[\w.:-]*\w", prose)
        cited += claim.method.see if isinstance(claim.method, NotCheckable) else ()
        assert set(cited) <= set(CLAIMS), id
        named = [*claim.schemes, *filter(None, [getattr(claim.method, "scheme", None)])]
        assert set(named) <= set(schemes.catalogue()), id
        if claim.defect:
            repair = CLAIMS[claim.repair_id]
            assert repair.defect is None, id
            assert not isinstance(repair.method, NotCheckable), id


def test_every_scheme_of_a_paper_has_claims_behind_it():
    assert [name for name in schemes.catalogue() if not claims_for([name])] == ["hub"]


@pytest.mark.parametrize("id", DIRECT)
def test_a_row_is_as_expected_and_its_witnesses_replay(id):
    claim, result = CLAIMS[id], row(id)
    assert result.verdict != "unknown", result.explanation
    assert (result.verdict == "refuted") == (claim.defect is not None), result.witness
    witnesses = [([it.name], it.witness) for it in result.hypotheses] + [([], result.witness)]
    for drop, witness in witnesses:
        if witness is not None:
            assert tasks.confirm(claim, QUICK, drop, json.loads(json.dumps(witness)))


def test_a_scheme_theorem_is_checked_by_the_harness():
    ids = ["he-wu/theorem-6", "he-wu/theorem-6:as-printed"]
    mended, printed = run_jobs([claim_job(id, QUICK) for id in ids], 1)
    assert (mended.verdict, printed.verdict) == ("holds-up-to", "refuted")
    assert "quick profile" in mended.scope
    assert printed.witness["expected"] != printed.witness["got"]
    harmless = {"family": "interval", "intervals": [[0, 1]]}
    witness = printed.witness | {"instance": harmless, "pair": [0, 0]}
    assert not tasks.confirm(CLAIMS[printed.id], QUICK, (), witness)


def test_the_errata_list_every_refuted_claim():
    advice = "run: python -m labelcheck.papers.errata docs/errata.md"
    assert set(errata()) == {id for id, claim in CLAIMS.items() if claim.defect}, advice


def test_the_witnesses_in_the_errata_replay():
    assert errata()
    for id, witness in errata().items():
        assert tasks.confirm(CLAIMS[id], QUICK, (), witness), id


def test_the_errata_page_follows_the_verdicts():
    page = render_errata([row(id) for id in ledger.matching("he-wu/lemma-3:")])
    assert re.findall(r"^### (.*)", page, re.MULTILINE) == ["he-wu/lemma-3"]
    assert "(`he-wu/lemma-3:repaired`, holds for n <= " in page
