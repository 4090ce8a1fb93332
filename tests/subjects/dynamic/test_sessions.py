"""What a session makes of sound and faulty dynamic subjects, one history at a time."""

import json
import re
import runpy
import shlex
import subprocess
import sys
from dataclasses import replace
from pathlib import Path
from random import Random

import pytest

from labelcheck import schemes
from labelcheck.generators.histories import History
from labelcheck.running.work import Settings
from labelcheck.subjects.definitions import with_stand_ins
from labelcheck.subjects.loading import load_subject, python_code
from labelcheck.subjects.outcomes import Case, PairBudget
from labelcheck.subjects.sessions import fresh_session
from labelcheck.subjects.subject import Subject
from support.schemas import validator

HERE = Path(__file__).parent
STORES = runpy.run_path(str(HERE / "stores.py"))
SETTINGS = Settings(timeout=0.5)


def subject_named(name):
    if name in schemes.subjects():
        return load_subject(name)
    if name not in STORES:
        return load_subject(
            f"exec:{shlex.join([sys.executable, '-S', str(HERE / 'program.py')])} {name}"
        )
    spec = f"{HERE / 'stores.py'}:{name}"
    return with_stand_ins(Subject.of(STORES[name], spec, python_code(spec)), SETTINGS)


def some_histories(family):
    rng = Random(0)
    drawn = [family.random(name, n, rng) for n in (5, 9, 24) for name in family.distributions]
    members = [history for n in (1, 2, 3) for history in family.members(n)]
    return members + drawn + [shape.build(7) for shape in family.shapes.values()][::3]


def run(session, histories):
    params = session.subject.param_sets()[0]
    return session.check(list(map(Case, histories)), params, PairBudget())


def first_fault(name, histories=None):
    subject = subject_named(name)
    with fresh_session(subject, SETTINGS) as session:
        for history in histories or some_histories(subject.instances):
            (outcome,) = run(session, [history])
            if outcome.faults:
                return session.explain(outcome, outcome.faults[0], subject.param_sets()[0])
    raise AssertionError("no fault")


SOUND = "order nca path level near siblings nca_labels components one_root nested-sets order-keys"


@pytest.mark.parametrize("name", SOUND.split())
def test_a_sound_subject_is_right_in_the_numbers_of_the_history(name):
    subject = subject_named(name)
    with fresh_session(subject, SETTINGS) as session:
        outcomes = run(session, some_histories(subject.instances))
    assert [one.faults or one.left_out for one in outcomes] == [None] * len(outcomes)
    assert all(one.complete for one in outcomes)
    assert {name for one in outcomes for name in one.operations} == set(subject.operations)


@pytest.mark.parametrize("name", ["if_connected", "if_accepted", "binary", "ask", "labels"])
def test_what_is_outside_the_domain_is_left_out_and_not_blamed(name):
    subject = subject_named(name)
    with fresh_session(subject, SETTINGS) as session:
        outcomes = run(session, some_histories(subject.instances))
    assert not any(one.faults for one in outcomes)
    assert any(one.left_out for one in outcomes)
    assert any(one.pairs > 4 and not one.left_out for one in outcomes)


@pytest.mark.parametrize(
    ("name", "kind", "steps", "raised"),
    [
        ("stale", "wrong-answer", 3, AssertionError),
        ("order_of_calls", "wrong-answer", 2, AssertionError),
        ("wrong_nca", "wrong-answer", None, AssertionError),
        ("wrong_path", "wrong-answer", 2, AssertionError),
        ("wrong_level", "wrong-answer", 1, AssertionError),
        ("wrong_near", "wrong-answer", 3, AssertionError),
        ("wrong_siblings", "wrong-answer", 2, AssertionError),
        ("wrong_type", "malformed", 1, AssertionError),
        ("ask_raises", "crash", 2, ZeroDivisionError),
        ("start_raises", "crash", 1, ZeroDivisionError),
        ("delete_raises", "crash", 2, ZeroDivisionError),
        ("wrong_decoder", "wrong-answer", 3, AssertionError),
        ("changes", "relabeled", 2, AssertionError),
        ("too_wide", "too-wide", 2, AssertionError),
        ("too_wide_for_steps", "too-wide", None, AssertionError),
        ("repeats", "duplicate-label", 2, AssertionError),
        ("no_bits", "malformed", 2, AssertionError),
        ("label_raises", "crash", 2, ZeroDivisionError),
        ("shares_a_table", "inconsistent", 1, KeyError),
    ],
)
def test_a_fault_has_its_kind_and_a_script_that_shows_it(name, kind, steps, raised, monkeypatch):
    fault = first_fault(name)
    assert (fault.kind, fault.instance.n) == (kind, steps or fault.instance.n)
    monkeypatch.setattr(sys, "path", list(sys.path))
    with pytest.raises(raised):
        exec(fault.more["script"], {})


