"""Section 2: Theorem 1, its code, and the adjacency test of Lemma 1."""

from typing import Any

from labelcheck.claims import (
    And,
    BitVectors,
    Choice,
    Claim,
    Each,
    Exhaust,
    Let,
    Max,
    Solve,
    Vertices,
)
from labelcheck.papers.bonichon.codes import suffix_free
from labelcheck.papers.bonichon.spines import (
    BY_LENGTH,
    PRINTED,
    REPAIRED,
    Caterpillars,
    Spine,
    caterpillar_with,
    spines,
)
from labelcheck.papers.kit import (
    CheckScheme,
    ConstantDecoding,
    Defect,
    LinearEncoding,
    Repair,
    apply,
    behind,
)
from labelcheck.schemes.trees.caterpillar import Windows, spine_word
from labelcheck.schemes.trees.suffix_codes import code


def level(d: Any, tail: Any) -> Any:
    """t_i, from the leaves and from |code_1(t_(i+1))|."""
    return Max(tail - 3, (Max(d, 1) - 1).bit_length() - 3, 0)


def _vertex_pairs(windows: Windows) -> dict[str, Any]:
    return {
        "g": Caterpillars(),
        "s": Let(lambda g: Spine(g.d, windows)),
        "u": Vertices(),
        "v": Each(lambda n, u: range(u + 1, n)),
        "answer": Let(lambda g, s, u, v: s.answers(g.places[u], g.places[v])),
    }


def leaf_windows_are_right(s: Spine) -> bool:
    """A vertex's leaves are consecutive, so its first and last leaf stand for all."""
    leaves = [(i, j) for i in range(s.k) if s.d[i] for j in (1, s.d[i])]
    return all(s.answers((i, 0), leaf) == (leaf[0] == i) for i in range(s.k) for leaf in leaves)


def labels_never_fall(s: Spine) -> bool:
    return all(s.l[i] + s.d[i] <= s.l[i + 1] for i in range(s.k - 1))


def spine_words(n: int) -> list[str]:
    pairs = ((t, after) for t in range(n + 1) for after in range(n + 1))
    return [spine_word(t, after) for t, after in pairs if len(code(1, after)) <= t + 3]


def tell_word(t: int, next_t: int) -> str:
    word = spine_word(t, next_t)
    return (
        f"With t_i = {t} and t_(i+1) = {next_t}, C(x_i) is {word}. One number in {1 << len(word)} "
        f"ends in it, and the interval has {1 << t + 3}."
    )


def tell_jump(s: Spine, i: int) -> tuple[str, dict[str, Any]]:
    sentence = (
        f"Spine vertex {i} has the label {s.l[i]} and p = {s.p[i]}. Spine vertex {i + 1} gets "
        f"{s.l[i + 1]}, which the window ({s.l[i] + s.p[i]}, {s.l[i] + s.p[i] + s.p[i + 1]}] "
        "leaves out."
    )
    return sentence, {"instance": caterpillar_with(s.d), "pair": [i, i + 1]}


_LEVEL = {
    "d": BitVectors(),
    "next_t": Choice(range(17)),
    "tail": Let(lambda next_t: apply(lambda t: len(code(1, t)), next_t)),
    "t": Let(level),
    "word_length": Let(lambda t, tail: (t + 3 - tail + 1) + tail),
}
_BY_WIDTH = Solve(up_to=(4, 10, 24), size="bits of d_i", covers="t_(i+1) <= 16")
_STEP = {"i": Each(lambda n: range(n - 1))}
_IN_WINDOW = "bonichon/lemma-1:next-in-window"
_SHORT = "C(x) has t + 4 bits, so its jump can be nearly twice p = 2^(t+3)."

