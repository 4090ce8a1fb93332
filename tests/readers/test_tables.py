"""Edge lists and tables, as people and spreadsheets save them."""

import pytest

from support.reading import named_edges, named_parents, read_one


@pytest.mark.parametrize(
    "text",
    [
        "1 2\n2 3\n",
        "  1\t2\n2   3  # the last\n",
        "% KONECT\n1 2 0.5 1700\n2 3 1 1701\n",
        "# FromNodeId\tToNodeId\n1\t2\n2\t3",
        "1 2 0,5\n2 3 1,5\n",
        "1 2 {'weight': 1, 'a': 2}\n2 3 {}\n",
        "1,2\n2,3\n",
        "1, 2,\n2, 3,\n",
        "My little graph\n\n1 2\n2 3\n",
        "My graph\n1 2\n2 3\n",
        "source target\n1 2\n2 3\n",
        "u,v\n1,2\n2,3\n",
        "Node1;Node2;Weight\n1;2;0,5\n2;3;1\n",
        "weight,TO,From \n9,2,1\n9,3,2\n",
        'Links, as of May\n\n"Source","Target"\n"1","2"\n,\n"2","3"\n,\n',
        "sep=|\nsrc|dst\n1|2\n2|3\n",
        "source,target\n1,2\nsource,target\n2,3\n",
        "source,target,weight\n(id),(id),(kg)\n1,2,5\n2,3,5\nTotal,,10\n",
        "source,target\n1,2.0\n2,3\n",
        "source,target\n-,-\n1,2.00E+00\n2,3\n",
        'source,target,note\n1,2,"two\nlines"\n2,3,\n',
        "```text\n1 2\n2 3\n```\n",
    ],
)
@pytest.mark.parametrize("name", ["a.txt", "a.csv", "a.edges"])
def test_a_path_of_three(tmp_path, name, text):
    loaded = read_one(tmp_path, name, text)
    assert (named_edges(loaded), loaded.names) == (["1-2", "2-3"], ("1", "2", "3"))


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("a b\nb c\n", ["a-b", "b-c"]),
        ("a,b\nc,d\n", ["a-b", "c-d"]),
        ("a,b\nc,d\nd,e\n", ["a-b", "c-d", "d-e"]),
        ("from;to\n1;1.200\n1200;2\n", ["1-1200", "1200-2"]),
        ("from,to\n1,1.0\n1,1.1\n", ["1-1.0", "1-1.1"]),
        ("u v\nv w\n", ["u-v", "v-w"]),
        ("v1,v2\nv3,v4\nv4,v5\n", ["v1-v2", "v3-v4", "v4-v5"]),
        ("c d\nc e\n", ["c-d", "c-e"]),
        ("l r\nr s\n", ["l-r", "r-s"]),
        ("a start\nstart end\nend b\n", ["a-start", "b-end", "end-start"]),
        ("start end\nend b\n", ["b-end", "end-start"]),
        ("root left\nleft right\n", ["left-right", "left-root"]),
        ("a b\nsource sink\nb c\n", ["a-b", "b-c", "sink-source"]),
        ("root parent\nparent leaf\n", ["leaf-parent", "parent-root"]),
        ("gene1\tgene2\nTP53\tMDM2\n", ["MDM2-TP53"]),
        ("New York\tSan Jose\nSan Jose\tLima\n", ["Lima-San Jose", "New York-San Jose"]),
        ('"New York" Lima\n', ["Lima-New York"]),
        ('from,to\n"#a, b","say ""x"""\n', ['#a, b-say "x"']),
        ("from,to\ne\u0301,a\n\u00e9,b\n", ["a-é", "b-é"]),
        (":START_ID,:END_ID\n1,2\n2,3\n", ["1-2", "2-3"]),
        ("from_time,to_time\n1,2\n2,3\n", ["[1, 2]-[2, 3]"]),
        ("Data\na,b\nb,c\n", ["a-b", "b-c"]),
        ("# the parent\n1 2\n2 3\n3 1\n", ["1-2", "1-3", "2-3"]),
    ],
)
def test_names_that_could_be_mistaken(tmp_path, text, edges):
    assert named_edges(read_one(tmp_path, "a.txt", text)) == edges


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        ("1 2\n2 1\n1 2\n", "dropped 2 repeated edges"),
        ("1 2\n3 3\n", "dropped 1 self-loop"),
        ("3 2\n1 2\n1 3\n", "counts the vertices and edges"),
        ("# start end\n1 2\n2 3\n", "read as the header"),
        ("from,to\nAnn,Bob\nBOB,Cy\n", "'Bob' (line 2) and 'BOB' (line 3) look alike"),
        ("1 2\n2 NaN\n3 4\n", "'NaN' was read as a vertex"),
        ("1,5\n2,7\n", "--columns start=1,end=2"),
        ("from,to\na,b\n#c,d\n", "line 3"),
        ("from,to\na,b\nc,\n", "a vertex and no edge"),
        ("who\twhom\nann\tbob\nbob\tcy\n", "if it is a header"),
        ("id,parent\na,\nb,x\n", "no row, such as 'x'"),
    ],
)
def test_what_is_dropped_or_guessed_is_said(tmp_path, text, notice):
    assert any(notice in it for it in read_one(tmp_path, "a.txt", text).notices)


