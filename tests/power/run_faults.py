"""Check that a profile catches every planted fault, and passes every sound subject."""

import argparse
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, nullcontext
from fnmatch import fnmatch
from itertools import product

from labelcheck import check
from labelcheck.errors import UsageError
from labelcheck.reports.values import finding_size
from labelcheck.running.work import PROFILES, Settings
from labelcheck.running.workers import Workers, usable_cores
from power.hunting import Inconclusive, first_finding
from power.planting import FAULTS, SOUND, whole_subjects

# No planted fault hangs, so a time-out could only mean a busy machine.
PATIENCE = 300


def objection(fault, finding):
    """Why this is no catch of the fault; empty if it is one."""
    if finding is None:
        return "the check passed"
    if finding.kind == "timeout" or "NameError" in finding.message:
        return f"that is not the fault: {finding.message}"
    if (n := finding_size(finding)) < fault.least_n:
        return f"it showed at n = {n}, though the table says not below {fault.least_n}"
    return ""


def show(settings, name, start, outcome):
    seconds = time.monotonic() - start
    print(f"seed {settings.seed}  {name:58} {seconds:5.1f} s  {outcome}\n", end="", flush=True)


def catches(fault, settings, workers, shortcut=False):
    start = time.monotonic()
    with fault.planted() as spec:
        try:
            finding = first_finding(spec, settings, workers, fault.least_n if shortcut else 1)
            why_not = objection(fault, finding)
        except (Inconclusive, UsageError) as error:
            why_not = str(error)
    outcome = f"MISSED: {why_not}" if why_not else f"{finding.kind} on {finding.origin}"
    show(settings, fault.name, start, outcome)
    return not why_not


def passes(name, whole, settings, jobs):
    """`whole` is None for a built-in scheme."""
    start = time.monotonic()
    with whole.planted() if whole else nullcontext(name) as spec:
        options = {"profile": settings.profile, "seed": settings.seed, "timeout": PATIENCE}
        verdict = check(spec, jobs=jobs, **options).verdict
    show(settings, name, start, verdict)
    return verdict == "pass"


def part(text):
    index, count = map(int, text.split("/"))
    if not 1 <= index <= count:
        raise ValueError(text)
    return slice(index - 1, None, count)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", default=["*"], help="patterns, such as 'chordal*'")
    parser.add_argument("--seeds", nargs="+", type=int, default=[0, 1, 2])
    parser.add_argument("--only", choices=["faults", "sound"])
    parser.add_argument("--part", type=part, default="1/1", metavar="I/N", help="every N-th name")
    parser.add_argument(
        "--shortcut", action="store_true", help="skip the instances too small to show a fault"
    )
    parser.add_argument("--profile", choices=PROFILES, default="ci")
    parser.add_argument("--jobs", type=int, default=usable_cores())
    options = parser.parse_args()

    def chosen(subjects, half):
        wanted = options.names if options.only in (None, half) else []
        names = [name for name in subjects if any(fnmatch(name, pattern) for pattern in wanted)]
        return {name: subjects[name] for name in names[options.part]}

    faults = chosen(FAULTS | whole_subjects("FAULTY"), "faults")
    sound = chosen(dict.fromkeys(SOUND) | whole_subjects("SOUND"), "sound")
    if not faults and not sound:
        parser.error("no fault or subject has such a name")
    runs = [Settings(options.profile, seed, PATIENCE) for seed in options.seeds]
    threads = ThreadPoolExecutor(options.jobs)
    with closing(Workers()) as workers:
        try:
            hunts = [
                threads.submit(catches, fault, run, workers, options.shortcut)
                for run, fault in product(runs, faults.values())
            ]
            caught = [hunt.result() for hunt in hunts]
        finally:
            threads.shutdown(wait=False, cancel_futures=True)
    passed = [passes(*named, run, options.jobs) for run in runs for named in sound.items()]
    print(f"Planted faults caught: {sum(caught)} of {len(caught)} runs.")
    print(f"Sound subjects passed: {sum(passed)} of {len(passed)} runs.")
    return not all(caught + passed)


if __name__ == "__main__":
    sys.exit(main())
