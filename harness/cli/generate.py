"""`labelcheck generate`."""

import json
import re
import sys
from collections.abc import Collection, Iterable, Iterator
from typing import Annotated

from labelcheck.cli.options import SeedOption, parse_shard
from labelcheck.cli.parameters import Argument, Option
from labelcheck.errors import UsageError, suggestion
from labelcheck.generators.families import BUILT_IN, Family, FamilyError, get_family
from labelcheck.generators.models import Model
from labelcheck.running.work import Settings

MOST_VERTICES = 10_000_000
MOST_DENSE_VERTICES = 10_000
MOST_MEMBERS = 10**10
_MOST_LISTED_EDGES = MOST_DENSE_VERTICES**2 // 2
_LARGEST_COUNTED = 25


def generate(
    family: Annotated[str, Argument(metavar="FAMILY", help=", ".join(BUILT_IN))],
    n: Annotated[int, Argument(metavar="N", min=1, max=MOST_VERTICES, help="Vertices.")],
    every: Annotated[bool, Option("--all", help="Every member on N vertices.")] = False,
    shape: Annotated[str | None, Option(help="A named shape; `list FAMILY` shows them.")] = None,
    distribution: Annotated[str | None, Option(help="A random distribution.")] = None,
    count: Annotated[int, Option(min=1, help="How many random instances.")] = 1,
    connected: Annotated[bool, Option("--connected", help="Only connected ones.")] = False,
    seed: SeedOption = 0,
    shard: Annotated[str | None, Option(metavar="I/N", help="A part of --all.")] = None,
    extreme: Annotated[
        str | None, Option(help="A count, such as degree, that is to be exactly N.")
    ] = None,
    weights: Annotated[
        str | None, Option(metavar="LOW,HIGH", help="The range of a family's weights.")
    ] = None,
) -> None:
    """Print instances as JSON, one on a line: random ones, a shape, an extreme, or all of them."""
    chosen = family_named(family, weights)
    if sum(map(bool, (every, shape, extreme, distribution or count > 1))) > 1 or (
        shard and not every
    ):
        raise UsageError(
            "choose one of --all (with --shard), --shape, --extreme, and --distribution or --count"
        )
    models: Iterable[Model]
    if every:
        members = _members(chosen, n, shard)
        models = (model for model in members if not connected or model.is_connected())
    elif shape:
        models = [_shape(chosen, shape, n, connected)]
    elif extreme:
        models = [_extreme(chosen, extreme, n, connected)]
    else:
        models = _random(chosen, distribution, n, count, connected, seed)
    for model in models:
        sys.stdout.write(json.dumps(model.to_json()) + "\n")


def require_known(what: str, name: str, known: Collection[str]) -> None:
    if name not in known:
        raise UsageError(f"unknown {what} {name!r}; {suggestion(name, known)}")


def family_named(name: str, weights: str | None) -> Family:
    require_known("family", name, BUILT_IN)
    if weights is None:
        return get_family(name)
    if not (match := re.fullmatch(r"\s*(\d{1,100})\s*,\s*(\d{1,100})\s*", weights)):
        raise UsageError(f"--weights is two whole numbers, as 1,1000, not {weights!r:.60}")
    try:
        return get_family(name).with_weights(int(match[1]), int(match[2]))
    except FamilyError as error:
        raise UsageError(f"--weights: {error}") from None


def _members(family: Family, n: int, shard: str | None) -> Iterator[Model]:
    if n > _LARGEST_COUNTED or family.count(n) > MOST_MEMBERS:
        raise UsageError(
            f"--all stops at {MOST_MEMBERS:,} members and {_LARGEST_COUNTED} vertices, "
            f"and {family.name} at n = {n} is past that"
        )
    index, count = parse_shard(shard) or (1, 1)
    return family.members(n, (index - 1, count))


def _shape(family: Family, name: str, n: int, connected: bool) -> Model:
    require_known("shape", name, family.shapes)
    shape = family.shapes[name]
    if connected and not shape.connected:
        raise UsageError(f"the shape {name} is not connected")
    _require_room(family, name, n, shape.dense)
    return shape.build(n)


def _extreme(family: Family, name: str, k: int, connected: bool) -> Model:
    require_known("extreme", name, family.extremes)
    extreme = family.extremes[name]
    if connected and not extreme.connected:
        raise UsageError(f"the extreme {name} is not connected")
    if not extreme.admits(k):
        raise UsageError(f"the extreme {name} cannot be {k:,} in this family")
    if family.lists_edges and extreme.edges(k) > _MOST_LISTED_EDGES:
        raise UsageError(
            f"{name} at {k:,} lists {extreme.edges(k):,} edges; the limit is {_MOST_LISTED_EDGES:,}"
        )
    return extreme.build(k).model


def _random(
    family: Family, name: str | None, n: int, count: int, connected: bool, seed: int
) -> Iterator[Model]:
    known = family.distributions
    name = name or next(each for each in known if not _lacks_room(family, n, known[each].dense))
    require_known("distribution", name, known)
    _require_room(family, name, n, known[name].dense)
    rng = Settings(seed=seed).rng("generate")
    return (family.random(name, n, rng, connected) for _ in range(count))


def _lacks_room(family: Family, n: int, dense: bool) -> bool:
    return dense and family.lists_edges and n > MOST_DENSE_VERTICES


def _require_room(family: Family, name: str, n: int, dense: bool) -> None:
    if _lacks_room(family, n, dense):
        raise UsageError(f"{name} lists about n² edges, and stops at n = {MOST_DENSE_VERTICES:,}")
