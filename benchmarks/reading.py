"""Reading and recognition at a usual size and at ten times it, beside networkx.

python -m benchmarks.reading [readers] [recognition]
"""

import json
import tempfile
import tracemalloc
from collections.abc import Callable
from functools import partial
from pathlib import Path
from random import Random
from typing import Any

import networkx

from benchmarks.measuring import chosen, cpu_seconds, heading, row
from labelcheck.generators.readers import from_networkx, read_instances, select
from labelcheck.generators.sampling import distributions, random_instance

READ, RECOGNISED = 10_000, 5_000
FAMILIES = (
    "tree",
    "chordal",
    "proper-interval",
    "interval",
    "permutation",
    "bipartite-permutation",
)


def texts(n: int) -> dict[str, str]:
    """A file of each format, on about n vertices."""
    rng = Random(1)
    edges = [(rng.randrange(v) + 1, v + 1) for v in range(1, n)]
    graph = networkx.Graph(edges)
    starts = [rng.randrange(100 * n) for _ in range(n)]
    return {
        "json": json.dumps({"family": "tree", "parents": [-1, *(u - 1 for u, _ in edges)]}),
        "newick": "(" * (n // 2) + "a" + ",b:0.5)" * (n // 2) + ";",
        "xml": "<a>" * (n // 2) + "<b/></a>" * (n // 2),
        "bed": "".join(f"chr1\t{it}\t{it + 150}\n" for it in starts),
        "s6": networkx.to_sparse6_bytes(graph).decode(),
        "col": f"p edge {n} {n - 1}\n" + "".join(f"e {u} {v}\n" for u, v in edges),
        "graphml": "\n".join(networkx.generate_graphml(graph)),
        "gml": "\n".join(networkx.generate_gml(graph)),
        "edgelist": "".join(f"{u} {v}\n" for u, v in edges),
        "csv": "child,parent\n1,\n" + "".join(f"{v},{u}\n" for u, v in edges),
    }


def peak_megabytes(action: Callable[[], object]) -> float:
    tracemalloc.start()
    try:
        action()
        return tracemalloc.get_traced_memory()[1] / 2**20
    finally:
        tracemalloc.stop()


def growth(title: str, small: Callable[[], object], large: Callable[[], object]) -> None:
    first, second = cpu_seconds(small, 3), cpu_seconds(large, 2)
    less, more = peak_megabytes(small), peak_megabytes(large)
    row(title, f"{first:.2f}", f"{second / first:.1f}", f"{less:.1f}", f"{more / less:.1f}")


def read(path: Path) -> object:
    return list(read_instances(path))


def readers() -> None:
    heading("Reading", f"Seconds at {READ:,}", "× at ten times", "MB", "× at ten times")
    files: dict[str, list[Path]] = {}
    with tempfile.TemporaryDirectory() as folder:
        for n in (READ, 10 * READ):
            for extension, text in texts(n).items():
                files.setdefault(extension, []).append(Path(folder, f"{n}.{extension}"))
                files[extension][-1].write_text(text)
        for extension, paths in files.items():
            growth(f".{extension}", *(partial(read, it) for it in paths))
        peer = (partial(networkx.read_graphml, it) for it in files["graphml"])
        growth(".graphml, by networkx", *peer)


def shuffled_graph(family: str, n: int) -> Any:
    rng = Random(1)
    distribution = "sparse" if "sparse" in distributions(family) else "uniform"
    graph = networkx.empty_graph(rng.sample(range(n), n))
    graph.add_edges_from(random_instance(family, distribution, n, rng, True).iter_edges())
    return graph


def recognition() -> None:
    heading("Recognising", f"Seconds at {RECOGNISED:,}", "× at ten times", "MB", "× at ten times")
    for family in FAMILIES:
        small, large = (shuffled_graph(family, n) for n in (RECOGNISED, 10 * RECOGNISED))
        growth(
            f"`{family}`, {large.size() / small.size():.0f}× the edges",
            *(partial(select, [from_networkx(it)], family) for it in (small, large)),
        )
    seconds = cpu_seconds(partial(networkx.is_chordal, shuffled_graph("chordal", RECOGNISED)))
    row("`chordal`, by networkx", f"{seconds:.2f}", "", "", "")


if __name__ == "__main__":
    parts = {part.__name__: part for part in (readers, recognition)}
    for name in chosen(list(parts)):
        parts[name]()
