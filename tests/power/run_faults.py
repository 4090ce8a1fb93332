"""Check that a profile catches every planted fault, and passes every sound scheme."""

import argparse
import sys
from contextlib import closing
from fnmatch import fnmatch

from labelcheck import check
from labelcheck.errors import UsageError
from labelcheck.reports.values import instance_size
from labelcheck.running.work import PROFILES, Settings
from labelcheck.running.workers import Workers
from power.hunting import Inconclusive, first_finding
from power.planting import FAULTS, SOUND, planted

# No planted fault hangs, so a time-out could only mean a busy machine.
PATIENCE = 300


def objection(fault, finding):
    """Why this is no catch of the fault; empty if it is one."""
    if finding is None:
        return "the check passed"
    if finding.kind == "timeout" or "NameError" in finding.message:
        return f"that is not the fault: {finding.message}"
    if (n := instance_size(finding.instance)) < fault.least_n:
        return f"it showed at n = {n}, though the table says not below {fault.least_n}"
    return ""


def catches(fault, settings, workers):
    with planted(fault.scheme, fault.module, fault.changed_source()) as spec:
        try:
            finding = first_finding(spec, settings, workers)
            why_not = objection(fault, finding)
        except (Inconclusive, UsageError) as error:
            why_not = str(error)
    outcome = f"MISSED: {why_not}" if why_not else f"{finding.kind} on {finding.origin}"
    print(f"seed {settings.seed}  {fault.name:54} {outcome}", flush=True)
    return not why_not


def passes(scheme, settings, jobs):
    result = check(
        scheme, profile=settings.profile, seed=settings.seed, timeout=PATIENCE, jobs=jobs
    )
    print(f"seed {settings.seed}  {scheme:54} {result.verdict}", flush=True)
    return result.verdict == "pass"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", default=["*"], help="patterns, such as 'chordal*'")
    parser.add_argument("--seeds", nargs="+", type=int, default=[0, 1, 2])
    parser.add_argument("--only", choices=["faults", "sound"])
    parser.add_argument("--profile", choices=PROFILES, default="ci")
    parser.add_argument("--jobs", type=int, help="workers for the sound schemes")
    options = parser.parse_args()

    def chosen(names, part):
        wanted = options.names if options.only in (None, part) else []
        return [name for name in names if any(fnmatch(name, pattern) for pattern in wanted)]

    faults, sound = chosen(FAULTS, "faults"), chosen(SOUND, "sound")
    if not faults and not sound:
        parser.error("no fault or scheme has such a name")
    runs = [Settings(options.profile, seed, PATIENCE) for seed in options.seeds]
    with closing(Workers()) as workers:
        caught = [catches(FAULTS[name], run, workers) for run in runs for name in faults]
    passed = [passes(name, run, options.jobs) for run in runs for name in sound]
    print(f"Planted faults caught: {sum(caught)} of {len(caught)} runs.")
    print(f"Sound schemes passed: {sum(passed)} of {len(passed)} runs.")
    return not all(caught + passed)


if __name__ == "__main__":
    sys.exit(main())
