"""Text that looks like a workbook's escape is exported so that it reads back as it was typed."""

from io import BytesIO
from zipfile import ZipFile

from trainer.reports.spreadsheets import xlsx_pieces


def test_an_underscore_that_would_start_an_escape_is_itself_escaped():
    book = ZipFile(BytesIO(b"".join(xlsx_pieces(["Name"], [["_x0141_est"], ["a_b_x1_"]]))))
    written = b"".join(map(book.read, book.namelist()))
    assert b">_x005F_x0141_est<" in written
    assert b">a_b_x1_<" in written
