"""The `optimum` command."""

from typing import Annotated

from labelcheck.cli.campaign import Campaign
from labelcheck.cli.options import RunOptions
from labelcheck.cli.parameters import Argument
from labelcheck.errors import UsageError


def optimum(
    options: RunOptions,
    family: Annotated[str, Argument(metavar="FAMILY", help="A family, such as tree.")],
    query: Annotated[str, Argument(metavar="QUERY", help="A query, such as distance.")],
    n: Annotated[int, Argument(metavar="N", help="The number of vertices.")],
) -> None:
    """Find the fewest distinct labels that any scheme can use at n = N."""
    from labelcheck.optimum.job import optimum_job

    if options.shard:
        raise UsageError("optimum cannot be split with --shard: each step needs the one before")
    campaign = Campaign(options, ["optimum", family, query, str(n)])
    [found] = campaign.run([optimum_job(family, query, n, campaign.settings)])
    campaign.finish(campaign.result(optimum=found))
