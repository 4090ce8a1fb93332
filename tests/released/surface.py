"""Describes the installed labelcheck's public surface as JSON values.

The release's surface was recorded in this form, and today's is compared with it.
"""

import dataclasses
import hashlib
import inspect
import json
import re
from fractions import Fraction
from random import Random

import click

from labelcheck.cli.commands import application
from labelcheck.generators.enumeration import enumerate_family
from labelcheck.generators.sampling import random_instance
from labelcheck.generators.shapes import shapes
from labelcheck.generators.spellings import respell

NO_DEFAULT = "required"


def is_ours(value):
    return getattr(value, "__module__", "").startswith("labelcheck")


def shown(default):
    """Plain defaults by value; others by type, since a record may gain fields."""
    if default is inspect.Parameter.empty:
        return NO_DEFAULT
    text = repr(default)
    return "an object" if re.search(r"[(<]\w", text) and not isinstance(default, tuple) else text


def parameters(function):
    """Each parameter as "name kind default"."""
    try:
        found = inspect.signature(function).parameters.values()
    except ValueError:  # an exception class with the built-in constructor
        return []
    return [f"{one.name} {one.kind.name.lower()} {shown(one.default)}" for one in found]


def members(cls):
    """Public fields and properties, as None, and methods, as their parameters."""
    ours = [base for base in cls.__mro__ if is_ours(base)]
    names = {name for base in ours for name in (*vars(base), *inspect.get_annotations(base))}
    if dataclasses.is_dataclass(cls):
        names |= {field.name for field in dataclasses.fields(cls)}
    public = {name: getattr(cls, name, None) for name in sorted(names) if name[0] != "_"}
    return {
        name: parameters(member) if inspect.isroutine(member) and callable(member) else None
        for name, member in public.items()
    }


def describe(value):
    if inspect.isclass(value) and is_ours(value):
        bases = [base for base in value.__mro__[1:-1] if not base.__name__.startswith("_")]
        return {
            "parameters": parameters(value),
            "members": members(value),
            "bases": [base.__name__ for base in bases if base.__name__ not in ("ABC", "Generic")],
        }
    if inspect.isroutine(value) or (callable(value) and is_ours(value)):
        return {"parameters": parameters(value)}
    if isinstance(value, dict | tuple | list) and all(isinstance(key, str) for key in value):
        return {"holds": list(value)}
    return {}


def commands():
    """For each command: its arguments in order, and its flags with their defaults."""
    found = {}
    context = click.Context(application)
    for name in application.list_commands(context):
        command = application.get_command(context, name)
        arguments = [one for one in command.params if one.param_type_name == "argument"]
        found[name] = {
            "arguments": [{"required": one.required, "many": one.nargs < 0} for one in arguments],
            "flags": {
                flag: [str(option.default), option.is_flag, option.multiple]
                for option in command.params
                if option not in arguments
                for flag in option.opts
            },
        }
    return found


def instances_digest(family, source, name):
    """A digest of what one generator gives, at fixed sizes and seeds."""
    if source == "members":
        models = [model for n in range(1, 6) for model in enumerate_family(family, n)]
    elif source == "shape":
        models = [shapes(family)[name].build(n) for n in (1, 7, 33)]
    elif source == "distribution":
        models = [random_instance(family, name, n, Random(n), n == 9) for n in (2, 9, 33)]
    else:
        models = [respell(model, name, Random(1)) for model in enumerate_family(family, 4)]
    text = json.dumps([model.to_json() for model in models], sort_keys=True)
    return hashlib.sha256(text.encode()).hexdigest()[:8]


def answer(scheme, line, u, v):
    """The scheme's answer, as a JSON value, for two vertices of a line of stored labels."""
    params = {
        name: Fraction(value) if isinstance(value, str) else value
        for name, value in line["params"].items()
    }
    if scheme.knows_n:
        params["n"] = len(line["labels"])
    first = line.get("tables", line["labels"])[u]
    second = v if scheme.query == "level-ancestor" else line["labels"][v]
    found = scheme.decode(first, second, **params)
    if isinstance(found, str) and found in line["labels"]:
        return line["labels"].index(found)
    return str(found) if isinstance(found, Fraction) else found
