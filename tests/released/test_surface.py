"""A program written against the first release keeps working. Additions are allowed."""

import importlib
import json

import pytest

from labelcheck.claims.job import claims_for
from labelcheck.reports.result import result_schema
from labelcheck.schemes import catalogue
from released import FILES, surface

POSITIONAL = ("positional_only", "positional_or_keyword")
# Both took a locator, which was not public: a program got its `Subject` from `load_subject`.
NOT_CALLABLE = {"labelcheck.subjects:Subject": "of"}


def recorded(name):
    table = json.loads((FILES / f"{name}.json").read_text())
    for key, method in NOT_CALLABLE.items() if name == "names" else ():
        del table[key]["parameters"], table[key]["members"][method]
    return table


def broken_calls(before, now):
    """How a call that the parameters `before` took could fail, or change, under those `now`."""
    old, new = (
        {name: (place, kind, default) for place, (name, kind, default) in enumerate(rows)}
        for rows in ([text.split(" ", 2) for text in side] for side in (before, now))
    )
    kinds = {kind for _, kind, _ in new.values()}
    for name, (place, kind, default) in old.items():
        if name in ("self", "cls"):
            continue
        if kind.startswith("var_"):
            if kind not in kinds:
                yield f"*{name} is gone"
        elif name not in new:
            yield f"{name} is gone"
        elif kind in POSITIONAL and (new[name][1] not in POSITIONAL or new[name][0] != place):
            yield f"{name} has moved"
        elif default not in (surface.NO_DEFAULT, new[name][2]):
            yield f"the default of {name} was {default}, and is {new[name][2]}"
    for name, (_, kind, default) in new.items():
        is_added = name not in (*old, "self", "cls") and not kind.startswith("var_")
        if is_added and default == surface.NO_DEFAULT:
            yield f"{name} is new and has no default"


def breaks(before, now):
    if "parameters" in before:
        yield from broken_calls(before["parameters"], now["parameters"])
    for key in ("members", "bases", "holds"):
        yield from (
            f"{name} is gone" for name in before.get(key, ()) if name not in now.get(key, ())
        )
    for name, taken in before.get("members", {}).items():
        if taken and name in now.get("members", ()):
            found = broken_calls(taken, now["members"][name] or [])
            yield from (f"{name}(): {text}" for text in found)


@pytest.mark.parametrize(
    ("now", "is_broken"),
    [
        (lambda a, b=1, c=2, *, d=3: 0, False),
        (lambda a=0, b=1: 0, False),
        (lambda a: 0, True),
        (lambda a, b=2: 0, True),
        (lambda a, *, b=1: 0, True),
        (lambda a, c=2, b=1: 0, True),
        (lambda a, b=1, *, c: 0, True),
    ],
)
def test_the_comparison_tells_additions_from_breaks(now, is_broken):
    found = list(breaks(surface.describe(lambda a, b=1: 0), surface.describe(now)))
    assert bool(found) == is_broken


@pytest.mark.parametrize("module", sorted({key.partition(":")[0] for key in recorded("names")}))
def test_names_and_signatures(module):
    imported, found = importlib.import_module(module), []
    for key, before in recorded("names").items():
        place, _, name = key.partition(":")
        if place == module and not hasattr(imported, name):
            found.append(f"{name} is gone")
        elif place == module:
            now = surface.describe(getattr(imported, name))
            found += [f"{name}: {text}" for text in breaks(before, now)]
    assert not found, "\n".join(found)


def test_commands_and_flags():
    commands = surface.commands()
    for name, before in recorded("commands").items():
        now = commands[name]
        assert {flag: now["flags"].get(flag) for flag in before["flags"]} == before["flags"], name
        assert len(now["arguments"]) >= len(before["arguments"]), name
        for old, new in zip(before["arguments"], now["arguments"], strict=False):
            assert new["required"] <= old["required"] and new["many"] >= old["many"], name
        assert not any(new["required"] for new in now["arguments"][len(before["arguments"]) :])


def test_keys_of_results():
    records = result_schema()["$defs"]
    for name, keys in recorded("keys").items():
        assert set(keys) <= set(records[name]["properties"]), name


def test_scheme_names():
    for name, (family, query, params) in recorded("schemes").items():
        scheme = catalogue()[name]
        assert (scheme.family, scheme.query, list(scheme.params)) == (family, query, params)


def test_claim_ids():
    assert set((FILES / "claim-ids.txt").read_text().split()) - set(claims_for(None)) == set()


@pytest.mark.parametrize("family", recorded("generators"))
def test_a_seed_gives_the_same_instances(family):
    changed = [
        f"{source} {name}"
        for source, digests in recorded("generators")[family].items()
        for name, digest in digests.items()
        if surface.instances_digest(family, source, name) != digest
    ]
    assert changed == []
