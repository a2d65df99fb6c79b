import unicodedata
from datetime import date

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from games.core.errors import RefusedError
from tests.trainer.rosters.files import HEADER, PEOPLE, ROWS, book, edited, people, saved, text
from trainer.rosters.reader import read_roster

XLSX = saved(book(Roster=[HEADER, *ROWS]))


FORMS = {
    **{name: text().encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")},
    **{f"separator {each!r}": text(separator=each) for each in (";", "\t", "|", " , ")},
    "sep line": "sep=:\n" + text(separator=":"),
    "old Mac lines": text().replace("\n", "\r"),
    "title": '"Spring" intake; all, shifts\n\n' + text(),
    "blank rows and columns": text([["", *row, ""] for row in (HEADER, [""] * 5, *ROWS)]),
    "reversed": text([row[::-1] for row in (HEADER, *ROWS)]),
    "header repeated": text([HEADER, ROWS[0], HEADER, ROWS[1]]),
    "other headings": text([["Badge #", "GIVEN_NAME", "Surname*", "E-mail (work)", "Cohort"], *ROWS]),
    "name and surname": text([["Emp No.", "Name", "Surname", "Email", "Group"], *ROWS]),
    "a vague heading too": text([["ID", *HEADER], *(["9", *row] for row in ROWS)]),
    "zeros guarded": text().replace("00071", '="00071"').replace("00072", "'00072"),
    "padded quotes": text([[f'"{cell}" ' for cell in row] for row in (HEADER, *ROWS)]),
    "decomposed": unicodedata.normalize("NFD", text()),
    "xlsx": XLSX,
    "second sheet": saved(book(Notes=[["Read me"]], Roster=[["Title"], [], HEADER, *ROWS], Spare=[HEADER])),
    "size understated": edited(XLSX, lambda xml: xml.replace(b"A1:E3", b"A1:A1")),
    "text formula": saved(book(Roster=[HEADER, ['="00071"', *ROWS[0][1:]], ROWS[1]])),
}  # fmt: skip


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_people(form):
    assert people(FORMS[form]) == PEOPLE


@pytest.mark.parametrize(
    ("name", "last"),
    [("Test Trainee One", "Trainee One"), ("Trainee One, Test", "Trainee One"), ("Test Trainee, Jr.", "Trainee, Jr.")],
)  # fmt: skip
def test_a_single_name_is_split(name, last):
    assert people(f'ID,Name\n1,"{name}"') == [
        {"employee_id": "1", "first_name": "Test", "last_name": last}
    ]


def test_what_is_assumed_or_left_out_is_said():
    western, unused, lacking = read_roster("ID,Surname,Wages\n1,Tést,Day".encode("cp1252")).notes
    assert "Western (Windows)" in western
    assert '"Wages"' in unused
    assert "first name" in lacking


@pytest.mark.parametrize(
    ("encoding", "name"),
    [("mac-roman", "Tést"), ("cp850", "Tëst"), ("cp1251", "Тест"), ("cp932", "テスト")],
)
def test_another_code_page_must_be_named(encoding, name):
    content = f"ID,Surname\n1,{name}".encode(encoding)
    with pytest.raises(RefusedError, match=r"row 2 .* choose its encoding"):
        read_roster(content)
    assert people(content, encoding=encoding)[0]["last_name"] == name


def test_one_of_two_rosters_must_be_named():
    content = saved(book(Old=[HEADER, ROWS[0]], New=[HEADER, ROWS[1]]))
    with pytest.raises(RefusedError, match='"Old" or "New"'):
        read_roster(content)
    assert people(content, sheet="new") == PEOPLE[1:]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (",Test,Trainee", "employee ID is missing"),
        ("3,,", "name is missing"),
        ("00071,Test,Trainee", "also in row 4"),
        ("3,Test,Trainee,nowhere", "not an email address"),
        ("3,Test,Trainee,,Days,Late", "more cells than the header"),
        ("3,T?st,Trainee", "garbled"),
        ("3,TÃ©st,Trainee", "garbled"),
        ("1.23E+11,Test,Trainee", "rewritten as a number"),
        ("3,#N/A,Trainee", "spreadsheet error"),
        ("3" * 41 + ",Test,Trainee", "longer than 40"),
    ],
)
def test_a_bad_row_has_its_number_in_the_file_and_its_cause(line, cause):
    [bad] = read_roster(f"Title\n\n{text()}\n{line}".encode()).bad_rows
    assert bad.row == 7
    assert cause in bad.cause


