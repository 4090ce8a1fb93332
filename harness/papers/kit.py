"""What the papers' rows need beyond the public `labelcheck.claims`."""

from labelcheck.claims.claim import Defect, Repair, Statement, behind, pitfall
from labelcheck.claims.methods.steps import ConstantDecoding, LinearEncoding
from labelcheck.claims.methods.theorems import CheckScheme
from labelcheck.claims.methods.unchecked import NotCheckable
from labelcheck.claims.sorts.instances import PlainGraph
from labelcheck.claims.sorts.values import Booleans
from labelcheck.claims.symbolic.cases import apply
from labelcheck.claims.symbolic.choosing import Ascending, Ranks, lifted
from labelcheck.claims.symbolic.terms import Iff

__all__ = [
    "Ascending",
    "Booleans",
    "CheckScheme",
    "ConstantDecoding",
    "Defect",
    "Iff",
    "LinearEncoding",
    "NotCheckable",
    "PlainGraph",
    "Ranks",
    "Repair",
    "Statement",
    "apply",
    "behind",
    "lifted",
    "pitfall",
]
