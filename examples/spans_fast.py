"""The scheme of spans.py on the fast path, where numba compiles `kernel` into the sweep."""

from spans import encode

from labelcheck import Scheme


def unpack(label):
    z = len(label) // 2
    return int(label[:z], 2), int(label[z:], 2)


def kernel(a, b):
    return a[0] <= b[0] <= a[1]


mine = Scheme(
    name="spans-fast",
    family="tree",
    query="ancestry",
    encode=encode,
    unpack=unpack,
    kernel=kernel,
    row_length=2,
    bound="2*max(1, ceil(lg(n)))",
)
