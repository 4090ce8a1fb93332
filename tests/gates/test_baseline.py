import json
import shutil

import pytest

from support.cli import labelcheck, quick_check, write_variant

ONE_MORE_BIT = """
def encoder(tree): return [label + "0" * (tree.n >= {}) for label in encode(tree)]
def decoder(a, b): return decode(a[: len(a) // 2 * 2], b[: len(b) // 2 * 2])
"""
WRONG = "lambda a, b: a != b and decode(a, b)"


def variant(folder, code="", **changes):
    return write_variant(folder, code, bound="None", max_n=20, **changes)


def gate(folder, *words, spec="mine.py:mine"):
    return quick_check(spec, "--baseline", "base.json", *words, cwd=folder)


@pytest.fixture(scope="module")
def accepted(tmp_path_factory):
    folder = tmp_path_factory.mktemp("accepted")
    variant(folder)
    assert gate(folder, "--update-baseline").status == 0
    return folder


@pytest.fixture
def folder(accepted, tmp_path):
    shutil.copytree(accepted, tmp_path, dirs_exist_ok=True)
    return tmp_path


def edit_widths(folder, change):
    document = json.loads((folder / "base.json").read_text())
    for mark in document["subjects"][0]["widths"]:
        change(mark)
    (folder / "base.json").write_text(json.dumps(document))


def test_an_unchanged_scheme_passes_on_another_seed_and_in_another_file(folder):
    (folder / "mine.py").rename(folder / "moved.py")
    ran = gate(folder, "--seed", 5, spec="moved.py:mine")
    assert (ran.status, ran.json["changes"]) == (0, [])


def test_one_added_bit_fails_until_it_is_accepted(folder):
    variant(folder, ONE_MORE_BIT.format(17), encode="encoder", decode="decoder")
    ran = gate(folder)
    (change,) = ran.json["changes"]
    assert (ran.status, ran.check["verdict"]) == (1, "pass")
    assert (change["before"], change["after"], change["worse"]) == ("10 bits", "11 bits", True)
    assert gate(folder, "--update-baseline").status == 0
    assert gate(folder).status == 0
    variant(folder)
    ran = gate(folder)
    assert (ran.status, [it["worse"] for it in ran.json["changes"]]) == (0, [False])


def test_a_wrong_answer_fails_until_it_is_listed_and_a_new_kind_fails_again(folder):
    variant(folder, decode=WRONG)
    ran = gate(folder)
    assert (ran.status, ran.json["changes"][0]["after"]) == (1, "fail")
    assert gate(folder, "--update-baseline").status == 0
    assert gate(folder).status == 0
    variant(folder, decode="lambda a, b: 1 // 0")
    assert gate(folder).status == 1
    variant(folder)
    assert gate(folder).status == 0


def test_after_the_generators_change_the_stored_instances_are_compared(folder):
    edit_widths(folder, lambda mark: mark.update(pool="other"))
    assert gate(folder).status == 0
    variant(folder, ONE_MORE_BIT.format(17), encode="encoder", decode="decoder")
    assert gate(folder).status == 1


def test_a_gate_that_compares_nothing_is_no_pass(folder):
    variant(folder, file="other.py", name="'other'")
    assert gate(folder, spec="other.py:mine").status == 3
    (folder / "base.json").unlink()
    assert gate(folder).status == 2


@pytest.mark.parametrize("text", ["{", '{"format": 99, "subjects": []}', '{"format": 1}'])
def test_a_bad_baseline_is_refused_and_never_overwritten(folder, text):
    (folder / "base.json").write_text(text)
    ran = gate(folder, "--update-baseline")
    assert (ran.status, (folder / "base.json").read_text()) == (2, text)
    assert "base.json" in ran.err


def test_options_come_from_pyproject_and_flags_win(folder):
    (folder / "pyproject.toml").write_text(
        '[tool.labelcheck]\nsubjects = ["mine.py:mine"]\nprofile = "quick"\nseed = 3\n'
        'baseline = "base.json"\njunit = "junit.xml"\nmarkdown = "summary.md"\n'
    )
    (folder / "inner").mkdir()
    ran = labelcheck("check", "--seed", 4, "--json", "-", cwd=folder / "inner")
    assert (ran.status, ran.json["run"]["profile"], ran.json["run"]["seed"]) == (0, "quick", 4)
    assert "<testcase" in (folder / "junit.xml").read_text()
    assert "mine" in (folder / "summary.md").read_text()
    (folder / "pyproject.toml").write_text('[tool.labelcheck]\nprofil = "quick"\n')
    ran = labelcheck("check", "ancestry", cwd=folder)
    assert ran.status == 2
    assert "did you mean 'profile'" in ran.err