@pytest.mark.parametrize(
    ("value", "cause"),
    [(date(2026, 1, 2), "is a date"), ("=1+2", "no saved result"), (10**16, "too long")],
)
def test_a_cell_that_is_not_text_is_a_bad_row(value, cause):
    [bad] = read_roster(saved(book(Roster=[[], HEADER, [], [value, "Test"]]))).bad_rows
    assert bad.row == 4
    assert cause in bad.cause


REFUSED = {
    "it is empty": lambda: b" \n",
    "nobody below": lambda: text([HEADER]).encode(),
    "no header row": lambda: text(ROWS).encode(),
    "headed Employee ID": lambda: b"Name,Class\nTest,Days",
    "could be the employee ID": lambda: b"Badge #,Emp No,Name\n1,2,Test",
    "row 2 has a quotation mark": lambda: b'ID,Name,Notes\n1,Test,"open\n2,Test,',
    "damaged": lambda: XLSX[:-200],
    "unpacks to more": lambda: edited(XLSX, lambda xml: b" " * 61_000_000),
    "too many cells": lambda: edited(XLSX, lambda xml: xml.replace(b'r="3"', b'r="9999999999"')),
    "more than 20,000 rows": lambda: b"ID,Name\n" + b"1,Test\n" * 20_001,
    "20,000 rows. Split": lambda: edited(
        XLSX,
        lambda xml: xml.replace(
            b"</sheetData>", b"<row><c><v>1</v></c></row>" * 19_999 + b"</sheetData>"
        ),
    ),
    "larger than 10 MB": lambda: b" " * (10 * 2**20 + 1),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_bad_file_is_refused_with_the_cause(cause):
    with pytest.raises(RefusedError, match=cause):
        read_roster(REFUSED[cause]())


JUNK = st.binary(max_size=30) | st.text("\",;\t\n\r='\0é<>/1", max_size=12).map(str.encode)


@st.composite
def junk_files(draw):
    def spoil(content):
        at = draw(st.integers(0, len(content)))
        return content[:at] + draw(JUNK) + content[at + draw(st.integers(0, 9)) :]

    whole = draw(st.sampled_from([b"", text().encode(), text().encode("utf-16"), XLSX, None]))
    return edited(XLSX, spoil) if whole is None else spoil(whole)


@settings(
    derandomize=True, max_examples=300, deadline=5000, suppress_health_check=list(HealthCheck)
)
@given(junk_files())
def test_junk_gives_people_or_a_clear_error(content):
    try:
        roster = read_roster(content)
    except RefusedError as refusal:
        causes = [str(refusal)]
    else:
        causes = [bad.cause for bad in roster.bad_rows]
        assert causes or roster.entries
        assert all(entry.values["employee_id"] for entry in roster.entries)
    assert all(10 < len(cause.encode()) < 1000 for cause in causes)


def test_a_sheet_with_unknown_headings_is_not_passed_over_in_silence():
    dealers, courses = (
        [["Lic #", "Dealer Name"], ["1001", "Test"]],
        [["ID", "Name"], ["1", "Basics"]],
    )
    with pytest.raises(RefusedError, match='"Courses" or "Roster"'):
        read_roster(saved(book(Roster=dealers, Courses=courses)))
    notes = read_roster(saved(book(Old=dealers, Roster=[HEADER, *ROWS]))).notes
    assert notes == ['The sheet "Roster" was read, and not "Old".']


def test_a_cover_sheet_or_a_template_does_not_hide_the_list():
    content = saved(
        book(Cover=[["Title"]], Template=[HEADER], List=[["Ficha", "Nombre"], ["1", "Test"]])
    )
    with pytest.raises(RefusedError, match="no header row was recognized"):
        read_roster(content)
    assert len(people(content, columns={"employee_id": "A", "full_name": "B"})) == 1
