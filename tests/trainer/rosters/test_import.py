import json
import os
import re
import subprocess
import sys

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor

from tests.trainer.rosters.files import HEADER, PEOPLE, ROWS, text
from trainer.accounts.models import AuditEntry, Person, SetUpLink, TrainingClass

UPLOAD, CONFIRM = "/people/import/", "/people/import/confirm/"


def preview(client, content):
    return client.post(UPLOAD, {"file": SimpleUploadedFile("roster.xls", content.encode())}).text


def confirm(client, page):
    token = re.search(r'name="token" value="(.+?)"', page)[1]
    return client.post(CONFIRM, {"token": token}, follow=True).text


def imported():
    return Person.objects.exclude(employee_id="").order_by("employee_id")


def test_a_roster_is_previewed_then_imported_once(office):
    days = TrainingClass.objects.create(name="DAYS")
    page = preview(office, text())
    assert not imported().exists()
    assert confirm(office, page).count("/set-up/") == 2
    one, two = imported()
    assert (one.username, one.email, one.training_class) == ("00071", "one@example.com", days)
    assert (str(two), two.training_class.name) == ("Tést Trainee Two", "Nights")
    assert one.roles == ["trainee"]
    assert not one.has_usable_password()
    links = set(SetUpLink.objects.values_list("digest"))
    assert "already imported" in confirm(office, page)
    assert set(SetUpLink.objects.values_list("digest")) == links
    assert (
        "2 new, 0 changed, 0 unchanged, 1 new class" in AuditEntry.objects.get(kind="roles").words
    )


def test_an_update_changes_only_the_columns_in_the_file(office):
    kept = {"username": "kept", "password": "hash", "is_manager": True, "is_trainee": False}
    kept |= {"is_active": False, "employee_id": "AB1", "email": "kept@example.com"}
    Person.objects.create(**kept, first_name="Test Trainee", last_name="One")
    page = preview(office, "ID,Name,Class\nab1,Test Trainee One,Days")
    assert "Class: (none) → <strong>Days" in page
    assert "deactivated here" in page
    assert "/set-up/" not in confirm(office, page)
    person = Person.objects.get(**kept, first_name="Test Trainee", training_class__name="Days")
    confirm(office, preview(office, "ID,Surname,Class\nab1,Two,"))
    person.refresh_from_db()
    assert (str(person), person.training_class) == ("Test Trainee Two", None)


def test_one_bad_row_stops_everything(office):
    page = preview(office, text([HEADER, *ROWS, ["", "Test", "Trainee Three"]]))
    assert '<th scope="row">4</th><td>The employee ID is missing.' in page
    assert "Import these people" not in page


def test_lost_zeros_do_not_make_a_second_account(office):
    confirm(office, preview(office, text()))
    assert "only in leading zeros" in preview(office, text().replace("00071", "71"))


def test_a_stale_preview_is_shown_afresh(office):
    page = preview(office, text())
    Person.objects.create(username="meanwhile", employee_id="00071")
    page = confirm(office, page)
    assert "changed since that preview" in page
    assert imported().count() == 1
    assert confirm(office, page).count("/set-up/") == 1


def test_usernames_are_valid_and_unique_and_markup_stays_text(office):
    ids = ("MANAGER", "a 1", "a/1", "É7", "<>")
    page = preview(office, "ID,Name,Class\n" + "".join(f"{each},<i>Test,<i>Days\n" for each in ids))
    assert "<i>" not in page + confirm(office, page)
    names = {person.username for person in imported()}
    assert names == {"manager-2", "a-1", "a-1-2", "e7", "trainee"}


def test_people_are_written_in_bulk(office, django_assert_max_num_queries):
    for name in ("Test One", "Test Two"):
        page = preview(office, "ID,Name\n" + "".join(f"{n},{name}\n" for n in range(1, 301)))
        with django_assert_max_num_queries(45):
            confirm(office, page)
    assert imported().filter(last_name="Two").count() == 300


def test_only_a_manager_may_import(client, instructor):
    client.force_login(instructor)
    assert client.get(UPLOAD).status_code == client.post(CONFIRM).status_code == 403


def test_the_command_imports_all_or_nothing(db, tmp_path, capsys, monkeypatch):
    monkeypatch.setattr("trainer.common.database.call_command", lambda *args, **options: None)
    (file := tmp_path / "roster.csv").write_bytes(f"{text()},Test\n".encode())
    with pytest.raises(CommandError):
        call_command("import_roster", file)
    assert "Row 4: The employee ID is missing." in capsys.readouterr().err
    assert not imported().exists()
    file.write_bytes(text().encode())
    call_command("import_roster", file)
    call_command("import_roster", file)
    assert "0 new, 0 changed, 2 unchanged" in capsys.readouterr().out


@pytest.mark.on_services
def test_a_dry_run_needs_no_database(tmp_path, settings):
    (file := tmp_path / "roster.csv").write_bytes(text(separator=";").encode("utf-16"))
    command = [sys.executable, settings.BASE_DIR / "manage.py", "import_roster", file]
    environment = {**os.environ, "TRAINER_DATA_DIR": str(tmp_path)}
    printed = subprocess.check_output([*command, "--dry-run", "--json"], env=environment)
    assert json.loads(printed) == PEOPLE
    assert not list(tmp_path.glob("*.sqlite3"))


def test_a_preview_left_open_over_an_upgrade_is_kept(transactional_db, office, manager):
    entries = [[row, values] for row, values in enumerate(PEOPLE, 2)]
    executor, released = MigrationExecutor(connection), ("rosters", "0001_initial")
    try:
        stored = executor.migrate([released]).apps.get_model("rosters", "PendingRoster")
        pending = stored.objects.create(manager_id=manager.pk, entries=entries, fingerprint="")
    finally:
        executor = MigrationExecutor(connection)
        executor.migrate(executor.loader.graph.leaf_nodes())
    assert (
        confirm(office, office.post(CONFIRM, {"token": pending.token}).text).count("/set-up/") == 2
    )


def test_classes_that_differ_only_in_case_each_keep_their_own_people(office):
    # An earlier release could store both, on SQLite alone.
    names = ["Días", "DÍAS"] if connection.vendor == "sqlite" else ["Días"]
    TrainingClass.objects.bulk_create(TrainingClass(name=name) for name in names)
    rows = "".join(f"E{at},Test,{name}\n" for at, name in enumerate(names))
    confirm(office, preview(office, f"ID,Name,Class\n{rows}"))
    assert [each.training_class.name for each in imported()] == names
