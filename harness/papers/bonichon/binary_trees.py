"""Sections 3.1 and 3.2: Theorem 2, its layout, and the adjacency test of Lemma 3.

C(v) is v's word, s(v) = 2^m(v) the length of its window, p(v) that of its subtree's interval,
q(v) the least square that is at least p(v), and l(v) its label. v- is the lighter child.
"""

from collections.abc import Iterator, Mapping
from functools import cache
from itertools import product
from typing import Any

from labelcheck import schemes
from labelcheck.claims import (
    And,
    Claim,
    Count,
    Each,
    Exhaust,
    Instances,
    Let,
    Solve,
    Trees,
    Vertices,
)
from labelcheck.generators.models import BinaryTree
from labelcheck.papers.bonichon.codes import suffix_free
from labelcheck.papers.kit import (
    CheckScheme,
    ConstantDecoding,
    Defect,
    LinearEncoding,
    NotCheckable,
    PlainGraph,
    Repair,
    behind,
)
from labelcheck.schemes.trees.binary_recurrence import ceil_sqrt
from labelcheck.schemes.trees.rooted import children
from labelcheck.schemes.trees.suffix_codes import code, jump


def inner_word(left_m: int, right_m: int, left_p: int) -> str:
    return code(1, left_m) + code(1, right_m) + code(2, ceil_sqrt(left_p)) + "1"


