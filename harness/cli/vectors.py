"""`labelcheck vectors`."""

import json
from pathlib import Path
from typing import Annotated

from labelcheck.cli.generate import family_named, require_known
from labelcheck.cli.options import SeedOption
from labelcheck.cli.output import STANDARD_OUTPUT, require_writable, write_text
from labelcheck.cli.parameters import Argument, Option
from labelcheck.errors import UsageError
from labelcheck.generators.families import BUILT_IN
from labelcheck.queries import QUERIES
from labelcheck.running.work import Settings


def vectors(
    family: Annotated[
        str | None, Argument(metavar="[FAMILY]", help="By default, every family.")
    ] = None,
    query: Annotated[
        str | None, Argument(metavar="[QUERY]", help="By default, all that the family has.")
    ] = None,
    out: Annotated[
        Path, Option("--out", "--json", metavar="FILE", help="- is standard output.")
    ] = STANDARD_OUTPUT,
    seed: SeedOption = 0,
    weights: Annotated[
        str | None, Option(metavar="LOW,HIGH", help="The range of the family's weights.")
    ] = None,
) -> None:
    """Export instances with their true answers as JSON Lines, for tests in any language."""
    from labelcheck.vectors import queries_of
    from labelcheck.vectors import vectors as vectors_of

    if family is None and weights is not None:
        raise UsageError("--weights needs a FAMILY that has weights")
    families = [family_named(name, weights) for name in (BUILT_IN if family is None else [family])]
    if query is not None:
        require_known("query", query, QUERIES)
        if lacking := QUERIES[query].needs(families[0].model):
            raise UsageError(f"{query} needs {lacking}, not {family}")
    require_writable(out)
    lines = (
        json.dumps(vector, separators=(",", ":")) + "\n"
        for each in families
        for vector in vectors_of(each, [query] if query else queries_of(each), Settings(seed=seed))
    )
    write_text(out, "".join(lines))
