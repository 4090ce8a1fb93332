"""The ends of a table's intervals as exact integers in the same order: numbers, dates or times."""

import re
import unicodedata
from collections.abc import Sequence
from datetime import UTC, datetime, timedelta
from decimal import Decimal

from labelcheck.generators.readers import limits
from labelcheck.generators.readers.decimals import NUMBERS, decimal_value, is_decimal
from labelcheck.generators.readers.formats.tables.roles import EXAMPLES
from labelcheck.generators.readers.source import Source
from labelcheck.generators.readers.wording import quoted

Cells = list[tuple[int, str]]  # the line and text of each end

_INTEGER = re.compile(rf"[+-]?[0-9]{{1,{limits.MAX_DIGITS}}}")
_DATE = re.compile(r"\d{4}[-/]\d\d[-/]\d\d")
_CLOCK = re.compile(r"(\d{1,4}):([0-5]\d)(?::([0-5]\d))?")


def exact_endpoints(source: Source, cells: Cells, separator: str) -> list[int]:
    """Whole numbers are kept as they are; anything else is replaced by its rank."""
    if all(_INTEGER.fullmatch(text) for _, text in cells):
        return [int(text) for _, text in cells]
    cells = [(line, unicodedata.normalize("NFKC", text).replace("−", "-")) for line, text in cells]
    if _DATE.match(cells[0][1]):
        return _ranks(_moments(source, cells))
    if _CLOCK.fullmatch(cells[0][1]):
        return _ranks([_seconds(source, *cell) for cell in cells])
    values = _numbers(source, cells, separator)
    if all(value == value.to_integral_value() and value.adjusted() < 100 for value in values):
        return list(map(int, values))
    return _ranks(values)


def _ranks(values: Sequence[int | Decimal]) -> list[int]:
    rank = {value: i for i, value in enumerate(sorted(set(values)))}
    return [rank[value] for value in values]


def _numbers(source: Source, cells: Cells, separator: str) -> list[Decimal]:
    """Read by the one decimal mark that fits every cell."""
    marks = [source.options.decimal] if source.options.decimal else list(NUMBERS)
    for line, text in cells:
        if len(text) > limits.MAX_DIGITS:
            raise source.error(line, f"a number is past the limit of {limits.MAX_DIGITS:,} digits")
        if fitting := [mark for mark in marks if NUMBERS[mark].fullmatch(text)]:
            marks = fitting
        elif is_decimal(text):
            cause = (
                f"{quoted(text)} does not fit the decimal {marks[0]} of --decimal or earlier rows"
            )
            raise source.error(line, cause)
        else:
            raise source.error(
                line,
                f"{quoted(text) if text else 'an empty cell'} is not a finite number, an ISO date "
                f"or a time; if these are not intervals, give {EXAMPLES}",
            )
    values = [decimal_value(text, marks[0]) for _, text in cells]
    # 1.234 has a decimal point, except where semicolons hint at a decimal comma.
    doubtful = [cell for cell in cells if "," in cell[1] or (separator == ";" and "." in cell[1])]
    if len(marks) == 2 and doubtful:
        others = [decimal_value(text, marks[1]) for _, text in cells]
        if _ranks(values) != _ranks(others):
            line, text = doubtful[0]
            raise source.error(
                line,
                f"{quoted(text)} may have a decimal mark or a thousands mark; "
                "give --decimal comma or --decimal point",
            )
    return values


def _moments(source: Source, cells: Cells) -> list[int]:
    moments = []
    zoned = None
    for line, text in cells:
        try:
            moment = datetime.fromisoformat(text.replace("/", "-"))
        except ValueError:
            raise source.error(line, f"{quoted(text)} is not an ISO 8601 date") from None
        if zoned is None:
            zoned = moment.tzinfo is not None
        if zoned != (moment.tzinfo is not None):
            raise source.error(line, f"{quoted(text)}: some times have a time zone and some do not")
        epoch = datetime(1970, 1, 1, tzinfo=UTC if zoned else None)
        moments.append((moment - epoch) // timedelta(microseconds=1))
    return moments


def _seconds(source: Source, line: int, text: str) -> int:
    if not (clock := _CLOCK.fullmatch(text)):
        raise source.error(line, f"{quoted(text)} is not a time such as 9:30 or 14:05:59")
    return 3600 * int(clock[1]) + 60 * int(clock[2]) + int(clock[3] or 0)
