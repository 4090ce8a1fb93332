"""Known failures. A check passes over each of them, and goes on."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from msgspec import Struct

from labelcheck.reports.records import Json, Kind
from labelcheck.running.fingerprint import digest


class Failing(Struct, frozen=True, array_like=True):
    """One kind of fault on one instance of size n. `id` is a digest of both, with the parameters,
    and `extent` is the fault's."""

    kind: Kind
    n: int
    id: str
    extent: int = 0

    @classmethod
    def of(cls, kind: Kind, n: int, stored: dict[str, Any], params: Json, extent: int) -> "Failing":
        return cls(kind, n, digest(kind, stored, params)[:10], extent)


@dataclass(frozen=True)
class Excuses:
    """`listed` are the failures of an earlier check, which tried every member up to
    `exhaustive_to`, nothing past `largest`, and with `same_plan` the very instances that this one
    plans. Any failure of the kinds `any_of` is excused as well."""

    listed: Sequence[Failing] = ()
    exhaustive_to: int = 0
    largest: int = 0
    same_plan: bool = False
    any_of: tuple[Kind, ...] = ()
    key: str = field(init=False)

    def __post_init__(self) -> None:
        fields = self.listed, self.exhaustive_to, self.largest, self.same_plan, self.any_of
        object.__setattr__(self, "key", digest(*fields))

    def __repr__(self) -> str:
        return f"Excuses({self.key})"

    def lists(self, failing: Failing) -> bool:
        """Whether this very failure is listed, and has not grown."""
        extent = self._extents.get(failing.id)
        return extent is not None and (not extent or failing.extent <= extent)

    def cover(self, failing: Failing, *, enumerated: bool = False, planned: bool = False) -> bool:
        """Whether the failure is no news. Its instance is `enumerated` as a member, `planned`
        whatever the subject's code, or neither.

        Of an instance that the earlier check never tried, all that can be known is whether
        instances of its size failed this way.
        """
        if failing.kind in self.any_of:
            return True
        was_tried = (enumerated and failing.n <= self.exhaustive_to) or (planned and self.same_plan)
        if was_tried or failing.id in self._extents:
            return self.lists(failing)
        n, sizes = failing.n, self._sizes.get(failing.kind, ())
        below = any(min(n, self.largest) <= 2 * size and size <= n for size in sizes)
        return below and (n > self.largest or any(n <= size <= 2 * n for size in sizes))

    @cached_property
    def _extents(self) -> Mapping[str, int]:
        return {failing.id: failing.extent for failing in self.listed}

    @cached_property
    def _sizes(self) -> Mapping[Kind, set[int]]:
        sizes: dict[Kind, set[int]] = {}
        for failing in self.listed:
            sizes.setdefault(failing.kind, set()).add(failing.n)
        return sizes
