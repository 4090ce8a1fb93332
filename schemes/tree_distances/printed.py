"""Deriving a scheme as its paper prints it from the working one."""

from dataclasses import replace
from typing import Any

from labelcheck.schemes.contract import Scheme


def printed_form(working: Scheme, words: str, defect: str, **changes: Any) -> Scheme:
    """`NAME@printed-WORDS`, or `NAME@printed` without words."""
    return replace(
        working,
        name=f"{working.name}@printed-{words}".rstrip("-"),
        about=replace(working.about, defect=defect, departures=""),
        **changes,
    )
