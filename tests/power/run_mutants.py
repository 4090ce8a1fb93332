"""Check a seeded sample of Cosmic Ray's mutants of schemes/, with the harness as the only test."""

import argparse
import difflib
import sys
from collections import Counter, defaultdict
from contextlib import closing
from pathlib import Path
from random import Random

from cosmic_ray.ast import ast_nodes, get_ast
from cosmic_ray.mutating import mutate_code
from cosmic_ray.plugins import get_operator, operator_names

from labelcheck.errors import UsageError
from labelcheck.generators.shapes import shapes
from labelcheck.running.work import Settings
from labelcheck.running.workers import Workers
from labelcheck.schemes import get
from labelcheck.schemes.contract import combinations
from power.hunting import Inconclusive, first_finding
from power.planting import SOUND, SOURCE, modules, planted, some_questions

PATIENCE = 10
MOST_SCHEMES = 3


def is_annotation(node):
    while parent := node.parent:
        if parent.type == "tfpdef" or (parent.type == "annassign" and node is parent.children[1]):
            return True
        if parent.type == "funcdef" and node is parent.annotation:
            return True
        node = parent
    return False


def all_mutants():
    """Each as (module, line, operator, occurrence)."""
    operators = {name: get_operator(name) for name in sorted(operator_names())}
    operators = {name: kind() for name, kind in operators.items() if not kind.arguments()}
    for module in modules():
        nodes = list(ast_nodes(get_ast((SOURCE / module).read_text())))
        for name, operator in operators.items():
            places = (
                (node, start) for node in nodes for start, _ in operator.mutation_positions(node)
            )
            for occurrence, (node, (line, _)) in enumerate(places):
                if not is_annotation(node):
                    yield module, line, name, occurrence


def users_of_lines():
    """For each module, the lines of it that each sound scheme runs on a few shapes."""
    used = defaultdict(lambda: defaultdict(set))

    def trace(frame, event, _):
        used[frame.f_code.co_filename][name].add(frame.f_lineno)
        return trace

    for name in SOUND:
        scheme = get(name)
        usable = [
            one for one in shapes(scheme.family).values() if one.connected >= scheme.connected
        ]
        models = [shape.build(20) for shape in usable]
        sys.settrace(trace)
        for params in combinations(scheme.params):
            scheme.max_width(1000, **params)
            for model in models:
                for pair in some_questions(scheme, model, params, 40):
                    scheme.decode(*pair, **params)
        sys.settrace(None)
    return {Path(file).resolve(): by_scheme for file, by_scheme in used.items()}


def schemes_for(module, line, used):
    """Those that run the line; else those that run the module; else those of its package."""
    users = used.get(SOURCE / module, {})
    package = [name for name in SOUND if f".{module.split('/')[0]}." in get(name).encode.__module__]
    chosen = [name for name, lines in users.items() if line in lines] or list(users) or package
    return (chosen or SOUND)[:MOST_SCHEMES]


def fate(schemes, module, source, workers):
    for profile, tried in (("quick", schemes), ("ci", schemes[:1])):
        for scheme in tried:
            with planted(scheme, module, source) as spec:
                try:
                    if finding := first_finding(spec, Settings(profile, 0, PATIENCE), workers):
                        return f"killed by {profile}", f"{scheme}: {finding.kind}"
                except UsageError:
                    return "does not load", scheme
                except Inconclusive as error:
                    return "inconclusive", f"{scheme}: {error}"
    return "survived", ", ".join(schemes)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sample", type=int, default=200)
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    mutants, used, fates = list(all_mutants()), users_of_lines(), Counter()
    Random(options.seed).shuffle(mutants)
    with closing(Workers()) as workers:
        for module, line, operator, occurrence in mutants[: options.sample]:
            original = (SOURCE / module).read_text()
            source = mutate_code(original, get_operator(operator)(), occurrence)
            verdict, detail = fate(schemes_for(module, line, used), module, source, workers)
            fates[verdict] += 1
            print(f"{verdict:16} {module}:{line}  {detail}", flush=True)
            if verdict != "killed by quick":
                change = difflib.ndiff(original.splitlines(), source.splitlines())
                print(*(f"    {line}" for line in change if line[0] in "+-"), sep="\n", flush=True)
    print(f"Of {len(mutants):,} mutants, {fates.total()} were tried:", dict(fates))


if __name__ == "__main__":
    main()
