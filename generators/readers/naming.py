"""Vertices by name: spelling one in a message, and finding the root that a user names."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import replace
from functools import cache

from labelcheck.generators.layouts import rerooted
from labelcheck.generators.models import BinaryTree, Tree
from labelcheck.generators.readers.loaded import InputError, Loaded
from labelcheck.generators.readers.wording import quoted, shown, suggestion

_MOST_COMPARED = 20_000


def speller(names: tuple[str, ...]) -> Callable[[int], str]:
    """Spells a vertex by its name, with its number if others share the name."""

    @cache
    def spell(v: int) -> str:
        name = shown(names[v])
        if not name or ", " in name or " - " in name:
            name = f"'{name}'"
        return name if names.count(names[v]) == 1 else f"{name} (#{v})"

    return spell


def with_root(loaded: Loaded, root: str | None) -> Loaded:
    """The instance with the named vertex as the root of its component."""
    return loaded if root is None else rooted_at(loaded, _find(loaded, str(root)))


def rooted_at(loaded: Loaded, v: int) -> Loaded:
    if isinstance(loaded.model, Tree):
        if v == loaded.model.root:
            return loaded
        # Only a binary tree can leave its family by a change of root.
        kind = Tree if isinstance(loaded.model, BinaryTree) else type(loaded.model)
        return replace(loaded, model=kind.trusted(rerooted(loaded.model.parents, v)), roots=(v,))
    return replace(loaded, roots=tuple(dict.fromkeys((v, *loaded.roots))))


def _find(loaded: Loaded, root: str) -> int:
    for spelling in (str, _loosely):
        wanted = spelling(root)
        for names in (loaded.names, loaded.aliases):
            matches = [v for v, name in enumerate(names) if spelling(name) == wanted]
            if len(matches) == 1:
                return matches[0]
            if matches:
                raise InputError(
                    f"{loaded.origin}: {len(matches):,} vertices are named {quoted(root)}; choose "
                    f"one by its number, as in --root '#{matches[0]}' or --root '#{matches[1]}'"
                )
    if re.fullmatch(r"#[0-9]{1,9}", root) and int(root[1:]) < len(loaded.names):
        return int(root[1:])
    hint = suggestion(root, loaded.names[:_MOST_COMPARED])
    hint = hint or f"; the first is named {quoted(loaded.names[0])}"
    raise InputError(f"{loaded.origin}: --root {quoted(root)} names no vertex{hint}")


def _loosely(name: str) -> str:
    # In Newick an underscore stands for a space.
    return unicodedata.normalize("NFC", name).replace("_", " ")
