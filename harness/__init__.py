"""labelcheck: a verification and conformance harness for graph labeling schemes."""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from labelcheck.api import as_test, assert_passes, check
    from labelcheck.schemes.contract import About, Routing, Scheme

__all__ = ["About", "Routing", "Scheme", "as_test", "assert_passes", "check"]


# pytest imports this package at every start, so each name is loaded when first used.
def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    module = "schemes.contract" if name[0].isupper() else "api"
    return getattr(importlib.import_module(f"{__name__}.{module}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
