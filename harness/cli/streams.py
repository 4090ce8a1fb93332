"""Standard output, whose reader may stop early, as `head` does."""

import os
import sys


def discard_output() -> None:
    """Or Python would try again to flush it as it ends, and change the exit status."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
