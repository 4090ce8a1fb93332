"""Running the command as a user does, and writing subjects for it."""

import atexit
import functools
import itertools
import json
import os
import re
import subprocess
import sys
import tempfile
import textwrap
from dataclasses import dataclass
from pathlib import Path

from support import ROOT

COMMAND = [sys.executable, "-m", "labelcheck"]
_NARROWING = [sys.executable, "-P", str(ROOT / "tests" / "support" / "narrowed.py")]
_FEW = {"exhaustive": 350, "respelled": 40, "small_random": 8, "every_shape_at": [12]}
NARROWED = [*_NARROWING, json.dumps(_FEW | {"constants": 0, "hash_turns": 0})]
_ONE_HASH_SEED = [*_NARROWING, json.dumps({"hash_turns": 0})]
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
    words = list(map(str, words))
    is_plain = env is None and _environment() == _FIRST_ENVIRONMENT
    if is_plain and (command == COMMAND or command[:-1] == _NARROWING):
        ran = _forked(words, cwd, stdin, "{}" if command == COMMAND else command[-1])
    else:
        done = subprocess.run(
            [*command, *words], cwd=cwd, input=stdin, capture_output=True, text=True, env=env
        )
        ran = Ran(done.returncode, done.stdout, done.stderr)
    assert "Traceback" not in ran.err, ran.err
    return ran


def _environment():
    return {name: value for name, value in os.environ.items() if not name.startswith("PYTEST_")}


_FIRST_ENVIRONMENT = _environment()
# Two take turns, so that runs which a test compares have different hash seeds.
_TURNS = itertools.cycle(range(2))


@functools.cache
def _forker(_turn):
    script = ROOT / "tests" / "support" / "forking.py"
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    process = subprocess.Popen([sys.executable, script], text=True, **pipes)
    atexit.register(process.communicate)
    return process


def _forked(words, cwd, stdin, changes):
    forker = _forker(next(_TURNS))
    with tempfile.TemporaryDirectory() as folder:
        streams = [Path(folder, name) for name in ("in", "out", "err")]
        for stream in streams:
            stream.touch()
        streams[0].write_text(stdin)
        request = words, os.path.abspath(cwd or "."), list(map(str, streams)), changes
        print(json.dumps(request), file=forker.stdin, flush=True)
        status = int(forker.stdout.readline())
        return Ran(status, streams[1].read_text(), streams[2].read_text())


def narrowed(*words, **options):
    """As `labelcheck`, where the quick profile tries few instances: trees up to 6 vertices."""
    return labelcheck(*words, command=NARROWED, **options)


def quick_check(*words, **options):
    """The quick profile, less its further hash seeds: each of those starts a process."""
    options.setdefault("command", _ONE_HASH_SEED)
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
