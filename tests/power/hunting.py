"""Running a check as far as its first finding.

The units are those of `labelcheck check`, in its order. Once one has a finding the verdict is
settled, so the rest of the wave, the shrinking and the search for collisions are left out.
"""

from labelcheck.checking.confirming import confirm_and_shrink
from labelcheck.checking.job import check_job
from labelcheck.checking.tally import Tally
from labelcheck.reports.records import Finding
from labelcheck.running.work import Unit
from labelcheck.subjects.loading import load_subject


class Inconclusive(Exception):
    """The check neither passed nor found a fault."""


def first_finding(spec, settings, workers):
    """The first finding, as seen again in fresh processes, or None for a pass."""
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
            results.append(result := workers.run(unit))
            for seen in result.findings if isinstance(result, Tally) else ():
                again = Unit(
                    "confirm", confirm_and_shrink, (subject, settings, seen, False), Finding
                )
                if isinstance(finding := workers.run(again), Finding):
                    return finding
