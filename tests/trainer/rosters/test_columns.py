"""Headings as systems write them, names in their several forms, and rows that are not people."""

import pytest

from games.core.errors import RefusedError
from tests.trainer.rosters.files import ROWS, people, text
from trainer.rosters.columns import ColumnsInDoubtError
from trainer.rosters.reader import read_roster

TEST_ONE = {"employee_id": "00071", "first_name": "Test", "last_name": "Trainee One"}
CELLS = {"i": "00071", "f": "Test", "l": "Trainee One", "n": '"Trainee One, Test"', "e": "one@example.com", "x": "Other", "9": "9", "-": "", "#": "#00071"}  # fmt: skip

# Each header, and what is under each of its headings. They are model-written, after such systems.
HEADERS = {
    "employeeId,firstName,lastName,workEmail": "ifle",
    "EMPLID,FIRST_NAME,LAST_NAME,MANAGER_LAST_NAME,EMAIL_ADDR": "iflxe",
    "Employee ID,Legal Name - First Name,Legal Name - Last Name,Preferred Name - First Name,Email - Primary Work": "iflxe",
    "Employee ID,Legal name: first,Legal name: last": "ifl",
    "Employee ID,Worker,Worker's Manager,Position ID": "inx9",
    "Position ID,Associate ID,Payroll Name,Reports To Name,Work Contact: Work Email,Personal Contact: Personal Email": "9inxex",
    "EE_Code,Legal_Firstname,Legal_Lastname,Employee Class,Employee Group": "iflxx",
    "Pers.No.,Last name,First name": "ilf",
    "personIdExternal,personalInfo.firstName,personalInfo.lastName": "ifl",
    '"Employee Name (Last Suffix, First MI)",Employee #,Emergency Contact First Name': "nix",
    "First Name [Required],Last Name [Required],Email Address [Required],Recovery Email,Employee ID": "flexi",
    "*Employee Number,*Given Name,Family Name (required),Name [displayName] Required": "iflx",
    "User name [userPrincipalName] Required,First name [givenName],Last name [surname],employeeId,id": "xfli9",
    "sourcedId,orgSourcedIds,username,givenName,familyName,identifier,email": "i9xfl-e",
    "user_id,login_id,first_name,last_name,sortable_name": "ixfln",
    "Student,ID,SIS User ID,SIS Login ID,Section": "n9ixx",
    "Student,ID,SIS User ID": "ni-",
    "username,firstname,lastname,idnumber,course1": "xflix",
    "OrgDefinedId,Username,Last Name,First Name,End-of-Line Indicator": "#xlfx",
    "Learner ID,Learner First Name,Learner Last Name,Course Name,Course ID": "iflx9",
    "name.givenName,name.familyName,externalId": "fli",
    "Badge #,Emp No,Name": "iin",
    "Employee ID,Legal Name,Preferred First Name": "inx",
    "Employee ID,Legal Name,Preferred First Name,Preferred Last Name": "inx-",
    "Employee ID,Name,Contact First Name,Contact Last Name": "inxx",
    "ID,Employee,Employee ID (Manager),Name (Supervisor),Email (Manager)": "in9xx",
    "Employee ID,Name,": "inx",
    "Employee,,Supervisor,,\nID,Name,First Name,Last Name,Email": "inxxx",
    "Trainee,,,Emergency contact,\nEmployee ID,First Name,Last Name,Phone,Email": "ifl9x",
    "Class:,Days,Instructor:,Test\nEmployee ID,First Name,Last Name": "ifl",
}  # fmt: skip


@pytest.mark.parametrize("header", HEADERS)
def test_headings_are_read_as_systems_write_them(header):
    row = ",".join(CELLS[each] for each in HEADERS[header])
    email = {"email": CELLS["e"]} if "e" in HEADERS[header] else {}
    assert people(f"{header}\n{row}") == [TEST_ONE | email]


@pytest.mark.parametrize(
    "header",
    ["Manager ID,Name", "ID,Username", "ID,Supervisor Name", "Course ID,Name", "ID,Emergency Contact: First Name"],
)  # fmt: skip
def test_a_heading_for_something_else_is_asked_about(header):
    with pytest.raises(ColumnsInDoubtError):
        read_roster(f"{header}\n1,Test".encode())


