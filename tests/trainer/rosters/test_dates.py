"""License columns are found under their usual headings, and dates are read as offices write them."""

import io
from datetime import date, datetime, time

import pytest
import xlwt
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH

from benchmarks.roster_files import FORMATS, Cell, as_ods
from tests.trainer.rosters.files import book, edited, people, saved
from trainer.rosters.dates import DatesInDoubtError
from trainer.rosters.reader import read_roster

DAY = "2027-03-31"
HEADER = ["ID", "Name", "Expiration"]


def listed(*cells):
    return [HEADER, *([f"E{at}", "Test One", cell] for at, cell in enumerate(cells))]


def csv(*cells):
    return FORMATS["CSV"](listed(*cells))


def expiries(content, **options):
    return [each["license_expires"] for each in people(content, **options)]


@pytest.mark.parametrize("write", FORMATS.values(), ids=FORMATS)
def test_a_date_is_read_however_it_is_written(write):
    written = [
        DAY, "2027-03-31 00:00:00", "2027-03-31T23:30:00-08:00", "2027/3/31", "20270331", "3/31/27",
        "03-31-2027", "3.31.2027", "3/31/2027 12:00:00 AM", "31-Mar-2027", "31-MAR-27", "31MAR2027",
        "March 31, 2027", "Mar. 31st, 2027", "Wednesday, March 31, 2027", "31st of March 2027",
        "'3/31/27", "46477", "46477.75", Cell("46477", 46477), Cell("46,477", 46477, "#,##0"),
    ]  # fmt: skip
    if write in (FORMATS["CSV"], FORMATS["web page"]):
        written.pop()
    blank = ["", "N/A", "#N/A", "n/a", "-", "None", "0000-00-00"]
    assert expiries(write(listed(*written, *blank))) == [DAY] * len(written) + [""] * len(blank)


@pytest.mark.parametrize("epoch", [WINDOWS_EPOCH, MAC_EPOCH])
@pytest.mark.parametrize("pattern", ["m/d/yy", "dd/mm/yyyy", "mmm-yy", "d-mmm", "General"])
def test_a_date_cell_is_read_whatever_it_shows_in_either_date_system(epoch, pattern):
    serial = (datetime(2027, 3, 31) - epoch).days
    new = book(Roster=listed(serial))
    new.epoch, new.active["C2"].number_format = epoch, pattern
    old = xlwt.Workbook()
    old.dates_1904, sheet = epoch == MAC_EPOCH, old.add_sheet("Roster")
    for column, (heading, cell) in enumerate(zip(*listed(serial), strict=True)):
        sheet.write(0, column, heading)
        sheet.write(1, column, cell, xlwt.easyxf(num_format_str=pattern))
    old.save(file := io.BytesIO())
    for content in (saved(new), file.getvalue()):
        assert expiries(content) == [DAY]
        notes = " ".join(read_roster(content).notes)
        assert ("only part of their date" in notes) == (pattern in ("mmm-yy", "d-mmm"))


def test_dates_that_a_workbook_stores_in_iso_form_are_read():
    workbook = book(Roster=listed(datetime(2027, 3, 31, 8), date(2027, 3, 31)))
    workbook.iso_dates = True
    assert expiries(saved(workbook)) == [DAY, DAY]
    mac = b'<office:spreadsheet><table:null-date table:date-value="1904-01-01"/>'

    def edit(xml):
        xml = xml.replace(b'"float" office:value="7"', b'"date" office:date-value="2027-03-31"')
        return xml.replace(b"<office:spreadsheet>", mac)

    ods = as_ods(listed(Cell("31.03.27", 7), Cell("45015", 45015)))
    assert expiries(edited(ods, edit, "content.xml")) == [DAY, DAY]


@pytest.mark.parametrize(
    "cell", ["March 2027", "3/2027", "3/27", "2027", "Mar-27", "2/30/2027", "soon", "13/13/27", "7"]
)
def test_part_of_a_date_is_a_bad_row(cell):
    [bad] = read_roster(csv(DAY, cell)).bad_rows
    assert (bad.row, f'"{cell}" is not a date' in bad.cause) == (3, True)


def test_us_order_is_assumed_and_said_and_anything_else_is_asked():
    assert expiries(csv("3/4/27")) == ["2027-03-04"]
    assert "is read as March 4, 2027" in read_roster(csv("3/4/27")).notes[-1]
    assert "March 4" not in read_roster(csv("3/4/27", "3/31/27")).notes[-1]
    with pytest.raises(DatesInDoubtError, match=r'row 3.*"31/3/27"'):
        read_roster(csv("3/4/27", "31/3/27"))
    assert expiries(csv("3/4/27", "31/3/27", DAY), date_order="dmy") == ["2027-04-03", DAY, DAY]
    for order, row in (("mdy", 3), ("dmy", 2)):
        [bad] = read_roster(csv("3/31/27", "31/3/27"), date_order=order).bad_rows
        assert bad.row == row


@pytest.mark.parametrize(
    ("headings", "read"),
    [
        ("Location,Shift,License #,Exp Date", "room shift license_number license_expires"),
        ("Casino,Work Shift,Lic No,Lic. Exp.", "room shift license_number license_expires"),
        ("Site,Gaming License,Expiration", "room license_number license_expires"),
        ("Property,Hire Date,Birth Date,Preferred Shift", "room - - -"),
        ("Driver's License,State,Expiration", "- - -"),
        ("License # (Driver's),License Expiration", "- -"),
        ("DL #,Expires,Gaming Card #,Expires", "- - license_number license_expires"),
        ("License,Expires,Passport,Expires", "license_number license_expires - -"),
        ("Driver License Exp,I-9 Expiration,Manager Location", "- - -"),
    ],
)
def test_the_usual_headings_are_read_and_other_papers_are_not(headings, read):
    cells = [f"2027-03-1{at}" for at in range(len(read.split()))]
    [person] = people(f"ID,Name,{headings}\n1,Test,{','.join(cells)}")
    fields = {value: name for name, value in person.items()}
    assert [fields.get(cell, "-") for cell in cells] == read.split()


def test_a_shift_may_be_a_time_but_not_a_date():
    rows = [["ID", "Name", "Shift"], ["1", "Test", time(14)], ["2", "Test", date(2027, 2, 10)]]
    roster = read_roster(saved(book(Roster=rows)))
    assert roster.entries[0].values["shift"] == "2:00 PM"
    assert "the shift is a date" in roster.bad_rows[0].cause.lower()


def test_a_layout_from_before_rooms_does_not_hide_them():
    layout = {"id 1": "employee_id", "name 1": "full_name", "site 1": "", "group 1": ""}
    [person] = people("ID,Name,Site,Group\n1,Test,North,Union", remembered=[layout])
    assert (person["room"], "training_class" in person) == ("North", False)
