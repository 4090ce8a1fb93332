"""Writes `files/` with the labelcheck that is installed: run it under a release, and only once.

PYTHONPATH=tests python -m released.record
"""

import importlib
import json
import os
import pkgutil
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from random import Random

import labelcheck
from labelcheck.claims.job import claims_for
from labelcheck.generators.models import FAMILIES
from labelcheck.generators.sampling import distributions, random_instance
from labelcheck.generators.shapes import shapes
from labelcheck.generators.spellings import spellings
from labelcheck.reports.result import result_schema
from labelcheck.schemes import Routing, catalogue, to_bytes
from labelcheck.schemes.contract import combinations
from labelcheck.subjects import params_to_json
from released import FILES, surface

COMMAND = [sys.executable, "-m", "labelcheck"]
QUICK = "--profile quick --jobs 1"
RUNS = [
    f"check subjects.py:broken interval@printed {QUICK} --json check.json",
    f"check subjects.py:sound {QUICK} --baseline baseline.json --update-baseline",
    f"check subjects.py:broken {QUICK} --baseline failing.json --update-baseline --no-witnesses",
    f"check subjects.py:sound {QUICK} --shard 1/2 --json part-1.json",
    f"check subjects.py:sound {QUICK} --shard 2/2 --json part-2.json",
    f"claims he-wu/lemma-5 {QUICK} --json claims.json",
    f"bounds subjects.py:sound {QUICK} --json bounds.json",
    f"audit adjacency-classic {QUICK} --out audit",
    f"optimum tree ancestry 3 {QUICK} --json optimum.json",
    "vectors caterpillar adjacency --out vectors.jsonl",
]
# The docs name these, though their modules have no `__all__`.
DOCUMENTED = {"labelcheck.bounds.recipes": ["witness"]}


def public_names():
    found = dict(DOCUMENTED)
    for package in ("", ".generators", ".reports", ".schemes"):
        root = importlib.import_module(labelcheck.__name__ + package)
        below = [one.name for one in pkgutil.walk_packages(root.__path__, f"{root.__name__}.")]
        for name in (root.__name__, *below):
            if "__main__" not in name and hasattr(importlib.import_module(name), "__all__"):
                found[name] = sys.modules[name].__all__
    return {
        f"{module}:{name}": surface.describe(getattr(importlib.import_module(module), name))
        for module in sorted(found)
        for name in found[module]
    }


def generators(family):
    names = {
        "members": [""],
        "shape": shapes(family),
        "distribution": distributions(family),
        "spelling": spellings(family),
    }
    return {
        source: {name: surface.instances_digest(family, source, name) for name in names[source]}
        for source in names
    }


def labelings(scheme):
    """Lines as `labelcheck label` prints them, with some pairs and the answers to them."""
    rng = Random(scheme.name)
    for params in combinations(scheme.params):
        for n in (7, 19):
            name = rng.choice(list(distributions(scheme.family)))
            model = random_instance(scheme.family, name, n, rng, scheme.connected)
            try:
                encoded = scheme.encode(model, **params)
            except Exception:  # a printed form, on an instance that shows its defect
                continue
            line = encoded._asdict() if isinstance(encoded, Routing) else {"labels": list(encoded)}
            line = {"format": 1, "scheme": scheme.name, "params": params_to_json(params)} | line
            asked = []
            for _ in range(2 * n if scheme.decode else 0):
                u, v = rng.randrange(model.n), rng.randrange(model.n)
                v = v % 4 if scheme.query == "level-ancestor" else v
                try:
                    asked.append([u, v, surface.answer(scheme, line, u, v)])
                except Exception:
                    continue
            yield line | {"instance": model.to_json(), "asked": asked}


def write_table(name, table):
    rows = (f"{json.dumps(key)}: {json.dumps(value)}" for key, value in table.items())
    (FILES / name).write_text("{\n" + ",\n".join(rows) + "\n}\n")


def interrupted_run(folder):
    words = f"check subjects.py:sound {QUICK} --checkpoint run.checkpoint".split()
    run = subprocess.Popen([*COMMAND, *words], cwd=folder)
    file = folder / "run.checkpoint"
    while not file.exists() or file.read_bytes().count(b"\n") < 2:
        time.sleep(0.01)
    os.kill(run.pid, signal.SIGINT)
    run.wait()


def main():
    write_table("names.json", public_names())
    write_table("commands.json", surface.commands())
    write_table("generators.json", {family: generators(family) for family in FAMILIES})
    records = result_schema()["$defs"]
    write_table("keys.json", {name: list(records[name]["properties"]) for name in records})
    write_table(
        "schemes.json",
        {name: [one.family, one.query, list(one.params)] for name, one in catalogue().items()},
    )
    labels = ("", "0", "1", "0010110", "10110010", "000000001", "01" * 20)
    write_table("bytes.json", {label: to_bytes(label).hex() for label in labels})
    (FILES / "claim-ids.txt").write_text("".join(f"{name}\n" for name in claims_for(None)))
    lines = (line for scheme in catalogue().values() for line in labelings(scheme))
    text = "".join(json.dumps(line, separators=(",", ":")) + "\n" for line in lines)
    (FILES / "labels.jsonl").write_text(text)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        shutil.copy(FILES / "subjects.py", folder)
        for words in RUNS:
            subprocess.run([*COMMAND, *words.split()], cwd=folder, stdout=subprocess.DEVNULL)
        interrupted_run(folder)
        (folder / "audit" / "result.json").rename(folder / "audit.json")
        vectors = (folder / "vectors.jsonl").read_text().splitlines(keepends=True)
        (folder / "vectors.jsonl").write_text("".join(it for it in vectors if len(it) < 1500))
        left_out = shutil.ignore_patterns("audit", "__pycache__")
        shutil.copytree(folder, FILES, dirs_exist_ok=True, ignore=left_out)


if __name__ == "__main__":
    main()
