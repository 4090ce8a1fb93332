"""The built-in schemes, by name."""

import importlib
from functools import cache

from labelcheck.errors import suggestion
from labelcheck.schemes.contract import Scheme

# Each package lists its schemes, printed forms included, in SCHEMES.
_PACKAGES = ("trees", "tree_distances", "intervals", "permutations", "graphs")


@cache
def catalogue() -> dict[str, Scheme]:
    """Every built-in scheme, each printed form after the working one."""
    modules = (importlib.import_module(f"labelcheck.schemes.{name}") for name in _PACKAGES)
    return {scheme.name: scheme for module in modules for scheme in module.SCHEMES}


def get(name: str) -> Scheme:
    """The built-in scheme of that name."""
    if name not in catalogue():
        raise LookupError(f"no built-in scheme is named {name!r}; {suggestion(name, catalogue())}")
    return catalogue()[name]
