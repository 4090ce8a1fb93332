"""The statements of bonichon."""

from labelcheck.claims import Claim

CLAIMS: list[Claim] = []
