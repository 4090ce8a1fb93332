"""`check --input` on all pairs, start-up included, beside the fastest peers. All on one core.

python -m benchmarks.commands [native] [plain] [forms]
"""

import runpy
import subprocess
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from random import Random
from typing import Any

import networkit
import numpy as np
from scipy.sparse import csgraph, csr_matrix

from benchmarks import path_subjects
from benchmarks.measuring import against, chosen, heading, row, run_command, use_one_core
from benchmarks.runs import EXAMPLE, write
from benchmarks.sweep import LARGE, usual_instance
from labelcheck import Index, schemes
from labelcheck.generators.models import Model, Tree
from labelcheck.oracles.explicit import edge_array

SMALL = 3_000
REPEATS, ENOUGH_SECONDS = 7, 25
PARSING = Path(__file__).with_name("parsing_scheme.py")
COLUMNS = "Whole command", "Seconds", "Peer", "Seconds", "× the peer's speed"

Action = Callable[[], object]


def deep_tree(n: int) -> Tree:
    """Each vertex hangs from one of the 32 before it, and all are then renumbered at random."""
    rng = Random(1)
    name, parents = rng.sample(range(n), n), [-1] * n
    for v in range(1, n):
        parents[name[v]] = name[rng.randrange(max(0, v - 32), v)]
    return Tree(tuple(parents))


def seconds(*actions: Action) -> list[float]:
    """For each, the least of several runs. They take turns, so that a slow spell of the machine
    falls on all alike, and one drops out once it has taken long. The first run fills any cache."""
    taken: list[list[float]] = [[] for _ in actions]
    for _ in range(REPEATS):
        for action, times in zip(actions, taken, strict=True):
            if sum(times) < ENOUGH_SECONDS:
                start = time.perf_counter()
                action()
                times.append(time.perf_counter() - start)
    return [min(times) for times in taken]


def checking(subject: str, file: Path) -> Action:
    return partial(run_command, "check", subject, "--input", file)


def peers_on(model: Model) -> dict[str, Action]:
    """Each fills the matrix of distances, with the graph already in memory."""
    edges, graph = edge_array(model), networkit.Graph(model.n)
    for u, v in edges.tolist():
        graph.addEdge(u, v)
    networkit.setNumberOfThreads(1)
    matrix = csr_matrix((np.ones(len(edges)), tuple(edges.T)), shape=(model.n, model.n))
    return {
        "scipy": partial(csgraph.shortest_path, matrix, directed=False, unweighted=True),
        "NetworKit": lambda: networkit.distance.APSP(graph).run(),
    }


def bare_loop(subject: Any, model: Model) -> Action:
    """Only the calls of the subject's function, on all pairs."""
    if isinstance(subject, Index):
        return partial(_ask_all, subject, subject.build(model), range(model.n))
    encoded = subject.encode(model)
    labels = getattr(encoded, "labels", encoded)
    return partial(_decode_all, subject.decode, getattr(encoded, "tables", labels), labels)


def _decode_all(decode: Any, firsts: list[Any], seconds: list[Any]) -> None:
    for a in firsts:
        for b in seconds:
            decode(a, b)


def _ask_all(subject: Any, index: Any, vertices: range) -> None:
    ask = subject.ask
    for u in vertices:
        if subject.ask_row:
            subject.ask_row(index, u)
        else:
            for v in vertices:
                ask(index, u, v)


def compare(title: str, ours: float, peer: str, theirs: float, target: float | None) -> None:
    ratio = against(theirs / ours, target, digits=2) if target else f"{theirs / ours:.2f}"
    row(title, f"{ours:.2f}", peer, f"{theirs:.2f}", ratio)


def native(folder: Path) -> None:
    heading(*COLUMNS)
    for name, title, model, target in (
        ("interval", "sparse and connected", usual_instance(schemes.get("interval"), LARGE), 12),
        ("tree-distance-half", "a deep random tree", deep_tree(LARGE), 6),
    ):
        peers = peers_on(model)
        ours, *theirs = seconds(
            checking(name, write(folder / "large.json", [model])), *peers.values()
        )
        (best, fastest), (worst, other) = sorted(zip(theirs, peers, strict=True))
        peer = f"{fastest} ({other}: {worst:.1f} s)"
        compare(f"`{name}`, {title}, n = {LARGE:,}", ours, peer, best, target)


def plain(folder: Path) -> None:
    heading(*COLUMNS)
    tree = deep_tree(SMALL)
    file, program = write(folder / "small.json", [tree]), folder / "spans"
    subprocess.run(["cc", "-O2", "-o", program, EXAMPLE.with_suffix(".c")], check=True)
    loops = {}
    for source in (EXAMPLE, PARSING):
        loop = bare_loop(runpy.run_path(str(source))["mine"], tree)
        ours, loops[source] = seconds(checking(f"{source}:mine", file), loop)
        compare(f"`{source.name}`, n = {SMALL:,}", ours, "Its bare loop", loops[source], 0.8)
    (ours,) = seconds(checking(f"exec:{program}", file))
    title = f"`exec:` on `spans.c`, n = {SMALL:,}"
    for source, target in ((PARSING, 10), (EXAMPLE, None)):
        compare(title, ours, f"The loop of `{source.name}`", loops[source], target)


def forms(folder: Path) -> None:
    """What the harness adds to each pair, besides a start-up that a path of 30 vertices shows."""
    heading(
        f"Subject, on a path of {SMALL:,}", "Seconds", "Bare loop", "Nanoseconds added to a pair"
    )
    path = Tree(tuple(range(-1, SMALL - 1)))
    file = write(folder / "path.json", [path])
    short = write(folder / "short.json", [Tree(path.parents[:30])])
    for name, title in path_subjects.FORMS.items():
        spec, loop = f"{path_subjects.__file__}:{name}", bare_loop(vars(path_subjects)[name], path)
        ours, start_up, bare = seconds(checking(spec, file), checking(spec, short), loop)
        row(title, f"{ours:.2f}", f"{bare:.2f}", f"{(ours - start_up - bare) / SMALL**2 * 1e9:.0f}")


def main() -> None:
    use_one_core()
    parts = {part.__name__: part for part in (native, plain, forms)}
    with tempfile.TemporaryDirectory() as folder:
        for name in chosen(list(parts)):
            parts[name](Path(folder))


if __name__ == "__main__":
    main()
