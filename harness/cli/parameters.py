"""Makes a click command of a function whose parameters are annotated as options and arguments.

A parameter that is annotated with a dataclass stands for that class's fields, so that commands
can share groups of options. typer reads such annotations too, but takes 40 ms longer to start.
"""

import contextlib
import dataclasses
import inspect
import math
import re
from collections.abc import Callable
from enum import Enum
from pathlib import Path
from types import UnionType
from typing import Any, get_args, get_origin

import click

_REQUIRED = inspect.Parameter.empty


class Option:
    """Without `flags`, the parameter's name gives one. `section` is its heading in the help."""

    def __init__(
        self,
        *flags: str,
        help: str,
        metavar: str | None = None,
        min: float = -math.inf,
        max: float = math.inf,
        section: str = "Options",
    ) -> None:
        self.flags, self.metavar, self.section = flags, metavar, section
        self.min, self.max = min, max
        self.range = ""
        if min > -math.inf:
            self.range = f"from {min:,} to {max:,}" if max < math.inf else f"from {min:,} up"
        self.help = f"{help} {self.range.capitalize()}." if self.range else help


class Argument(Option):
    """An option that is known by its place."""


def command_from(name: str, function: Callable[..., None]) -> click.Command:
    groups: dict[str, Any] = {}
    declared = []
    for one in inspect.signature(function).parameters.values():
        if dataclasses.is_dataclass(one.annotation):
            groups[one.name] = one.annotation
            declared += [(f.name, f.type, f.default) for f in dataclasses.fields(one.annotation)]
        else:
            declared.append((one.name, one.annotation, one.default))

    def run(**given: Any) -> None:
        values = {k: (list(v) or None) if isinstance(v, tuple) else v for k, v in given.items()}
        for key, group in groups.items():
            values[key] = group(**{f.name: values.pop(f.name) for f in dataclasses.fields(group)})
        function(**values)

    text = inspect.getdoc(function) or ""
    params = [_parameter(*one) for one in declared]
    summary = " ".join(text.partition("\n\n")[0].split())
    command = _Command(name, callback=run, params=params, help=text, short_help=summary)
    command.declared = {key: get_args(annotation)[1] for key, annotation, _ in declared}
    return command


class _Command(click.Command):
    declared: dict[str, Option]

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        sections: dict[str, list[tuple[str, str]]] = {"Arguments": [], "Options": []}
        for param in self.get_params(ctx):
            option = self.declared.get(str(param.name))
            if isinstance(option, Argument):
                sections["Arguments"].append((str(option.metavar), option.help))
            elif row := param.get_help_record(ctx):
                sections.setdefault(option.section if option else "Options", []).append(row)
        for title, rows in sections.items():
            if rows:
                with formatter.section(title):
                    formatter.write_dl(rows)


def _parameter(name: str, annotation: Any, default: Any) -> click.Parameter:
    kind, option = get_args(annotation)
    if isinstance(kind, UnionType):  # with None
        kind = get_args(kind)[0]
    many = get_origin(kind) is list
    details: dict[str, Any] = {"metavar": option.metavar, "required": default is _REQUIRED}
    if kind is not bool:
        details["type"] = _converter(get_args(kind)[0] if many else kind, option)
    if default is not _REQUIRED:
        details["default"] = default
    if isinstance(option, Argument):
        return click.Argument([name], nargs=-1 if many else 1, **details)
    return click.Option(
        [*(option.flags or [f"--{name.replace('_', '-')}"]), name],
        help=option.help,
        is_flag=kind is bool or None,
        multiple=many,
        show_default=bool(default) or kind is not bool,
        **details,
    )


def _converter(kind: type, option: Option) -> Any:
    if issubclass(kind, Enum):
        return click.Choice(kind)
    if kind is Path:
        return click.Path(path_type=Path)
    if kind is str:
        return click.STRING

    def number(given: object) -> float:
        text = str(given)
        with contextlib.suppress(ValueError):
            value = float(text) if kind is float else int(re.sub(r"\.0+$", "", text))  # 8.0 is 8
            if option.min <= value <= option.max:  # click's own ranges let NaN through
                return value
        noun = "a number" if kind is float else "an integer"
        raise click.BadParameter(f"{text!r:.60} is not {noun} {option.range}".strip())

    return number
