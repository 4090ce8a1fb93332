"""How many labels the updates of a dynamic labeling change.

Counting them reads every label after every update, which costs too much for each candidate of the
search. So only two long histories are counted, and each of their prefixes is a history too.
"""

from itertools import accumulate
from typing import Any

from labelcheck.bounds.meter import SearchResult
from labelcheck.bounds.plan import Task
from labelcheck.bounds.recipes import witness
from labelcheck.reports.bound_records import Relabeling, WidestLabel
from labelcheck.subjects.sessions import session_for

_TRIAL_STEPS = 24
_SECONDS = {"quick": 5, "ci": 20, "deep": 600}


def count_relabeling(task: Task, widest: WidestLabel) -> SearchResult:
    """For each number of updates, the most labels that they were found to change: on the shape
    that changes most in a short trial, or on the history with the widest label."""
    session: Any = session_for(task.subject, task.settings)
    profile, shapes = task.settings.profile, task.family.shapes
    seconds = float("inf") if task.subject.built_in else _SECONDS[profile] / 3

    def on_trial(name: str) -> int:
        history = shapes[name].build(_TRIAL_STEPS)
        return sum(session.relabelings(history, task.params, seconds / len(shapes)))

    steps, worst = widest.n, max(shapes, key=on_trial)
    histories: dict[str, Any] = {widest.origin: witness(widest), worst: shapes[worst].build(steps)}
    found: dict[int, Relabeling] = {}
    for origin, history in histories.items():
        each = session.relabelings(history, task.params, seconds)
        for n, changed in enumerate(accumulate(each), 1):
            if n not in found or changed > found[n].changed:
                found[n] = Relabeling(changed=changed, origin=origin)
    return SearchResult(relabeling=found)
