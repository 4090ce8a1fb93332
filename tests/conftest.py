import gc

import pytest
from hypothesis import HealthCheck, settings

from labelcheck.running.workers import usable_cores
from support import templates

# These have the longest tests. One that started last would leave the other cores idle.
FIRST = ("test_guide.py", "test_misbehaviour.py", "test_bulk.py", "test_branches.py")

gc.set_threshold(200_000, 20, 100)
templates.open_folder()
templates.use()

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_auto_num_workers():
    """One more than there are cores, since many tests wait for a time-out or a pipe."""
    return usable_cores() + 1


def pytest_collection_modifyitems(items):
    items.sort(key=lambda item: item.path.name not in FIRST)


def pytest_collection_finish():
    gc.freeze()  # Hypothesis collects often, and would walk every module and test each time
