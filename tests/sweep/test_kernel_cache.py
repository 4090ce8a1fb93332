"""Whatever a kernel reaches, an edit to it must reach the machine code."""

import json
import os
import subprocess
import sys
from types import ModuleType

import pytest

from labelcheck import Scheme
from labelcheck.generators.models import Tree
from labelcheck.oracles import compiling
from labelcheck.oracles.truths import Truth
from labelcheck.queries.criteria import Criterion
from labelcheck.sweep import compiler
from labelcheck.sweep.run import Sweep
from labelcheck.sweep.snapshot import Snapshot
from support.cli import labelcheck

PRELUDE = """
import builtins, collections, enum, functools, math, types, typing
import numba, numba.extending, numpy as np
def module(**members):
    made = types.ModuleType("settings")
    vars(made).update(members)
    return made
"""

# Each gives `extra()` the value of @, which is edited from 0 to 1.
REACHED = {
    "global": ("K = @", "K"),
    "int enum": ("class Cfg(enum.IntEnum): BITS = @", "Cfg.BITS.value"),
    "enum member": ("K = enum.Enum('Cfg', {'BITS': @}).BITS", "K.value"),
    "enum in a tuple": ("K = (enum.IntEnum('Cfg', {'BITS': @}).BITS, 0.5)", "K[0].value"),
    "enum in a module": ("m = module(Cfg=enum.IntEnum('Cfg', {'BITS': @}))", "m.Cfg.BITS.value"),
    "nested module": ("m = module(a=module(b=module(K=@))); m.a.b.a = m", "m.a.b.K"),
    "function in a nested module": ("m = module(a=module(f=lambda: @))", "m.a.f()"),
    "lazy module": ("m = module(__getattr__=lambda name: {'K': @}[name])", "m.K"),
    "named tuple": ("K = collections.namedtuple('P', 'x y')(@, 5)", "K.x"),
    "order of fields": ("K = collections.namedtuple('P', ['x y', 'y x'][@])(0, 1)", "K.x"),
    "class of named tuples": ("P = collections.namedtuple('P', ['x y', 'y x'][@])", "P(0, 1).x"),
    "array": ("K = np.zeros(2000, np.int64); K[1000] = @", "K[1000]"),
    "type of an array": ("K = np.array([-1]).astype([np.int8, np.uint8][@])", "K[0] > 0"),
    "shape of an array": ("K = np.zeros((1 + @, 2 - @), np.int64)", "len(K) - 1"),
    "numpy scalar": ("K = np.int64(@)", "K"),
    "numpy type": ("T = [np.uint8, np.uint16][@]", "T(256) > 0"),
    "numba type": ("T = [numba.uint8, numba.uint16][@]", "T(256) > 0"),
    "library function": ("f = [min, max][@]", "f(0, 1)"),
    "closure": ("f = (lambda k: lambda: k)(@)", "f()"),
    "default": ("def f(k=@): return k", "f()"),
    "function as a default": ("def f(g=lambda: @): return g()", "f()"),
    "keyword default": ("def f(*, k=@): return k", "f()"),
    "inner function": ("def f():\n    def g(): return @\n    return g()", "f()"),
    "compiled helper": ("K = @\nf = numba.njit(lambda: K)", "f()"),
    "signature": ("f = numba.njit(['u1(i8)', 'u2(i8)'][@])(lambda x: x)", "f(256) > 0"),
    "types of locals": (
        "def g(x):\n    y = x\n    return y\n"
        "f = numba.njit(locals={'y': [numba.uint8, numba.uint16][@]})(g)",
        "f(256) > 0",
    ),
    "disguised function": ("f = functools.wraps(np.sum)(lambda: @)", "f()"),
    "jitable": ("f = numba.extending.register_jitable(lambda: @)", "f()"),
    "member added to a library": ("math.K = @", "math.K"),
    "added builtin": ("builtins.ADDED = @", "ADDED"),
}
OPAQUE = {
    "class": ("class Cfg: BITS = @", "Cfg.BITS"),
    "object": ("cfg = types.SimpleNamespace(BITS=@)", "cfg.BITS"),
    "dict": ("K = {0: @}", "K[0]"),
    "function in a tuple": ("K = (numba.njit(lambda: @),)", "K[0]()"),
    "ufunc": ("f = numba.vectorize(lambda x: x + @)", "f(0)"),
}


@pytest.fixture(autouse=True)
def _own_cache(tmp_path, monkeypatch):
    monkeypatch.setattr(compiling, "cache_folder", lambda: tmp_path)
    yield
    vars(sys.modules["math"]).pop("K", None)
    vars(sys.modules["builtins"]).pop("ADDED", None)


