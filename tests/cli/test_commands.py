"""The commands that print instances, labels, answers and vectors, and bad usage of any."""

import json
import subprocess
import sys

import networkx as nx
import pytest

from labelcheck.generators.models import FAMILIES, from_json
from labelcheck.schemes import catalogue
from support.cli import labelcheck
from support.schemas import validator

TREE = {"family": "tree", "parents": [2, 0, -1, 2, 3, 3, 5]}
INTERVALS = {"family": "interval", "intervals": [[4, 9], [-3, 0], [0, 4], [20, 20], [9, 11]]}
PERMUTATION = {"family": "permutation", "permutation": [2, 0, 4, 1, 3, 5]}


def labels_of(name, instance, *words):
    (line,) = labelcheck("label", name, "-", *words, stdin=json.dumps(instance)).lines
    validator("protocol.json", "labels").validate(line)
    return line


def decoded(name, pairs, *words):
    return labelcheck("decode", name, *words, stdin="\n".join(map(json.dumps, pairs))).lines


def distances(instance):
    graph = from_json(instance).to_networkx()
    found = dict(nx.all_pairs_shortest_path_length(graph))
    return {(u, v): found[u].get(v) for u in range(len(graph)) for v in range(len(graph))}


@pytest.mark.parametrize(
    ("name", "instance"), [("interval", INTERVALS), ("tree-distance", TREE), ("hub", PERMUTATION)]
)
def test_labels_decode_in_another_process(name, instance):
    labels, truth = labels_of(name, instance)["labels"], distances(instance)
    assert decoded(name, [(labels[u], labels[v]) for u, v in truth]) == list(truth.values())
    assert labelcheck("decode", name, labels[0], labels[1]).json == truth[0, 1]


def test_parameters_reach_both_commands():
    line, truth = labels_of("k-distance", TREE, "--param", "k=3"), distances(TREE)
    pairs = [(line["labels"][u], line["labels"][v]) for u, v in truth]
    assert line["params"] == {"k": 3}
    assert decoded("k-distance", pairs, "--param", "k=3") == [
        d if d <= 3 else None for d in truth.values()
    ]


def test_level_ancestors_and_routes_on_the_command_line():
    labels = labels_of("level-ancestor", TREE)["labels"]
    assert labelcheck("decode", "level-ancestor", labels[6], 2).json == labels[3]
    line = labels_of("permutation-routing", PERMUTATION)
    port = labelcheck("decode", "permutation-routing", line["tables"][1], line["labels"][4]).json
    assert line["ports"][1][port] == 0


def test_generate_all_prints_each_rooted_tree_once():
    lines = labelcheck("generate", "tree", 7, "--all").lines
    assert len({from_json(line) for line in lines}) == len(lines) == 48


def test_a_seed_decides_a_random_instance():
    first, again, other = (labelcheck("generate", "interval", 30, "--seed", it) for it in (1, 1, 2))
    assert first.out == again.out != other.out
    assert from_json(first.json).n == 30


def test_list_names_every_scheme_and_family():
    listed = labelcheck("list", "--json", "-").json
    assert [it["name"] for it in listed["schemes"]] == list(catalogue())
    assert listed["families"] == list(FAMILIES)


@pytest.mark.parametrize("word", ["--help", "list"])
def test_starting_loads_no_heavy_library(word):
    command = [sys.executable, "-X", "importtime", "-m", "labelcheck", word]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    loaded = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "click" in loaded
    assert not loaded & {"numba", "z3", "matplotlib", "hypothesis", "networkx", "distributed"}


@pytest.mark.parametrize(
    ("words", "stdin", "cause"),
    [
        ("check intervall", "", "did you mean 'interval'"),
        ("generate trees 5", "", "did you mean 'tree'"),
        ("claims he-wu/lemma-55", "", "he-wu/lemma-5"),
        ("check k-distance --param q=1", "", "'q'"),
        ("check ancestry --input -", '{"family": "tree", "parents": [1, 0]}', "<stdin>:1"),
        ("check ancestry --input missing.json", "", "missing.json"),
        ("decode interval 0 1", "", "cannot decode"),
        ("decode ancestry-classic", '["01", "11"]\n["0x", "1"]', "<stdin>:2"),
        ("vectors graph nca", "", "rooted trees"),
        ("report missing.json", "", "missing.json"),
    ],
)
def test_bad_usage_exits_2_with_the_cause(tmp_path, words, stdin, cause):
    ran = labelcheck(*words.split(), stdin=stdin, cwd=tmp_path)
    assert ran.status == 2
    assert cause in ran.err
