"""Naming the parts of a whole by rank, so that a long name goes with a small part.

Of parts that hold n things in all, the r-th largest holds at most n / r. Rank 1 is left to the
caller; rank r >= 2 has a prefix-free code of 2 floor(lg r) bits.

>>> ranks_by_size([2, 5, 2]), [rank_code(rank) for rank in (2, 3, 4, 7)]
([2, 1, 3], ['10', '11', '0100', '0111'])
"""

from collections.abc import Sequence

from labelcheck.schemes.bits import LabelError, Reader, gamma

MAX_RANK_BITS = 28


def ranks_by_size(sizes: Sequence[int]) -> list[int]:
    """The rank of each part, from 1 for the largest; the earlier of two equal parts wins."""
    ranks = [0] * len(sizes)
    for rank, part in enumerate(sorted(range(len(sizes)), key=sizes.__getitem__, reverse=True), 1):
        ranks[part] = rank
    return ranks


def rank_code(rank: int) -> str:
    """Elias's gamma code without its first bit, which is 0 for every rank but 1."""
    return gamma(rank - 1)[1:]


def read_rank(reader: Reader, name: str) -> int:
    zeros = reader.label.find("1", reader.position) - reader.position
    if not 0 <= zeros < MAX_RANK_BITS:
        raise LabelError(f"the label's {name} field holds no rank")
    return reader.fixed(2 * zeros + 2, name)
