"""The released import path of `labelcheck.claims.deciding` and `labelcheck.papers.jobs`."""

from labelcheck.claims.deciding import entry_job, export_job, replay_job
from labelcheck.papers.jobs import claim_job, claims_for

__all__ = ["claim_job", "claims_for", "entry_job", "export_job", "replay_job"]
