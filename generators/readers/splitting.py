"""An instance as one instance for each of its components."""

from collections.abc import Iterator, Sequence
from dataclasses import fields

from labelcheck.generators import models
from labelcheck.generators.models import Model
from labelcheck.generators.readers.loaded import Loaded


def split_components(loaded: Loaded, components: list[list[int]]) -> list[Loaded]:
    """Vertices keep their names, their order and their roots."""
    precedence = {v: i for i, v in enumerate(loaded.roots)}
    parts = []
    for i, model in enumerate(_parts(loaded.model, components)):
        vertices = components[i]
        roots = sorted((precedence[v], j) for j, v in enumerate(vertices) if v in precedence)
        parts.append(
            Loaded(
                model,
                tuple(loaded.names[v] for v in vertices),
                f"{loaded.origin}, component {i + 1}",
                file=loaded.file,
                format=loaded.format,
                roots=tuple(j for _, j in roots[:1]),
            )
        )
    return parts


def _parts(model: Model, components: list[list[int]]) -> Iterator[Model]:
    if isinstance(model, models.Graph):
        yield from _subgraphs(model, components)
        return
    values = getattr(model, fields(model)[0].name)
    for vertices in components:
        kept = [values[v] for v in vertices]
        if isinstance(model, models.Permutation | models.CircularPermutation):
            kept = _closed_up(kept, model.n)
        yield model.trusted(tuple(kept))


def _subgraphs(model: models.Graph, components: list[list[int]]) -> Iterator[Model]:
    part_of, number = [0] * model.n, [0] * model.n
    for i, vertices in enumerate(components):
        for j, v in enumerate(vertices):
            part_of[v], number[v] = i, j
    edges: list[list[tuple[int, int]]] = [[] for _ in components]
    for u, v in model.edges:
        edges[part_of[u]].append((number[u], number[v]))
    for vertices, own in zip(components, edges, strict=True):
        yield model.trusted(len(vertices), tuple(own))


def _closed_up(values: Sequence[int], n: int) -> list[int]:
    """The values with their unused residues mod n taken out, each keeping its turn."""
    rank = {residue: i for i, residue in enumerate(sorted(value % n for value in values))}
    return [value // n * len(values) + rank[value % n] for value in values]