@cache
def _full_trees(n: int) -> list[tuple[int, ...]]:
    by_size: dict[int, list[tuple[int, ...]]] = {1: [(-1,)]}
    for size in range(3, n + 1, 2):
        by_size[size] = [
            (-1, *(x + 1 for x in left), 0, *(x + i + 1 for x in right[1:]))
            for i in range(1, (size + 1) // 2, 2)
            for left, right in product(by_size[i], by_size[size - 1 - i])
        ]
    return by_size.get(n, [])


class FullTrees(Instances):
    """The trees in which each inner vertex has two children, in preorder, lighter child first."""

    def __init__(self) -> None:
        super().__init__("binary-tree")

    def members(self, values: Mapping[str, Any]) -> Iterator[BinaryTree]:
        return map(BinaryTree.trusted, _full_trees(values["n"]))

    def is_normal(self, model: BinaryTree) -> bool:
        return model.parents in _full_trees(model.n)


class Layout:
    """Section 3.1 on a full tree, with m(v) = |C(v)| - missing_bits."""

    def __init__(self, tree: BinaryTree, missing_bits: int) -> None:
        n = tree.n
        self.inner = {v: pair for v, pair in enumerate(children(tree.parents)) if pair}
        self.word, self.m, self.p = ["0"] * n, [1 - missing_bits] * n, [2] * n
        for v, (left, right) in reversed(self.inner.items()):
            self.word[v] = inner_word(self.m[left], self.m[right], self.p[left])
            self.m[v] = len(self.word[v]) - missing_bits
            self.p[v] = self.q(left) + self.p[right] + 2 * self.s(v)
        self.start, self.labels = [0] * n, [0] * n
        for v, word in enumerate(self.word):
            self.labels[v] = jump(self.start[v], int(word, 2), len(word))
            if v in self.inner:
                left, right = self.inner[v]
                self.start[left] = self.labels[v] + self.s(v)
                self.start[right] = self.start[left] + self.q(left)

    def s(self, v: int) -> int:
        return 1 << self.m[v]

    def q(self, v: int) -> int:
        return ceil_sqrt(self.p[v]) ** 2


def layouts(missing_bits: int) -> dict[str, Any]:
    return {"tree": FullTrees(), "x": Let(lambda tree: Layout(tree, missing_bits))}


def _answers(name: str) -> dict[str, Any]:
    return {
        "g": Instances("binary-tree", PlainGraph),
        "labels": Let(lambda g: schemes.get(name).encode(g.model)),
        "u": Vertices(),
        "v": Each(lambda n, u: range(u + 1, n)),
        "answer": Let(lambda labels, u, v: _decode(name, labels[u], labels[v])),
    }


def _decode(name: str, first: str, second: str) -> Any:
    decode = schemes.get(name).decode
    assert decode is not None
    return decode(first, second)


def tree_words(n: int) -> list[str]:
    fields = product(range(n), range(n), range(1, n + 1))
    return ["0", *(inner_word(left, right, root * root) for left, right, root in fields)]


def tell_window(x: Layout, v: int) -> tuple[str, dict[str, Any]]:
    [parent] = (u for u, pair in x.inner.items() if v in pair)
    sentence = (
        f"The label of vertex {v} must end in the word {x.word[v]}. Its window is "
        f"[{x.start[v]}, {x.start[v] + x.s(v)}], and the first such number is {x.labels[v]}."
    )
    return sentence, {"pair": [parent, v]}


FULL = Exhaust(up_to=(13, 21, 27), covers="trees whose inner vertices have two children")
_CHILD = {"v": Each(lambda n: range(1, n))}
_SHORT = "s(v) = 2^(|C(v)| - 1), but a jump to a number that ends in C(v) can be twice as long."

CLAIMS = behind(
    "binary-tree",
    Claim(
        "bonichon/theorem-2",
        "Binary trees have adjacency labels of lg n + O(1) bits.",
        NotCheckable(
            "asymptotic, and the only bound that we have for these labels outgrows lg n + O(1)",
            "bonichon/theorem-2:repaired-scheme",
            "bonichon/lemma-4:constant",
        ),
        proof_fails_at="bonichon/claim-3.3",
        known_from="follows from Alstrup, Dahlgaard and Knudsen (FOCS 2015)",
    ),
    Claim(
        "bonichon/theorem-2:repaired-scheme",
        "With s(v) = 2^|C(v)| and half-open windows, the scheme of Section 3 decides adjacency, "
        "within the width that its recurrence allows.",
        CheckScheme("binary-tree"),
        note="That width is not shown to be lg n + O(1).",
    ),
    Claim(
        "bonichon/theorem-2:as-printed",
        "The scheme of Section 3, exactly as printed, decides adjacency in binary trees.",
        CheckScheme("binary-tree@printed"),
        defect=Defect(
            "breaks-scheme",
            _SHORT,
            "bonichon/theorem-2:repaired-scheme",
            cause="bonichon/lemma-3:child-in-window",
        ),
    ),
    Claim(
        "bonichon/theorem-2:decoding-time",
        "An adjacency query on binary-tree labels takes constant time.",
        ConstantDecoding("binary-tree"),
    ),
    Claim(
        "bonichon/theorem-2:encoding-time",
        "All labels of a binary tree are built in linear time.",
        LinearEncoding("binary-tree"),
    ),
    Claim(
        "bonichon/section-3.1:completion",
        "Giving each only child a sibling at most doubles the tree.",
        Solve(up_to=(4, 7, 10)),
        for_all={"t": Trees()},
        given={
            "binary": ("no vertex has three children", lambda t: And(k <= 2 for k in t.children))
        },
        then=(
            "n, and one for each only child, is less than 2n",
            lambda n, t: n + Count(k == 1 for k in t.children) < 2 * n,
        ),
    ),
    Claim(
        "bonichon/section-3.1:half-the-bits",
        "The square q(v) can be written in half as many bits as p(v).",
        Exhaust(up_to=(300, 5000, 300_000), size="p"),
        then=(
            "|bin(√q)| <= |bin(p)| / 2 + 1",
            lambda n: 2 * ceil_sqrt(n).bit_length() <= n.bit_length() + 2,
        ),
    ),
    Claim(
        "bonichon/section-3.1:suffix-free",
        "The words C(v) form a suffix-free code.",
        Exhaust(up_to=(6, 12, 33), size="each field"),
        then=("no word ends in another", lambda n: suffix_free(tree_words(n))),
    ),
    Claim(
        "bonichon/lemma-3",
        "The labels of two vertices of a binary tree tell whether they are adjacent.",
        Exhaust(up_to=(6, 9, 12)),
        for_all=_answers("binary-tree@printed"),
        then=("the test is right", lambda g, u, v, answer: answer == g.adjacent(u, v)),
        defect=Defect(
            "breaks-scheme",
            _SHORT,
            Repair(
                "Lemma 3, where s(v) = 2^|C(v)|, also at a leaf, and both windows are half-open.",
                for_all=_answers("binary-tree"),
            ),
            cause="bonichon/lemma-3:child-in-window",
        ),
        note="The proof's 'y is inner' and 'extracted from l(u)' are read with v.",
    ),
    Claim(
        "bonichon/lemma-3:child-in-window",
        "By construction, a child's label is at most s(child) past the start of its window.",
        FULL,
        for_all=layouts(1) | _CHILD,
        then=("it is in the closed window", lambda x, v: x.labels[v] <= x.start[v] + x.s(v)),
        defect=Defect(
            "breaks-scheme",
            _SHORT,
            Repair(
                "With s(v) = 2^|C(v)|, a child's half-open window holds its label and no other.",
                for_all=layouts(0) | _CHILD,
                then=(
                    "l(u) is in the window of v iff u = v",
                    lambda x, v: all(
                        (0 <= label - x.start[v] < x.s(v)) == (u == v)
                        for u, label in enumerate(x.labels)
                    ),
                ),
            ),
            title="binary-tree windows are half as long as needed",
            example=tell_window,
            consequence="The test of Lemma 3 denies edges. Doubling each s(v) mends the scheme, "
            "and changes only constants.",
        ),
    ),
    Claim(
        "bonichon/lemma-4:labels-in-range",
        "Every label of a tree is below p(root), and so below P(n).",
        FULL,
        for_all=layouts(1) | {"label": Let(lambda x: max(x.labels)), "p": Let(lambda x: x.p[0])},
        then=("the greatest label is less than p(root)", lambda label, p: label < p),
        defect=Defect(
            "breaks-proof",
            "p(v) allows 2s(v) for v's jump and the gap after it, which can take nearly 3s(v).",
            Repair(
                "With s(v) = 2^|C(v)|, every label of a tree is below p(root).",
                for_all=layouts(0)
                | {"label": Let(lambda x: max(x.labels)), "p": Let(lambda x: x.p[0])},
            ),
            cause="bonichon/lemma-3:child-in-window",
        ),
    ),
)
