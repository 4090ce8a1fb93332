"""`labelcheck report`."""

import sys
from dataclasses import replace
from pathlib import Path
from typing import Annotated

from labelcheck.checking.merging import Unmergeable, combine
from labelcheck.cli.options import Outputs
from labelcheck.cli.output import destinations, emit, require_writable
from labelcheck.cli.parameters import Argument, Option
from labelcheck.errors import UsageError
from labelcheck.reports.result import load_result


def report(
    outputs: Outputs,
    files: Annotated[
        list[Path], Argument(metavar="FILE...", help="A result, or the parts of a split run.")
    ],
    out: Annotated[
        Path | None,
        Option(metavar="DIR", help="Write report.html and result.json here, as audit does."),
    ] = None,
) -> None:
    """Show a saved result again, or merge the parts of a split run. Exits as that run would."""
    if out and out.suffix in (".html", ".md") and not out.is_dir():
        outputs = (
            replace(outputs, html=out) if out.suffix == ".html" else replace(outputs, markdown=out)
        )
        out = None
    require_writable(*(path for _, path in destinations(outputs)))
    paths = [file / "result.json" if file.is_dir() else file for file in files]
    try:
        result = combine([(str(path), load_result(path)) for path in paths])
    except Unmergeable as error:
        raise UsageError(str(error)) from None
    emit(result, outputs, out)
    sys.exit(result.exit_status())
