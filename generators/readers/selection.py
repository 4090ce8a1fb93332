"""The instances of one input that a scheme can take, as models of its family."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import chain, islice

from labelcheck.generators.families.recognition.reasons import Reasons
from labelcheck.generators.families.recognition.recogniser import MOST_LISTED_EDGES
from labelcheck.generators.models import Tree, model_class
from labelcheck.generators.readers.loaded import InputError, Loaded
from labelcheck.generators.readers.naming import speller, with_root
from labelcheck.generators.readers.splitting import split_components
from labelcheck.generators.readers.wording import counted
from labelcheck.generators.recognition import Recogniser, Refusal, TooDense

_MOST_NOTICES = 20


@dataclass(frozen=True)
class Selection:
    """`skipped` counts a catalogue's non-members. `notices` include those of the reading."""

    instances: list[Loaded]
    skipped: int
    notices: list[str]


def select(
    loaded: Iterable[Loaded], family: str, connected: bool = False, root: str | None = None
) -> Selection:
    """Convert the instances of one input to the family. Raises InputError if none is left.

    Among several instances, those outside the family are skipped. A lone instance is taken
    component by component where the family or `connected` needs that.
    """
    is_tree_family = issubclass(model_class(family), Tree)
    instances = (with_root(one, root) for one in loaded)
    first_two = list(islice(instances, 2))
    if not first_two:
        raise InputError("the input holds no instance")
    if len(first_two) == 1:
        return _from_one(first_two[0], family, connected, is_tree_family)
    return _from_catalogue(chain(first_two, instances), family, connected)


def recogniser_for(loaded: Loaded, most_edges: int = MOST_LISTED_EDGES) -> Recogniser:
    root = loaded.roots[0] if loaded.roots else None
    return Recogniser(loaded.model, root, speller(loaded.names), most_edges)


def _from_one(whole: Loaded, family: str, connected: bool, is_tree_family: bool) -> Selection:
    notices = [f"{whole.origin}: {notice}" for notice in whole.notices]
    parts = [whole]
    if (connected or is_tree_family) and not isinstance(whole.model, Tree):
        components = whole.model.components()
        if len(components) > 1:
            parts = split_components(whole, components)
            needs = "a tree" if is_tree_family else "a connected graph"
            notices.append(
                f"{whole.origin}: the scheme needs {needs}, so the {len(parts):,} components are "
                "taken one by one, and pairs across components are left out"
            )
    members = []
    for part in parts:
        member = _convert(part, family)
        if isinstance(member, Refusal):
            raise InputError(f"{part.origin}: {_outside(family)}: {member.reason()}")
        members.append(member)
    if is_tree_family and not isinstance(whole.model, Tree) and not whole.roots:
        first = members[0]
        assert isinstance(first.model, Tree)
        notices.append(
            f"{whole.origin}: the input marks no root, so {speller(first.names)(first.model.root)} "
            "is taken; --root chooses another"
        )
    return Selection(members, 0, notices)


def _from_catalogue(catalogue: Iterable[Loaded], family: str, connected: bool) -> Selection:
    members = []
    skipped = 0
    first_refusal: tuple[Loaded, Refusal] | None = None
    notices: list[str] = []
    for one in catalogue:
        notices += [f"{one.origin}: {notice}" for notice in one.notices]
        member = (_disconnected(one) if connected else None) or _convert(one, family)
        if isinstance(member, Refusal):
            skipped += 1
            first_refusal = first_refusal or (one, member)
        else:
            members.append(member)
    if len(notices) > _MOST_NOTICES:
        notices[_MOST_NOTICES:] = [f"and {counted(len(notices) - _MOST_NOTICES, 'more notice')}"]
    if first_refusal:
        one, refusal = first_refusal
        file = one.file or one.origin
        wanted = f"{'connected and ' if connected else ''}in the family {family}"
        if not members:
            raise InputError(
                f"{file}: none of the {skipped:,} instances is {wanted}; "
                f"{one.origin}: {refusal.reason()}"
            )
        notices.append(
            f"{file}: skipped {skipped:,} of {skipped + len(members):,} instances, "
            f"keeping the {len(members):,} {wanted}"
        )
    return Selection(members, skipped, notices)


def _disconnected(loaded: Loaded) -> Refusal | None:
    if loaded.model.is_connected():
        return None
    return Refusal(lambda: Reasons(speller(loaded.names)).disconnected(loaded.model.components()))


def _convert(loaded: Loaded, family: str) -> Loaded | Refusal:
    if type(loaded.model) is model_class(family):
        return loaded
    try:
        found = recogniser_for(loaded).convert(family)
    except TooDense as error:
        raise InputError(f"{loaded.origin}: cannot convert to {family}: {error}") from None
    if isinstance(found, Refusal):
        return found
    if found.order is None:
        return replace(loaded, model=found.model)
    names = tuple(loaded.names[v] for v in found.order)
    return replace(loaded, model=found.model, names=names, roots=(), aliases=())


def _outside(family: str) -> str:
    if family.startswith("circular"):
        return f"not a {family} model"
    if family == "chordal":
        return "not chordal"
    noun = family if issubclass(model_class(family), Tree) else f"{family} graph"
    return f"not {'an' if family == 'interval' else 'a'} {noun.replace('-', ' ')}"
