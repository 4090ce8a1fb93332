"""lexorank-py: order keys in the style of Jira's, stored and compared as strings."""

from lexorank import Bucket, between, middle, parse
from order_keys import subject


def key_between(a, b):
    if a is None and b is None:
        return str(middle(Bucket.BUCKET_0))
    return str(between(a and parse(a), b and parse(b)))


order = subject("lexorank-py", key_between)
