"""labelcheck: a verification and conformance harness for graph labeling schemes."""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from labelcheck.api import as_test, assert_passes, check
    from labelcheck.generators.families import Family
    from labelcheck.queries import Query
    from labelcheck.schemes.contract import About, Index, Routing, Scheme, Unsupported
    from labelcheck.schemes.dynamic.contract import Dynamic

__all__ = [
    "About",
    "Dynamic",
    "Family",
    "Index",
    "Query",
    "Routing",
    "Scheme",
    "Unsupported",
    "as_test",
    "assert_passes",
    "check",
]

_HOMES = {
    "Dynamic": "schemes.dynamic.contract",
    "Family": "generators.families",
    "Query": "queries",
}


# pytest imports this package at every start, so each name is loaded when first used.
def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    module = _HOMES.get(name, "schemes.contract" if name[0].isupper() else "api")
    return getattr(importlib.import_module(f"{__name__}.{module}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
