"""The most that one input may hold."""

MAX_BYTES = 512 << 20
MAX_VERTICES = 10_000_000
MAX_EDGES = 20_000_000
MAX_LINES = 25_000_000  # of a table or a BED file, where they can be counted before it is parsed
MAX_DIGITS = 4_000
