"""`labelcheck generate`."""

import json
import sys
from collections.abc import Collection, Iterator
from typing import Annotated

import typer

from labelcheck.cli.options import SeedOption, parse_shard
from labelcheck.errors import UsageError
from labelcheck.generators.models import FAMILIES, Model
from labelcheck.running.work import Settings
from labelcheck.schemes.contract import suggestion

MOST_VERTICES = 10_000_000
MOST_DENSE_VERTICES = 10_000
MOST_MEMBERS = 10**10
_LARGEST_COUNTED = 25


def generate(
    family: Annotated[str, typer.Argument(metavar="FAMILY", help=", ".join(FAMILIES))],
    n: Annotated[int, typer.Argument(metavar="N", min=1, max=MOST_VERTICES, help="Vertices.")],
    every: Annotated[bool, typer.Option("--all", help="Every member on N vertices.")] = False,
    shape: Annotated[
        str | None, typer.Option(help="A named shape; `list FAMILY` shows them.")
    ] = None,
    distribution: Annotated[str | None, typer.Option(help="A random distribution.")] = None,
    count: Annotated[int, typer.Option(min=1, help="How many random instances.")] = 1,
    connected: Annotated[bool, typer.Option("--connected", help="Only connected ones.")] = False,
    seed: SeedOption = 0,
    shard: Annotated[str | None, typer.Option(metavar="I/N", help="A part of --all.")] = None,
) -> None:
    """Print instances as JSON, one on a line: random ones, a named shape, or all of them."""
    require_known("family", family, FAMILIES)
    if sum(map(bool, (every, shape, distribution or count > 1))) > 1 or (shard and not every):
        raise UsageError(
            "choose one of --all (with --shard), --shape, and --distribution or --count"
        )
    if every:
        models = (it for it in _members(family, n, shard) if not connected or it.is_connected())
    elif shape:
        models = (it for it in [_shape(family, shape, n, connected)])
    else:
        models = (it for it in _random(family, distribution, n, count, connected, seed))
    for model in models:
        sys.stdout.write(json.dumps(model.to_json()) + "\n")


def require_known(what: str, name: str, known: Collection[str]) -> None:
    if name not in known:
        raise UsageError(f"unknown {what} {name!r}; {suggestion(name, known)}")


def _members(family: str, n: int, shard: str | None) -> Iterator[Model]:
    from labelcheck.generators.enumeration import count_members, enumerate_family

    if n > _LARGEST_COUNTED or count_members(family, n) > MOST_MEMBERS:
        raise UsageError(
            f"--all stops at {MOST_MEMBERS:,} members and {_LARGEST_COUNTED} vertices, "
            f"and {family} at n = {n} is past that"
        )
    index, count = parse_shard(shard) or (1, 1)
    return enumerate_family(family, n, (index - 1, count))


def _shape(family: str, name: str, n: int, connected: bool) -> Model:
    from labelcheck.generators.shapes import shapes

    require_known("shape", name, shapes(family))
    shape = shapes(family)[name]
    if connected and not shape.connected:
        raise UsageError(f"the shape {name} is not connected")
    _require_room(family, name, n, shape.dense)
    return shape.build(n)


def _random(
    family: str, name: str | None, n: int, count: int, connected: bool, seed: int
) -> Iterator[Model]:
    from labelcheck.generators.sampling import distributions, is_dense, random_instance

    known = distributions(family)
    name = name or next(it for it in known if not _lacks_room(family, n, is_dense(family, it)))
    require_known("distribution", name, known)
    _require_room(family, name, n, is_dense(family, name))
    rng = Settings(seed=seed).rng("generate")
    return (random_instance(family, name, n, rng, connected) for _ in range(count))


def _lacks_room(family: str, n: int, dense: bool) -> bool:
    return dense and family in ("graph", "chordal") and n > MOST_DENSE_VERTICES


def _require_room(family: str, name: str, n: int, dense: bool) -> None:
    if _lacks_room(family, n, dense):
        raise UsageError(f"{name} lists about n² edges, and stops at n = {MOST_DENSE_VERTICES:,}")
