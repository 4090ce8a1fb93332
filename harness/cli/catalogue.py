"""`labelcheck list`."""

import json as json_text
from pathlib import Path
from typing import Annotated, Any

from labelcheck.cli.generate import require_known
from labelcheck.cli.options import JsonOption
from labelcheck.cli.output import STANDARD_OUTPUT, write_text
from labelcheck.cli.parameters import Argument
from labelcheck.generators.families import BUILT_IN, Family, get_family
from labelcheck.queries import QUERIES
from labelcheck.reports.records import FORMAT
from labelcheck.schemes import subjects as built_in
from labelcheck.subjects.loading import load_subject
from labelcheck.subjects.subject import Subject, params_to_json


def list_catalogue(
    family: Annotated[
        str | None,
        Argument(metavar="[FAMILY]", help="Show one family, with its generators."),
    ] = None,
    json: JsonOption = None,
) -> None:
    """The built-in schemes, families and queries."""
    if family is not None:
        require_known("family", family, BUILT_IN)
    subjects = [
        load_subject(name)
        for name, declared in built_in().items()
        if family in (None, declared.family)
    ]
    document: dict[str, Any] = {
        "format": FORMAT,
        "schemes": [_entry(subject) for subject in subjects if subject.kind == "scheme"],
        "dynamic": [_entry(subject) for subject in subjects if subject.kind == "dynamic"],
        "families": [family] if family else list(BUILT_IN),
        "queries": list(QUERIES),
    }
    if family:
        document |= _generators(get_family(family))
    if json:
        write_text(Path(json), json_text.dumps(document) + "\n")
    if json != STANDARD_OUTPUT:
        _show(subjects, document)


def _generators(family: Family) -> dict[str, Any]:
    return {
        "exhausts": family.exhausts,
        "distributions": list(family.distributions),
        "shapes": {name: shape.summary for name, shape in family.shapes.items()},
        "extremes": {name: extreme.summary for name, extreme in family.extremes.items()},
        "variants": list(family.variants),
    }


def _entry(subject: Subject) -> dict[str, Any]:
    return {
        "name": subject.name,
        "kind": subject.kind,
        "family": subject.family.name,
        "query": subject.query.name,
        "bound": subject.bound,
        "table_bound": subject.table_bound,
        "params": [params_to_json(params) for params in subject.param_sets() if params],
        "connected": subject.connected,
        "max_n": subject.max_n,
        "summary": subject.about.summary,
        "source": subject.about.source,
        "defect": subject.known_defect,
    }


def _show(subjects: list[Subject], document: dict[str, Any]) -> None:
    for kind, heading in (("scheme", "scheme"), ("dynamic", "dynamic labeling")):
        working = [
            (
                subject.name,
                subject.family.name + (" (connected)" if subject.connected else ""),
                subject.query.name,
                subject.about.claimed or subject.bound or "none",
            )
            for subject in subjects
            if subject.kind == kind and not subject.known_defect
        ]
        _print_table((heading, "family", "query", "bits"), working)
    printed = [(subject.name, subject.known_defect) for subject in subjects if subject.known_defect]
    _print_table(("as its paper prints it", "defect"), printed)
    _print_table(("shape", "what it stretches"), list(document.get("shapes", {}).items()))
    _print_table(("extreme", "what it has"), list(document.get("extremes", {}).items()))
    if "exhausts" in document:
        print(f"enumerated: {document['exhausts']}")
    for key in ("distributions", "variants", "families", "queries"):
        if key in document:
            print(f"{key}: {', '.join(document[key])}")


def _print_table(headings: tuple[str, ...], rows: list[Any]) -> None:
    if not rows:
        return
    grid = [tuple(map(str.upper, headings)), *rows]
    widths = [max(map(len, column)) for column in zip(*grid, strict=True)]
    for row in grid:
        print("  ".join(map(str.ljust, row, widths)).rstrip())
    print()
