"""Each format, against its specification's examples and an independent writer."""

import json
import random
from itertools import combinations

import networkx as nx
import pytest

from labelcheck.generators import models
from labelcheck.generators.readers import from_networkx
from support.reading import named_edges, named_parents, read_all, read_one

CHERRY = '{"family": "tree", "parents": [-1, 0, 0]}'


@pytest.mark.parametrize(
    "text",
    [
        f"{CHERRY}\n{CHERRY}\n",
        f"# two trees\n{CHERRY}\n\n// again\n{CHERRY}",
        f"[{CHERRY},\n {CHERRY}]",
        json.dumps([json.loads(CHERRY)] * 2, indent=2),
    ],
)
@pytest.mark.parametrize("name", ["two.jsonl", "two"])
def test_json_catalogues(tmp_path, name, text):
    assert [it.model for it in read_all(tmp_path, name, text)] == [models.Tree([-1, 0, 0])] * 2


def test_json_keeps_names_large_integers_and_lines(tmp_path):
    text = json.dumps({"family": "interval", "intervals": [[-(10**40), 10**40]], "names": ["all"]})
    first, second = read_all(tmp_path, "a.jsonl", f"{text}\n\n{CHERRY}")
    assert (first.model.intervals, first.names) == (((-(10**40), 10**40),), ("all",))
    assert second.names == ("0", "1", "2") and second.origin.endswith("a.jsonl:3")


def test_bed_is_half_open_and_keeps_chromosomes_apart(tmp_path):
    text = (
        "browser position chr1:1-9\ntrack name=x\n# note\n"
        "chr1\t0\t10\ta\nchr2\t0\t10\tother one\nchr1\t10\t20\tb\nchr1\t19\t21\tc\n"
        "chr1\t5\t5\tempty\nchr1\t5\t5\tempty too\nchr1 0 10\ntrack\t3\t4\t.\n"
    )
    loaded = read_one(tmp_path, "features.txt", text)
    assert named_edges(loaded) == ["a-chr1:0-10", "b-c"]
    assert loaded.names[1] == "other one" and loaded.names[-1] == "track:3-4"
    assert loaded.model.intervals[0] == (0, 9) and "2 zero-length" in loaded.notices[0]


def test_bed_as_r_and_pandas_write_numbers(tmp_path):
    loaded = read_one(tmp_path, "a.bed", "c\t1e+05\t1.5E+05\nc\t7.0\t9\nTotal\t100007\t150009\n")
    assert loaded.model.intervals == ((100_000, 149_999), (7, 8))


@pytest.mark.parametrize("separator", ["\t", " ", ",", ";"])
def test_bed_from_a_spreadsheet(tmp_path, separator):
    text = "My peaks\n\nChrom Start End\n1 0 5\n1 4 9\n1 9 12\n".replace(" ", separator)
    assert named_edges(read_one(tmp_path, "a.bed", text)) == ["1:0-5-1:4-9"]


@pytest.mark.parametrize(
    ("text", "parents", "names"),
    [
        ("(,,(,));", (-1, 0, 0, 0, 3, 3), "#0 #1 #2 #3 #4 #5"),
        ("(A,B,(C,D)E)F;", (-1, 0, 0, 0, 3, 3), "F A B E C D"),
        ("(:0.1,:2e-3,(:.3,:-4):0.5):0.0;", (-1, 0, 0, 0, 3, 3), "#0 #1 #2 #3 #4 #5"),
        ("[&R] ((a_b [x,(y)[z]] :1[&c='])\n)'it''s;(,)';", (-1, 0, 1), "it's;(,) #1 a_b"),
        ("A;", (-1,), "A"),
        ("# made by hand\n(#H1:1::0.3,O'Neil);\n", (-1, 0, 0), "#0 #H1 O'Neil"),
    ],
)
def test_newick(tmp_path, text, parents, names):
    loaded = read_one(tmp_path, "a.nwk", text)
    assert (loaded.model.parents, " ".join(loaded.names)) == (parents, names)


def test_newick_with_decimal_commas(tmp_path):
    assert read_one(tmp_path, "a.nwk", "(A:0,5,B:1,25);", decimal="comma").model.n == 3
    assert read_one(tmp_path, "a.nwk", "(A:0,5,B:1,25);", decimal="point").model.n == 5


@pytest.mark.parametrize(("opening", "closing", "end"), [("(", ")", ";"), ("<a>", "</a>", "")])
def test_nesting_100_000_deep(tmp_path, opening, closing, end):
    loaded = read_one(tmp_path, "deep", opening * 100_000 + closing * 100_000 + end)
    assert loaded.model.parents[:100_000] == tuple(range(-1, 99_999))


def test_xml_counts_elements_only(tmp_path):
    text = """
    <?xml version="1.0"?><!DOCTYPE r [<!ENTITY two "<e/><e/>">]>
    <r a="1">text<!-- <no/> --><?pi <no/>?><x:b><![CDATA[<no/>]]>&two;</x:b></r>"""
    loaded = read_one(tmp_path, "a.xml", text)
    assert (loaded.model.parents, loaded.names) == ((-1, 0, 1, 1), ("r", "x:b", "e", "e"))


