"""The `Scheme` contract and the built-in schemes, usable without the rest of the harness."""

from labelcheck.schemes.bits import LabelError, from_bytes, to_bytes
from labelcheck.schemes.builtin import catalogue, get, get_subject, subjects
from labelcheck.schemes.contract import About, Routing, Scheme

__all__ = [
    "About",
    "LabelError",
    "Routing",
    "Scheme",
    "catalogue",
    "from_bytes",
    "get",
    "get_subject",
    "subjects",
    "to_bytes",
]
