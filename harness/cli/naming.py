"""From the words of a command line to subjects with their parameters."""

from collections.abc import Sequence

from labelcheck.config import parse_params
from labelcheck.errors import UsageError, suggestion
from labelcheck.running.work import Settings
from labelcheck.running.workers import Workers
from labelcheck.subjects.loading import load_subject
from labelcheck.subjects.subject import Subject


def load_subjects(
    specs: Sequence[str],
    params: Sequence[str] | None,
    settings: Settings,
    workers: Workers | None = None,
) -> list[Subject]:
    """Each subject once, with the `--param` values that it takes."""
    values = parse_params(params or ())
    subjects = [load_subject(spec, settings, workers) for spec in dict.fromkeys(specs)]
    known = sorted({name for subject in subjects for name in subject.params})
    for name in values:
        if name not in known:
            hint = suggestion(name, known) if known else "these subjects take none"
            raise UsageError(f"--param: there is no parameter {name!r}; {hint}")
    try:
        return [subject.with_params(values) for subject in subjects]
    except ValueError as error:
        raise UsageError(f"--param: {error}") from None


def param_words(params: Sequence[str] | None) -> list[str]:
    return [word for param in params or () for word in ("--param", param)]
