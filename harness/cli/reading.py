"""The options that say how to read a file, and reading by them."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import asdict, dataclass
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from labelcheck.cli.parameters import Option
from labelcheck.config import read_config
from labelcheck.errors import UsageError

if TYPE_CHECKING:
    from labelcheck.generators.families import Family
    from labelcheck.generators.readers import Loaded, ReadOptions, Selection


def _option(metavar: str, text: str) -> Any:
    return Option(metavar=metavar, help=text, section="Reading")


FormatOption = Annotated[
    str | None,
    _option(
        "NAME",
        "json, node-link, newick, xml, graphml, gml, graph6, sparse6, dimacs, pace-gr, metis, "
        "matrix-market, matrix, konect, pajek, tgf, obo, ncbi-taxonomy, bed, gff, edgelist, csv or "
        "tsv. By default the extension or the content decides.",
    ),
]
RootOption = Annotated[str | None, _option("NAME", "The vertex that a tree hangs from.")]
ColumnsOption = Annotated[
    str | None,
    _option(
        "ROLE=COLUMN,...",
        "A table's source and target, child and parent, or start and end, and its weight, by name "
        "or by number.",
    ),
]
EncodingOption = Annotated[str | None, _option("NAME", "The text's encoding, such as cp1251.")]
DecimalOption = Annotated[str | None, _option("point|comma", "The decimal mark.")]
WeightOption = Annotated[
    str | None,
    _option("NAME", "The column or attribute that weighs an edge, or none to count edges."),
]
RoundOption = Annotated[
    int | None,
    _option("PLACES", "Round weights to this many decimal places; -3 counts in thousands."),
]
DirectedOption = Annotated[
    bool | None,
    Option(
        "--directed/--undirected",
        help="Edges lead from their first vertex to their second, where the file does not say; or "
        "they have no directions, whatever it says.",
        section="Reading",
    ),
]


@dataclass(frozen=True)
class Reading:
    format: FormatOption = None
    root: RootOption = None
    columns: ColumnsOption = None
    encoding: EncodingOption = None
    decimal: DecimalOption = None
    weight: WeightOption = None
    round: RoundOption = None
    directed: DirectedOption = None

    def options(self) -> "ReadOptions":
        from labelcheck.generators.readers import ReadOptions

        options = asdict(self)
        if self.directed is None:
            options["directed"] = read_config(Path.cwd()).get("directed")
        return ReadOptions(**options)

    def words(self) -> list[str]:
        """The options that were given, as a command line would give them again."""
        return [
            f"--{'' if value else 'un'}{name}" if name == "directed" else f"--{name}={value}"
            for name, value in asdict(self).items()
            if value is not None
        ]


def load_inputs(
    paths: Iterable[str | Path], reading: Reading, several_parents: bool = True
) -> list["Loaded"]:
    """Every instance of every file, in order. `select_inputs` judges `several_parents` later."""
    from labelcheck.generators.readers import read_instances

    with _as_usage_error():
        return [
            one
            for path in paths
            for one in read_instances(path, reading.options(), several_parents=several_parents)
        ]


def select_inputs(
    loaded: Iterable["Loaded"], family: "str | Family", connected: bool, reading: Reading
) -> "Selection":
    """What a subject can take of `load_inputs`. Each file is judged alone and needs a member."""
    from labelcheck.generators.readers import Selection, select

    with _as_usage_error():
        chosen = [select(file, family, connected, reading.root) for file in _by_file(loaded)]
    return Selection(
        [one for part in chosen for one in part.instances],
        sum(part.skipped for part in chosen),
        [notice for part in chosen for notice in part.notices],
    )


def describe_inputs(
    loaded: Iterable["Loaded"], families: Sequence["Family"]
) -> list[dict[str, Any]]:
    """Each instance as `inspect` has it, with the notices that hold for all of these families."""
    from labelcheck.generators.readers import describe
    from labelcheck.generators.readers.listing import Unfit
    from labelcheck.generators.readers.views import built_in, view_for

    described = []
    for one in loaded:
        entry = describe(one, recognise=False)
        told = []
        for family in dict.fromkeys(map(built_in, families)):
            with suppress(Unfit):  # such an instance of a catalogue was skipped
                told.append(view_for(one, family).notices)
        if told:
            entry["notices"] = [notice for notice in told[0] if all(notice in row for row in told)]
        described.append(entry)
    return described


def _by_file(loaded: Iterable["Loaded"]) -> Iterator[Iterable["Loaded"]]:
    for (_, is_alone), run in groupby(loaded, lambda one: (one.file, one.origin == one.file)):
        # A file of one instance that is named twice is still no catalogue.
        instances = list(run)
        yield from ([one] for one in instances) if is_alone else [instances]


@contextmanager
def _as_usage_error() -> Iterator[None]:
    from labelcheck.generators.readers import InputError

    try:
        yield
    except InputError as error:
        raise UsageError(str(error)) from None
