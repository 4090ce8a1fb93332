"""Weighted and directed files check distance and reachability indexes straight from --input."""

import json

import networkx as nx
import pytest

import labelcheck as api
from labelcheck.generators.readers import ReadOptions, read_instances, select
from support import DATA, needs_data
from support.cli import labelcheck

INDEXES = """
import networkx as nx
from dataclasses import replace
from labelcheck import Index

def build(model):
    graph = nx.empty_graph(model.n, nx.DiGraph if model.directed else nx.Graph)
    graph.add_weighted_edges_from(model.iter_weighted_edges())
    return graph

def by(weight):
    def ask_row(graph, u):
        return list(map(nx.shortest_path_length(graph, u, weight=weight).get, range(len(graph))))
    return ask_row

far = Index(
    name="far", family="weighted-graph", query="distance", build=build, ask_row=by("weight")
)
hops = replace(far, name="hops", ask_row=by(None))
reach = Index(name="reach", family="digraph", query="reachability", build=build, ask=nx.has_path)
blind = replace(reach, name="blind", build=lambda model: build(model).to_undirected())
"""

# In each, a is 0.25 from b and b is 1.5 from c, in its own unit.
FILES = {
    "roads.txt": "a b 2.5e-1\nb c 1.5\na c 9\n",
    "roads.csv": "from;to;length\na;b;0,25\nb;c;1,5\n",
    "roads.graphml": """<graphml><key id="w" for="edge" attr.name="weight"><default>0.25</default>
        </key><graph edgedefault="directed"><node id="a"/><node id="b"/><node id="c"/>
        <edge source="a" target="b"/><edge source="b" target="c"><data key="w">1.5</data></edge>
        </graph></graphml>""",
    "roads.gr": "p sp 3 2\na 1 2 25\na 2 3 150\n",
    "tree.nwk": "((c:1.5)b:0.25)a;",
}
ONTOLOGY = "format-version: 1.2\n\n" + "".join(
    f"[Term]\nid: X:{term}\n" + "".join(f"is_a: X:{parent}\n" for parent in parents) + "\n"
    for term, parents in {"a": "", "b": "a", "c": "a", "d": "bc"}.items()
)


@pytest.fixture
def folder(tmp_path):
    for name, text in {**FILES, "terms.obo": ONTOLOGY, "indexes.py": INDEXES}.items():
        (tmp_path / name).write_text(text)
    return tmp_path


@pytest.mark.parametrize("name", FILES)
def test_each_file_gives_its_own_weights(folder, name):
    (member,) = select(read_instances(folder / name), "weighted-digraph").instances
    assert {(0, 1, 25), (1, 2, 150)} <= {*member.model.iter_weighted_edges()}


def checked(folder, subjects, files):
    inputs = [word for file in files for word in ("--input", file)]
    names = [f"indexes.py:{subject}" for subject in subjects]
    ran = labelcheck("check", *names, *inputs, "--json", "result.json", cwd=folder)
    checks = json.loads((folder / "result.json").read_text())["checks"]
    return ran, {check["name"]: check for check in checks}


def assert_replays(folder, *subjects):
    names = [f"indexes.py:{subject}" for subject in subjects]
    ran = labelcheck("replay", "result.json", *names, "--json", "-", cwd=folder)
    assert [check["verdict"] for check in ran.json["checks"]] == ["fail"] * len(subjects)


def test_sound_indexes_pass_and_broken_ones_fail(folder):
    ran, checks = checked(folder, ["far", "hops", "reach", "blind"], [*FILES, "terms.obo"])
    assert ran.status == 1
    assert [check["verdict"] for check in checks.values()] == ["pass", "fail", "pass", "fail"]
    assert checks["far"]["pairs"] == checks["reach"]["pairs"] == 9 * len(FILES) + 16
    for name, notice in [
        ("far", "tree.nwk: the weights were multiplied by 100, exactly"),
        ("far", "roads.gr: the directions of the edges were ignored"),
        ("reach", "roads.gr: the weights of the edges were ignored"),
        ("reach", "roads.txt: the input does not say whether its edges have directions"),
    ]:
        assert notice in ran.out
        assert notice in "\n".join(checks[name]["notices"])


@pytest.mark.parametrize(
    ("file", "sound", "broken"),
    [
        *((file, "far", "hops") for file in FILES),
        *((file, "reach", "blind") for file in ("terms.obo", "roads.gr")),
        pytest.param(DATA / "lesmis.graph", "far", "hops", marks=needs_data),
        pytest.param(DATA / "taxrank.obo", "reach", "blind", marks=needs_data),
        pytest.param(DATA / "Ragusa16.mtx", "reach", "blind", marks=needs_data),
    ],
)
def test_a_broken_index_leaves_a_witness_that_replays(folder, file, sound, broken):
    _, checks = checked(folder, [sound, broken], [file])
    assert (checks[sound]["verdict"], checks[broken]["verdict"]) == ("pass", "fail")
    assert_replays(folder, broken)


def test_the_options_hold_for_graphs_from_python():
    graph = nx.DiGraph([("a", "b", {"minutes": 0.1 + 0.2}), ("b", "a", {"minutes": 2})])
    index = api.Index(
        name="three",
        family="weighted-digraph",
        query="distance",
        build=lambda model: None,
        ask=lambda _, u, v: 3 * (u != v),
    )
    reading = ReadOptions(weight="minutes", round=1)
    assert api.check(index, inputs=graph, directed=False, reading=reading, jobs=1).verdict == "pass"
    with pytest.raises(ValueError, match="--round 9"):
        api.check(index, inputs=graph, reading=ReadOptions(weight="minutes"))