@pytest.mark.parametrize(
    ("header", "row", "first", "last"),
    [
        ("Name,Last name", "Test Two Trainee,Trainee", "Test Two", "Trainee"),
        ("Name,Last name", '"TRAINEE ONE, Test",Trainee One', "Test", "Trainee One"),
        ("Name,Last name", "Test Trainee Jr.,Trainee", "Test", "Trainee"),
        ("Name,Last name", "Trainee Test,Trainee", "Test", "Trainee"),
        ("Name,Last name", "Test Test,Test", "Test", "Test"),
        ("First name,Name", "Test Two,Test Two Trainee", "Test Two", "Trainee"),
        ("First name,Employee name", 'Test,"Trainee One, Test Q"', "Test", "Trainee One"),
        ("First name,Full name", "Nickname,Test Trainee", "Nickname", "Trainee"),
        ("Full name,Last name", "Test Trainee,", "Test", "Trainee"),
        ("Full name,First name", "Test,Test", "Test", ""),
        # Here "Name" is only the other half.
        ("Name,Surname", "Test Two,Trainee", "Test Two", "Trainee"),
        ("Name,Surname", "Test,Test", "Test", "Test"),
        ("Name,First name", "Trainee One,Test", "Test", "Trainee One"),
        ("First name,Last name", "'Test',“Trainee”", "Test", "Trainee"),
        ("Name,", "Test Trainee,Started 5/1", "Test", "Trainee"),
    ],
)
def test_a_name_is_never_doubled_or_cut(header, row, first, last):
    assert people(f"ID,{header}\n1,{row}") == [
        {"employee_id": "1", "first_name": first, "last_name": last}
    ]


def test_a_name_that_may_or_may_not_be_whole_is_asked_about():
    with pytest.raises(ColumnsInDoubtError, match="column C may hold the rest"):
        read_roster(b"ID,Name,Name,Name\n1,Trainee,Test,Q")
    with pytest.raises(ColumnsInDoubtError, match="column C may hold the rest"):
        read_roster(b"ID,Name,\n1,Test Two,Trainee")
    with pytest.raises(ColumnsInDoubtError, match="some rows and not in others"):
        read_roster(b"ID,Name,Surname\n1,Test One,One\n2,Test,Two\n3,Test,Three")


NOT_PEOPLE = [
    "Total,2 employees", "TOTAL:,2", "Total: 2", "Grand Total,,,,", "Subtotal,Days", "Days Total,,2", ",Total,2",
    ",Total for Days", "Count,2", "Count = 2", "2,Total", "2,employees", "2,2", "2", "12,Days total", "2 employees",
    "Employees:,2", "Gesamt,2", "1,Sum", "Approved by:,Test,Manager", "Printed,1 Dec 2026", "12/01/2026,Test Casino,Page 1", "Gesamt,2 Mitarbeiter", '99,"Student, Test"', "7,Count:", "Sum,Days", "Mean,n/a", "total,2 employees", "Number of trainees,2", "Headcount,2", "2 row(s) selected", "Average,,,,85.5", ",Class average,,,85.5",
    "85.5,Average", ",,,,85.5", "Mean,85.5", ",Max,,,100", ",    Points Possible,,,10", "Points Possible,10", "Out of,10",
    "-----,-----,-----", "Page 1 of 2", "*** End of report ***", "Generated on 12/1/2026 by HR", "Confidential - do not share",
    ',"Student, Test"', "Total,2,,,,,,and more cells",
]  # fmt: skip


@pytest.mark.parametrize("line", NOT_PEOPLE)
def test_a_row_that_is_not_a_person_is_left_out_and_named(line):
    roster = read_roster(f"{text()}{line}\n".encode())
    assert ([entry.row for entry in roster.entries], roster.bad_rows) == ([2, 3], [])
    assert roster.notes[-1].startswith(
        "These rows were left out, because they are not people: row 4 ("
    )


@pytest.mark.parametrize("line", ["1 employee", "1,employee"])
def test_so_is_a_count_of_one(line):
    assert len(people(f"ID,Name\n00071,Test\n{line}")) == 1


@pytest.mark.parametrize(
    "line", ["Nights Total,1,employee", "Nights Total,1,", "Total,2,active dealers"]
)
def test_so_is_a_total_that_is_labeled_in_another_column(line):
    assert len(people(f"Class,ID,Name\nDays,71,Test\nNights,72,Test\n{line}")) == 2


