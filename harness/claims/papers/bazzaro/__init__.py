"""The statements of bazzaro."""

from labelcheck.claims import Claim

CLAIMS: list[Claim] = []
