"""Planted faults, which the harness loads as it would a user's subject.

`faults/` has edits to copies of the built-in schemes. Each file of `subjects/` has whole subjects
by name, in `FAULTY` and `SOUND`, and may say in `LEAST_N` below which size a fault cannot show.
"""

import re
import runpy
import tempfile
import tomllib
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from random import Random

from labelcheck.schemes import Scheme, catalogue
from support import ROOT

SOURCE = ROOT / "schemes"
SCHEMES = {name: scheme for name, scheme in catalogue().items() if isinstance(scheme, Scheme)}
SOUND = [name for name, scheme in SCHEMES.items() if not scheme.about.defect]
KINDS = ("off by one", "narrow field", "dropped case", "assumption", "overflow", "too wide")
LARGE = 64

# The harness itself runs these, so a copy of a scheme goes on using the originals.
_INTERFACE = ("__init__.py", "builtin.py", "contract.py", "formula.py", "rows.py")
_COPIED_IMPORT = re.compile(r"\blabelcheck\.schemes\.(?!contract|formula|rows)")


@dataclass(frozen=True, kw_only=True)
class Fault:
    """`old` becomes `new` in `module`. No instance below `least_n` can show it, `because`."""

    name: str
    kind: str
    module: str
    old: str
    new: str
    least_n: int = 1
    because: str = ""

    @property
    def scheme(self):
        return self.name.partition("/")[0]

    def changed_source(self):
        source = (SOURCE / self.module).read_text()
        if (count := source.count(self.old)) != 1:
            raise ValueError(f"{self.name}: {self.module} holds {self.old!r} {count} times")
        return source.replace(self.old, self.new)

    def planted(self):
        return planted(self.scheme, self.module, self.changed_source())


@dataclass(frozen=True)
class Whole:
    """The subject `table[key]` of a file."""

    file: Path
    table: str
    key: str
    least_n: int = 1

    @property
    def name(self):
        return f"{self.file.stem}/{self.key}"

    @contextmanager
    def planted(self):
        with tempfile.TemporaryDirectory(prefix="labelcheck-planted-") as folder:
            subject = Path(folder, "subject.py")
            subject.write_text(f"{self.file.read_text()}\n\nchosen = {self.table}[{self.key!r}]\n")
            yield f"{subject}:chosen"


def whole_subjects(table):
    found = []
    for file in sorted(Path(__file__).with_name("subjects").glob("*.py")):
        names = runpy.run_path(str(file))
        least = names.get("LEAST_N", {})
        found += [Whole(file, table, key, least.get(key, 1)) for key in names.get(table, ())]
    return {subject.name: subject for subject in found}


FAULTS = {
    name: Fault(name=name, **fields)
    for table in sorted(Path(__file__).with_name("faults").glob("*.toml"))
    for name, fields in tomllib.loads(table.read_text()).items()
}


def modules():
    """The files that hold encoders, decoders and bounds, relative to schemes/."""
    names = (path.relative_to(SOURCE).as_posix() for path in SOURCE.rglob("*.py"))
    return sorted(name for name in names if name not in _INTERFACE)


@contextmanager
def planted(scheme, module, source):
    """The subject `file.py:variable` of the scheme, with `source` in place of `module`."""
    with tempfile.TemporaryDirectory(prefix="labelcheck-planted-") as folder:
        for name in modules():
            text = source if name == module else (SOURCE / name).read_text()
            copy = Path(folder, "planted", name)
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_text(_COPIED_IMPORT.sub("planted.", text))
        subject = Path(folder, "subject.py")
        subject.write_text(
            f"from planted.{_package_of(scheme)} import SCHEMES\n"
            f"(scheme,) = (each for each in SCHEMES if each.name == {scheme!r})\n"
        )
        yield f"{subject}:scheme"


def _package_of(scheme):
    return catalogue()[scheme].encode.__module__.split(".")[2]


def some_questions(scheme, model, params, most):
    """What the decoder is asked: on every pair of the instance, or on `most` of them."""
    encoded = scheme.encode(model, **params)
    firsts, seconds = (
        (encoded.tables, encoded.labels) if scheme.query == "routing" else [encoded] * 2
    )
    if scheme.query == "level-ancestor":
        seconds = range(model.n)
    chosen = Random(0).sample(range(model.n**2), min(most, model.n**2))
    return [(firsts[code // model.n], seconds[code % model.n]) for code in chosen]
