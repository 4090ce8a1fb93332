import os

import pytest

from labelcheck.checking.job import check_job
from labelcheck.errors import UsageError
from labelcheck.running.checkpoint import Checkpoint
from labelcheck.running.driver import run_jobs
from labelcheck.running.work import Lost, Settings, Unit
from labelcheck.subjects.loading import load_subject


def test_a_unit_that_kills_its_worker_is_lost_and_the_others_run():
    def job():
        return (yield [Unit("dies", os._exit, (1,), int), Unit("lives", abs, (-2,), int)])

    ((died, lived),) = run_jobs([job()], 1)
    assert isinstance(died, Lost)
    assert lived == 2


def test_a_check_whose_work_is_lost_does_not_pass():
    job = check_job(load_subject("ancestry"), Settings("quick"))
    units = next(job)
    replies = [units[0].function(*units[0].args)] + [Lost("gone")] * (len(units) - 1)
    with pytest.raises(StopIteration) as stop:
        while True:
            replies = [Lost("gone")] * len(job.send(replies))
    check = stop.value.value
    assert (check.verdict, check.gaps, check.exhaustive_to) == ("inconclusive", ["gone"], 1)


def test_a_line_cut_short_is_dropped_from_a_checkpoint(tmp_path):
    path, unit = tmp_path / "checkpoint", Unit("a", abs, (), int)
    checkpoint = Checkpoint(path, {}, resume=False)
    checkpoint.record(unit, 5)
    checkpoint.close(keep=True)
    path.write_bytes(path.read_bytes() + b'["b",1')
    checkpoint = Checkpoint(path, {}, resume=True)
    assert (len(checkpoint), checkpoint.result(unit)) == (1, 5)
    checkpoint.close(keep=False)


def test_a_file_that_is_no_checkpoint_is_left_alone(tmp_path):
    path = tmp_path / "notes"
    path.write_text("mine\n")
    with pytest.raises(UsageError):
        Checkpoint(path, {}, resume=False)
    assert path.read_text() == "mine\n"
