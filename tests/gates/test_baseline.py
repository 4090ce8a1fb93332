import json
import shutil
import subprocess
import sys

import pytest

from support.cli import labelcheck, quick_check, write_variant

ONE_MORE_BIT = """
def encoder(tree): return [label + "0" * (tree.n >= {}) for label in encode(tree)]
def decoder(a, b): return decode(a[: len(a) // 2 * 2], b[: len(b) // 2 * 2])
"""
WRONG = "lambda a, b: a != b and decode(a, b)"


def variant(folder, code="", **changes):
    return write_variant(folder, code, **{"bound": "None", "max_n": 20} | changes)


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


AT_ONE = """
def encoder(tree): return [""] if tree.n == 1 else encode(tree)
def decoder(a, b): return bool(a) and decode(a, b)
"""


@pytest.fixture(scope="module")
def listed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("listed")
    variant(folder, AT_ONE, encode="encoder", decode="decoder")
    assert gate(folder, "--update-baseline").status == 0
    return folder


@pytest.mark.parametrize(
    ("decode", "seed", "size"),
    [
        ("decoder", 7, None),
        ("lambda a, b: False", 0, 2),
        ("lambda a, b: decoder(a, b) and len(a) < 10", 7, 17),
    ],
)
def test_a_listed_failure_excuses_that_failure_alone(listed, tmp_path, decode, seed, size):
    shutil.copy(listed / "base.json", tmp_path)
    variant(tmp_path, AT_ONE, encode="encoder", decode=decode)
    ran = gate(tmp_path, "--seed", seed)
    assert (ran.status, ran.check["exhaustive_to"] == 9) == (bool(size), size != 2)
    assert len(ran.check["findings"][0]["instance"]["parents"]) == (size or 1)


def test_a_baseline_that_lists_only_kinds_cannot_vouch_for_many_failures(listed, tmp_path):
    document = json.loads((listed / "base.json").read_text())
    for key in ("scope", "tried", "failures"):
        del document["subjects"][0][key]
    (tmp_path / "base.json").write_text(json.dumps(document))
    variant(tmp_path, AT_ONE, encode="encoder", decode="decoder")
    assert gate(tmp_path).status == 0
    variant(tmp_path, AT_ONE, encode="encoder", decode="lambda a, b: False")
    assert gate(tmp_path).status == 3


def test_a_widespread_failure_stays_excused_on_another_seed(folder):
    variant(folder, decode=WRONG)
    assert gate(folder, "--update-baseline").status == 0
    assert gate(folder, "--seed", 9).status == 0


def test_one_added_bit_at_one_size(tmp_path):
    variant(tmp_path, max_n=260)
    assert gate(tmp_path, "--update-baseline").status == 0
    code = ONE_MORE_BIT.replace(">= {}", "in (41, 256)")
    variant(tmp_path, code, encode="encoder", decode="decoder", max_n=260)
    ran = gate(tmp_path)
    assert ran.status == 1
    assert ran.json["changes"][0]["what"] == "widest label at n = 256 (likewise at n = 41)"


@pytest.mark.parametrize(
    "narrowing",
    [
        {"max_n": 3},
        {"accepts": "lambda tree: tree.n != 9 or tree.parents.count(0) != 7"},
        {"distinct": False},
    ],
)
def test_lost_coverage_is_a_regression(folder, narrowing):
    variant(folder, **narrowing)
    ran = gate(folder, "--seed", 2)
    assert (ran.status, ran.check["verdict"]) == (1, "pass")


def test_pytest_takes_the_baseline_and_the_parameters_from_pyproject(folder):
    def status():
        command = [sys.executable, "-m", "pytest", "-p", "no:xdist", "-p", "no:hypothesispytest"]
        return subprocess.run(command, cwd=folder, capture_output=True).returncode

    (folder / "test_it.py").write_text(
        "from labelcheck import as_test\nfrom mine import mine\ntest_mine = as_test(mine)\n"
    )
    config = '[tool.labelcheck]\nprofile = "quick"\n'
    (folder / "pyproject.toml").write_text(config + 'baseline = "base.json"\n')
    assert status() == 0
    variant(folder, ONE_MORE_BIT.format(17), encode="encoder", decode="decoder")
    assert status() == 1
    (folder / "pyproject.toml").write_text(config + 'param = ["k=2"]\n')
    keyed = {
        "encode": "lambda tree, k: encode(tree)",
        "decode": "lambda a, b, k: decode(a, b) == k",
    }
    variant(folder, params={"k": [1]}, **keyed)
    assert status() == 1
