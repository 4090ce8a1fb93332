"""Stores of forests, each sound or with one mistake that working programmers make."""

from fractions import Fraction

from labelcheck import Dynamic


def dynamic(store, query, operations=("insert", "move", "delete"), **options):
    if "label" not in options:
        options["ask"] = store.ask
    return Dynamic(
        name=store.__name__,
        family="forest",
        query=query,
        start=store,
        operations={name: getattr(store, name) for name in operations},
        **options,
    )


class Lists:
    """Each vertex's parent, and its children in order."""

    def __init__(self):
        self.parent, self.children = {}, {-1: []}

    def insert(self, v, parent, position):
        self.children[v] = []
        self.attach(v, parent, position)

    def move(self, v, parent, position):
        self.children[self.parent[v]].remove(v)
        self.attach(v, parent, position)

    def delete(self, v):
        self.children[self.parent[v]].remove(v)

    def attach(self, v, parent, position):
        self.parent[v] = parent
        self.children[parent].insert(position, v)

    def preorder(self, top):
        order, stack = [], [top]
        while stack:
            order.append(stack.pop())
            stack += reversed(self.children[order[-1]])
        return order

    def from_root(self, v):
        chain = []
        while v >= 0:
            chain.append(v)
            v = self.parent[v]
        return chain[::-1]


class LazyRanks(Lists):
    """Numbers the vertices in preorder when it is next asked."""

    rank = None

    def attach(self, v, parent, position):
        super().attach(v, parent, position)
        self.rank = None

    def ask(self, u, v):
        if self.rank is None:
            self.rank = {w: i for i, w in enumerate(self.preorder(-1))}
        return self.rank[u] < self.rank[v]


class SlotBeforeRemoval(LazyRanks):
    """Finds the place among the siblings before it takes the moved vertex out."""

    def move(self, v, parent, position):
        old = self.children[self.parent[v]]
        old[old.index(v)] = None
        self.attach(v, parent, position)
        old.remove(None)


class StaleAfterPromotion(LazyRanks):
    """A move to the top has its own branch, which leaves the numbers of the last question."""

    def move(self, v, parent, position):
        rank = self.rank
        super().move(v, parent, position)
        if parent < 0:
            self.rank = rank


class DeleteBeforeFlush(Lists):
    """Inserts are buffered, and a question flushes them. A delete goes ahead of those that
    wait, and shifts their positions. Asked after every step, it is always right."""

    def __init__(self):
        super().__init__()
        self.pending = []

    def insert(self, v, parent, position):
        self.pending.append((v, parent, position))
        self.parent[v], self.children[v] = parent, []

    def flush(self):
        for v, parent, position in self.pending:
            self.attach(v, parent, position)
        self.pending = []

    def delete(self, v):
        if any(v == waiting for waiting, _, _ in self.pending):
            self.flush()
        super().delete(v)

    def ask(self, u, v):
        self.flush()
        order = self.preorder(-1)
        return order.index(u) < order.index(v)


class Depths(Lists):
    """Keeps each vertex's depth, and climbs to the common ancestor."""

    def __init__(self):
        super().__init__()
        self.depth = {-1: 0}

    def attach(self, v, parent, position):
        super().attach(v, parent, position)
        for w in self.affected(v):
            self.depth[w] = self.deeper(self.depth[self.parent[w]])

    def affected(self, v):
        return self.preorder(v)

    def deeper(self, depth):
        return depth + 1

    def ask(self, u, v):
        while u != v and min(u, v) >= 0:
            if self.depth[u] < self.depth[v]:
                u, v = v, u
            u = self.parent[u]
        return u if u == v else None


class DepthsOfChildrenOnly(Depths):
    """A move updates the vertex and its children, and not the rest of its subtree."""

    def affected(self, v):
        return [v, *self.children[v]]


class DepthInAByte(Depths):
    def deeper(self, depth):
        return (depth + 1) % 256


