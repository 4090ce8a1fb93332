"""The bytes of a file or of standard input, decompressed and within the size limit."""

import bz2
import gzip
import io
import lzma
import os
import re
import sys
import zlib
from collections.abc import Callable, Iterator
from pathlib import Path

from labelcheck.generators.readers import limits
from labelcheck.generators.readers.loaded import InputError

_Opener = Callable[[io.BytesIO], io.BufferedIOBase]
_COMPRESSIONS: dict[str, tuple[bytes, _Opener]] = {
    "gzip": (rb"\x1f\x8b", lambda packed: gzip.GzipFile(fileobj=packed)),
    "bzip2": (rb"BZh[1-9](1AY&SY|\x17rE8P\x90)", bz2.BZ2File),
    "xz": (rb"\xfd7zXZ\x00", lzma.LZMAFile),
}
_UNREADABLE = {
    b"PK\x03\x04": "a zip archive or a spreadsheet; unpack it, or save the sheet as CSV",
    b"\xd0\xcf\x11\xe0": "a spreadsheet or a document; save the sheet as CSV",
    b"\x28\xb5\x2f\xfd": "compressed with zstd; unpack it, or use gzip, bzip2 or xz",
}
_BLOCK = 1 << 20
_MOST_LAYERS = 3


def read_bytes(path: str | Path, name: str) -> bytes:
    data = _read_stored(path, name)
    for _ in range(_MOST_LAYERS):
        for kind, (magic, opener) in _COMPRESSIONS.items():
            if re.match(magic, data):
                data = _decompress(data, opener, kind, name)
                break
    for magic, what in _UNREADABLE.items():
        if data.startswith(magic):
            raise InputError(f"{name}: this is {what}")
    return data


def _read_stored(path: str | Path, name: str) -> bytes:
    try:
        if str(path) == "-":
            return _read_standard_input(name)
        with open(path, "rb") as file:
            _require_size(os.fstat(file.fileno()).st_size, name)
            return b"".join(_blocks(file.read, name))
    except OSError as error:
        raise InputError(f"{name}: cannot read: {error.strerror or error}") from None


def _read_standard_input(name: str) -> bytes:
    if sys.stdin is None:
        raise InputError(f"{name}: cannot read: it is closed")
    if not hasattr(sys.stdin, "buffer"):
        return sys.stdin.read().encode()
    return b"".join(_blocks(sys.stdin.buffer.read, name))


def _decompress(data: bytes, opener: _Opener, kind: str, name: str) -> bytes:
    # The first pass keeps nothing, so that a file past the limit is refused in constant memory.
    line = 1
    try:
        with opener(io.BytesIO(data)) as file:
            for block in _blocks(file.read1, name):
                line += block.count(b"\n")
    except EOFError:
        raise InputError(f"{name}:{line}: the {kind} data is truncated") from None
    except (OSError, zlib.error, lzma.LZMAError) as error:
        raise InputError(f"{name}:{line}: the {kind} data is damaged: {error}") from None
    with opener(io.BytesIO(data)) as file:
        return file.read()


def _blocks(read: Callable[[int], bytes], name: str) -> Iterator[bytes]:
    size = 0
    while block := read(_BLOCK):
        size += len(block)
        _require_size(size, name)
        yield block


def _require_size(size: int, name: str) -> None:
    if size > limits.MAX_BYTES:
        raise InputError(f"{name}: larger than the limit of {limits.MAX_BYTES:,} bytes, unpacked")
