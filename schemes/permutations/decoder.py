"""Theorem 2.1 of Bazzaro and Gavoille, over unpacked labels.

A row holds a label's component, its point (x, y), and a *key* for each of six vertices near it.
The key of a vertex of G_A or G_B is λ * 2^32 + σ. Keys are ordered as their vertices are
(Lemma 3.4), and their difference over 2^32, rounded up, is the vertices' distance (Lemma 3.1).

Every function takes the place in the row at which a label starts, as a row may hold several.
"""

from labelcheck.schemes.rows import Row

COMPONENT, X, Y = 0, 1, 2
A_MINUS, A_PLUS, A_PLUS_OF_B_PLUS = 3, 4, 5
B_MINUS, B_PLUS, B_PLUS_OF_A_PLUS = 6, 7, 8
SLOTS = 9

KEY_SHIFT = 32
ROUND_UP = (1 << KEY_SHIFT) - 1
FAR = 1 << 40
"""The distance across components: more than any that a row can give."""

HOP_A_MINUS, HOP_A_PLUS, HOP_B_MINUS, HOP_B_PLUS = 0, 1, 2, 3
HOPS = 4
"""The hops are numbered in the order of `Extremes.of`."""


def there_and_on(start: int, end: int) -> int:
    """Edges from one key's vertex to a later one's on the same side; 0 unless it is later."""
    return 2 * (max(end - start + ROUND_UP, 0) >> KEY_SHIFT)


def walks(left: Row, i: int, right: Row, j: int) -> tuple[int, int, int, int]:
    """The four lengths of case 4, for u < v not adjacent, by the sides of their end edges.

    They are for walks from a+(u) to a-(v), a+(u) to b-(v), b+(u) to a-(v) and b+(u) to b-(v).
    Cases 2 and 3 are those in which the middle of a walk is empty.
    """
    return (
        2 + there_and_on(left[i + A_PLUS], right[j + A_MINUS]),
        3 + there_and_on(left[i + B_PLUS_OF_A_PLUS], right[j + B_MINUS]),
        3 + there_and_on(left[i + A_PLUS_OF_B_PLUS], right[j + A_MINUS]),
        2 + there_and_on(left[i + B_PLUS], right[j + B_MINUS]),
    )


def distance(u: Row, i: int, v: Row, j: int) -> int:
    """The distance between two labels' vertices, or FAR."""
    if u[i + COMPONENT] != v[j + COMPONENT]:
        return FAR
    if u[i + X] == v[j + X]:
        return 0
    rightwards = u[i + X] < v[j + X]
    if rightwards != (u[i + Y] < v[j + Y]):
        return 1
    aa, ab, ba, bb = walks(u, i, v, j) if rightwards else walks(v, j, u, i)
    return min(aa, ab, ba, bb)


def first_hop(u: Row, i: int, v: Row, j: int) -> int:
    """Which extreme neighbour of u is nearer to v, at a distance of 2 or more.

    That is never u itself: a walk that stood still for a step would not be the shortest.
    """
    if u[i + X] < v[j + X]:
        aa, ab, ba, bb = walks(u, i, v, j)
        return HOP_A_PLUS if min(aa, ab) <= min(ba, bb) else HOP_B_PLUS
    aa, ab, ba, bb = walks(v, j, u, i)
    return HOP_A_MINUS if min(aa, ba) <= min(ab, bb) else HOP_B_MINUS
