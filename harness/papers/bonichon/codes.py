"""Section 1.4: the suffix-free codes, and the Claim that lets a label end in a given word."""

from itertools import product
from typing import Any

from labelcheck.claims import (
    And,
    BitVectors,
    Calculate,
    Claim,
    Each,
    Exhaust,
    If,
    Integers,
    Let,
    Max,
    Or,
    Solve,
)
from labelcheck.papers.bonichon.notation import floor_lg
from labelcheck.papers.kit import behind, pitfall
from labelcheck.schemes.trees.suffix_codes import SuffixReader, code


def words(n: int) -> list[str]:
    return ["".join(bits) for bits in product("01", repeat=n)]


def constructed(n: int, w: Any, z: Any) -> Any:
    """The proof's x = (u + b) 2^|w| + val(w)."""
    u, v = z // 2**n, z % 2**n
    return (u + If(w >= v, 0, 1)) * 2**n + w


def some_number_ends_in(n: int, w: str, z: Any) -> Any:
    """Only two numbers in the range can be congruent to w, and bin(x) must be as long as w."""
    first = z + (int(w, 2) - z) % 2**n
    least = 0 if n == 1 else 2 ** (n - 1)
    return Or(And(least <= x, x <= z + 2**n) for x in (first, first + 2**n))


def suffix_free(code_words: list[str]) -> bool:
    known = set(code_words)
    endings = (word[cut:] for word in known for cut in range(1, len(word)))
    return len(known) == len(code_words) and known.isdisjoint(endings)


def reads_back(i: int, x: int, y: int, prefix: str) -> bool:
    reader = SuffixReader(prefix + code(i, x) + code(i, y))
    return (reader.code(i, "y"), reader.code(i, "x")) == (y, x)


def stated_lengths(x: int) -> list[int]:
    lg = floor_lg(x)
    return [x + 1, 2 * lg + 2, lg + 2 * floor_lg(lg) + 3]


_I = {"i": Each(range(4))}
_LEVELS = "code_0 to code_3"
_BY_WORD = Solve(up_to=(3, 12, 40), size="|w|", covers="every z")
_WORD_AND_START = {"w": Integers(0), "z": Integers(0), "x": Let(constructed)}
_FITS = {"word": ("val(w) < 2^|w|", lambda n, w: w < 2**n)}

