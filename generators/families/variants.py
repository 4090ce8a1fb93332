"""Variants that several families share. A variant writes the same graph in another legal way."""

from random import Random

from labelcheck.generators.families.family import Variant
from labelcheck.generators.families.model import Model
from labelcheck.generators.families.table import get_family

# Where 32-bit and 64-bit integers end, and where doubles stop telling integers apart.
WORD_LIMITS = (1 << 31, 1 << 32, 1 << 53, 1 << 63, 1 << 64)


def _shuffled(model: Model, rng: Random) -> Model:
    return get_family(model.family).renumber(model, rng.sample(range(model.n), model.n))


def _reversed(model: Model, rng: Random) -> Model:
    return get_family(model.family).renumber(model, range(model.n - 1, -1, -1))


RENUMBERINGS: dict[str, Variant] = {"reversed": _reversed, "shuffled": _shuffled}