def test_xml_never_opens_external_entities(tmp_path):
    (tmp_path / "part.xml").write_text("<secret/>")
    (tmp_path / "part.dtd").write_text('<!ENTITY other "<secret/>">')
    part, dtd = (tmp_path / "part.xml").as_uri(), (tmp_path / "part.dtd").as_uri()
    text = f'<!DOCTYPE r SYSTEM "{dtd}" [<!ENTITY part SYSTEM "{part}">]><r>&part;&other;</r>'
    loaded = read_one(tmp_path, "a.xml", text)
    assert loaded.names == ("r",) and "external entities" in loaded.notices[0]


def test_the_examples_of_nautys_specification(tmp_path):
    dense, sparse = read_all(tmp_path, "graphs", ">>graph6<<DQc\n:Fa@x^\n")
    assert named_edges(dense) == ["0-2", "0-4", "1-3", "3-4"] and dense.format == "graph6"
    assert named_edges(sparse) == ["0-1", "0-2", "1-2", "5-6"] and sparse.format == "sparse6"


@pytest.mark.parametrize("write", [nx.to_graph6_bytes, nx.to_sparse6_bytes])
@pytest.mark.parametrize("n", [1, 2, 3, 4, 8, 16, 17, 28, 32, 60, 62, 63, 64])
def test_graph6_and_sparse6_as_networkx_writes_them(tmp_path, write, n):
    graphs = [nx.gnm_random_graph(n, seed % (2 * n), seed) for seed in range(25)]
    # Without the last vertex, sparse6 needs its special padding.
    graphs += [nx.compose(nx.empty_graph(n), nx.gnm_random_graph(n - 1, m, m)) for m in range(15)]
    loaded = read_all(tmp_path, "graphs", b"".join(write(it, header=False) for it in graphs))
    for one, graph in zip(loaded, graphs, strict=True):
        assert nx.utils.graphs_equal(one.model.to_networkx(), graph) and not one.notices


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("c a path\np edge 4 2\nn 1 7\ne 1 2\ne 3 2\n", "dimacs"),
        ("p col 4 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n", "dimacs"),
        ("p edge 4 2\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n", "dimacs"),
        ("p sp 4 2\na 1 2 90\na 2 3 10\n", "dimacs"),
        ("c\np tw 4 2\n1 2\nc between\n2 3\n", "pace-gr"),
    ],
)
def test_dimacs_and_pace(tmp_path, text, kind):
    loaded = read_one(tmp_path, "graph.txt", text)
    assert (named_edges(loaded), loaded.model.n, loaded.format) == (["1-2", "2-3"], 4, kind)


@pytest.mark.parametrize("write", [nx.write_gml, nx.write_graphml, nx.write_edgelist])
@pytest.mark.parametrize("seed", range(5))
def test_graphs_as_networkx_writes_them(tmp_path, write, seed):
    rng = random.Random(seed)
    names = ["c", "p", "Zoë", "a&b", "x[1]", "graph", "07", "7", "e"]
    graph = nx.Graph(rng.sample(list(combinations(names, 2)), 14))
    nx.set_edge_attributes(graph, {edge: {"weight": 0.5, "kind": "a, b"} for edge in graph.edges})
    write(graph, tmp_path / "written")
    loaded = read_one(tmp_path, "copy", (tmp_path / "written").read_bytes())
    assert named_edges(loaded) == sorted("-".join(sorted(edge)) for edge in graph.edges)


@pytest.mark.parametrize("write", [nx.write_gml, nx.write_graphml])
@pytest.mark.parametrize("towards_root", [False, True])
def test_a_directed_tree_keeps_its_root(tmp_path, write, towards_root):
    tree = nx.DiGraph([("b", "c"), ("a", "b"), ("a", "d")])
    tree = tree.reverse() if towards_root else tree
    write(tree, tmp_path / "written")
    for loaded in (
        read_one(tmp_path, "copy", (tmp_path / "written").read_bytes()),
        from_networkx(tree),
    ):
        assert named_parents(loaded) == {"a": None, "b": "a", "c": "b", "d": "a"}


def test_a_multigraph_becomes_simple_with_notices():
    loaded = from_networkx(nx.MultiDiGraph([(1, 2), (2, 1), (2, 2)]))
    assert loaded.model == models.Graph(2, [(0, 1)])
    assert loaded.notices == (
        "dropped 1 self-loop",
        "dropped 1 repeated edge",
        "the directions of the edges were ignored",
    )


def test_graphml_nests_graphs_and_ignores_data(tmp_path):
    text = """<graphml><key id="k" for="node" attr.name="name"/>
    <graph edgedefault="undirected"><edge source="n0" target="n2"/>
      <node id="n0"><data key="k">top</data><data key="z"><node id="drawing"/></data></node>
      <node id="n1"><graph><node id="n2"><data key="k">inner</data></node></graph>
        <data key="k">group</data></node></graph>
    <graph><node id="alone"/></graph></graphml>"""
    first, second = read_all(tmp_path, "a.xml", text)
    assert first.names == ("top", "group", "inner") and named_edges(first) == ["inner-top"]
    assert second.names == ("alone",)
    assert read_one(tmp_path, "a.xml", text, format="xml").model.n == 15


def test_gml_nodes_go_by_id_when_labels_repeat(tmp_path):
    text = """Creator "x" # comment
    graph [ node [ id 5 label "A ]" graphics [ id 9 ] ] node [ id 6 label "A ]" ]
    node [id 7 label "B"] edge [ source 05 target 6 ] edge [source 6 target 7] ]"""
    loaded = read_one(tmp_path, "a", text, root="B")
    assert named_edges(loaded) == ["5-6", "6-7"] and loaded.roots == (2,)
