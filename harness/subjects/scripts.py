"""The parts of a script that shows a finding through the subject's own functions."""

import json
import os
import shlex
from collections.abc import Sequence
from fractions import Fraction

from labelcheck.generators.models import Model
from labelcheck.reports.records import Json
from labelcheck.schemes.contract import Params
from labelcheck.subjects.locators import BuiltIn, Command
from labelcheck.subjects.processes import PROTOCOL
from labelcheck.subjects.subject import Subject


def opening(subject: Subject, params: Params, model: Model | None = None) -> list[str]:
    """Python lines that set `subject`, and `model` and `params` where there are any."""
    imports, lines = ["from labelcheck.generators.models import from_json"] * bool(model), []
    place, _, variable = subject.spec.rpartition(":")
    if isinstance(subject.locator, BuiltIn):
        imports.append("from labelcheck.schemes import get_subject")
        lines.append(f"subject = get_subject({subject.spec!r})")
    elif place.endswith(".py"):
        imports.insert(0, "import runpy, sys")
        lines.append(f"sys.path.insert(0, {os.path.dirname(place) or '.'!r})")
        lines.append(f"subject = runpy.run_path({place!r})[{variable!r}]")
    else:
        imports.insert(0, "import importlib, sys")
        lines.append("sys.path.insert(0, '.')")
        lines.append(f"subject = getattr(importlib.import_module({place!r}), {variable!r})")
    if any(isinstance(value, Fraction) for value in params.values()):
        imports.insert(0, "from fractions import Fraction")
    if params:
        lines.append(f"params = {params!r}")
    if model:
        lines.append(f"model = from_json({model.to_json()!r})")
    return imports + lines


def keywords(params: Params) -> str:
    """The end of the arguments in a call of the subject's functions."""
    return ", **params" if params else ""


def asserting(call: str, condition: str) -> list[str]:
    return [f"got = {call}", f"assert {condition}, got"]


def piped(command: Command, requests: Sequence[Json]) -> str:
    """A shell command that gives one run of the subject these requests."""
    lines = [{"op": "hello", "protocol": PROTOCOL}, *requests]
    words = [shlex.quote(json.dumps(line, default=float)) for line in lines]
    return " \\\n  ".join(["printf '%s\\n'", *words, f"| {shlex.join(command.arguments)}"])
