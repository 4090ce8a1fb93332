"""Small subjects for tests, and a cheap way to check them."""

import subprocess
import sys
import textwrap
from dataclasses import replace

from labelcheck.checking.budgets import BUDGETS

DISTANCES = """
import math, os, sys, time
from labelcheck import Index, Scheme, Unsupported

def build(tree):
    near = [[] for _ in tree.parents]
    for v, parent in enumerate(tree.parents):
        if parent >= 0:
            near[v].append(parent)
            near[parent].append(v)
    return near

def routes(near, u):
    found = {u: [u]}
    for v in (queue := [u]):
        for w in near[v]:
            if w not in found:
                found[w] = [*found[v], w]
                queue.append(w)
    return found

def ask(near, u, v):
    route = routes(near, u).get(v)
    return route and len(route) - 1
"""


def write_index(folder, code="", **fields):
    """An index for distances in forests, with fields given as expressions, after `code`."""
    fields = {"family": "'forest'", "query": "'distance'", "max_n": 6} | fields
    fields = {"name": "'mine'", "build": "build", "ask": "ask"} | fields
    listed = ", ".join(f"{name}={value}" for name, value in fields.items())
    (folder / "mine.py").write_text(f"{DISTANCES}{textwrap.dedent(code)}\nmine = Index({listed})\n")
    return "mine.py:mine"


def narrow_quick(monkeypatch, **changes):
    """Make the quick profile try little but what `changes` asks for. It holds in this process."""
    small = {"exhaustive": 20, "respelled": 0, "small_random": 0, "every_size_to": 0}
    small |= {"every_shape_at": (7,), "some_shapes_at": (), "random_at": (), "round_numbers": ()}
    small |= {"constants": 0, "hash_turns": 0}
    monkeypatch.setitem(BUDGETS, "quick", replace(BUDGETS["quick"], **small | changes))


def run_script(finding, folder):
    """The last line of what the finding's script writes to standard error."""
    command = [sys.executable, "-c", finding["script"]]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    return done.stderr.strip().rpartition("\n")[2]
