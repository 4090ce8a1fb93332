"""The released import path of `labelcheck.papers.kit`."""

from labelcheck.papers.kit import *  # noqa: F403
from labelcheck.papers.kit import __all__ as __all__