def test_short_ids_are_not_taken_for_headings():
    columns = {"employee_id": "A", "full_name": "B"}
    assert len(people("D7,Test One\nD72,Test Two\nD73,Test Three", columns=columns)) == 3
    notes = read_roster(b"one,Test One\ntwo,Test Two", columns=columns).notes
    assert 'Row 1 ("one, Test One") is used for the headings.' in notes


def test_such_rows_go_from_above_the_list_and_inside_it_too():
    rows = [["Total", "2"], ["ID", "Name"], ["", "Points Possible"], ROWS[0][:2], ["Subtotal", "1"], ROWS[1][:2]]  # fmt: skip
    roster = read_roster(text(rows).encode())
    assert [entry.row for entry in roster.entries] == [4, 6]
    assert (
        'row 1 ("Total, 2"), row 3 ("Points Possible"), row 5 ("Subtotal, 1").' in roster.notes[-1]
    )


@pytest.mark.parametrize(
    "line",
    ["3,Test,Count", "2,Max,Test", "00073,Sum,", "1002,Sum,", "SUM,Test,Trainee", "Max,Max,Test", "AVG,Test,Trainee", "2,Trainee 2,", "3,Max,", "3,Page,Mean", "3,Run,Byrne", "00073,Test,Total", "max,Max,Test", "sum,Test,Sum", "EMP 3,Test,Trainee", "total,Test,Trainee,three@example.com"],
)  # fmt: skip
def test_a_person_with_a_name_like_a_totals_is_kept(line):
    assert len(people(f"{text()}{line}\n")) == 3


@pytest.mark.parametrize(
    ("line", "cause"),
    [(",Max,Test", "ID is missing"), (",,,three@example.com", "ID is missing"), ("E3", "name is missing"), ("#N/A,Test,Trainee", "spreadsheet error"), ("1,#N/A", "spreadsheet error"), ("3,12345", "no letters")],
)  # fmt: skip
def test_half_a_person_is_a_bad_row_and_is_not_left_out(line, cause):
    [bad] = read_roster(f"{text()}{line}\n".encode()).bad_rows
    assert cause in bad.cause


def test_a_second_list_with_other_columns_is_not_read_by_the_first_header():
    with pytest.raises(RefusedError, match="row 3 starts another list"):
        read_roster(b"ID,First name,Last name\n1,Test,One\nID,Last name,First name\n2,Two,Test")


UNKNOWN = "Plantilla\nTurno;Ficha;Nombre;Apellidos\nNoche;00071;Test;Trainee One\n"


@pytest.mark.parametrize(
    ("content", "options"),
    [
        (UNKNOWN, {"columns": {"employee_id": "ficha", "first_name": "Nombre", "last_name": "Apellidos"}}),
        (UNKNOWN, {"columns": {"employee_id": "B", "first_name": "c", "last_name": "column D"}}),
        ("00071\tTest Trainee One\n", {"columns": {"employee_id": "A", "full_name": "B"}}),
        ("00071,Test Trainee One\n", {"columns": {"employee_id": "A", "full_name": "B"}, "header_row": 0}),
        ("Badge #,Emp No,Name,Class\n9,00071,Test Trainee One,Days", {"columns": {"employee_id": "Emp No", "training_class": ""}}),
    ],
)  # fmt: skip
def test_columns_are_read_as_they_are_named(content, options):
    with pytest.raises(ColumnsInDoubtError):
        read_roster(content.encode())
    assert people(content, **options) == [TEST_ONE]


@pytest.mark.parametrize(
    ("columns", "cause"),
    [
        ({"employee_id": "Badge"}, 'no column "Badge". Use "Turno", "Ficha"'),
        ({"employee_id": "Z"}, 'no column "Z"'),
        ({"employee_id": "B"}, "no column is chosen for the name"),
        ({"employee_id": "B", "full_name": "Ficha"}, "cannot be both"),
    ],
)
def test_an_answer_that_cannot_be_followed_is_told_why(columns, cause):
    with pytest.raises(ColumnsInDoubtError, match=cause):
        read_roster(UNKNOWN.encode(), columns=columns)
