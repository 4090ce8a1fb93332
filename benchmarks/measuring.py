"""Clocks, a memory gauge and a table, shared by the benchmarks."""

import contextlib
import os
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from typing import NamedTuple

import psutil


def family_cpu_seconds() -> float:
    """The processor time of this process and of all below it, where subjects run."""
    total = time.process_time()
    for child in psutil.Process().children(recursive=True):
        with contextlib.suppress(psutil.NoSuchProcess):
            times = child.cpu_times()
            total += times.user + times.system
    return total


def cpu_seconds(action: Callable[[], object], repeats: int = 1) -> float:
    """The least of several runs, since noise only ever adds."""
    taken = []
    for _ in range(repeats):
        before = family_cpu_seconds()
        action()
        taken.append(family_cpu_seconds() - before)
    return min(taken)


def use_one_core() -> None:
    """For this process and those that it starts."""
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})


class Usage(NamedTuple):
    seconds: float
    megabytes: float


def run_command(*words: object, gauge: bool = False) -> Usage:
    """Run labelcheck, which must exit 0. With `gauge`, its memory is the peak over time of the
    resident sizes of all its processes added up, which counts shared pages more than once."""
    command = [sys.executable, "-m", "labelcheck", *map(str, words)]
    start, peak = time.perf_counter(), 0
    with psutil.Popen(command, stdout=subprocess.DEVNULL) as process:
        while gauge and process.poll() is None:
            with contextlib.suppress(psutil.NoSuchProcess):
                family = [process, *process.children(recursive=True)]
                peak = max(peak, sum(it.memory_info().rss for it in family))
            time.sleep(0.05)
        if status := process.wait():
            raise SystemExit(f"{' '.join(command)} exited with status {status}")
    return Usage(time.perf_counter() - start, peak / 2**20)


def heading(*cells: str) -> None:
    print()
    row(*cells)
    row(*["---"] * len(cells))


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def against(value: float, target: float, *, at_most: bool = False, digits: int = 1) -> str:
    """A figure with its target, marked if it misses."""
    met = value <= target if at_most else value >= target
    note = f"{'≤' if at_most else '≥'} {target:g}{'' if met else ', MISSED'}"
    return f"{value:,.{digits}f} ({note})"


def chosen(names: Sequence[str]) -> list[str]:
    """Those of `names` that the command line asks for; by default, all."""
    if unknown := set(sys.argv[1:]).difference(names):
        raise SystemExit(f"unknown: {', '.join(sorted(unknown))}; choose from {', '.join(names)}")
    return sys.argv[1:] or list(names)
