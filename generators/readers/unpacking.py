"""The bytes of a file or of standard input, decompressed and within the size limit."""

import bz2
import lzma
import os
import re
import sys
import zlib
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Protocol

from labelcheck.generators.readers import limits
from labelcheck.generators.readers.loaded import InputError


class _Decompressor(Protocol):
    @property
    def eof(self) -> bool: ...

    @property
    def unused_data(self) -> bytes: ...

    def decompress(self, data: bytes, max_length: int, /) -> bytes: ...


_COMPRESSIONS: dict[str, tuple[bytes, Callable[[], _Decompressor]]] = {
    "gzip": (rb"\x1f\x8b", lambda: zlib.decompressobj(16 + zlib.MAX_WBITS)),
    "bzip2": (rb"BZh[1-9](1AY&SY|\x17rE8P\x90)", bz2.BZ2Decompressor),
    "xz": (rb"\xfd7zXZ\x00", lzma.LZMADecompressor),
}
_UNREADABLE = {
    b"PK\x03\x04": "a zip archive or a spreadsheet; unpack it, or save the sheet as CSV",
    b"\xd0\xcf\x11\xe0": "a spreadsheet or a document; save the sheet as CSV",
    b"\x28\xb5\x2f\xfd": "compressed with zstd; unpack it, or use gzip, bzip2 or xz",
}
_BLOCK = 1 << 20
_PACKED_BLOCK = 1 << 14
_NOT_PADDING = re.compile(rb"[^\0]")
_MOST_LAYERS = 3


def read_bytes(path: str | Path, name: str) -> bytes:
    data = _read_stored(path, name)
    for _ in range(_MOST_LAYERS):
        for kind, (magic, _) in _COMPRESSIONS.items():
            if re.match(magic, data):
                data = _decompress(data, kind, name)
                break
    for magic, what in _UNREADABLE.items():
        if data.startswith(magic):
            raise InputError(f"{name}: this is {what}")
    return data


def _read_stored(path: str | Path, name: str) -> bytes:
    if "\0" in str(path):
        raise InputError(f"{name}: cannot read: no file has a NUL in its name")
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


def _decompress(data: bytes, kind: str, name: str) -> bytes:
    # The first pass keeps nothing, so that a file past the limit is refused in constant memory.
    size, line = 0, 1
    try:
        for block in _unpacked_blocks(data, kind):
            size += len(block)
            line += block.count(b"\n")
            _require_size(size, name)
    except EOFError:
        raise InputError(f"{name}:{line}: the {kind} data is truncated") from None
    except (OSError, zlib.error, lzma.LZMAError) as error:
        raise InputError(f"{name}:{line}: the {kind} data is damaged: {error}") from None
    return b"".join(_unpacked_blocks(data, kind))


def _unpacked_blocks(data: bytes, kind: str) -> Iterator[bytes]:
    """Every stream in turn. BZ2File and LZMAFile would stop in silence at a damaged later one."""
    at = 0
    while start := _NOT_PADDING.search(data, at):
        at = start.start()
        stream = _COMPRESSIONS[kind][1]()
        while not stream.eof:
            # zlib hands back the input that it has no room for; the others keep it.
            block = stream.decompress(getattr(stream, "unconsumed_tail", b""), _BLOCK)
            if not block and not stream.eof:
                if not (packed := data[at : at + _PACKED_BLOCK]):
                    raise EOFError
                at += len(packed)
                block = stream.decompress(packed, _BLOCK)
            yield block
        at -= len(stream.unused_data)


def _blocks(read: Callable[[int], bytes], name: str) -> Iterator[bytes]:
    size = 0
    while block := read(_BLOCK):
        size += len(block)
        _require_size(size, name)
        yield block


def _require_size(size: int, name: str) -> None:
    if size > limits.MAX_BYTES:
        raise InputError(f"{name}: larger than the limit of {limits.MAX_BYTES:,} bytes, unpacked")
