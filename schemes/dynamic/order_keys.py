"""Persistent order keys: preorder in a forest under inserts and deletes.

    label = the bits after the point of a binary fraction, ending in 1; n bits at most

A new vertex gets the shortest fraction between those of its neighbours in preorder, so labels
compare as strings. No label ever changes, but each insert into one gap may cost another bit.
"""

from labelcheck.schemes.contract import About
from labelcheck.schemes.dynamic.contract import Dynamic


def key_between(low: str, high: str | None) -> str:
    """The shortest key after `low` and before `high`. "" is before all keys, None after them."""
    prefix = ""
    while True:
        key = prefix + "1"
        if key <= low:
            prefix = key
        elif high is not None and key >= high:
            prefix += "0"
        else:
            return key


class OrderKeys:
    """The vertices in preorder, with the depth and key of each."""

    def __init__(self) -> None:
        self.order: list[int] = []
        self.depth = {-1: 0}
        self.key: dict[int, str] = {}

    def insert(self, v: int, parent: int, position: int) -> None:
        place = 0 if parent < 0 else self.order.index(parent) + 1
        for _ in range(position):
            place = self._end_of_subtree(place)
        low = self.key[self.order[place - 1]] if place else ""
        high = self.key[self.order[place]] if place < len(self.order) else None
        self.order.insert(place, v)
        self.depth[v], self.key[v] = self.depth[parent] + 1, key_between(low, high)

    def delete(self, v: int) -> None:
        place = self.order.index(v)
        del self.order[place : self._end_of_subtree(place)]

    def label(self, v: int) -> str:
        return self.key[v]

    def _end_of_subtree(self, place: int) -> int:
        depth, end = self.depth[self.order[place]], place + 1
        while end < len(self.order) and self.depth[self.order[end]] > depth:
            end += 1
        return end


order_keys = Dynamic(
    name="order-keys",
    family="forest",
    query="order",
    start=OrderKeys,
    operations={"insert": OrderKeys.insert, "delete": OrderKeys.delete},
    label=OrderKeys.label,
    decode=lambda a, b: a < b,
    bound="n",
    persistent=True,
    about=About(
        summary="Order keys under inserts and deletes; labels that never change, but grow long",
        leading_term="n",
    ),
)
