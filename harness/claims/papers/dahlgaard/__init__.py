"""The statements of dahlgaard."""

from labelcheck.claims import Claim

CLAIMS: list[Claim] = []
