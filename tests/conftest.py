import pytest
from hypothesis import HealthCheck, settings

from labelcheck.running.workers import usable_cores
from support import templates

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
