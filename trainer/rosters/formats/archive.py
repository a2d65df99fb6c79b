"""Reads a zip of XML parts a little at a time, so that none can fill the memory."""

import io
import re
import zipfile
from collections.abc import Iterator
from typing import Any

from lxml import etree

from games.core.errors import MalformedError

Element = Any  # lxml's, whose stubs give every attribute a type that it never has here

_LARGEST_UNPACKED = 60_000_000
_LARGEST_ELEMENT = 4_000_000
_CHUNK = 65_536
_REMEDY = "Copy just the roster to a new workbook, or save it as CSV"


class Archive:
    """The zip file of an xlsx or ods workbook, with limits on how much it may unpack to."""

    def __init__(self, content: bytes) -> None:
        self.zip = zipfile.ZipFile(io.BytesIO(content))
        self.parts = {
            part.filename.replace("\\", "/").lower(): part for part in self.zip.infolist()
        }
        # zipfile stops at a part's declared size, so understating it gains nothing.
        if sum(part.file_size for part in self.parts.values()) > _LARGEST_UNPACKED:
            raise MalformedError(
                f"it unpacks to more than {_LARGEST_UNPACKED // 1_000_000} MB. {_REMEDY}"
            )

    def has(self, name: str) -> bool:
        return name.lower() in self.parts

    def elements(self, name: str, *tags: str) -> Iterator[Element]:
        """Stream the elements of one part that have these tags.

        Each is cleared when the next comes. Any namespace matches, so Strict Open XML is read too.
        """
        parser: Any = etree.XMLPullParser(
            tag=[f"{{*}}{tag}" for tag in tags], resolve_entities=False, remove_comments=True
        )
        unspent = 0
        for chunk in self._chunks(name):
            unspent += len(chunk)
            if unspent > _LARGEST_ELEMENT:
                raise MalformedError(f"it has too many cells or styles. {_REMEDY}")
            parser.feed(chunk)
            for _, element in parser.read_events():
                unspent = 0
                yield element
                element.clear()
                while element.getprevious() is not None:
                    del element.getparent()[0]
        parser.close()

    def count(self, name: str, *texts: bytes) -> int:
        return sum(chunk.count(text) for chunk in self._chunks(name) for text in texts)

    def rows_with(self, name: str, row_end: bytes, value: bytes, start: bytes = b"") -> int:
        """Count the rows that match `value`, without parsing the XML.

        With `start`, only the rows from there to the next tag of its kind count.
        """
        count, rest, has_value = 0, b"", re.compile(value).search
        opening, inside = start.partition(b" ")[0] + b" ", not start
        for chunk in self._chunks(name):
            *rows, rest = (rest[-_CHUNK:] + chunk).split(row_end)
            for row in rows:
                if start and opening in row:
                    inside = start in row
                count += inside and bool(has_value(row))
        return count

    def _chunks(self, name: str) -> Iterator[bytes]:
        with self.zip.open(self.parts[name.lower()]) as part:
            while chunk := part.read(_CHUNK):
                yield chunk


def local(name: str) -> str:
    """A tag or an attribute without its namespace."""
    return name.rpartition("}")[2]
