"""A user's schemes, written against the first release."""

from dataclasses import replace

from labelcheck import Scheme


def encode(tree):
    z = max(1, (tree.n - 1).bit_length())
    return [f"{v:0{z}b}{v if up < 0 else up:0{z}b}" for v, up in enumerate(tree.parents)]


def decode(a, b):
    z = len(a) // 2
    return a != b and (a[:z] == b[z:] or b[:z] == a[z:])


sound = Scheme(
    name="parents",
    family="tree",
    query="adjacency",
    encode=encode,
    decode=decode,
    bound="2*max(1, ceil(lg(n)))",
    max_n=40,
)
broken = replace(sound, name="siblings", decode=lambda a, b: decode(a, b) or sibling(a, b))
wider = replace(sound, encode=lambda tree: [padded(label) for label in encode(tree)], bound=None)
mended = replace(sound, name="siblings")


def sibling(a, b):
    return a != b and a[len(a) // 2 :] == b[len(b) // 2 :]


def padded(label):
    return f"0{label[: len(label) // 2]}0{label[len(label) // 2 :]}"
