"""fractional-indexing: order keys that never change."""

from fractional_indexing import generate_key_between
from order_keys import subject

order = subject("fractional-indexing", generate_key_between)
