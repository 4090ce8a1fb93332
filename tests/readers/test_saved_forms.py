"""A sample of each format reads the same however it was saved, and damage never crashes."""

import bz2
import gzip
import io
import lzma
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from labelcheck.generators.models import from_json
from labelcheck.generators.readers import InputError, describe, read_instances
from support.reading import named_edges, read_all, read_one

SAMPLES = {
    "a.json": '{"family": "tree",\n"parents": [-1, 0, 1],\n"names": ["é", "b", "c"]}\n',
    "a.nwk": "[&R] (('c''s':1.5[&x],\nd)b:2e-1)é;\n",
    "a.xml": '<?xml version="1.0"?>\n<é>\n<b x="1"><c/></b>\n</é>\n',
    "a.bed": "track name=x\nchr1\t0\t5\té\nchr1\t4\t9\tb\nchr2\t4\t9\tc\n",
    "a.g6": "DQc\n",
    "a.s6": ":Fa@x^\n",
    "a.col": "c é\np edge 3 2\ne 1 2\ne 2 3\n",
    "a.gr": "p tw 3 2\n1 2\n2 3\n",
    "a.graphml": '<graphml>\n<graph edgedefault="directed">\n<node id="é"/><node id="b"/>\n'
    '<edge source="é" target="b"/>\n</graph></graphml>\n',
    "a.gml": 'graph [\nnode [ id 0 label "é" ]\nnode [ id 1 label "b" ]\n'
    "edge [ source 0 target 1 ]\n]\n",
    "a.edges": "é b\nb c\n",
    "edges.csv": 'source,target,weight\né,b,1\nb,"c, d",2\n',
    "parents.tsv": "id\tparent\né\t\nb\té\nc\tb\n",
    "intervals.csv": "name;start;end\né;1,5;3\nb;3;1.200,5\nc;-2;0\n",
}
FORMS = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "cp1252": lambda text: text.encode("cp1252"),
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "blank lines": lambda text: "\n" + text.replace("\n", " \n \t\n\n"),
    "no final line end": lambda text: text.rstrip("\n"),
    "gzip": lambda text: gzip.compress(text[:5].encode()) + gzip.compress(text[5:].encode()),
    "bzip2": lambda text: bz2.compress(text.encode()),
    "xz": lambda text: lzma.compress(text.encode("utf-16")),
}


def essence(loaded):
    return loaded.model, loaded.names, loaded.format


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("name", SAMPLES)
def test_same_result_by_extension_and_on_standard_input(tmp_path, monkeypatch, name, form):
    clean = essence(read_one(tmp_path, name, SAMPLES[name]))
    saved = FORMS[form](SAMPLES[name])
    assert essence(read_one(tmp_path, name.upper() + ".gz", saved)) == clean
    piped = io.BytesIO(saved if isinstance(saved, bytes) else saved.encode())
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(piped))
    assert [essence(one) for one in read_instances("-")] == [clean]


def test_a_code_page_keeps_the_graph_and_the_option_restores_the_names(tmp_path):
    saved = "да нет\nнет так\n".encode("cp1251")
    guessed = read_one(tmp_path, "a.txt", saved)
    assert guessed.model.edges == ((0, 1), (1, 2)) and "--encoding" in guessed.notices[0]
    named = read_one(tmp_path, "a.txt", saved, encoding="cp1251")
    assert named_edges(named) == ["да-нет", "нет-так"] and not named.notices


def test_xml_declares_its_encoding(tmp_path):
    saved = '<?xml version="1.0" encoding="Shift_JIS"?><表><ソ/></表>'.encode("shift_jis")
    assert read_one(tmp_path, "a.xml", saved).names == ("表", "ソ")


PIECES = [*"()[]{}<>,;:'\"#=|~?\\/.-e019 \t\n", "\x85", "\u2028", "²", "٣", "\xa0", "-1", "1e999"]
PIECES += ["start", "end", "parent", "sep=", "node [", "graph", "p ", "<graph>", "</node>", "null"]
EDITS = st.lists(
    st.tuples(
        st.integers(0, 150), st.sampled_from([0, 0, 1, 3, 999]), st.sampled_from(["", *PIECES])
    ),
    min_size=1,
    max_size=4,
)


def read_or_refuse(folder, name, content):
    try:
        instances = read_all(folder, name, content)
    except InputError as error:
        assert str(error).startswith(str(folder / name)) and str(error).isprintable()
        return
    for one in instances:
        assert from_json(one.model.to_json()) == one.model
        assert len(one.names) == one.model.n == describe(one, one.model.n < 99)["vertices"]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("fuzz")


@pytest.mark.parametrize("name", SAMPLES)
@settings(max_examples=150)
@given(edits=EDITS)
def test_an_edited_sample_is_a_valid_model_or_an_input_error(folder, name, edits):
    text = SAMPLES[name]
    for at, dropped, piece in edits:
        at %= len(text) + 1
        text = text[:at] + piece + text[at + dropped :]
    read_or_refuse(folder, name, text)
    read_or_refuse(folder, "unnamed", text)


@settings(max_examples=300)
@given(content=st.binary(max_size=40) | st.lists(st.sampled_from(PIECES)).map("".join))
def test_noise_is_a_valid_model_or_an_input_error(folder, content):
    read_or_refuse(folder, "unnamed", content)


@pytest.mark.parametrize(
    "name", ["a.json", "a.nwk", "a.xml", "a.g6", "a.col", "a.graphml", "a.gml"]
)
def test_a_format_that_marks_its_end_refuses_every_truncation(tmp_path, name):
    text = SAMPLES[name].rstrip()
    for length in range(len(text)):
        with pytest.raises(InputError):
            read_all(tmp_path, name, text[:length])


NAMES = st.text(st.characters(exclude_categories=["Cs", "Cc", "Cf"]), min_size=1, max_size=5)


@given(st.lists(st.tuples(st.integers(0, 99), NAMES), min_size=1, max_size=12))
def test_any_named_tree_survives_newick(folder, vertices):
    parents = [at % v if v else -1 for v, (at, _) in enumerate(vertices)]
    written = [""] * len(vertices)
    for v in reversed(range(len(vertices))):
        children = ",".join(written[u] for u, parent in enumerate(parents) if parent == v)
        name = f"{v} {vertices[v][1]}".replace("'", "''")
        written[v] = f"{f'({children})' if children else ''}'{name}':{v}.5"
    loaded = read_one(folder, "a.nwk", written[0] + ";")
    names = [f"{v} {name}" for v, (_, name) in enumerate(vertices)]
    assert sorted(loaded.names) == sorted(names)
    assert named_edges(loaded) == sorted(
        "-".join(sorted((names[v], names[u]))) for v, u in enumerate(parents) if u >= 0
    )
