"""Section 2.1: Algorithm 1, for any order of the children and any choice in line 6."""

from typing import Any

from labelcheck.claims import And, Claim, Implies, Let, Max, Table, Vertices
from labelcheck.papers.dahlgaard.notation import (
    ANY_CHOICE,
    INNER,
    LEFT_INCLUDING,
    RUN,
    SOLVE,
    are_siblings,
    last_child,
    over_children,
    subtree_maxima,
)
from labelcheck.papers.kit import Defect, Repair, behind


def maxima_are_right(t: Any, a: Any, b: Any, a_bar: Any, b_bar: Any) -> Any:
    starts, ends = subtree_maxima(t, a), subtree_maxima(t, b)
    return And(And(a_bar[u] == starts[u], b_bar[u] == ends[u]) for u in t.vertices)


def part_1(u: int, span: Any, all_spans: Any) -> Any:
    return span[u] == all_spans + 1


def repaired_part_1(u: int, a: Any, b: Any, span: Any, all_spans: Any) -> Any:
    return span[u] == Max(all_spans + 1, b[u] - a[u] + 1)


def part_2(u: int, v_k: Any, a: Any, a_bar: Any, elder_spans: Any) -> Any:
    return a_bar[u] - a[u] + 1 == a_bar[v_k] - a[v_k] + elder_spans + 1


def equation_4(u: int, v_k: Any, a: Any, a_bar: Any, elder_spans: Any) -> Any:
    return a_bar[u] - a[u] + 1 == (a_bar[v_k] - a[v_k] + 1) + elder_spans + 1


def tell_ranges(t: Any, u: int, a: Any, b: Any, span: Any, all_spans: int) -> str:
    intervals = ", ".join(f"[{a[v]}, {b[v]}] to vertex {v}" for v in t.vertices)
    return (
        f"Algorithm 1 may give {intervals}. The range of u = {u} then has {span[u]} numbers, and "
        f"the identity says {all_spans + 1}."
    )


_FAMILY = RUN | {
    "span": Let(lambda t, a, b_bar: Table(b_bar[v] - a[v] + 1 for v in t.vertices)),
    "u": Vertices(),
    "v_k": Let(last_child),
    "all_spans": Let(lambda t, u, span: over_children(t, u, span)),
    "elder_spans": Let(lambda v_k, span, all_spans: all_spans - span[v_k]),
}
_AT_INNER = ANY_CHOICE | INNER
_OVERHANG = "Line 6 may put b(u) past the last child's range, and line 7 then raises b_bar(u)."