CLAIMS = behind(
    "caterpillar",
    Claim(
        "bonichon/theorem-1",
        "Caterpillars have adjacency labels of at most ceil(lg n) + 6 bits.",
        CheckScheme("caterpillar"),
        note="Tested with p = 2^(t+4) and the window [l + p, l + p + p'). The paper's "
        "construction needs a spine, and so n >= 3.",
    ),
    Claim(
        "bonichon/theorem-1:as-printed",
        "The scheme of Section 2, exactly as printed, decides adjacency in caterpillars.",
        CheckScheme("caterpillar@printed"),
        defect=Defect(
            "breaks-scheme",
            f"{_SHORT} The theorem itself stands.",
            "bonichon/theorem-1",
            cause="bonichon/section-2.1:code-fits",
        ),
    ),
    Claim(
        "bonichon/theorem-1:decoding-time",
        "An adjacency query on caterpillar labels takes constant time.",
        ConstantDecoding("caterpillar"),
    ),
    Claim(
        "bonichon/theorem-1:encoding-time",
        "All labels of a caterpillar are built in linear time.",
        LinearEncoding("caterpillar"),
    ),
    Claim(
        "bonichon/section-2.1:levels",
        "The formula for t_i leaves room for the leaves, makes p_i at least 8, and gives code_0 "
        "no negative argument.",
        _BY_WIDTH,
        for_all=_LEVEL,
        then=(
            "p_i >= d_i, p_i >= 8, and t_i + 3 >= |code_1(t_(i+1))|",
            lambda d, t, tail: And(1 << t + 3 >= d, 1 << t + 3 >= 8, t + 3 >= tail),
        ),
    ),
    Claim(
        "bonichon/section-2.1:code-fits",
        "An interval of p_i = 2^(t_i + 3) numbers is long enough to encode C(x_i).",
        _BY_WIDTH,
        for_all=_LEVEL,
        then=("2^|C(x_i)| <= p_i", lambda t, word_length: word_length <= t + 3),
        defect=Defect(
            "breaks-scheme",
            "code_0(x) has x + 1 bits, so C(x_i) has t_i + 4.",
            Repair(
                "An interval of p_i = 2^(t_i + 4) numbers is just long enough to encode C(x_i).",
                then=("2^|C(x_i)| = p_i", lambda t, word_length: word_length == t + 4),
            ),
            title="caterpillar windows are half as long as needed",
            example=tell_word,
            consequence="The next spine vertex can land past its window, and the test of Lemma 1 "
            "denies the edge. Theorem 1 stands, with its constant, once p is doubled.",
        ),
    ),
    Claim(
        "bonichon/section-2.1:suffix-free",
        "The words C(x) form a suffix-free code for the pairs (t_i, t_(i+1)).",
        Exhaust(up_to=(10, 30, 80), size="t"),
        then=("no word ends in another", lambda n: suffix_free(spine_words(n))),
    ),
    Claim(
        "bonichon/lemma-1",
        "The labels of two vertices of a caterpillar tell whether they are adjacent.",
        Exhaust(up_to=(12, 12, 15), start=3),
        for_all=_vertex_pairs(PRINTED),
        then=("the test is right", lambda g, u, v, answer: answer == g.adjacent(u, v)),
        defect=Defect(
            "breaks-scheme",
            f"{_SHORT} The window is also open at the wrong end: see {_IN_WINDOW} and "
            "bonichon/lemma-1:open-window.",
            Repair(
                "Lemma 1, where p = 2^(t+4) and the next spine vertex is in [l + p, l + p + p').",
                method=Exhaust(up_to=(9, 13, 16), start=3),
                for_all=_vertex_pairs(REPAIRED),
            ),
            cause="bonichon/section-2.1:code-fits",
        ),
    ),
    Claim(
        "bonichon/lemma-1:case-1",
        "The leaves of x_i, and no other leaves, have their labels in (l(x_i), l(x_i) + p_i].",
        BY_LENGTH,
        for_all=spines(PRINTED),
        then=("that holds for every i", leaf_windows_are_right),
    ),
    Claim(
        "bonichon/lemma-1:increasing",
        "Labels never fall along the traversal, so the last leaf has the greatest.",
        BY_LENGTH,
        for_all=spines(PRINTED),
        then=("no leaf of x_i comes after x_(i+1)", labels_never_fall),
        note="A last leaf can share its number with the next spine vertex, as "
        "bonichon/lemma-1:open-window implies. The extra bit keeps their labels distinct.",
    ),
    Claim(
        _IN_WINDOW,
        "The label of the next spine vertex is at most l(x_i) + p_i + p_(i+1).",
        BY_LENGTH,
        for_all=spines(PRINTED) | _STEP,
        then=(
            "l(x_(i+1)) <= l(x_i) + p_i + p_(i+1)",
            lambda s, i: s.l[i + 1] <= s.l[i] + s.p[i] + s.p[i + 1],
        ),
        defect=Defect(
            "breaks-scheme",
            _SHORT,
            Repair(
                "With p = 2^(t+4), x_(i+1) is the only spine vertex whose label is in "
                "[l(x_i) + p_i, l(x_i) + p_i + p_(i+1)).",
                for_all=spines(REPAIRED) | _STEP,
                then=(
                    "l(x_j) is in that window iff j = i + 1",
                    lambda s, i: all(
                        s.in_next_window(i, s.l[j]) == (j == i + 1) for j in range(s.k)
                    ),
                ),
            ),
            cause="bonichon/section-2.1:code-fits",
        ),
    ),
    Claim(
        "bonichon/lemma-1:open-window",
        "The label of the next spine vertex is strictly above l(x_i) + p_i.",
        BY_LENGTH,
        for_all=spines(PRINTED) | _STEP,
        then=("l(x_i) + p_i < l(x_(i+1))", lambda s, i: s.l[i] + s.p[i] < s.l[i + 1]),
        defect=Defect(
            "breaks-scheme",
            "The Claim of Section 1.4, applied with z = l(x_i) + p_i, can return z itself.",
            f"{_IN_WINDOW}-repaired",
            title="the window is open at the end where the jump lands",
            example=tell_jump,
            consequence="The test of Lemma 1 denies an edge of the spine, whether or not p is "
            "doubled. Theorem 1 stands with the half-open window.",
        ),
    ),
    Claim(
        "bonichon/lemma-1:only-next",
        "No later spine vertex has its label in the window of x_(i+1).",
        BY_LENGTH,
        for_all=spines(PRINTED),
        then=(
            "l(x_(i+2)) > l(x_i) + p_i + p_(i+1) for every i",
            lambda s: all(s.l[i + 2] > s.l[i] + s.p[i] + s.p[i + 1] for i in range(s.k - 2)),
        ),
    ),
)
