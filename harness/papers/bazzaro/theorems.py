"""The results on whole schemes, each tested on the built-in scheme that implements it."""

from labelcheck.claims import Claim
from labelcheck.papers.kit import (
    CheckScheme,
    ConstantDecoding,
    Defect,
    LinearEncoding,
    behind,
    pitfall,
)

CLAIMS = [
    *behind(
        "proper-interval",
        Claim(
            "bazzaro/lemma-3.1:scheme",
            "Connected proper interval graphs have distance labels of 2 ceil(lg n) bits.",
            CheckScheme("proper-interval"),
            note="With a bit for each field at n = 1.",
        ),
        Claim(
            "bazzaro/lemma-3.1:encoding-time",
            "Given a normalised layout, λ and σ take linear time.",
            LinearEncoding("proper-interval"),
            note="Our encoder sorts first, and the count takes a sort as one step.",
        ),
    ),
    *behind(
        "permutation",
        Claim(
            "bazzaro/theorem-3.1",
            "Permutation graphs have distance labels of 9 ceil(lg n) + 6 bits.",
            CheckScheme("permutation"),
            note="Tested on disconnected graphs too, which the paper leaves out.",
        ),
        Claim(
            "bazzaro/theorem-3.1:decoding-time",
            "A query takes constant time.",
            ConstantDecoding("permutation"),
        ),
        Claim(
            "bazzaro/theorem-3.1:encoding-time",
            "Given the permutation, the labels are built in linear time.",
            LinearEncoding("permutation"),
        ),
    ),
    *behind(
        "permutation-routing",
        Claim(
            "bazzaro/theorem-4.2",
            "Permutation graphs have shortest-path routing with addresses of O(lg n) bits and "
            "tables of O(deg lg n).",
            CheckScheme("permutation-routing"),
        ),
        Claim(
            "bazzaro/theorem-4.2:decoding-time",
            "A port is found in constant time.",
            ConstantDecoding("permutation-routing"),
            note="Our decoder parses the whole table, and finds a neighbour by binary search.",
        ),
    ),
    *behind(
        "bipartite-routing",
        Claim(
            "bazzaro/theorem-4.2:bipartite",
            "If the graph is bipartite, addresses of ceil(lg n) bits and tables of O(lg n) do.",
            CheckScheme("bipartite-routing"),
            note="Tested with ports numbered from the smallest neighbour.",
        ),
        Claim(
            "bazzaro/theorem-4.2:bipartite-as-printed",
            "The router that the paper builds for bipartite graphs takes shortest paths.",
            CheckScheme("bipartite-routing@printed"),
            defect=Defect(
                "breaks-scheme",
                "See bazzaro/theorem-4.2:ports. The theorem itself stands.",
                "bazzaro/theorem-4.2:bipartite",
                cause="bazzaro/theorem-4.2:ports",
                grade="slip",
            ),
        ),
        Claim(
            "bazzaro/theorem-4.2:bipartite-decoding-time",
            "In a bipartite graph, a port is found in constant time.",
            ConstantDecoding("bipartite-routing"),
        ),
    ),
    *behind(
        "circular-permutation",
        Claim(
            "bazzaro/theorem-4.3",
            "Circular permutation graphs have distance labels of O(lg n) bits.",
            CheckScheme("circular-permutation"),
            note="Tested with the minimum that serves for any cut. Our labels are the paper's two, "
            "at 2n vertices, and a header that parts them.",
        ),
        Claim(
            "bazzaro/theorem-4.3:as-printed",
            "The paper's two labels give the right distances wherever the cylinder is cut.",
            CheckScheme("circular-permutation@printed"),
            defect=pitfall(
                "The paper leaves the cut open, and a well-chosen one serves.",
                "bazzaro/theorem-4.3",
                cause="bazzaro/section-4.3:any-cut",
            ),
        ),
        Claim(
            "bazzaro/theorem-4.3:decoding-time",
            "A query takes constant time.",
            ConstantDecoding("circular-permutation"),
        ),
    ),
    *behind(
        "circular-permutation-routing",
        Claim(
            "bazzaro/section-4.3:routing",
            "Theorem 4.2 extends to circular permutation graphs.",
            CheckScheme("circular-permutation-routing"),
            note="Tested with the minimum that serves for any cut.",
        ),
    ),
]
