"""Pairs asked in blocks: all are compared, each is counted once, and a fault keeps its pair."""

import json
import sys
import textwrap

import pytest

from labelcheck.generators.families import get_family
from labelcheck.queries import get_query
from labelcheck.queries.answers import Form
from labelcheck.queries.values import Value
from labelcheck.running.work import Settings
from labelcheck.subjects import wire
from labelcheck.subjects.loading import load_subject
from labelcheck.subjects.outcomes import Case, PairBudget
from labelcheck.subjects.sessions import fresh_session
from support.cli import quick_check
from support.schemas import validator

N = 200
PATH = get_family("tree").model(range(-1, N - 1))
RARE = (131, 57)  # in no sample of this path

SCHEME = """
import ctypes, time
from labelcheck import Index, Scheme, Unsupported

def ask(_, u, v):
    if (u, v) == (131, 57):
        {fault}
    return abs(u - v)

scheme = Scheme("s", "tree", "distance", lambda tree: [f"{{v:b}}" for v in range(tree.n)],
                lambda a, b: ask(None, int(a, 2), int(b, 2)))
index = Index("i", "tree", "distance", build=lambda tree: None, ask=ask)
"""


def outcome_of(spec, budget=PairBudget(), parts=1, model=PATH):  # noqa: B008
    settings = Settings(timeout=1)
    with fresh_session(load_subject(spec, settings), settings) as session:
        found = [session.check([Case(model)], {}, budget, (i, parts))[0] for i in range(parts)]
    return found if parts > 1 else found[0]


def written(folder, fault):
    (folder / "mine.py").write_text(SCHEME.format(fault=fault))
    return folder / "mine.py"


@pytest.mark.parametrize(
    ("name", "fault", "kind"),
    [
        ("scheme", "return 75", "wrong-answer"),
        ("scheme", "return 74.0", "malformed"),
        ("scheme", "raise StopIteration", "crash"),
        ("scheme", "ctypes.string_at(0)", "crash"),
        ("index", "return None", "wrong-answer"),
        ("index", "ctypes.string_at(0)", "crash"),
        ("scheme", "time.sleep(99)", "timeout"),
    ],
)
def test_one_faulty_pair_among_all_is_named(tmp_path, name, fault, kind):
    (found,) = outcome_of(f"{written(tmp_path, fault)}:{name}").faults
    assert (found.kind, found.pair) == (kind, RARE)


def test_each_pair_counts_once(tmp_path):
    spec = f"{written(tmp_path, 'pass')}:scheme"
    parts = outcome_of(spec, parts=3)
    assert sum(part.pairs for part in parts) == N * N and all(part.complete for part in parts)
    whole = outcome_of(spec, PairBudget(4_500, in_bulk=N * N))
    assert (whole.pairs, whole.complete, whole.faults) == (N * N, True, [])
    some = outcome_of(spec, PairBudget(4_500, in_bulk=1))
    assert 32 * N < some.pairs < 32 * N + 4_500 and not some.complete


def test_a_refused_pair_is_left_out(tmp_path):
    outcome = outcome_of(f"{written(tmp_path, 'raise Unsupported(0)')}:scheme")
    assert (outcome.pairs, outcome.complete, outcome.refusals) == (N * N - 1, False, ["0"])


def test_an_answer_that_is_wrong_once_is_seen_though_a_refusal_follows(tmp_path):
    source = SCHEME.format(fault="pass").replace(
        "def ask(_, u, v):",
        """calls = []
def ask(_, u, v):
    calls.append(0)
    if len(calls) == 20_001:
        raise Unsupported(0)
    if len(calls) == 20_000:
        return 999""",
    )
    (tmp_path / "mine.py").write_text(source)
    outcome = outcome_of(f"{tmp_path / 'mine.py'}:scheme")
    assert [fault.got for fault in outcome.faults] == [999]


