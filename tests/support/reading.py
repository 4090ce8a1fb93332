"""Reading a text as a file, and seeing the result by vertex names."""

from labelcheck.generators.readers import ReadOptions, read_instances


def read_all(folder, name, content, **options):
    path = folder / name
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return list(read_instances(path, ReadOptions(**options)))


def read_one(folder, name, content, **options):
    (loaded,) = read_all(folder, name, content, **options)
    return loaded


def named_edges(loaded):
    """The edges as sorted strings such as "a-b"."""
    pairs = (sorted((loaded.names[u], loaded.names[v])) for u, v in loaded.model.iter_edges())
    return sorted("-".join(pair) for pair in pairs)


def named_parents(loaded):
    names = loaded.names
    return {names[v]: names[u] if u >= 0 else None for v, u in enumerate(loaded.model.parents)}
