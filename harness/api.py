"""Checking a scheme from Python, and from a test."""

import os
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from labelcheck.checking.inputs import inputs_job
from labelcheck.checking.job import check_job
from labelcheck.errors import UsageError
from labelcheck.gates.keeping import kept
from labelcheck.gates.witnesses import load_witnesses, witness_folder
from labelcheck.generators import readers
from labelcheck.generators.models import Model, from_json
from labelcheck.reports.records import Check
from labelcheck.reports.summary import coverage_sentence
from labelcheck.reports.text import describe_finding, printable
from labelcheck.running.driver import run_jobs
from labelcheck.running.work import PROFILES, Profile, Settings
from labelcheck.schemes.contract import Scheme, suggestion
from labelcheck.subjects.loading import load_subject
from labelcheck.subjects.subject import Subject


def check(
    subject: Scheme | str,
    *,
    inputs: Iterable[Any] | None = None,
    sample: int | None = None,
    params: Mapping[str, Sequence[Any]] | None = None,
    profile: Profile = "ci",
    seed: int = 0,
    jobs: int | None = None,
    timeout: float = Settings.timeout,
    witnesses: str | os.PathLike[str] | None = None,
) -> Check:
    """Check a scheme, or a subject as the command line names it, and return the record.

    `inputs` are file names, models, JSON instances or networkx graphs to use in place of
    generated instances. Witnesses are read and saved only if `witnesses` names a folder.
    Bad arguments and bad inputs raise ValueError.

    >>> from labelcheck.generators.models import Tree
    >>> result = check("ancestry", inputs=[Tree([-1, 0, 0, 1])])
    >>> result.verdict, result.pairs
    ('pass', 16)
    """
    if profile not in PROFILES:
        raise UsageError(f"unknown profile {profile!r}; {suggestion(profile, PROFILES)}")
    if sample is not None and (inputs is None or sample < 1):
        raise UsageError("sample is a positive number of pairs, and needs inputs")
    settings = Settings(profile, seed, timeout)
    loaded = _load(subject, params or {}, settings)
    folder = witness_folder(loaded, Path(witnesses)) if witnesses else None
    if inputs is None:
        job = check_job(loaded, settings, witnesses=load_witnesses(loaded, folder))
    else:
        selections = [readers.select(it, loaded.family, loaded.connected) for it in _read(inputs)]
        job = inputs_job(loaded, settings, selections, sample)
    return kept(run_jobs([job], jobs)[0], folder)


def assert_passes(subject: Scheme | str, **options: Any) -> Check:
    """Like `check`, but anything short of a pass raises AssertionError with the witnesses."""
    __tracebackhide__ = True
    result = check(subject, **options)
    if result.verdict != "pass":
        word = "fails" if result.findings else "is inconclusive"
        lines = [f"{printable(result.name)} {word}: {coverage_sentence(result)}"]
        lines += [describe_finding(finding, result.query) for finding in result.findings]
        lines += [f"gap: {printable(gap)}" for gap in result.gaps]
        raise AssertionError("\n".join(lines))
    return result


def as_test(subject: Scheme | str, **options: Any) -> Callable[..., None]:
    """A pytest test of the scheme: `test_mine = as_test(mine)`. `options` are those of `check`."""

    def test(labelcheck_options: dict[str, Any]) -> None:
        __tracebackhide__ = True
        assert_passes(
            subject, **labelcheck_options["defaults"] | options | labelcheck_options["forced"]
        )

    return test


def _load(
    subject: Scheme | str, params: Mapping[str, Sequence[Any]], settings: Settings
) -> Subject:
    if not isinstance(subject, Scheme | str):
        raise UsageError(f"a subject is a Scheme or its name, not {subject!r:.60}")
    loaded = load_subject(subject, settings)
    if unknown := [name for name in params if name not in loaded.params]:
        raise UsageError(f"{loaded.name} has no parameter {unknown[0]!r}")
    if isinstance(subject, Scheme) and not loaded.built_in:
        loaded = replace(loaded, spec=_spec_of(subject))
    return loaded.with_params(params)


def _spec_of(scheme: Scheme) -> str:
    """How the command line would name the scheme, for the command that replays a finding."""
    for module in list(sys.modules.values()):
        members = getattr(module, "__dict__", {})
        file = members.get("__file__")
        for name, value in list(members.items()):
            if value is scheme and isinstance(file, str) and file.endswith(".py"):
                return f"{os.path.relpath(file)}:{name}"
    return f"FILE.py:{scheme.name}"


def _read(inputs: Any) -> list[list[readers.Loaded]]:
    """The instances of each file, and then all others as one catalogue."""
    single = isinstance(inputs, str | os.PathLike | Model | Mapping) or hasattr(inputs, "edges")
    files, others = [], []
    for index, item in enumerate([inputs] if single else inputs):
        origin = f"inputs[{index}]"
        if isinstance(item, str | os.PathLike):
            files.append(list(readers.read_instances(Path(item))))
        elif isinstance(item, Model | Mapping):
            model = item if isinstance(item, Model) else from_json(item)
            others.append(readers.Loaded(model, tuple(map(str, range(model.n))), origin))
        elif hasattr(item, "edges"):
            others.append(replace(readers.from_networkx(item), origin=origin))
        else:
            raise UsageError(f"an input is a file name, a model or a graph, not {item!r:.60}")
    if not files and not others:
        raise UsageError("inputs is empty")
    return [*files, others] if others else files
