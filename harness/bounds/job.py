"""The job that searches for a subject's widest labels."""

from dataclasses import replace
from typing import NamedTuple

from msgspec.structs import replace as amend

from labelcheck import schemes
from labelcheck.bounds.comparison import SIZES
from labelcheck.bounds.crossing import BoundAt, bound_of, value_of
from labelcheck.bounds.growth import closest_shape, growth_of
from labelcheck.bounds.plan import BUDGETS, Task, parts_of, tasks_for
from labelcheck.bounds.series import Series
from labelcheck.bounds.tightness import crossover, leading_coefficient
from labelcheck.errors import UsageError
from labelcheck.generators.families import Family
from labelcheck.queries import get_query
from labelcheck.reports.bound_records import QueryTime, Scope, Tightness, WidestLabel
from labelcheck.reports.values import counted
from labelcheck.running.fingerprint import digest
from labelcheck.running.work import Job, Lost, Settings, Unit, together
from labelcheck.subjects.loading import load_subject
from labelcheck.subjects.scheme.bound_values import bound_values
from labelcheck.subjects.subject import Subject, params_to_json

__all__ = ["BoundsReport", "bounds_job"]

_OUR_DOING = "the growth comes from how we wrote the decoder, and is no evidence against the paper"


class BoundsReport(NamedTuple):
    """`tightness` has an entry for each series, with its findings and gaps."""

    rows: list[WidestLabel]
    tightness: list[Tightness]


def require_widths(subject: Subject) -> None:
    """Raise `UsageError` unless the subject has labels whose bits can be counted."""
    if not subject.has_widths:
        cure = "give it width=, the bits of a label" if subject.has_labels else "it has no labels"
        raise UsageError(f"{subject.spec} has no widths for bounds to search: {cure}")


def bounds_job(
    subject: Subject,
    settings: Settings,
    steps: bool = False,
    steps_to: int | None = None,
    announces: bool = True,
) -> Job[BoundsReport]:
    """Search for the widest labels, for each choice of the subject's parameters.

    subject: from `labelcheck.subjects.load_subject`. One without widths gets an empty report.
    settings: the profile decides the effort and the largest size.
    steps: also count the decoder's steps, up to `steps_to` vertices or as far as widths went.
    announces: say at once that the subject fails. Leave it off if that may be excused.

    A subject that misbehaves gives findings or gaps, and no exception.
    """
    if not subject.has_widths:
        return BoundsReport([], [])
    tasks, simple = tasks_for(subject, settings), _simple_scheme(subject)
    rivals = [_rival(task, simple) if simple else None for task in tasks]
    announces = announces and not subject.known_defect
    series = [*(Series(task, announces) for task in tasks), *map(Series, filter(None, rivals))]
    searched = yield from together([one.search() for one in series])
    ours, theirs = searched[: len(tasks)], iter(searched[len(tasks) :])
    if steps:
        yield from together([one.count_steps(steps_to) for one in ours if one.task.part == "label"])
    values = yield from together([_function_values(task) for task in tasks])
    return BoundsReport(
        [_with_lower_bound(row, series.task) for series in ours for row in series.rows],
        [
            amend(_tightness(series, next(theirs) if rival else None), bounds_at=bounds)
            for series, rival, bounds in zip(ours, rivals, values, strict=True)
        ],
    )


def _simple_scheme(subject: Subject) -> Subject | None:
    """The one that the subject names. A user's scheme that names none gets the built-in choice
    for its query, if that takes the same parameters and instances."""
    catalogue = schemes.catalogue()
    if subject.about.simple or subject.built_in:
        names = [subject.about.simple]
    else:
        peers = [peer for peer in catalogue.values() if get_query(peer.query) is subject.query]
        peers.sort(key=lambda peer: peer.domain() != subject.family)
        names = [peer.about.simple for peer in peers if _holds(peer.domain(), subject.instances)]
    for name in names:
        if name in catalogue and name != subject.spec:
            simple = load_subject(name)
            if (
                _holds(simple.instances, subject.instances)
                and simple.connected <= subject.connected
            ):
                return simple
    return None


def _holds(wider: Family, family: Family) -> bool:
    """Whether every member of the second family is evidently one of the first."""
    if family.within:
        return _holds(wider, family.within)
    if wider.weights != family.weights or wider.within:
        return False
    return issubclass(family.model, wider.model) or (
        wider.lists_edges and wider.name in family.wider
    )


