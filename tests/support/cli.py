"""Running the command as a user does, and writing subjects for it."""

import json
import subprocess
import sys
import textwrap
from dataclasses import dataclass

from support import ROOT

COMMAND = [sys.executable, "-m", "labelcheck"]
SPANS = (ROOT / "examples" / "spans.py").read_text()


@dataclass
class Ran:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)

    @property
    def lines(self):
        return [json.loads(line) for line in self.out.splitlines()]

    @property
    def check(self):
        (check,) = self.json["checks"]
        return check

    @property
    def kinds(self):
        return [finding["kind"] for finding in self.check["findings"]]


def labelcheck(*words, cwd=None, stdin="", env=None):
    done = subprocess.run(
        [*COMMAND, *map(str, words)], cwd=cwd, input=stdin, capture_output=True, text=True, env=env
    )
    assert "Traceback" not in done.stderr, done.stderr
    return Ran(done.returncode, done.stdout, done.stderr)


def quick_check(*words, **options):
    return labelcheck("check", *words, "--profile", "quick", "--json", "-", **options)


def write_variant(folder, code="", file="mine.py", **changes):
    """The example scheme with some fields replaced by expressions, after `code`."""
    fields = "".join(f", {name}={value}" for name, value in changes.items())
    (folder / file).write_text(
        f"{SPANS}\nimport dataclasses, os, sys, time\n{textwrap.dedent(code)}\n"
        f"mine = dataclasses.replace(mine{fields})\n"
    )
    return f"{file}:mine"


def write_path(folder, n, file="path.json"):
    (folder / file).write_text(json.dumps({"family": "tree", "parents": list(range(-1, n - 1))}))
    return file
