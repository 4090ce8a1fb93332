"""Records of how wide labels get, and of how few labels can do."""

from typing import Literal

from msgspec import Struct

from labelcheck.reports.records import Fields, Finding, Json


class Relabeling(Struct, frozen=True, kw_only=True):
    """The most labels that a history of some length was found to change, over all its updates."""

    changed: int
    origin: str = ""


class WidestLabel(Struct, frozen=True, kw_only=True):
    """The widest label found at one size: the worst case if `exact`, else a best found.

    For a dynamic subject, `n` counts updates and `instance` is a history.
    """

    subject: str
    n: int
    width: int
    bound: int | None
    instance: Json
    vertex: int = 0
    exact: bool = False
    origin: str = ""
    part: Literal["label", "table"] = "label"
    params: Json = {}
    fields: Fields = []
    lower_bound: int | None = None
    relabeling: Relabeling | None = None


class Tightness(Struct, frozen=True, kw_only=True):
    """One subject's widths beside its bounds, at the largest size searched.

    `instances` counts the encodings measured, and `left_out` those outside the scheme's
    `connected` or `accepts`. `size` says what `n` counts.
    """

    subject: str
    params: Json = {}
    part: Literal["label", "table"] = "label"
    claimed: str = ""
    explicit: str = ""
    lower_bound: str = ""
    lower_is_asymptotic: bool = True
    n: int = 0
    width: int = 0
    bound: int | None = None
    slack: int | None = None
    leading_term: str = ""
    leading_coefficient: str = ""
    fields: Fields = []
    simple: str = ""
    beats_simple: str = ""
    findings: list[Finding] = []
    expected_failure: str = ""
    gaps: list[str] = []
    instances: int = 0
    left_out: int = 0
    size: Literal["vertices", "updates"] = "vertices"
    relabeling: Relabeling | None = None


class Optimum(Struct, frozen=True, kw_only=True):
    """The fewest distinct labels at one size: `labels`, or None with a bracket if unsettled."""

    labels: int | None
    family: str = ""
    query: str = ""
    n: int = 0
    at_least: int = 0
    at_most: int = 0
    certificate: Json | None = None