@pytest.mark.parametrize("name", ["nca", "path", "level", "near", "siblings"])
def test_the_script_passes_once_the_subject_is_mended(name, monkeypatch):
    steps = [("insert", 0, -1, 0), ("insert", 1, -1, 0), ("delete", 0), ("insert", 2, 1, 0)]
    steps += [("insert", 3, 2, 0), ("insert", 4, 2, 0), ("move", 2, -1, 0), ("move", 1, 4, 0)]
    script = first_fault(f"wrong_{name}", [History("forest", steps)]).more["script"]
    monkeypatch.setattr(sys, "path", list(sys.path))
    with pytest.raises(AssertionError):
        exec(script, {})
    exec(script.replace(f"'wrong_{name}'", f"'{name}'"), {})


def test_a_cache_goes_stale_only_where_an_earlier_question_filled_it():
    fault = first_fault("stale")
    with fresh_session(subject_named("stale"), SETTINGS) as session:
        asked, unasked = run(session, [fault.instance, fault.instance.asking(())])
    assert (bool(asked.faults), unasked.faults) == (True, [])


def test_a_fault_just_before_a_refusal_is_found():
    appends = subject_named("order").instances.shapes["always-last"].build(30).asking(())
    fault = first_fault("wraps_then_refuses", [appends])
    assert (fault.kind, fault.instance.n) == ("wrong-answer", 12)


@pytest.mark.parametrize(
    ("name", "kind", "call", "steps"),
    [
        ("delete_exits", "crash", "delete", 3),
        ("delete_hangs", "timeout", "delete", 3),
        ("ask_exits", "crash", "ask", 4),
    ],
)
def test_a_process_that_breaks_is_traced_to_its_call(name, kind, call, steps):
    inserts = [("insert", v, -1, 0) for v in range(3)]
    history = History("forest", [*inserts[:2], ("delete", 0), inserts[2]])
    fault = first_fault(name, [history.prefix(1), history])
    assert (fault.kind, fault.message.split()[0], fault.instance.n) == (kind, call, steps)


@pytest.mark.parametrize(
    ("words", "kind", "last_reply"),
    [
        ("wrong", "wrong-answer", r'{"answers": \[(true|false)\]}'),
        ("labels wrong", "wrong-answer", r'{"answers": \[(true|false)\]}'),
        ("labels narrow", "too-wide", '.*"widths": .*2'),
        ("error", "crash", '{"error": "cannot delete"}'),
    ],
)
def test_a_commands_script_speaks_the_protocol(words, kind, last_reply):
    fault = first_fault(words)
    script = fault.more["script"]
    replies = subprocess.run(script, shell=True, capture_output=True, text=True).stdout.splitlines()
    assert fault.kind == kind
    assert re.match(last_reply, replies[-1])
    requests = [word for word in shlex.split(script) if word.startswith("{")]
    for lines, definition in ((requests, "request"), (replies, "reply")):
        for line in lines:
            validator("protocol.json", "values-" * ("labels" in words) + definition).validate(
                json.loads(line)
            )


def test_labels_changed_by_each_step_are_counted():
    subject = load_subject("nested-sets")
    with fresh_session(subject, SETTINGS) as session:
        shapes = subject.instances.shapes
        first, last = (shapes[f"roots-always-{end}"].build(4) for end in ("first", "last"))
        assert session.relabelings(first, {}, 10) == [0, 1, 2, 3]
        assert session.relabelings(last, {}, 10) == [0, 0, 0, 0]


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"start": None}, "start must be a function"),
        ({"operations": ["insert"]}, "operations maps names to functions"),
        ({"operations": {"insert": 3}}, r"operations\['insert'\] must be a function"),
        ({"operations": {"insert": print, "remove": print}}, "'remove' is no operation"),
        ({"family": "binary-tree"}, "no histories of the family binary-tree"),
        ({"query": "routing"}, "needs a Scheme"),
        ({"ask": None}, "either ask, or both label and decode"),
        ({"label": print, "decode": print}, "either ask, or both label and decode"),
        ({"persistent": True}, "persistent is about labels"),
        ({"bound": "n"}, "bound is about labels"),
        ({"ask": None, "label": print, "decode": print, "query": "path"}, "cannot give a path"),
        ({"ask": None, "label": print, "decode": print, "bound": "m"}, "m"),
    ],
)
def test_a_wrong_declaration_is_refused(changes, cause):
    with pytest.raises(ValueError, match=cause):
        replace(STORES["order"], **changes)