class Paths(Lists):
    """Materialised paths, such as "0.12.3.", with a serial number for each child."""

    def __init__(self):
        super().__init__()
        self.step, self.serial = {}, {}

    def attach(self, v, parent, position):
        self.step[v] = self.next_step(parent)
        super().attach(v, parent, position)

    def next_step(self, parent):
        self.serial[parent] = self.serial.get(parent, -1) + 1
        return str(self.serial[parent])

    def label(self, v):
        return "".join(f"{self.step[w]}." for w in self.from_root(v))


class PathsWithoutLastDot(Paths):
    """Then "0.1" is a prefix of "0.10"."""

    def label(self, v):
        return super().label(v)[:-1]


class StepIsCountOfChildren(Paths):
    """After a delete, the count is the step of a child that is still there."""

    def next_step(self, parent):
        return str(len(self.children[parent]))


class StepIsOneDigit(Paths):
    def next_step(self, parent):
        digits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
        return digits[int(super().next_step(parent)) % len(digits)]


class PathColumnTooShort(Paths):
    def label(self, v):
        return super().label(v)[:255]


class Keys(Lists):
    """Each vertex has a key between those of its siblings; a label is the keys from the root."""

    def __init__(self):
        super().__init__()
        self.key = {}

    def attach(self, v, parent, position):
        keys = [self.key[w] for w in self.children[parent]]
        low = keys[position - 1] if position else (keys[0] if keys else 0) - 2048
        high = keys[position] if position < len(keys) else low + 2048
        super().attach(v, parent, position)
        self.key[v] = self.between(low, high, v)

    def between(self, low, high, v):
        return Fraction(low + high) / 2

    def label(self, v):
        return tuple(self.key[w] for w in self.from_root(v))


class FloatKeys(Keys):
    def between(self, low, high, v):
        return (low + high) / 2


class IntegerKeysNeverRespaced(Keys):
    def between(self, low, high, v):
        return (low + high) // 2


class IntegerKeysRespaced(Keys):
    """Right in its answers, but not persistent."""

    def between(self, low, high, v):
        if high - low > 1:
            return (low + high) // 2
        for i, w in enumerate(self.children[self.parent[v]]):
            self.key[w] = 1024 * i
        return self.key[v]


def paths(store):
    return dynamic(
        store, "ancestry", label=store.label, decode=lambda a, b: b.startswith(a), labels="values"
    )


def keys(store, **options):
    order = {"label": store.label, "decode": lambda a, b: a < b, "labels": "values"}
    return dynamic(store, "order", ("insert", "delete"), **order, **options)


def bits_of_finest_key(label):
    return max(key.denominator.bit_length() for key in label)


SOUND = {
    "lazy-ranks": dynamic(LazyRanks, "order"),
    "depths": dynamic(Depths, "nca"),
    "paths": paths(Paths),
    "keys": keys(Keys, persistent=True, width=bits_of_finest_key, bound="n"),
    "respaced-keys": keys(IntegerKeysRespaced),
}

FAULTY = {
    "slot-before-removal": dynamic(SlotBeforeRemoval, "order"),
    "stale-after-promotion": dynamic(StaleAfterPromotion, "order"),
    "delete-before-flush": dynamic(DeleteBeforeFlush, "order", ("insert", "delete")),
    "depths-of-children-only": dynamic(DepthsOfChildrenOnly, "nca"),
    "depth-in-a-byte": dynamic(DepthInAByte, "nca"),
    "paths-without-last-dot": paths(PathsWithoutLastDot),
    "step-is-count-of-children": paths(StepIsCountOfChildren),
    "step-is-one-digit": paths(StepIsOneDigit),
    "path-column-too-short": paths(PathColumnTooShort),
    "float-keys": keys(FloatKeys),
    "keys-never-respaced": keys(IntegerKeysNeverRespaced),
    "respaced-but-persistent": keys(IntegerKeysRespaced, persistent=True),
    "keys-past-their-bound": keys(Keys, width=bits_of_finest_key, bound="4*ceil(lg(n)) + 8"),
}
