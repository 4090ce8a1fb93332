"""A verification and conformance harness for graph labeling schemes."""

from labelcheck.schemes.contract import About, Routing, Scheme

__version__ = "0.1.0"
__all__ = ["About", "Routing", "Scheme"]
