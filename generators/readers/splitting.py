"""An instance as one instance for each of its components."""

from collections.abc import Iterator

from labelcheck.generators.families import get_family
from labelcheck.generators.families.edgewise.triples import Triple, from_triples
from labelcheck.generators.models import Model
from labelcheck.generators.readers.loaded import Loaded


def split_components(loaded: Loaded) -> list[Loaded]:
    """Vertices keep their names, their order and their roots."""
    components = loaded.model.components()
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
    if not (model.lists_edges or model.rooted):
        family = get_family(model.family)
        yield from (family.restrict(model, vertices) for vertices in components)
        return
    # `restrict` would go through all the edges for each component.
    part_of, number = [0] * model.n, [0] * model.n
    for i, vertices in enumerate(components):
        for j, v in enumerate(vertices):
            part_of[v], number[v] = i, j
    edges: list[list[Triple]] = [[] for _ in components]
    for u, v, weight in model.iter_weighted_edges():
        edges[part_of[u]].append((number[u], number[v], weight))
    for vertices, own in zip(components, edges, strict=True):
        yield from_triples(type(model), len(vertices), own)
