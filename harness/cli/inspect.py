"""`labelcheck inspect`."""

from collections import Counter
from typing import Annotated

from labelcheck.cli.options import JsonOption, Outputs
from labelcheck.cli.output import STANDARD_OUTPUT, emit, require_writable
from labelcheck.cli.parameters import Argument, Option
from labelcheck.cli.reading import Reading, load_inputs
from labelcheck.generators.models import FAMILIES
from labelcheck.reports.records import FORMAT, Column, Input
from labelcheck.reports.result import Result


def inspect(
    files: Annotated[
        list[str], Argument(metavar="FILE...", help="A file, or - for standard input.")
    ],
    reading: Reading,
    recognise: Annotated[
        bool,
        Option(
            "--recognise/--no-recognise",
            help="Test for every family, or list only the evident ones.",
        ),
    ] = True,
    json: JsonOption = None,
) -> None:
    """Show how a file was read, its families, and why it is outside the others."""
    from labelcheck.generators.readers import describe
    from labelcheck.generators.readers.preview import preview

    if json:
        require_writable(json)
    inputs = []
    for one in load_inputs(files, reading, several_parents=False):
        columns, rows = preview(one)
        roles = [Column(name=name, role=role) for name, role in columns]
        inputs.append(Input(**describe(one, recognise), columns=roles, first_rows=rows))
    emit(Result(format=FORMAT, inputs=inputs), Outputs(json=json))
    if len(inputs) > 1 and recognise and json != STANDARD_OUTPUT:
        members = Counter(family for one in inputs for family in one.families)
        counts = (f"{members[family]:,} {family}" for family in FAMILIES if members[family])
        print("Members:", ", ".join(counts))
