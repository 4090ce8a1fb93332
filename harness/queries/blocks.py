"""Many pairs named at once, and the oracle's truths about them."""

from collections.abc import Sequence
from typing import Any, NamedTuple


class Block(NamedTuple):
    """Every first operand with every second one, row by row."""

    firsts: Sequence[Any]
    seconds: Sequence[Any]

    @property
    def size(self) -> int:
        return len(self.firsts) * len(self.seconds)

    def columns(self) -> tuple[list[Any], list[Any]]:
        """The first and the second operand of each pair, in the order asked."""
        return [u for u in self.firsts for _ in self.seconds], [*self.seconds] * len(self.firsts)

    def halves(self) -> list["Block"]:
        firsts, seconds = self
        if len(firsts) > 1:
            return [Block(part, seconds) for part in _halves(firsts)]
        return [Block(firsts, part) for part in _halves(seconds)]


def _halves(items: Sequence[Any]) -> list[Sequence[Any]]:
    return [items[: len(items) // 2], items[len(items) // 2 :]]


class Table(NamedTuple):
    """A numpy array of truths, with a row for each of `firsts` and a column for each second
    operand of a block. The block's own rows begin at `start`."""

    truths: Any
    firsts: Sequence[int]
    start: int = 0

    def about(self, block: Block) -> Any:
        """The truth of each pair, in the order asked."""
        return self.truths[self.start : self.start + len(block.firsts)].ravel()
