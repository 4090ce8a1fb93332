"""Running the command as a user does, and writing subjects for it."""

import json
import re
import subprocess
import sys
import textwrap
from dataclasses import dataclass

from support import ROOT

COMMAND = [sys.executable, "-m", "labelcheck"]
NARROWED = [sys.executable, "-P", str(ROOT / "tests" / "support" / "narrowed.py")]
_WITH_WORKERS = ("audit", "bounds", "check", "claims", "optimum", "replay")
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


def labelcheck(*words, cwd=None, stdin="", env=None, command=COMMAND):
    """Tests run side by side, so a run gets one worker unless it asks: each loads numba anew."""
    if words and words[0] in _WITH_WORKERS and "--jobs" not in words:
        words = (*words, "--jobs", 1)
    done = subprocess.run(
        [*command, *map(str, words)], cwd=cwd, input=stdin, capture_output=True, text=True, env=env
    )
    assert "Traceback" not in done.stderr, done.stderr
    return Ran(done.returncode, done.stdout, done.stderr)


def narrowed(*words, **options):
    """As `labelcheck`, where the quick profile tries few instances: trees up to 6 vertices."""
    return labelcheck(*words, command=NARROWED, **options)


def quick_check(*words, **options):
    return labelcheck("check", *words, "--profile", "quick", "--json", "-", **options)


def assert_shown(transcript, output):
    """The lines of a transcript after its command are the output, but that "..." skips some."""
    lines = transcript.splitlines()[1:]
    pattern = "".join(r"(?:.*\n)+?" if line == "..." else re.escape(line) + "\n" for line in lines)
    assert re.fullmatch(pattern, output), output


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


def write_own_family_and_query(folder):
    """Both examples in one file, own.py, and schemes on the family of one and the other's query."""
    family, query = (
        (ROOT / "examples" / f"own_{name}.py").read_text() for name in ("family", "query")
    )
    (folder / "own.py").write_text(
        f"{family}\nsound_family, broken_family = replace(sound, max_n=16), broken\n{query}\n"
        "both = replace(sound, family=pseudoforests, max_n=16)\n"
        "both_broken = replace(broken, family=pseudoforests, max_n=16)\n"
        "wider = replace(both, encode=lambda graph: ['0' + a for a in sound.encode(graph)], "
        "bound='1 + max(1, ceil(lg(n)))')\n"
    )
