"""The bounds table as CSV: a row for each subject, choice of parameters and size."""

import csv
import io

from labelcheck.reports import tables
from labelcheck.reports.bound_records import Tightness, WidestLabel
from labelcheck.reports.result import Result
from labelcheck.reports.values import integer, printable, show_params

__all__ = ["render_bounds_csv"]

Row = dict[str, str | int | bool | None]

COLUMNS = (
    *("subject", "params", "part", "n", "width", "bound", "slack", "lower_bound", "exact"),
    *("origin", "vertex", "fields"),
    *("claimed", "explicit", "published_lower_bound", "lower_is_asymptotic"),
    *("leading_term", "leading_coefficient", "simple", "beats_simple", "gaps"),
)


def render_bounds_csv(result: Result) -> str:
    """The columns from `claimed` on describe a whole series, and stand at its largest size.

    With a dynamic subject, a last column has the most labels changed by any history of n updates.
    """
    series = {
        key: [_measured(row) for row in rows]
        for key, rows in tables.widest_by_series(result).items()
    }
    for tightness in result.tightness or ():
        rows = series.setdefault(tables.series_key(tightness.subject, tightness), [])
        row = next((row for row in rows if row["n"] == tightness.n), None)
        if row is None:
            rows.append(row := _measured(tightness))
        row.update(_described(tightness))
    text = io.StringIO()
    is_dynamic = any(row.relabeling for row in result.bounds or ())
    writer = csv.DictWriter(text, COLUMNS + ("labels_changed",) * is_dynamic, lineterminator="\n")
    writer.writeheader()
    for rows in series.values():
        writer.writerows({name: _cell(value) for name, value in row.items()} for row in rows)
    return text.getvalue()


def _measured(it: WidestLabel | Tightness) -> Row:
    row: Row = {"subject": it.subject, "params": show_params(it.params), "part": it.part}
    if it.n:
        slack = None if it.bound is None else it.bound - it.width
        row |= {"n": it.n, "width": it.width, "bound": it.bound, "slack": slack}
        row["fields"] = tables.show_fields(it.fields)
    if isinstance(it, WidestLabel):
        row |= {"lower_bound": it.lower_bound, "exact": it.exact}
        row |= {"origin": it.origin, "vertex": it.vertex}
        row |= {"labels_changed": it.relabeling.changed} if it.relabeling else {}
    return {"n": None} | row


def _described(it: Tightness) -> Row:
    return {
        "claimed": it.claimed,
        "explicit": it.explicit,
        "published_lower_bound": it.lower_bound,
        "lower_is_asymptotic": it.lower_is_asymptotic if it.lower_bound else None,
        "leading_term": it.leading_term,
        "leading_coefficient": it.leading_coefficient,
        "simple": it.simple,
        "beats_simple": it.beats_simple,
        "gaps": "; ".join(it.gaps),
    }


def _cell(value: str | int | bool | None) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int):
        return integer(value)
    # A spreadsheet would run a text that starts like a formula.
    text = printable(value)
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text
