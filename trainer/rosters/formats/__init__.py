"""Reads each kind of workbook as sheets of text.

docs/architecture.md says why no single library does this.
"""

from collections.abc import Iterator

from games.core.errors import MalformedError
from trainer.rosters.cells import CellBudget, Sheet
from trainer.rosters.formats import ods, xls, xlsx
from trainer.rosters.formats.archive import Archive

_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_BARE_XLS = (b"\x09\x00\x04\x00", b"\x09\x02\x06\x00", b"\x09\x04\x06\x00", b"\x09\x08")


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _COMPOUND_FILE, *_BARE_XLS))


def sheets(content: bytes, budget: CellBudget) -> Iterator[Sheet]:
    """The sheets of an xls, xlsx or ods workbook.

    Finish with one sheet's rows before asking for the next sheet.
    """
    if not content.startswith(_ZIP):
        return xls.sheets(content, budget)
    archive = Archive(content)
    if archive.has("xl/workbook.bin"):
        raise MalformedError("it is a binary workbook (.xlsb). Save it as xlsx or CSV")
    if ods.has_a_password(archive):
        raise MalformedError("it has a password. Save a copy without one")
    read = ods.sheets if archive.has(ods.CONTENT) else xlsx.sheets
    return read(archive, budget)
