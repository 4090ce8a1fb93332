"""The user's files that a cluster's worker was sent, on their way to the subject's processes."""

import os
import pickle
import tempfile
from pathlib import Path

Supplies = dict[str, bytes | None]
"""Contents by absolute path on the user's machine; None for a folder."""

VARIABLE = "LABELCHECK_SUPPLIES"


def stored(supplies: Supplies) -> str:
    """A temporary file that holds them, to name in `VARIABLE`. The caller removes it."""
    descriptor, path = tempfile.mkstemp(prefix="labelcheck-supplies-")
    with open(descriptor, "wb") as file:
        pickle.dump(supplies, file)
    return path


def received() -> Supplies:
    path = os.environ.get(VARIABLE)
    return dict(pickle.loads(Path(path).read_bytes())) if path else {}
