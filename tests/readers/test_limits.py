"""An input past the limit on vertices is refused before it is parsed, and so is one past memory."""

import gc
import json
import subprocess
import sys

import pytest

from labelcheck.generators.readers import InputError, limits, select, selection
from labelcheck.generators.readers.formats import newick, tables
from labelcheck.generators.readers.source import Source
from support.cli import COMMAND
from support.reading import read_all

MOST = 300


def rows(form, n, first=1):
    return "".join(form.format(v=v, u=v - 1) for v in range(first, n))


# A file on n vertices, with decoys that a count could take for more.
FILES = {
    "a.nwk": lambda n: "[a,(b]('x,''(y'" + ",O'Neil:1[&a,b]" * (n - 2) + ");\n",
    "a.xml": lambda n: (
        '<?a <b?><!DOCTYPE r [<!ENTITY e "<a/>">]><r><!-- <a> --><![CDATA[<a>]]>'
        + "<a>x</a>" * (n - 1)
        + "</r>"
    ),
    "a.graphml": lambda n: (
        '<graphml><graph><!-- <node id="x"/> --><node id="0"><graph></graph></node>'
        + rows('<node id="{v}"/>\n', n)
        + "</graph></graphml>"
    ),
    "a.gml": lambda n: (
        'graph [ # node [\n label "node [" subnode [ ]\n' + rows("node [ id {v} ]\n", n, 0) + "]"
    ),
    "a.txt": lambda n: "# x y\n" + rows("{u} {v} 0.{v}\n#{v}a {v}b\n", n),
    "counted.txt": lambda n: f"{n} {n - 1}\n" + rows("{u} {v} 1\n", n),
    "a.csv": lambda n: "Roads\nid,note,to,from\n" + rows('e{v},"a, b", n {v} ,"n {u}"\n', n),
    "a.tsv": lambda n: "parent\tchild\nNULL\tv0\n" + rows("v{u}\tv{v}\n", n),
    "r.txt": lambda n: '"from" "to"\n' + rows('"{v}" "v{u}" "v{v}"\n', n),
    "pairs.txt": lambda n: rows("({u}, {v})\n", n),
    "spans.csv": lambda n: "start,end,note\n# 1,2\n" + rows('{v},{v},"a\nb"\n\n', n, 0),
    "dates.csv": lambda n: "from,to\n" + rows("1{v:03}-01-01,1{v:03}-02-01\n", n, 0),
    "a.bed": lambda n: "track 1\nchrom start end\n" + rows("c 0 {v}\n#c 1 2\n", n, 0),
    "a.gff": lambda n: rows("c\ta b\tx\t1\t9\t.\t+\t.\n###\n", n, 0) + ">c a b 1\nACGT\n",
    "a.obo": lambda n: "[Typedef]\nid: t\n" + rows("\n[Term]\nid: {v}\nname: [Term]\n", n, 0),
    "nodes.dmp": lambda n: rows("{v}\t|\t1\t|\tgenus\t|\n", n + 1),
    "a.tgf": lambda n: rows("{v}\n", n, 0) + "#\n" + rows("{u} {v}\n{v} {u}\n", n),
    "out.a": lambda n: "% bip unweighted\n" + rows("1 {v}\n", n),
    "a.json": lambda n: json.dumps({"family": "interval", "intervals": [[0, 1]] * n}),
    "nodes.json": lambda n: json.dumps(
        {"nodes": [{"data": {"id": f"{v}, {v}"}} for v in range(n)], "links": []}
    ),
}


@pytest.fixture
def low_limit(monkeypatch):
    monkeypatch.setattr(limits, "MAX_VERTICES", MOST)


@pytest.mark.parametrize("name", FILES)
def test_the_limit_is_exact_and_holds_before_parsing(tmp_path, monkeypatch, low_limit, name):
    assert read_all(tmp_path, name, FILES[name](MOST))[0].model.n == MOST
    counts = []
    require_size = Source.require_size

    def noting(source, line, vertices=0, edges=0):
        counts.append(max(vertices, edges))
        require_size(source, line, vertices, edges)

    monkeypatch.setattr(Source, "require_size", noting)
    with pytest.raises(InputError, match=rf"{name}:\d+: too many vertices: the limit is {MOST}"):
        read_all(tmp_path, name, FILES[name](MOST + 1))
    assert MOST - 1 not in counts  # which a parser would have passed on its way


@pytest.mark.parametrize("name", ["a.nwk", "a.gml", "a.graphml"])
def test_the_limit_is_for_each_instance(tmp_path, low_limit, name):
    text = (FILES[name](MOST) * 3).replace("</graphml><graphml>", "")
    assert [one.model.n for one in read_all(tmp_path, name, text)] == [MOST] * 3


def test_rows_past_the_limit_on_edges_are_not_split(tmp_path, monkeypatch, low_limit):
    monkeypatch.setattr(limits, "MAX_EDGES", 2 * MOST)
    text = "from,to\n" + "a,b\n\n" * 2 * MOST
    assert read_all(tmp_path, "a.csv", text)[0].model.n == 2
    monkeypatch.setattr(tables, "find_table", None)
    with pytest.raises(InputError, match=f":{4 * MOST + 2}: too many edges"):
        read_all(tmp_path, "a.csv", text + "a,b\n")


def test_running_out_of_memory_is_an_error_of_the_input(tmp_path, monkeypatch):
    def exhausted(*_):
        raise MemoryError

    loaded = read_all(tmp_path, "a.nwk", "(a,b);")
    monkeypatch.setattr(newick, "_Parser", exhausted)
    monkeypatch.setattr(selection, "view_for", exhausted)
    with pytest.raises(InputError, match=r"a\.nwk: ran out of memory"):
        read_all(tmp_path, "a.nwk", "(a,b);")
    with pytest.raises(InputError, match=r"a\.nwk: ran out of memory"):
        select(loaded, "tree")
    assert gc.isenabled()


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces ulimit -v")
@pytest.mark.parametrize(
    "words",
    [
        ["inspect"],
        ["label", "hub"],
        ["check", "hub", "--input"],
    ],
)
def test_a_command_that_runs_out_of_memory_exits_2(tmp_path, words):
    (tmp_path / "a.gr").write_text("p edge 10000000 0\n")
    limited = ["sh", "-c", 'ulimit -v 150000; exec "$@"', "sh", *COMMAND, *words, "a.gr"]
    done = subprocess.run(limited, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 2
    assert done.stderr.startswith("error: a.gr: ran out of memory")
