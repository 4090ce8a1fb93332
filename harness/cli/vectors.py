"""`labelcheck vectors`."""

import json
from pathlib import Path
from typing import Annotated

import typer

from labelcheck.cli.generate import require_known
from labelcheck.cli.options import SeedOption
from labelcheck.cli.output import STANDARD_OUTPUT, require_writable, write_text
from labelcheck.errors import UsageError
from labelcheck.generators.models import FAMILIES
from labelcheck.queries import QUERIES
from labelcheck.running.work import Settings


def vectors(
    family: Annotated[
        str | None, typer.Argument(metavar="[FAMILY]", help="By default, every family.")
    ] = None,
    query: Annotated[
        str | None, typer.Argument(metavar="[QUERY]", help="By default, all that the family has.")
    ] = None,
    out: Annotated[
        Path, typer.Option("--out", "--json", metavar="FILE", help="- is standard output.")
    ] = STANDARD_OUTPUT,
    seed: SeedOption = 0,
) -> None:
    """Export instances with their true answers as JSON Lines, for tests in any language."""
    from labelcheck.running.cache import use_cache_for_numba
    from labelcheck.vectors import queries_of
    from labelcheck.vectors import vectors as vectors_of

    if family is not None:
        require_known("family", family, FAMILIES)
    if family and query is not None:
        require_known("query", query, QUERIES)
        if query not in queries_of(family):
            raise UsageError(f"{query} needs a family of rooted trees, not {family}")
    require_writable(out)
    use_cache_for_numba()
    lines = (
        json.dumps(vector, separators=(",", ":")) + "\n"
        for name in ([family] if family else FAMILIES)
        for vector in vectors_of(name, [query] if query else queries_of(name), Settings(seed=seed))
    )
    write_text(out, "".join(lines))
