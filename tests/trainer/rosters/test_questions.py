"""The page asks what a file leaves in doubt, and remembers the columns."""

import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command

from benchmarks.roster_files import Cell, as_xlsx
from tests.trainer.operations.test_backup import ask, run
from tests.trainer.rosters.files import HEADER, ROWS, book, saved
from tests.trainer.rosters.test_import import UPLOAD, confirm, imported
from tests.trainer.site.test_junk_forms import JUNK, Forms
from trainer.rosters.models import HeldRoster

pytestmark = pytest.mark.usefixtures("office")
UNKNOWN = "Ficha,Nombre,Turno,Sueldo\n00071,Test <i>One,Noche,Private\n"
COLUMNS = {"employee_id": "column A", "full_name": "column B", "training_class": "column C"}
PREVIEW = "Import these people"


def upload(client, content):
    content = content.encode() if isinstance(content, str) else content
    return client.post(UPLOAD, {"file": SimpleUploadedFile("roster", content)}).text


def answer(client, page, **said):
    """Sends the page's own form, with these fields changed."""
    fields = next(fields for *_, fields in Forms(page).found if said.keys() <= fields.keys())
    # That parser fills in a select that was left at "None".
    blank = re.findall(r'<select name="(\w+)"[^>]*>\s*<option value="" selected', page)
    fields |= {name: "" for name in blank if "header_row" in fields and name in fields}
    return client.post(UPLOAD, fields | said, follow=True).text


def test_unknown_headings_are_asked_about_once(client):
    page = upload(client, UNKNOWN)
    assert "Which column is which?" in page
    assert "Test &lt;i&gt;One" in page
    assert "is chosen for the name" in answer(client, page, employee_id="column A")
    confirm(client, answer(client, page, **COLUMNS))
    assert [(each.employee_id, str(each), str(each.training_class)) for each in imported()] == [
        ("00071", "Test <i>One", "Noche")
    ]
    page = upload(client, "Report\nEmail,Turno,Nombre,Ficha\ntwo@example.com,Día,Test Two,00072")
    assert "chosen for an earlier file" in page
    confirm(client, page)
    two = imported().last()
    assert (two.employee_id, two.email, str(two.training_class)) == (
        "00072",
        "two@example.com",
        "Día",
    )
    assert "Which column is which?" in upload(client, "Ficha,Otro\n00073,Test")


def test_a_choice_changed_in_the_preview_holds_for_the_same_headings_alone(client):
    file = "ID,Badge #,Name,Group\n00071,9,Test One,Union\n"
    page = answer(client, upload(client, file), employee_id="column A", training_class="")
    for each in (page, upload(client, file)):
        assert "<td>00071</td><td>Test</td><td>One</td><td></td>" in each
    assert "<td>7</td><td>Test</td><td>Two</td><td>Days</td>" in upload(
        client, "Employee ID,ID,Name,Group\n7,8,Test Two,Days"
    )


def test_a_file_with_no_header_loses_nobody_and_is_asked_about_each_time(client):
    file = "00071,Test One\n00072,Test Two\n"
    page = answer(client, upload(client, file), employee_id="column A", full_name="column B")
    assert confirm(client, page).count("/set-up/") == 2
    assert PREVIEW not in upload(client, file)


def test_an_encoding_a_sheet_and_columns_are_asked_in_turn(client):
    page = upload(client, "工号,姓名\n00071,王测试\n00072,李测试\n".encode("gb18030"))
    assert re.search(r'name="encoding" value="(.+?)"', page)[1] == "gb18030"
    assert "<b>王测试</b>" in page
    page = answer(client, page, encoding="gb18030")
    confirm(client, answer(client, page, employee_id="column A", full_name="column B"))
    assert [str(each) for each in imported()] == ["王测试", "李测试"]

    page = upload(client, saved(book(Old=[HEADER, ROWS[0]], New=[HEADER, ROWS[1]])))
    assert "Which sheet" in page
    assert "Tést" in answer(client, page, sheet="New")


def test_names_that_look_western_can_be_read_another_way(client):
    page = upload(client, "ID,Surname\n1,Tēst\n".encode("cp1257"))
    assert "<td>Tçst</td>" in page
    assert "<td>Tēst</td>" in answer(client, page, encoding="cp1257")


def test_the_file_is_held_no_longer_than_it_is_needed_and_is_in_no_backup(
    transactional_db, client, tmp_path
):
    page = upload(client, UNKNOWN)
    assert b"Private" in bytes(HeldRoster.objects.get().content)
    run("backup", tmp_path / "kept")
    assert b"Private" not in (tmp_path / "kept").read_bytes()
    assert ask(tmp_path / "kept", "PRAGMA foreign_key_check") == []
    later = upload(client, UNKNOWN)
    assert "out of date" in answer(client, page, **COLUMNS)
    confirm(client, answer(client, later, **COLUMNS))
    assert not HeldRoster.objects.exists()
    upload(client, UNKNOWN)
    client.post("/sign-out/")
    assert not HeldRoster.objects.exists()


@pytest.mark.parametrize("field", ["held", "sheet", "header_row", "employee_id", "encoding"])
def test_junk_in_an_answer_is_never_a_crash_or_markup(client, field):
    for junk in [*JUNK, "9999999", "column ZZ"]:
        token = re.search(r'name="held" value="(.+?)"', upload(client, UNKNOWN))[1]
        said = {"held": token, "header_row": "1", **COLUMNS, field: junk}
        page = client.post(UPLOAD, said, follow=True)
        assert (page.status_code, "<junk>" in page.text) == (200, False)


def test_the_command_shows_the_columns_and_takes_a_flag_for_them(tmp_path, capsys):
    (file := tmp_path / "roster.csv").write_text(UNKNOWN)
    with pytest.raises(CommandError, match=r"(?s)--column.*A  Ficha: 00071"):
        call_command("import_roster", file, "--dry-run")
    with pytest.raises(CommandError, match="FIELD=HEADING"):
        call_command("import_roster", file, "--column", "badge=A")
    call_command(
        "import_roster", file, "--dry-run", "--column=employee_id=Ficha", "--column=full_name=B"
    )
    assert "00071\tTest\t<i>One" in capsys.readouterr().out


def test_the_columns_of_one_sheet_are_not_taken_for_anothers(client):
    days = [["Ficha", "Nombre", "Jefe"], ["1", "Test One", "Test Boss"]]
    nights = [["Ficha", "Jefe", "Apellido"], ["2", "Test Boss", "Two"]]
    sheets = upload(client, saved(book(Days=days, Nights=nights)))
    page = answer(client, sheets, sheet="Days")
    assert PREVIEW in answer(client, page, employee_id="column A", full_name="column B")
    assert "Which column is which?" in answer(client, sheets, sheet="Nights")  # after Back


def test_a_choice_under_a_merged_heading_is_remembered(client):
    file = as_xlsx([["Ficha", Cell("Nombre", across=2), None], ["1", "One", "Test"]])
    chosen = {"employee_id": "column A", "first_name": "column C", "last_name": "column B"}
    answer(client, upload(client, file), **chosen)
    assert "<td>1</td><td>Test</td><td>One</td>" in upload(client, file)


def test_what_is_remembered_does_not_split_a_header_of_two_rows(client):
    answer(client, upload(client, "Employee ID,Name,Group\n1,Test,Union"), training_class="")
    page = upload(client, "Employee ID,Name,,Class\n,Last,First,\n2,Two,Test,Days")
    assert "<td>2</td><td>Test</td><td>Two</td><td>Days</td>" in page