def kernel_of(setup, expression, value):
    source = f"{PRELUDE}{setup}\ndef kernel(a, b): return (a[0] <= b[0]) + ({expression})"
    module = ModuleType("mine")
    exec(source.replace("@", str(value)), vars(module))
    return module.kernel


def is_right(kernel):
    scheme = Scheme("x", "tree", "ancestry", list, unpack=lambda a: [len(a)], kernel=kernel)
    return (
        Sweep(scheme, Criterion(Truth.ANCESTOR), Tree([-1, 0]), {}, ["1", "11"]).run(0, 2) is None
    )


@pytest.mark.parametrize("case", REACHED)
def test_the_fingerprint_follows_an_edit_and_nothing_else(case):
    first, again, edited = (Snapshot(kernel_of(*REACHED[case], value)) for value in (0, 0, 1))
    assert first.digest == again.digest != edited.digest
    assert not first.opaque


@pytest.mark.parametrize("case", OPAQUE)
def test_an_unknown_value_is_seen_as_such(case):
    assert Snapshot(kernel_of(*OPAQUE[case], 0)).opaque


@pytest.mark.parametrize("case", ["int enum", "function in a nested module", "signature"])
def test_the_machine_code_follows_an_edit(case):
    assert is_right(kernel_of(*REACHED[case], 0))
    compiler._compiled.clear()
    assert not is_right(kernel_of(*REACHED[case], 1))


def test_a_global_that_changes_within_a_process():
    kernel = kernel_of(*REACHED["array"], 0)
    assert is_right(kernel)
    kernel.__globals__["K"][1000] = 1
    assert not is_right(kernel)


SCRIPT = """
import json, numba.extending
from labelcheck import Scheme
from labelcheck.generators.models import Graph, Tree
from labelcheck.oracles.truths import Truth
from labelcheck.queries.criteria import Criterion
from labelcheck.sweep.run import Sweep
{setup}
def kernel(a, b): return {expression}
scheme = Scheme("x", "tree", "ancestry", list, unpack=lambda a: [len(a)], kernel=kernel)
found = Sweep(scheme, Criterion(Truth.ANCESTOR), Tree([-1, 0]), {{}}, ["1", "11"]).run(0, 2)
print(json.dumps(found and found.reason))
"""


def sweep_in_new_process(cache, expression, setup="", **variables):
    script = SCRIPT.format(setup=setup, expression=expression)
    environment = os.environ | variables | {"LABELCHECK_CACHE": str(cache)}
    return json.loads(subprocess.check_output([sys.executable, "-c", script], env=environment))


def test_numba_s_settings_and_a_damaged_cache_change_no_verdict(tmp_path):
    reads_too_far = "a[0] <= b[0] or a[a[0]] == 99"
    settings = {"NUMBA_DISABLE_JIT": "1", "NUMBA_BOUNDSCHECK": "0"}
    assert "raises IndexError" in sweep_in_new_process(tmp_path, reads_too_far, **settings)
    stored = sorted(tmp_path.glob("code/*"))
    for file in [file for file in stored if "compare" in file.name]:
        file.write_bytes(file.read_bytes()[:60])
    assert "raises IndexError" in sweep_in_new_process(tmp_path, reads_too_far)
    assert sorted(tmp_path.glob("code/*")) == stored

    overload = (
        "numba.extending.overload_method(numba.types.Integer, 'bit_count')(lambda x: lambda x: 1)"
    )
    assert sweep_in_new_process(tmp_path, "a[0].bit_count() * a[0] <= b[0]", overload) is None
    assert sorted(tmp_path.glob("code/*")) == stored


OWN_CACHE = """
import numba, settings
from labelcheck import Index

@numba.njit(cache=True)
def offset(): return settings.OFFSET

index = Index("parents", "tree", "adjacency", max_n=2, build=lambda tree: tree.n + offset(),
              ask=lambda n, u, v: u != v and n == 2)
"""


def test_a_subject_s_own_numba_cache_does_not_outlast_the_run(tmp_path):
    (tmp_path / "mine.py").write_text(OWN_CACHE)
    for offset, status in ((0, 0), (10, 1)):
        (tmp_path / "settings.py").write_text(f"OFFSET = {offset}")
        ran = labelcheck("check", "mine.py:index", "--profile", "quick", "--jobs", 1, cwd=tmp_path)
        assert ran.status == status


def test_an_oracle_s_cache_follows_its_source_and_the_shared_constants(tmp_path):
    names = set()
    for value in (1, 2):
        (file := tmp_path / f"loops{value}.py").write_text(f"def loop(): return {value}")
        scope = {}
        exec(compile(file.read_text(), str(file), "exec"), scope)
        names.add(compiling.compiled(scope["loop"]).tag)
    assert len(names) == 2
    assert f"LANES = {compiling.LANES}" in repr(compiling.toolchain())
