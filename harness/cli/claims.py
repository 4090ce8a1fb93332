"""`labelcheck claims`: test the papers' statements, or a user's lemma."""

from typing import Annotated

import typer

from labelcheck.cli.options import RunOptions


def claims(
    options: RunOptions,
    ids: Annotated[list[str] | None, typer.Argument(metavar="[ID]...", show_default=False)] = None,
    drop: Annotated[list[str] | None, typer.Option(metavar="HYPOTHESIS")] = None,
) -> None:
    """Test the papers' statements, or a lemma of your own."""
    from labelcheck.claims import ledger
    from labelcheck.claims.job import claim_job
    from labelcheck.cli.campaign import Campaign

    chosen = [id for name in ids or () for id in ledger.matching(name)] or list(ledger.all_claims())
    campaign = Campaign(options, ["claims", *(ids or ())])
    rows = campaign.run([claim_job(id, campaign.settings, drop or ()) for id in chosen])
    campaign.finish(campaign.result(claims=rows))