KINDS = """
from labelcheck import Index, Query, Routing, Scheme, Unsupported

def numbers(tree):
    return [f"{{v:b}}" for v in range(tree.n)]

def told(u, v, right, wrong):
    return wrong if {faulty} and (u, v) == (131, 57) else right

def counted(u):
    with open({log!r}, "a") as log:
        print(u, file=log)
    return range(200)

def gap(a, b):
    return told(a, b, abs(a - b), 0)

def port(a, b):
    u, v = int(a, 2), int(b, 2)
    return told(u, v, None if u == v else int(0 < u < v), 1)

def routes(tree):
    ports = [[w for w in (v - 1, v + 1) if 0 <= w < tree.n] for v in range(tree.n)]
    return Routing(numbers(tree), numbers(tree), ports)

def values(label, decode, query="distance"):
    encode = lambda tree: list(map(label, range(tree.n)))
    return Scheme("s", "tree", query, encode, decode, labels="values")

gaps = Query("gap", lambda tree, u: [abs(u - v) for v in counted(u)[: tree.n]])
routing = Scheme("s", "tree", "routing", routes, port)
own_query = Scheme("s", "tree", gaps, numbers, lambda a, b: gap(int(a, 2), int(b, 2)))
floats = Index("i", "tree", "distance", build=id, ask=lambda _, u, v: float(gap(u, v)))
rows = Index("i", "tree", "distance", build=id,
             ask_row=lambda _, u: [gap(u, v) for v in counted(u)])
named = values(lambda v: (v, "x"), lambda a, b: told(a[0], b[0], min(a, b), a), "nca")
levels = values(lambda v: (v,), lambda a, k: (a[0] - k,) if k <= a[0] else None, "level-ancestor")
# These decoders use their labels up.
flat_list = values(lambda v: [v], lambda a, b: gap(a.pop(), b.pop()))
flat_dict = values(lambda v: {{0: v}}, lambda a, b: gap(a.pop(0), b.pop(0)))
nested = values(lambda v: (1, [v]), lambda a, b: gap(a[1].pop(), b[1].pop()))
in_dict = values(lambda v: {{0: [v]}}, lambda a, b: gap(a[0].pop(), b[0].pop()))
mixed = values(lambda v: [v] if v % 2 else (v,),
               lambda *labels: gap(*(a.pop() if a[0] % 2 else a[0] for a in labels)))
"""


def kind_of_subject(folder, name, faulty):
    (folder / "kinds.py").write_text(KINDS.format(faulty=faulty, log=str(folder / "rows.log")))
    return f"{folder / 'kinds.py'}:{name}"


@pytest.mark.parametrize("faulty", [False, True])
@pytest.mark.parametrize(
    "name",
    [
        *("routing", "own_query", "floats", "rows", "named"),
        *("flat_list", "flat_dict", "nested", "in_dict", "mixed"),
    ],
)
def test_each_form_of_subject_is_judged_in_blocks(tmp_path, name, faulty):
    parts = outcome_of(kind_of_subject(tmp_path, name, faulty), parts=2)
    found = [(fault.kind, fault.pair) for part in parts for fault in part.faults]
    assert found == [("wrong-answer", RARE)] * faulty
    assert faulty or sum(part.pairs for part in parts) == N * N


def test_value_labels_go_with_counts_past_the_integers_that_python_shares(tmp_path):
    path = get_family("tree").model(range(-1, 299))
    outcome = outcome_of(kind_of_subject(tmp_path, "levels", False), model=path)
    assert (outcome.pairs, outcome.faults) == (300 * 300, [])


