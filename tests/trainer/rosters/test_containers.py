"""How workbooks wrap their text: escapes, sectors and passwords."""

import io
import struct
import zipfile

import pytest

from benchmarks.roster_files import Cell, as_xls, as_xlsx
from games.core.errors import RefusedError
from tests.trainer.rosters.files import HEADER, PEOPLE, ROWS, edited, people, text
from trainer.rosters.reader import read_roster

# The ST_Xstring type of ECMA-376: each escape is one UTF-16 code unit, and is decoded once.
ESCAPES = {
    "_x0141_est": "Łest",
    "Th_x1eed_": "Thử",
    "_xD842__xDFB7_田": "𠮷田",
    "A_x005F_x0141_": "A_x0141_",
    "A_x141_": "A_x141_",
}
CELLS = {
    "inline": '<c t="inlineStr"><is><t>{}</t></is></c>',
    "in a run": '<c t="inlineStr"><is><r><t>{}</t></r></is></c>',
    "shared": '<c t="s"><v>0</v></c>',
    "a formula's result": '<c t="str"><f>C2</f><v>{}</v></c>',
    "a formula with no result": '<c><f>"{}"</f></c>',
}
BLANK = as_xlsx([])


def with_name(cell, written):
    head = "".join(CELLS["inline"].format(each) for each in ("ID", "Last name"))
    rows = (
        f"<sheetData><row>{head}</row><row><c><v>7</v></c>{cell.format(written)}</row></sheetData>"
    )
    link = b'<Relationship Id="s" Type="x/sharedStrings" Target="strings.xml"/></Relationships>'
    content = edited(BLANK, lambda _: rows)
    content = edited(
        content, lambda xml: xml.replace(b"</Relationships>", link), "xl/_rels/workbook.xml.rels"
    )
    return edited(content, lambda _: f"<sst><si><t>{written}</t></si></sst>", "xl/strings.xml")


@pytest.mark.parametrize("cell", CELLS)
def test_escapes_are_decoded_in_every_kind_of_cell(cell):
    read = {each: people(with_name(CELLS[cell], each))[0]["last_name"] for each in ESCAPES}
    assert read == ESCAPES


def test_half_of_an_escaped_letter_is_a_bad_row():
    [bad] = read_roster(with_name(CELLS["inline"], "Test_xD842_")).bad_rows
    assert "lost or garbled letters" in bad.cause


def test_an_escape_does_not_reach_across_runs():
    runs = "A_x00</t></r><r><t>41_"
    assert people(with_name(CELLS["in a run"], runs))[0]["last_name"] == "A_x0041_"


def test_escapes_are_decoded_in_a_sheets_name_and_in_a_number_format():
    content = as_xlsx([["ID", "Name"], [Cell("", 71, '"_x0141_"0000'), "Test"]])
    content = edited(
        content, lambda xml: xml.replace(b'"Sheet"', b'"_x0141_ad"'), "xl/workbook.xml"
    )
    assert people(content, sheet="Ład")[0]["employee_id"] == "Ł0071"


def test_only_xlsx_has_those_escapes():
    rows = [["ID", "Last name"], ["7", "A_x0141_"]]
    assert (
        people(as_xls(rows))
        == people(text(rows))
        == [{"employee_id": "7", "last_name": "A_x0141_"}]
    )


def sharing_sectors():
    """The root entry claims the workbook's sectors as its own, at the offsets in MS-CFB."""
    content = bytearray(as_xls([HEADER, *ROWS]))
    root = 512 * (1 + struct.unpack_from("<i", content, 48)[0])
    content[root + 116 : root + 124] = content[root + 128 + 116 : root + 128 + 124]
    return content


def test_an_xls_whose_streams_share_sectors_is_read():
    assert people(bytes(sharing_sectors())) == PEOPLE


def test_an_xls_whose_sectors_run_in_a_circle_is_damaged():
    content = bytearray(as_xls([HEADER, *ROWS]))
    table = 512 * (1 + struct.unpack_from("<i", content, 76)[0])
    struct.pack_into("<i", content, table + 4, 0)
    with pytest.raises(RefusedError, match="damaged"):
        read_roster(bytes(content))


@pytest.mark.parametrize("manifest", ["<m><file-entry><encryption-data/></file-entry></m>", "<m/>"])
def test_an_ods_that_is_encrypted_as_a_whole_has_a_password(manifest):
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("encrypted-package", bytes(range(256)))
        archive.writestr("META-INF/manifest.xml", manifest)
    with pytest.raises(RefusedError, match="it has a password"):
        read_roster(file.getvalue())
