"""Range identifiers (Observation 4.2), and counting steps from rounded gaps (Lemma 4.5).

A range of preorder numbers is named by the node of the binary trie where its two ends part. The
name lies in the range, so disjoint ranges have different names, and any member of the range
recovers it from the node's height:

>>> height = range_height(9, size=3)
>>> height, [range_id(member, height) for member in (9, 10, 11)]
(2, [10, 10, 10])
"""


def range_height(first: int, size: int) -> int:
    return (first ^ (first + size - 1)).bit_length()


def range_id(member: int, height: int) -> int:
    return (member >> height << height) | (1 << height >> 1)


def rounded_gaps(ids: list[int], i: int, k: int) -> tuple[list[int], list[int]]:
    """The exponents of the 2-approximations of the gaps to the next k ids, and to the last k."""
    own = ids[i]
    ahead = [(other - own).bit_length() - 1 for other in ids[i + 1 : i + 1 + k]]
    behind = [(own - other).bit_length() - 1 for other in reversed(ids[max(0, i - k) : i])]
    return ahead, behind


def candidate_steps(residue_i: int, residue_j: int, k: int) -> int:
    """The one t in 1..k that j - i can be: ((j' - i' - 1) mod k) + 1."""
    steps = residue_j - residue_i
    return steps if steps > 0 else steps + k


def printed_candidate_steps(residue_i: int, residue_j: int, k: int) -> int:
    return residue_j - residue_i
