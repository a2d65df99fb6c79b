import io
import zipfile

from openpyxl import Workbook

from trainer.rosters.reader import read_roster

HEADER = ["Employee ID", "First name", "Last name", "Email", "Class"]
ROWS = [
    ["00071", "Test", "Trainee One", "one@example.com", "Days"],
    ["00072", "Tést", "Trainee Two", "", "Nights"],
]
FIELDS = ("employee_id", "first_name", "last_name", "email", "training_class")
PEOPLE = [dict(zip(FIELDS, row, strict=True)) for row in ROWS]


def people(content, **options):
    roster = read_roster(content.encode() if isinstance(content, str) else content, **options)
    assert roster.bad_rows == []
    return [entry.values for entry in roster.entries]


def text(rows=(HEADER, *ROWS), separator=","):
    return "".join(separator.join(row) + "\n" for row in rows)


def book(**sheets):
    made = Workbook()
    made.remove(made.active)
    for title, rows in sheets.items():
        sheet = made.create_sheet(title)
        for row in rows:
            sheet.append(row)
    return made


def saved(workbook):
    workbook.save(file := io.BytesIO())
    return file.getvalue()


def edited(content, edit, part="xl/worksheets/sheet1.xml"):
    file = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(content)) as old,
        zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as new,
    ):
        parts = {name: old.read(name) for name in old.namelist()}
        for name, data in (parts | {part: edit(parts.get(part))}).items():
            new.writestr(name, data)
    return file.getvalue()
