"""Compiled code may differ from Python, and must neither hide a fault nor invent one."""

import os

import pytest

from support.cli import quick_check, write_path, write_variant

UNPACK = (
    "def unpack(label): return [int(label[:len(label) // 2], 2), int(label[len(label) // 2:], 2)]"
)


def fast(folder, kernel, **changes):
    code = f"{UNPACK}\nLIMIT = 10**6\ndef kernel(a, b):\n    {kernel}"
    return write_variant(folder, code, decode="None", unpack="unpack", kernel="kernel", **changes)


def on_path(folder, spec, n=300, shrink=0.1, **options):
    """Most tests ask only what kind a fault is, and need no proof that its witness is smallest."""
    words = ("--input", write_path(folder, n), "--shrink", shrink)
    return quick_check(spec, *words, cwd=folder, **options)


@pytest.mark.parametrize("row_length", [None, 2])
def test_one_wrong_pair_among_all(tmp_path, row_length):
    kernel = "return (a[0] <= b[0] <= a[1]) != (a[0] == 211 and b[0] == 97)"
    ran = on_path(tmp_path, fast(tmp_path, kernel, row_length=row_length), shrink=1)
    shrunk, given = ran.check["findings"]
    assert (given["kind"], given["pair"], given["expected"]) == ("wrong-answer", [211, 97], False)
    assert len(shrunk["instance"]["parents"]) == 212


def test_overflow_that_only_compiled_code_has(tmp_path):
    ran = on_path(tmp_path, fast(tmp_path, "return (a[0] << 58) <= (b[0] << 58) and b[0] <= a[1]"))
    assert set(ran.kinds) == {"inconsistent"}
    assert "overflow" in ran.check["findings"][0]["message"]


def test_a_read_outside_the_row(tmp_path):
    kernel = "return a[0] <= b[0] <= a[1 + (a[0] == 211 and b[0] == 297)]"
    assert set(on_path(tmp_path, fast(tmp_path, kernel)).kinds) == {"crash"}


def test_a_row_of_another_length_than_declared(tmp_path):
    ran = on_path(tmp_path, fast(tmp_path, "return a[0] <= b[0] <= a[1]", row_length=3))
    assert set(ran.kinds) == {"malformed"}


def test_a_kernel_that_numba_refuses_runs_uncompiled_and_says_so(tmp_path):
    ran = on_path(
        tmp_path,
        fast(tmp_path, "return bool(os.sep) and os.getpid() > 0 and a[0] <= b[0] <= a[1]"),
        40,
    )
    assert (ran.status, ran.check["pairs"], ran.check["coverage"][0]["compiled"]) == (0, 1600, 0)
    assert "uncompiled" in ran.check["notices"][0]


def test_the_cache_is_used_and_follows_a_constant(tmp_path):
    env = os.environ | {"LABELCHECK_CACHE": str(tmp_path / "cache")}

    def compiled_files():
        return {(it, it.stat().st_mtime_ns) for it in (tmp_path / "cache").glob("code/*")}

    spec = fast(tmp_path, "return (a[0] <= b[0] <= a[1]) != (a[0] == LIMIT and b[0] == 97)")
    assert on_path(tmp_path, spec, env=env).check["coverage"][0]["compiled"] == 1
    first = compiled_files()
    assert on_path(tmp_path, spec, env=env).status == 0
    assert first and compiled_files() == first
    file = tmp_path / "mine.py"
    file.write_text(file.read_text().replace("10**6", "211"))
    assert set(on_path(tmp_path, spec, env=env).kinds) == {"wrong-answer"}