def _rival(task: Task, simple: Subject) -> Task | None:
    """The simple scheme's search on this task's instances. Where that is the very search of its
    own row, it runs in full, so that a run with both does it once."""
    if task.part not in parts_of(simple):
        return None
    try:
        params = simple.with_params({k: [v] for k, v in task.params.items()}).param_sets()[0]
    except ValueError:
        return None
    for own in tasks_for(simple, task.settings):
        same_instances = (own.family, own.connected) == (task.family, task.connected)
        if (
            task.subject.built_in
            and same_instances
            and (own.params, own.part) == (params, task.part)
        ):
            return own
    effort = BUDGETS[task.settings.profile].effort // 8
    return replace(task, subject=simple, params=params, effort=effort)


def _with_lower_bound(row: WidestLabel, task: Task) -> WidestLabel:
    formula = task.subject.about.lower_formula if task.part == "label" else ""
    return amend(row, lower_bound=value_of(formula, row.n, task.params))


def _tightness(series: Series, rival: Series | None) -> Tightness:
    task, rows = series.task, series.rows
    subject, about, is_label = task.subject, task.subject.about, task.part == "label"
    record = Tightness(
        subject=subject.spec,
        params=params_to_json(task.params),
        part=task.part,
        claimed=about.claimed,
        explicit=(subject.bound if is_label else subject.table_bound) or "",
        lower_bound=(about.lower_bound or about.lower_formula) if is_label else "",
        lower_is_asymptotic=not about.lower_formula,
        leading_term=about.leading_term if is_label else "",
        simple=rival.task.subject.name if rival else "",
        findings=series.findings,
        gaps=series.gaps,
        instances=series.encoded,
        left_out=series.left_out,
        size="updates" if task.counts_updates else "vertices",
        query_time=_query_time(series),
        scope=_scope(task),
    )
    if not rows:
        return record
    last = rows[-1]
    return amend(
        record,
        n=last.n,
        width=last.width,
        bound=last.bound,
        slack=None if last.bound is None else last.bound - last.width,
        fields=last.fields,
        relabeling=last.relabeling,
        leading_coefficient=leading_coefficient(rows, record.leading_term, task.params),
        beats_simple=_comparison(series, rival) if rival else "",
    )


def _query_time(series: Series) -> QueryTime | None:
    subject, found = series.task.subject, series.steps
    if found is None:
        return None
    claimed, notes = subject.about.claimed_time, []
    growth, reason = growth_of(found.counts, _bound_of(series.task))
    if not found.counts or (found.ended and growth == "flat"):
        growth, reason = "not measured", found.ended
    elif found.ended:
        notes.append(f"the search ended early: {found.ended}")
    if raised := sum(count.raised for count in found.counts):
        notes.append(
            f"not counted: {counted(raised, 'pair')} on which the decoder raised an exception"
        )
    if subject.built_in and claimed == "O(1)" and growth == "grows":
        notes.append(_OUR_DOING)
    return QueryTime(
        growth=growth,
        reason=reason,
        like=closest_shape(found.counts) if growth == "grows" else "",
        claimed=claimed,
        declared=subject.step_bound or "",
        note="; ".join(notes),
        counts=found.counts,
    )


def _comparison(series: Series, rival: Series) -> str:
    if rival.gaps or rival.findings:
        return "not compared: the search of the simple scheme did not finish"
    return crossover(series.rows, rival.rows, _bound_of(series.task), _bound_of(rival.task))


def _bound_of(task: Task) -> BoundAt:
    if task.part == "table" or task.counts_updates:
        return lambda n: None
    return bound_of(task.subject.spec, task.subject.bound or "", task.params)


def _scope(task: Task) -> Scope:
    subject, about, is_label = task.subject, task.subject.about, task.part == "label"
    family, weights = subject.family.name, subject.family.weights
    return Scope(
        family=f"{family} with weights {weights[0]:,} to {weights[1]:,}" if weights else family,
        query=subject.query.name,
        connected=subject.connected,
        max_n=subject.max_n,
        distinct=subject.distinct,
        knows_n=subject.knows_n,
        lower_formula=about.lower_formula * is_label,
        lower_term=about.lower_term * is_label,
    )


def _function_values(task: Task) -> Job[list[tuple[int, int]]]:
    """Where a user's bound is a function, its values at the sizes that schemes are compared at."""
    subject = task.subject
    is_function = subject.bound and not subject.built_in and _bound_of(task)(SIZES[0]) is None
    if not is_function or task.part == "table" or task.counts_updates:
        return []
    key = f"bounds/values/{subject.key}/{digest(task.params)}"
    call = subject, task.settings, task.params, SIZES
    (values,) = yield [Unit(key, bound_values, call, dict[int, int])]
    return [] if isinstance(values, Lost) else list(values.items())
