"""The most that one input may hold."""

MAX_BYTES = 1 << 30
MAX_VERTICES = 10_000_000
MAX_EDGES = 50_000_000
MAX_DIGITS = 4_000
