"""Running a check as far as its first finding.

The units are those of `labelcheck check`, in its order. Once one has a finding the verdict is
settled, so the rest of the wave, the shrinking and the search for collisions are left out.
"""

from labelcheck.checking.checker import Task
from labelcheck.checking.confirming import confirm_and_shrink
from labelcheck.checking.job import check_job
from labelcheck.checking.sources import AtLimits, Built, Members
from labelcheck.checking.steered import WidthSearch
from labelcheck.checking.tally import Tally
from labelcheck.reports.records import Coverage, Finding
from labelcheck.running.work import Unit
from labelcheck.subjects.loading import load_subject
from labelcheck.widths.short_search import LARGEST_SEARCHED

_TIMED_FROM = 10_000


class Inconclusive(Exception):
    """The check neither passed nor found a fault."""


def largest_n(source):
    """The most vertices in an instance of the source, or None if that is not known beforehand."""
    match source:
        case Members():
            return source.n
        case Built():
            return max(recipe.n for recipe in source.recipes)
        case AtLimits():
            return max(limit.n for limit in source.limits)
        case WidthSearch():
            return LARGEST_SEARCHED
    return None


def first_finding(spec, settings, workers, skip_below=1):
    """The first finding, as seen again in fresh processes, or None for a pass.

    Units whose instances all have fewer than `skip_below` vertices are not run, but for
    those from which the check forecasts the time that a huge instance will take.
    """
    skip_below = min(skip_below, _TIMED_FROM)
    subject = load_subject(spec, settings)
    job, results = check_job(subject, settings), None
    while True:
        try:
            wave = job.send(results)
        except StopIteration as stop:
            check = stop.value
            if check.verdict == "inconclusive":
                raise Inconclusive("; ".join(check.gaps)) from None
            return next(iter(check.findings), None)
        results = []
        for unit in wave:
            task = unit.args[-1]
            if isinstance(task, Task) and (largest_n(task.source) or skip_below) < skip_below:
                results.append(Tally(coverage=Coverage(source=task.source.heading)))
                continue
            results.append(result := workers.run(unit))
            for seen in result.findings if isinstance(result, Tally) else ():
                again = Unit(
                    "confirm", confirm_and_shrink, (subject, settings, seen, False), Finding
                )
                if isinstance(finding := workers.run(again), Finding):
                    return finding
