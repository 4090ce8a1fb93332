"""The table of planted faults, and a sample of them; `make faults` runs them all."""

from contextlib import closing

import pytest

from labelcheck.running.work import Settings
from labelcheck.running.workers import Workers
from power.hunting import first_finding
from power.planting import FAULTS, KINDS, LARGE, SOUND, SOURCE, planted, whole_subjects
from power.run_faults import PATIENCE, catches

SAMPLE = [
    "ancestry-classic/logarithm-from-decimal",
    "chordal/highest-witness-only",
    "circular-arc/point-is-whole-circle",
    "interval/8-bit-component",
    "interval-tight/ranks-by-position",
    "nca/last-code-not-compared",
    "permutation/one-walk-of-four",
    "proper-interval/7-bit-depth",
]


@pytest.fixture
def workers():
    with closing(Workers()) as started:
        yield started


def test_the_table_spans_every_scheme_and_kind_and_a_third_needs_size():
    faults = FAULTS.values()
    assert len(faults) >= 60
    assert {fault.scheme for fault in faults} == set(SOUND)
    assert {fault.kind for fault in faults} == set(KINDS)
    large = [fault for fault in faults if fault.least_n >= LARGE]
    assert 3 * len(large) >= len(faults)
    assert all(fault.because for fault in large)


@pytest.mark.parametrize("fault", FAULTS.values(), ids=FAULTS)
def test_a_fault_still_fits_its_module(fault):
    changed = fault.changed_source()
    assert changed != (SOURCE / fault.module).read_text()
    compile(changed, fault.module, "exec")


@pytest.mark.parametrize("name", SAMPLE)
def test_the_ci_profile_catches(name, workers):
    assert catches(FAULTS[name], Settings("ci", 0, PATIENCE), workers, shortcut=True)


def test_whole_subjects_load_and_have_sound_counterparts():
    faulty, sound = whole_subjects("FAULTY"), whole_subjects("SOUND")
    assert {one.file for one in faulty.values()} == {one.file for one in sound.values()}
    assert not set(faulty) & {*FAULTS, *sound}


def test_an_unchanged_copy_is_not_accused(workers):
    module = "trees/ancestry_classic.py"
    with planted("ancestry-classic", module, (SOURCE / module).read_text()) as spec:
        assert first_finding(spec, Settings("quick", 0, PATIENCE), workers) is None
