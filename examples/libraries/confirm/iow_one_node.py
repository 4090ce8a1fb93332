"""iow 1.0.8 asks for 32 GiB of memory to hold a tree of one node."""

import resource

import numpy as np
from bp import BP

resource.setrlimit(resource.RLIMIT_AS, (16 * 2**30, 16 * 2**30))
try:
    BP(np.array([1, 0], dtype=np.uint8))
except MemoryError as error:
    print(f"A tree of one node: {error}")
else:
    raise AssertionError("the fault did not show")