@pytest.mark.parametrize("name", ["rows", "own_query"])
def test_blocks_need_each_row_once(tmp_path, name):
    settings, log = Settings(), tmp_path / "rows.log"
    with fresh_session(load_subject(kind_of_subject(tmp_path, name, False)), settings) as session:
        session.check([Case(PATH)], {}, PairBudget(), (0, 2))
        log.unlink()  # the first part has the sample too
        session.check([Case(PATH)], {}, PairBudget(), (1, 2))
    assert sorted(map(int, log.read_text().split())) == list(range(N // 2, N))


@pytest.mark.parametrize(("error", "kind"), [("KeyError", "crash"), ("Unsupported", None)])
def test_a_row_that_raises_is_named_or_left_out(tmp_path, error, kind):
    (tmp_path / "mine.py").write_text(
        SCHEME.format(fault=f"raise {error}(0)")
        + "rows = Index('i', 'tree', 'distance', build=id,"
        + " ask_row=lambda _, u: [ask(_, u, v) for v in range(200)])"
    )
    _, outcome = outcome_of(f"{tmp_path / 'mine.py'}:rows", parts=2)
    if kind:
        assert [(fault.kind, fault.pair[0]) for fault in outcome.faults] == [(kind, RARE[0])]
    else:
        assert (outcome.pairs, len(outcome.refusals), outcome.faults) == (N * N // 2 - N, N, [])


def test_listed_answers_of_a_command_are_made_plain_once():
    reply = wire.bulk_answers({"answers": [[1, 2], None]}, "it", 2, get_query("nca"), Form.VALUES)
    assert reply.unpacked() == [Value.of([1, 2]), None]


@pytest.mark.parametrize(
    ("query", "text", "read"),
    [
        ("ancestry", "01", [False, True]),
        ("distance", "-A", [None, 10]),
        ("distance", "---10f", [None, 271]),
        ("ancestry", "02", 1),
        ("ancestry", "-1", 0),
        ("distance", "00-1", 1),
        ("distance", "1é", 1),
        ("distance", "012", None),
        ("distance", "0" * 32, None),
        ("distance", 10, None),
        ("nca", "01", None),
    ],
)
def test_packed_answers_are_read_strictly(query, text, read):
    reply = wire.bulk_answers({"packed": text}, "it", 2, get_query(query), Form.BITS)
    if isinstance(read, list):
        assert reply.unpacked() == read
    else:
        assert (reply.kind, reply.index) == ("malformed", read)


PROGRAM = """
import json, sys
kind, error, log = sys.argv[1], int(sys.argv[2]), open(sys.argv[3], "a", buffering=1)
for line in sys.stdin:
    ask, reply = json.loads(line), {}
    if ask["op"] == "hello":
        reply = {"kind": kind, "name": "p", "family": "tree", "query": "distance", "bulk": True}
    elif ask["op"] == "encode":
        reply = {"labels": [f"{v:b}" for v in range(len(ask["instance"]["parents"]))]}
    elif ask["op"] == "labels":
        held = [int(label, 2) for label in ask["labels"]]
        assert len(held) < 20 or held != sorted(held)
    elif ask["op"] == "build":
        held = range(len(ask["instance"]["parents"]))
    elif ask["op"] == "bulk":
        pairs = [(held[i], held[j]) for i in ask["firsts"] for j in ask["seconds"]]
        found = (abs(u - v) + error * ((u, v) == (5, 3)) for u, v in pairs)
        reply = {"packed": "".join(f"{d:02x}" for d in found)}
    else:
        pairs = [[int(x, 2) if kind == "scheme" else x for x in pair] for pair in ask["pairs"]]
        reply = {"answers": [abs(u - v) for u, v in pairs]}
    if ask["op"] in ("labels", "bulk"):
        print(json.dumps([ask, reply]), file=log)
    print(json.dumps(reply), flush=True)
"""


def program(folder, kind, error):
    (folder / "program.py").write_text(textwrap.dedent(PROGRAM))
    return f"exec:{sys.executable} -S {folder / 'program.py'} {kind} {error} {folder / 'p.log'}"


@pytest.mark.parametrize("kind", ["scheme", "index"])
def test_a_command_that_offers_bulk_gets_it_as_the_schema_has_it(tmp_path, kind):
    outcome = outcome_of(program(tmp_path, kind, 0))
    assert (outcome.pairs, outcome.complete, outcome.faults) == (N * N, True, [])
    lines = [json.loads(line) for line in (tmp_path / "p.log").read_text().splitlines()]
    assert [request["op"] for request, _ in lines].count("labels") == (kind == "scheme")
    assert sum(len(reply.get("packed", "")) for _, reply in lines) == 2 * N * N
    for request, reply in lines:
        validator("protocol.json", "request").validate(request)
        validator("protocol.json", "reply").validate(reply)


def test_a_fault_of_the_bulk_code_alone_is_told_as_such(tmp_path):
    (tmp_path / "path.json").write_text(json.dumps(PATH.to_json()))
    ran = quick_check(program(tmp_path, "scheme", 1), "--input", "path.json", cwd=tmp_path)
    assert ran.status == 1
    found = {(it["kind"], it["cause"], tuple(it["pair"])) for it in ran.check["findings"]}
    assert ("inconsistent", "bulk", (5, 3)) in found