@pytest.mark.parametrize(
    "text",
    [
        "child,parent\nb,a\nc,b\n",
        "Parent;Child\nb;c\na;b\n",
        "id,parent_id\nc,b\nb,a\na,NULL\n",
        "ids\tlabels\tparents\na\tx\t\nb\tx\ta\nc\tx\tb\n",
        "id,name,parent\n1,a,\n2,b,a\n3,c,b\n",
        "species,parent\na\nb,a\nc,b\nc,b\n",
        "node,parent\na,a\nb,a\nc,b\n",
        "employee,manager\na,-1\nb,a\nc,b\n",
    ],
)
def test_parents(tmp_path, text):
    assert named_parents(read_one(tmp_path, "a.csv", text)) == {"a": None, "b": "a", "c": "b"}


def test_parents_that_pandas_saved_as_floats(tmp_path):
    loaded = read_one(tmp_path, "a.csv", ",id,parent\n0,7,\n1,8,7.0\n")
    assert named_parents(loaded) == {"7": None, "8": "7"}


@pytest.mark.parametrize(
    ("rows", "options"),
    [
        ("a;1;3\nb;3;4\nc;5;9", {}),
        ("a;-1.5;0.30\nb;.3;0.4\nc;0.40000000000000000000000000000001;1e3", {}),
        ("a;1,5;2,25\nb;2,250;3\nc;3,1;1.200,5", {}),
        ("a;900;1 000\nb;1\u00a0000;1 100\nc;1 101;2 000", {}),
        ("a;5;1,000\nb;999;1,100\nc;1,101;2,000", {"decimal": "point"}),
        ("a;1;1,500\nb;1,250;2\nc;3;4", {"decimal": "comma"}),
        (
            "a;2024-01-30;2024-02-01\nb;2024-02-01;2024-02-02T08:00\nc;2024-02-02 09:00;2025-01-01",
            {},
        ),
        ("a;9:00;10:00\nb;09:30;11:00\nc;11:00:01;12:00", {}),
    ],
)
def test_intervals_are_closed_and_exact(tmp_path, rows, options):
    loaded = read_one(tmp_path, "a.csv", f"Bookings\n\nName;START;End (h)\n{rows}\n", **options)
    assert (named_edges(loaded), loaded.model.family) == (["a-b"], "interval")


def test_duplicate_intervals_stay_distinct(tmp_path):
    assert read_one(tmp_path, "a.csv", "start,end\n1,2\n1,2.0\n").model.intervals == ((1, 2),) * 2


def test_a_chromosome_column_means_bed_unless_it_is_named_a_group(tmp_path):
    text = "chrom,start,end,name\nx,0,5,a\nx,5,9,b\ny,0,9,c\n"
    assert named_edges(read_one(tmp_path, "a.csv", text)) == []
    closed = read_one(tmp_path, "a.csv", text, columns="group=1,start=2,end=3")
    assert named_edges(closed) == ["a-b"]


@pytest.mark.parametrize(
    ("text", "columns", "edges"),
    [
        ("x,who,whom\n1,a,b\n", "source=Who,target=whom", ["a-b"]),
        ("who,whom\na,b\n", "who,whom", ["a-b"]),
        ("a pp b\nb pd c\n", "source=1,target=3", ["a-b", "b-c"]),
        ("foo,bar\n1,2\n", "source=1,target=2", ["1-2"]),
        ("a,1,5\nb,5,6\n", "name=1,start=2,end=3", ["a-b"]),
        ("k,born,died\na,1,5\nb,5,6\n", "name=1,start=2,end=3", ["a-b"]),
        ("k,born,died\na,1,5\nb,5,6\n", "start=born,end=died", ["a-b"]),
        ("child,parent\nc,a\nc,b\n", "source=2,target=1", ["a-c", "b-c"]),
        ("a,\nb,a\n", "child=1,parent=2", ["a-b"]),
    ],
)
def test_columns_option(tmp_path, text, columns, edges):
    assert named_edges(read_one(tmp_path, "a.csv", text, columns=columns)) == edges
