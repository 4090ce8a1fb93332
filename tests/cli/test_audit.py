"""`audit`, `report`, and the verdict on each built-in scheme."""

import json

import pytest

from labelcheck.schemes import catalogue
from support import ROOT
from support.cli import labelcheck, quick_check
from support.schemas import validator


def test_an_audit_expects_known_defects_and_report_rebuilds_its_page(tmp_path):
    names = ("interval-connected", "interval-connected@printed")
    ran = labelcheck("audit", *names, "--profile", "quick", "--out", "first", cwd=tmp_path)
    result = json.loads((tmp_path / "first" / "result.json").read_text())
    validator("result.json").validate(result)
    assert ran.status == 0
    assert len(ran.out.splitlines()) <= 50 and "lemma-5:case-1" in ran.out
    assert all(it["cause"] and it["grade"] for it in result["claims"] if it["verdict"] == "refuted")
    mended = next(row for row in result["claims"] if row["id"] == "he-wu/theorem-6")
    assert mended["verdict"] == "holds-up-to" and "quick profile" in mended["scope"]
    assert result["checks"][1]["grade"] == "error"
    assert [it["verdict"] for it in result["checks"]] == ["pass", "fail"]
    assert {it["id"]: it["verdict"] for it in result["claims"]}["he-wu/lemma-5"] == "refuted"
    assert max(it["n"] for it in result["bounds"]) == 1024

    again = labelcheck("report", "first", "--out", "second", "--markdown", "a.md", cwd=tmp_path)
    first, second = ((tmp_path / it / "report.html").read_text() for it in ("first", "second"))
    assert (again.status, second) == (0, first)
    assert "interval-connected@printed" in (tmp_path / "a.md").read_text().replace("\\", "")


def test_every_printed_form_fails_with_a_minimal_witness():
    printed = [name for name, scheme in catalogue().items() if scheme.about.defect]
    ran = quick_check(*printed)
    assert ran.status == 1
    sizes = {}
    for check in ran.json["checks"]:
        (finding,) = (it for it in check["findings"] if it["kind"] == "wrong-answer")
        assert finding["minimal"] == "exhaustive", check["subject"]
        sizes[check["subject"]] = len(finding["instance"].get("parents", ()))
    assert list(sizes) == printed
    assert sizes["caterpillar@printed"] == 12
    kinds = {it["subject"]: [x["kind"] for x in it["findings"]] for it in ran.json["checks"]}
    assert "collision" in kinds["k-distance@printed"]


@pytest.mark.parametrize("scheme", catalogue().values(), ids=catalogue())
def test_the_baseline_excuses_only_printed_forms(scheme):
    entries = json.loads((ROOT / "tests" / "baseline.json").read_text())["subjects"]
    (verdict,) = (it["verdict"] for it in entries if it["subject"] == scheme.name)
    assert verdict == ("fail" if scheme.about.defect else "pass")
