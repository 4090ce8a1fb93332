"""Dynamic subjects for the tests beside this file, which load it as a user's."""

import os
import time
from dataclasses import replace

from labelcheck import Dynamic, Family, Query, Unsupported
from labelcheck.generators.models import Tree


class Forest:
    def __init__(self):
        self.parent, self.children = {}, {-1: []}

    def insert(self, v, parent, position):
        self.parent[v], self.children[v] = parent, []
        self.children[parent].insert(position, v)

    def move(self, v, parent, position):
        self.delete(v)
        self.parent[v] = parent
        self.children[parent].insert(position, v)

    def delete(self, v):
        self.children[self.parent[v]].remove(v)

    def upwards(self, v):
        chain = [v]
        while self.parent[chain[-1]] >= 0:
            chain.append(self.parent[chain[-1]])
        return chain

    def places(self, v):
        return [self.children[self.parent[w]].index(w) for w in reversed(self.upwards(v))]

    def nca(self, u, v):
        return next((w for w in self.upwards(u) if w in self.upwards(v)), None)

    def path(self, u, v):
        if (top := self.nca(u, v)) is None:
            return None
        up, down = (chain[: chain.index(top)] for chain in map(self.upwards, (u, v)))
        return [*up, top, *reversed(down)]


OPERATIONS = {"insert": Forest.insert, "move": Forest.move, "delete": Forest.delete}


def asked(query, ask, family="forest", **options):
    operations = OPERATIONS | {name: options.pop(name) for name in OPERATIONS if name in options}
    options.setdefault("start", Forest)
    return Dynamic(
        name="mine", family=family, query=query, operations=operations, ask=ask, **options
    )


def labeled(query, label, decode, **options):
    options.setdefault("labels", "values")
    return asked(query, None, label=label, decode=decode, **options)


def before(store, u, v):
    return store.places(u) < store.places(v)


def within_k(store, u, v, k):
    path = store.path(u, v)
    return len(path) - 1 if path and len(path) <= k + 1 else None


def common_prefix(a, b):
    return next((a[:k] for k in range(len(a), 0, -1) if a[:k] == b[:k]), None)


def same_parent(model, u):
    return [parent == model.parents[u] for parent in model.parents]


# Sound

order = asked("order", before)
ordered_tree = asked("order", before, "tree")
nca = asked("nca", Forest.nca)
path = asked("path", Forest.path)
level = asked("level-ancestor", lambda store, u, k: [*store.upwards(u)[k:], None][0])
near = asked("k-distance", within_k, params={"k": [2]})
siblings = asked(Query("siblings", same_parent), lambda s, u, v: s.parent[u] == s.parent[v])
nca_labels = labeled("nca", Forest.places, common_prefix, params={"unused": [1]})
components = labeled("reachability", lambda store, v: store.upwards(v)[-1], lambda a, b: a == b)
one_root = asked("nca", lambda store, u, v: store.nca(u, v) or store.children[-1][0], "tree")
if_connected = asked("reachability", lambda store, u, v: True, connected=True)
if_accepted = replace(if_connected, connected=False, accepts=lambda model: model.is_connected())


def at_most_two_children(store, v, parent, position):
    assert len(store.children[parent]) < 2
    store.insert(v, parent, position)


BINARY = Family(
    name="two-children",
    within="tree",
    sample=lambda n, rng: Tree([(v - 1) // 2 for v in range(n)]),
    contains=lambda tree: max(map(tree.parents.count, tree.parents)) <= 2,
)
binary = asked("order", before, BINARY, insert=at_most_two_children)


def refuse(*operands):
    raise Unsupported("no moves here")


never_moves = asked("order", before, move=refuse, max_n=2)

# Faulty


def last_instead(store, v, parent, position):
    store.move(v, parent, len(store.children[parent]) if position == 1 else position)


def refuses_late(store, v, parent, position):
    if v == 12:
        raise Unsupported("twelve at most")
    store.insert(v, parent, position % 10)


class Remembering(Forest):
    def __init__(self):
        super().__init__()
        self.answers = {}

    def cached(self, u, v):
        return self.answers.setdefault((u, v), before(self, u, v))

    def wrong_after_its_mirror(self, u, v):
        self.answers[u, v] = True
        return before(self, u, v) and (v, u) not in self.answers


TABLE = {}


def through_a_global(store, v):
    TABLE[v] = store.places(v)
    return v


def ends_on_delete(how):
    return asked("order", before, delete=lambda store, v: how())


misplaces = asked("order", before, "tree", move=last_instead)
wraps_then_refuses = asked("order", before, insert=refuses_late)
stale = asked("order", Remembering.cached, start=Remembering)
order_of_calls = asked("order", Remembering.wrong_after_its_mirror, start=Remembering)
wrong_nca = asked("nca", lambda store, u, v: store.nca(u, v) and min(u, v))
wrong_path = asked("path", lambda store, u, v: store.path(u, v) and sorted(store.path(u, v)))
wrong_level = asked("level-ancestor", lambda store, u, k: store.upwards(u)[-bool(k)])
wrong_near = replace(near, ask=lambda store, u, v, k: within_k(store, u, v, k - 1))
wrong_siblings = replace(siblings, ask=lambda store, u, v: u == v)
wrong_type = asked("order", lambda store, u, v: "yes")
ask_raises = asked("order", lambda store, u, v: before(store, u, v) and 1 // 0)
ask_exits = asked("order", lambda store, u, v: before(store, u, v) and os._exit(3))
start_raises = asked("order", before, start=lambda: 1 // 0)
delete_raises = ends_on_delete(lambda: 1 // 0)
delete_exits = ends_on_delete(lambda: os._exit(3))
delete_hangs = ends_on_delete(lambda: time.sleep(60))

places = labeled("order", Forest.places, lambda a, b: a < b)
wrong_decoder = replace(places, decode=lambda a, b: a[::-1] < b[::-1])
changes = replace(places, persistent=True)
too_wide = replace(places, width=len, bound="ceil(n/2)")
too_wide_for_steps = replace(places, width=len, bound=lambda n, steps: 9 - steps)
repeats = replace(components, distinct=True)
no_bits = replace(places, labels="bits", label=lambda store, v: "2" if v else "0")
label_raises = replace(places, label=lambda store, v: [1 // (1 - v)])
shares_a_table = labeled("order", through_a_global, lambda a, b: TABLE[a] < TABLE[b])
