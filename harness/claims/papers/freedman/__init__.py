"""The statements of freedman."""

from labelcheck.claims import Claim

CLAIMS: list[Claim] = []
