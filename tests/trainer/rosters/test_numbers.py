"""A number is read as its cell shows it, or the preview says that it was not."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from benchmarks.roster_files import Cell, as_ods, as_xls, as_xlsx
from tests.trainer.rosters.files import edited, people
from trainer.accounts.models import Person
from trainer.rosters.reader import read_roster

NOT_FOLLOWED = "could not be followed"
# What a spreadsheet shows, by the rules for number formats in ECMA-376.
SHOWN = [
    (1001.1, "0.00", "1001.10"), (12.5, "000.00", "012.50"), (26.09, "00.000", "26.090"),
    (26, "00.000", "26.000"), (417, "00000.00", "00417.00"), (0.079, "00.000", "00.079"),
    (0.5, "#.00", ".50"), (3.5, "0.0##", "3.5"), (3.25, "0.0??", "3.25"), (7.1, '"E"00.00"-A"', "E07.10-A"),
    (1.005, "0.00", "1.01"), (9.995, "0.00", "10.00"), (416.5, "00000", "00417"), (1.2345, r"0.00\-00", "1.23-45"),
    (27000, r"00\.000", "27.000"), (0.1 + 0.2, "General", "0.3"), (2.5, '"E"General', "E2.5"),
    (-71, "0000", "-0071"), (-7.1, '0.00;"N"00.00', "N07.10"), (-8.1, "0.00;@", "-8.10"),
    (0, '0.00;-0.00;"Z"0.0', "Z0.0"), (4.5, "[<10][Red]00.00;0.0", "04.50"), (14.5, "[<10]00.00;0.000", "14.500"),
    (2, '[=1]"A1";[=2]"B1";0', "B1"), (999, "#,##0", "999"), (33, "0.##", "33"), (6.5, "#,##0.00", "6.50"), (5.5, "0.00_);(0.00)", "5.50"),
]  # fmt: skip
# Amounts, fractions and other numerals are read as the number itself, with its leading zeros.
UNFOLLOWED = [
    (1022, "#,##0", "1022"), (999.6, "#,##0", "1000"), (417, "00,000", "00417"), (418, "$0.00", "418"), (419, "0.00E+00", "419"),
    (420, "0%", "420"), (2.5, "# ?/?", "2.5"), (421, ";;;", "421"), (422, "[DBNum1]General", "422"),
    (423, "[$€-407]0.00", "423"), (1234.5, "#,##0.00", "1234.50"), (5000, "0,", "5000"), (424, "[$-2000000]0", "424"),
]  # fmt: skip


def read(write, cells):
    roster = read_roster(write([["ID", "Name"], *([cell, "Test"] for cell in cells)]))
    assert roster.bad_rows == []
    return [each.values["employee_id"] for each in roster.entries], " ".join(roster.notes)


@pytest.mark.parametrize("write", [as_xlsx, as_xls])
def test_decimal_places_are_read_as_they_are_shown(write):
    ids, notes = read(write, [Cell("", number, pattern) for number, pattern, _ in SHOWN])
    assert ids == [shown for *_, shown in SHOWN]
    assert NOT_FOLLOWED not in notes


@pytest.mark.parametrize("write", [as_xlsx, as_xls])
def test_each_format_that_is_not_followed_is_named_with_its_row(write):
    ids, notes = read(write, [Cell("", number, pattern) for number, pattern, _ in UNFOLLOWED])
    assert ids == [plain for *_, plain in UNFOLLOWED]
    assert NOT_FOLLOWED in notes
    assert [each for row, each in enumerate(ids, 2) if f'row {row} ("{each}")' not in notes] == []


def test_opendocument_keeps_the_decimal_places_that_it_shows():
    shown = {
        "012.50": 12.5,
        "26.000": 26,
        "1001,10": 1001.1,
        "00417.00": 417,
        "E07.10": 7.1,
        "1,000": 1,
    }
    ids, notes = read(as_ods, [Cell(*each) for each in shown.items()])
    assert ids == list(shown)
    assert NOT_FOLLOWED not in notes


@pytest.mark.parametrize(
    ("shown", "number"),
    [("1,022", 1022), ("417,00 €", 417), ("41700%", 417), ("4.17E+02", 417), ("###", 417), ("2 1/2", 2.5)],
)  # fmt: skip
def test_opendocument_names_an_amount_too(shown, number):
    ids, notes = read(as_ods, [Cell(shown, number)])
    assert (ids, NOT_FOLLOWED in notes) == ([str(number)], True)


@pytest.mark.parametrize(
    ("style", "written", "shown"),
    [
        (r'"000\.00"', "12.5", "012.50"), (r'"000\.00"', "012.50", "012.50"), ("Fixed", "0.5", "0.50"),
        (r'"\0022E\00220000"', "71", "E0071"), (r'"\002226\.\0022000"', "26.091", "26.091"),
        (r'"\002226\.\0022000"', "91", "26.091"), (r'"\@"', "12.50", "12.50"), ("General", "12.50", "12.50"),
        (r'"00\.000\;\[Red\]0"', "26", "26.000"), (r'"00\.000"', "26.000", "26.000"), ("yyyymmdd", "20240101", "20240101"),
    ],
)  # fmt: skip
def test_a_web_pages_format_is_followed_once(style, written, shown):
    page = f"<table><tr><td>ID<td>Name<tr><td style='mso-number-format:{style};color:red'>{written}<td>Test</table>"
    assert people(page)[0]["employee_id"] == shown


@pytest.mark.parametrize("written", ["1022", "1.022"])  # the second is from Excel in Germany
def test_a_web_page_names_an_amount_too(written):
    page = rf"""<table><tr><td>ID<td>Name<tr><td style='mso-number-format:"\#\,\#\#0"'>{written}<td>Test"""
    assert f'row 2 ("{written}")' in " ".join(read_roster(page.encode()).notes)


def test_a_built_in_format_of_another_country_is_not_followed():
    def edit(xml):
        return xml.replace(b'<xf numFmtId="2"', b'<xf numFmtId="60"')

    _, notes = read(
        lambda rows: edited(as_xlsx(rows), edit, "xl/styles.xml"), [Cell("", 7, "0.00")]
    )
    assert NOT_FOLLOWED in notes


def test_only_the_columns_that_are_imported_are_named():
    money = Cell("", 1022, "$#,##0.00")
    for heading, named in (("Wage", False), ("Class", True)):
        notes = read_roster(as_xlsx([["ID", "Name", heading], ["7", "Test", money]])).notes
        assert (NOT_FOLLOWED in " ".join(notes)) == named


def test_a_count_with_decimal_places_is_still_not_a_person():
    rows = [["ID", "Name"], ["7", "Test"], [Cell("", 1, "0.00")]]
    assert len(people(as_xlsx(rows))) == 1


def preview(client, cell):
    file = SimpleUploadedFile("roster.xlsx", as_xlsx([["ID", "Name"], [cell, "Test"]]))
    return client.post("/people/import/", {"file": file}).text


def test_the_preview_points_out_a_format_that_may_not_be_meant(office):
    assert NOT_FOLLOWED in preview(office, Cell("", 1022, "#,##0"))
    assert "If the decimal places are not part of the ID" in preview(office, Cell("", 417, "0.00"))


@pytest.mark.parametrize(("stored", "pattern"), [("417", "0.00"), ("12.5", "000.00")])
def test_an_id_that_was_imported_without_its_zeros_gets_no_second_account(office, stored, pattern):
    Person.objects.create(username="earlier", employee_id=stored)
    assert "Make them match" in preview(office, Cell("", float(stored), pattern))
