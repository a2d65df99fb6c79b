"""Compresses a preview's entries. As one JSON value, a long roster took 14 MB more to store."""

import json
import zlib
from collections.abc import Iterable
from typing import Any


def pack(entries: Iterable[Any]) -> bytes:
    packer = zlib.compressobj()
    lines = (packer.compress(f"{json.dumps(entry)}\n".encode()) for entry in entries)
    return b"".join(filter(None, lines)) + packer.flush()


def unpack(packed: bytes | memoryview) -> list[Any]:
    return list(map(json.loads, zlib.decompress(packed).splitlines()))
