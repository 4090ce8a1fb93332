"""Whole commands by the clock, once compiled, on an otherwise idle machine of two cores.

python -m benchmarks.runs [cores] [memory] [profiles]
"""

import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable
from pathlib import Path

from benchmarks.measuring import against, chosen, heading, row, run_command
from benchmarks.sweep import usual_instance
from labelcheck import schemes
from labelcheck.generators.enumeration import enumerate_family
from labelcheck.generators.models import Model

EXAMPLE = Path(__file__).parent.parent / "examples" / "spans.py"


def write(path: Path, models: Iterable[Model]) -> Path:
    path.write_text("".join(json.dumps(model.to_json()) + "\n" for model in models))
    return path


def large_file(folder: Path, name: str) -> Path:
    return write(folder / f"{name}.json", [usual_instance(schemes.get(name), 100_000)])


def spin_seconds(processes: int) -> float:
    """A loop that shares nothing, cut in equal parts: the most that these cores can give."""
    command = [sys.executable, "-c", f"for _ in range({200_000_000 // processes}): pass"]
    start = time.perf_counter()
    for process in [subprocess.Popen(command) for _ in range(processes)]:
        process.wait()
    return time.perf_counter() - start


def cores(folder: Path) -> None:
    heading("Work", "Seconds on one core", "Seconds on two", "Ratio")
    one, two = spin_seconds(1), spin_seconds(2)
    row("An empty loop", f"{one:.1f}", f"{two:.1f}", f"{one / two:.2f}")
    trees = list(enumerate_family("tree", 14))
    for title, name, file in (
        ("100,000 vertices", "tree-distance-half", large_file(folder, "tree-distance-half")),
        (f"{len(trees):,} trees of 14", "tree-distance", write(folder / "small.jsonl", trees)),
    ):
        run_command("check", name, "--profile", "quick")
        one, two = (
            run_command("check", name, "--input", file, "--jobs", n).seconds for n in (1, 2)
        )
        row(f"`{name}`, {title}", f"{one:.1f}", f"{two:.1f}", against(one / two, 1.7, digits=2))


def memory(folder: Path) -> None:
    heading("All 10^10 pairs of 100,000 vertices", "Seconds", "MB in all processes")
    for name in ("interval", "ancestry"):
        used = run_command("check", name, "--input", large_file(folder, name), gauge=True)
        row(
            f"`{name}`",
            f"{used.seconds:.1f}",
            against(used.megabytes, 1000, at_most=True, digits=0),
        )


def profiles(folder: Path) -> None:
    heading("Command", "Seconds")
    audit = ("audit", "--profile", "quick", "--out", folder)
    working = [name for name in schemes.catalogue() if "@" not in name]
    run_command(*audit)
    for title, words, target in (
        ("`audit --profile quick`", audit, 60),
        ("`check`, one pure-Python scheme", ("check", f"{EXAMPLE}:mine"), 30),
        (f"`check`, all {len(working)} built-in schemes", ("check", *working), 180),
        ("`claims`", ("claims",), 120),
    ):
        row(title, against(run_command(*words).seconds, target, at_most=True, digits=0))


def main() -> None:
    parts = {part.__name__: part for part in (cores, memory, profiles)}
    with tempfile.TemporaryDirectory() as folder:
        for name in chosen(list(parts)):
            parts[name](Path(folder))


if __name__ == "__main__":
    main()