CLAIMS = behind(
    "ancestry ancestry-classic",
    Claim(
        "dahlgaard/lemma-3",
        "Algorithm 1 leaves in a_bar and b_bar the true maxima over each subtree.",
        SOLVE,
        for_all=RUN,
        given=ANY_CHOICE,
        then=("a_bar(u) and b_bar(u) are the greatest a and b in u's subtree", maxima_are_right),
    ),
    Claim(
        "dahlgaard/lemma-4",
        "Two identities give a vertex's ranges, up to b_bar and a_bar, from its children's.",
        SOLVE,
        for_all=_FAMILY,
        given=_AT_INNER,
        then=(
            "parts 1 and 2 hold",
            lambda u, v_k, a, a_bar, span, all_spans, elder_spans: And(
                part_1(u, span, all_spans), part_2(u, v_k, a, a_bar, elder_spans)
            ),
        ),
        defect=Defect(
            "breaks-proof",
            "Each part has a fault of its own: see dahlgaard/lemma-4:part-1 and "
            "dahlgaard/lemma-4:part-2. Neither reaches the scheme.",
            Repair(
                "Lemma 4, where part 1 allows for b(u) and part 2 has one more on the right.",
                then=(
                    "both repaired parts hold",
                    lambda u, v_k, a, b, a_bar, span, all_spans, elder_spans: And(
                        repaired_part_1(u, a, b, span, all_spans),
                        equation_4(u, v_k, a, a_bar, elder_spans),
                    ),
                ),
            ),
            cause="dahlgaard/lemma-4:part-1",
        ),
    ),
    Claim(
        "dahlgaard/lemma-4:part-1",
        "The range [a, b_bar] of a vertex is one longer than those of its children together.",
        SOLVE,
        for_all=_FAMILY,
        given=_AT_INNER,
        then=("b_bar(u) - a(u) + 1 = 1 + the sum of b_bar(v_i) - a(v_i) + 1", part_1),
        defect=Defect(
            "breaks-proof",
            _OVERHANG,
            Repair(
                "The range of a vertex is one longer than those of its children together, or as "
                "long as its own interval if that is longer.",
                then=("b_bar(u) - a(u) + 1 is the greater of those two lengths", repaired_part_1),
            ),
            title="a vertex's range can outrun its last child's",
            example=tell_ranges,
            consequence="None for the scheme or the theorems. Lemma 5 uses the identity only "
            "where this cannot happen, and Lemma 7 uses equation (7) instead.",
        ),
    ),
    Claim(
        "dahlgaard/lemma-4:part-2",
        "The range [a, a_bar] of a vertex has length a_bar(v_k) - a(v_k) + 1, plus the lengths of "
        "the ranges [a, b_bar] of the children before v_k.",
        SOLVE,
        for_all=_FAMILY,
        given=_AT_INNER,
        then=("a_bar(u) - a(u) + 1 is that sum", part_2),
        defect=Defect(
            "misprint",
            "The right side is one too small. Equation (4), which cites the lemma, has it right.",
            "dahlgaard/lemma-7:equation-4",
        ),
    ),
    Claim(
        "dahlgaard/lemma-4:last-child",
        "The proof of Lemma 4 has a vertex's range end where that of its last child does.",
        SOLVE,
        for_all=_FAMILY,
        given=_AT_INNER,
        then=("b_bar(u) = b_bar(v_k)", lambda u, v_k, b_bar: b_bar[u] == b_bar[v_k]),
        defect=Defect(
            "breaks-proof",
            _OVERHANG,
            "dahlgaard/lemma-4:part-1-repaired",
            cause="dahlgaard/lemma-4:part-1",
        ),
    ),
    Claim(
        "dahlgaard/lemma-7:equation-4",
        "The range [a, a_bar] of a vertex is one longer than that of its last child and the "
        "ranges [a, b_bar] of the other children together.",
        SOLVE,
        for_all=_FAMILY,
        given=_AT_INNER,
        then=("a_bar(u) - a(u) + 1 is that sum", equation_4),
    ),
    Claim(
        "dahlgaard/lemma-7:equation-7",
        "From a(u) to the end of the last child's range is one more than the children's ranges.",
        SOLVE,
        for_all=_FAMILY,
        given=_AT_INNER,
        then=(
            "b_bar(v_k) - a(u) + 1 = 1 + the sum of b_bar(v_i) - a(v_i) + 1",
            lambda u, v_k, a, b_bar, all_spans: b_bar[v_k] - a[u] + 1 == all_spans + 1,
        ),
    ),
    Claim(
        "dahlgaard/theorem-1",
        "Algorithm 1 is left-including, whatever the order of children and the choice in line 6.",
        SOLVE,
        for_all=RUN,
        given=ANY_CHOICE,
        then=LEFT_INCLUDING,
    ),
    Claim(
        "dahlgaard/theorem-1:siblings",
        "Algorithm 1 starts each child after its parent and after the ranges of earlier siblings.",
        SOLVE,
        for_all=RUN,
        given=ANY_CHOICE,
        then=(
            "a(v) > a(parent(v)), and a(v) > b_bar(u) for each earlier sibling u",
            lambda t, a, b_bar: And(
                And(a[v] > a[t.parent[v]], Implies(are_siblings(t, u, v), a[v] > b_bar[u]))
                for v in t.vertices
                for u in range(v)
            ),
        ),
    ),
)