CLAIMS = behind(
    "caterpillar binary-tree",
    Claim(
        "bonichon/section-1.4:binary-length",
        "bin(x) has floor(lg x) + 1 digits, where lg 0 is 0.",
        Solve(up_to=(5, 12, 40), size="bit width"),
        for_all={"x": BitVectors(), "digits": Let(lambda x: Max(1, x.bit_length()))},
        then=(
            "2^(|bin(x)| - 1) <= max(x, 1) < 2^|bin(x)|",
            lambda x, digits: And(1 << digits - 1 <= Max(x, 1), Max(x, 1) < 1 << digits),
        ),
    ),
    Claim(
        "bonichon/section-1.4:examples",
        "The first three codes of 5 are 100000, 101100 and 1011010.",
        Calculate(),
        then=(
            "the definition gives these words",
            lambda: [code(i, 5) for i in range(3)] == ["100000", "101100", "1011010"],
        ),
    ),
    Claim(
        "bonichon/section-1.4:code-lengths",
        "The first three codes of x have x + 1, 2 floor(lg x) + 2 and "
        "floor(lg x) + 2 floor(lg floor(lg x)) + 3 bits.",
        Exhaust(up_to=(300, 5000, 70_000), start=0, size="x"),
        then=(
            "the definition gives these lengths",
            lambda n: [len(code(i, n)) for i in range(3)] == stated_lengths(n),
        ),
    ),
    Claim(
        "bonichon/section-1.4:suffix-free",
        "Each code_i is suffix-free.",
        Exhaust(up_to=(6, 9, 12), size="bit width", covers=_LEVELS),
        for_all=_I,
        then=(
            "no word of code_i ends in another",
            lambda n, i: suffix_free([code(i, x) for x in range(2**n)]),
        ),
    ),
    Claim(
        "bonichon/section-1.4:composition",
        "A fixed number of suffix-free codes, one after another, is a suffix-free code.",
        Exhaust(up_to=(3, 5, 6), size="bit width", covers=f"two fields, {_LEVELS}"),
        for_all=_I | {"j": Each(range(4))},
        then=(
            "no word code_i(x) code_j(y) ends in another",
            lambda n, i, j: suffix_free(
                [code(i, x) + code(j, y) for x, y in product(range(2**n), repeat=2)]
            ),
        ),
    ),
    Claim(
        "bonichon/section-1.4:extraction",
        "Integers stored at the end of a word can be read back from the right.",
        Exhaust(up_to=(9, 40, 150), start=0, size="x", covers=f"two integers, {_LEVELS}"),
        for_all=_I | {"y": Each(lambda n: range(n + 1)), "prefix": Each(("", "0", "1"))},
        then=(
            "x and y come back, in either order",
            lambda n, i, y, prefix: reads_back(i, n, y, prefix) and reads_back(i, y, n, prefix),
        ),
    ),
    Claim(
        "bonichon/claim-1.4",
        "For any word w and integer z, the word bin(u + b) ∘ w of the proof ends in w, and has a "
        "value x in [z, z + 2^|w|].",
        Solve(up_to=(3, 6, 8), size="|w|", covers="every z"),
        for_all={
            "w": Each(words),
            "z": Integers(0),
            "x": Let(lambda n, w, z: constructed(n, int(w, 2), z)),
        },
        then=(
            "x is in that range, and its last |w| bits are w",
            lambda n, w, z, x: And(z <= x, x <= z + 2**n, x % 2**n == int(w, 2)),
        ),
        note="The proof's word keeps its leading zeros.",
    ),
    Claim(
        "bonichon/claim-1.4:no-leading-zeros",
        "Some such x ends in w even when it is written without leading zeros.",
        Solve(up_to=(3, 6, 8), size="|w|", covers="every z"),
        for_all={"w": Each(words), "z": Integers(0)},
        then=("there is such an x", some_number_ends_in),
        defect=pitfall(
            "A small x is then shorter than w. Section 3 meets words that start with 0, at a "
            "vertex whose left child is a leaf.",
            "bonichon/claim-1.4",
        ),
    ),
    Claim(
        "bonichon/claim-1.4:repaired",
        "The proof's x is even in the half-open range [z, z + 2^|w|).",
        _BY_WORD,
        for_all=_WORD_AND_START,
        given=_FITS,
        then=(
            "z <= x < z + 2^|w|, and x mod 2^|w| = val(w)",
            lambda n, w, z, x: And(z <= x, x < z + 2**n, x % 2**n == w),
        ),
    ),
    Claim(
        "bonichon/claim-1.4:leading-one",
        "For a word that starts with 1, the proof's x has it as a suffix of bin(x).",
        _BY_WORD,
        for_all=_WORD_AND_START,
        given=_FITS | {"leading-one": ("w starts with 1", lambda n, w: w >= 2 ** (n - 1))},
        then=(
            "x mod 2^|w| = val(w), and bin(x) has at least |w| digits",
            lambda n, w, x: And(x % 2**n == w, Or(n == 1, x >= 2 ** (n - 1))),
        ),
    ),
    Claim(
        "bonichon/claim-1.4:concatenation",
        "Appending a word B to A shifts A's value by |B| bits and adds B's.",
        Exhaust(up_to=(4, 6, 8), size="word length"),
        for_all={
            "first": Each(lambda n: [word for i in range(n) for word in words(i + 1)]),
            "second": Each(words),
        },
        then=(
            "val(A∘B) = val(A) 2^|B| + val(B), and val(B) < 2^|B|",
            lambda n, first, second: (
                divmod(int(first + second, 2), 2**n) == (int(first, 2), int(second, 2))
            ),
        ),
    ),
)
