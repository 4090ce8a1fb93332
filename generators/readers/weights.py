"""The weights of an input's edges: which attribute holds them, and their exact values."""

import unicodedata
from collections.abc import Callable

from labelcheck.generators.readers import limits
from labelcheck.generators.readers.decimals import NUMBERS, decimal_value, is_decimal
from labelcheck.generators.readers.listing import WEIGHT, EdgeData, Unfit
from labelcheck.generators.readers.wording import plain, quoted

NO_WEIGHTS = "none"  # what --weight takes to count edges

_CERTAIN = (WEIGHT, "weights", "edgeweight")
_LIKELY = (
    *("w", "wt", "cost", "value", "distance", "dist"),
    *("length", "len", "edgelength", "branchlength"),
)
_NEVER = ("id", "key", "edgeid")


def is_weight_name(name: str) -> bool:
    return plain(name) in (*_CERTAIN, *_LIKELY)


def has_weights(data: EdgeData) -> bool:
    """Whether the input, or the user, calls some attribute a weight."""
    if data.chosen:
        return data.chosen.lower() != NO_WEIGHTS
    return bool(data.likely) or any(map(is_weight_name, data.columns))


def read_weights(
    data: EdgeData, edges: list[int], allowed: tuple[int, int], spell: Callable[[int], str]
) -> tuple[dict[int, int], list[str]]:
    """The weight of each of these edges, and notices. `spell` names an edge. Raises `Unfit`."""
    low, high = allowed
    if not edges:
        return {}, []
    name, notices = _choose(data, edges)
    if name is None:
        if not low <= 1 <= high:
            raise Unfit(f"it has no weights, and the subject takes {low:,} to {high:,}, not 1")
        return dict.fromkeys(edges, 1), notices
    cells = data.columns.get(name, {})

    def refuse(edge: int, fault: str) -> Unfit:
        return Unfit(f"the edge {spell(edge)} {fault}", data.line(edge))

    texts = {}
    for edge in edges:
        if edge not in cells:
            raise refuse(edge, f"has no {quoted(name)}; --weight {NO_WEIGHTS} counts edges instead")
        texts[edge] = unicodedata.normalize("NFKC", cells[edge]).replace("−", "-")
    mark = _decimal_mark(data, texts, refuse)
    weights = {}
    for edge, text in texts.items():
        value = int(text) if text.isdecimal() else decimal_value(text, mark)
        if not low <= value <= high:
            raise refuse(edge, f"weighs {quoted(text)}, outside the range {low:,} to {high:,}")
        if value != int(value):
            raise refuse(
                edge,
                f"weighs {quoted(text)}, and weights are whole numbers; write them in a smaller "
                f"unit, or count edges with --weight {NO_WEIGHTS}",
            )
        weights[edge] = int(value)
    return weights, notices


def _choose(data: EdgeData, edges: list[int]) -> tuple[str | None, list[str]]:
    """The attribute that holds the weights, or None if every edge is to weigh 1."""
    if data.chosen:
        return _chosen(data, data.chosen), []
    if certain := [name for name in data.columns if plain(name) in _CERTAIN]:
        named = certain
    else:
        named = [name for name in data.columns if name == data.likely or is_weight_name(name)]
    if len(named) == 1:
        notice = f"the weights were read from {quoted(named[0])}; --weight chooses another"
        return named[0], [] if certain else [notice]
    numeric = named or [
        name
        for name, cells in data.columns.items()
        if plain(name) not in _NEVER and all(is_decimal(cells.get(edge, "")) for edge in edges)
    ]
    if numeric:
        options = " or ".join(f"--weight {quoted(name)}" for name in numeric[:6])
        raise Unfit(
            f"cannot tell what the weights are; give {options}, or --weight {NO_WEIGHTS} to "
            "count edges"
        )
    return None, ["the input has no weights, so every edge weighs 1"]


def _chosen(data: EdgeData, chosen: str) -> str | None:
    for spelling in (str, plain):
        for name in data.columns:
            if spelling(name) in (spelling(chosen), spelling(f"column {chosen}")):
                return name
    if chosen.lower() == NO_WEIGHTS:
        return None
    found = ", ".join(map(quoted, list(data.columns)[:12]))
    raise Unfit(f"no edge has a {quoted(chosen)}" + (f"; the edges have {found}" if found else ""))


def _decimal_mark(
    data: EdgeData, texts: dict[int, str], refuse: Callable[[int, str], Unfit]
) -> str:
    """The one convention that fits every weight, or either if both give the same values."""
    marks = [data.decimal] if data.decimal else list(NUMBERS)
    doubtful = None
    for edge, text in texts.items():
        if len(text) > limits.MAX_DIGITS:
            raise refuse(edge, f"has a weight past the limit of {limits.MAX_DIGITS:,} digits")
        if text.isdecimal():
            continue
        if not is_decimal(text):
            raise refuse(edge, f"weighs {quoted(text)}, which is not a finite number")
        if not (fitting := [mark for mark in marks if NUMBERS[mark].fullmatch(text)]):
            cause = f"does not fit the decimal {marks[0]} of --decimal or earlier edges"
            raise refuse(edge, f"weighs {quoted(text)}, which {cause}")
        marks = fitting
        if doubtful is None and ("," in text or ("." in text and data.points_may_group)):
            doubtful = edge
    if len(marks) > 1 and doubtful is not None:
        raise refuse(
            doubtful,
            f"weighs {quoted(texts[doubtful])}, which may have a decimal mark or a thousands "
            "mark; give --decimal comma or --decimal point",
        )
    return marks[0]
