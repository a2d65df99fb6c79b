import sqlite3
from contextlib import closing
from io import StringIO

import pytest
from django.apps import apps
from django.core.management import CommandError, call_command
from django.db.migrations.recorder import MigrationRecorder

from tests.trainer.crowd import TABLES, Crowd
from tests.trainer.jackpots.test_linking import publish
from tests.trainer.processes import manage, serving, sqlite_in, succeed
from trainer.accounts.models import Person, TrainingClass
from trainer.common.database import is_ahead
from trainer.jackpots.models import Entry
from trainer.jackpots.reconcile import reconcile
from trainer.tables.models import Action, Sitting
from trainer.tables.scores import scores_by

pytestmark = pytest.mark.django_db(transaction=True)


def run(*words):
    printed = StringIO()
    call_command(*words, stdout=printed)
    return printed.getvalue()


def ask(file, sql):
    with closing(sqlite3.connect(file, isolation_level=None)) as opened:
        return opened.execute(sql).fetchall()


def everything():
    models = [m for m in apps.get_models(include_auto_created=True) if m.__name__ != "Session"]
    rows = {model: list(model._base_manager.order_by("pk").values()) for model in models}
    return rows, scores_by(Sitting.objects.all(), "id")


def test_backups_taken_during_and_after_dealing_come_back_whole(tmp_path, instructor):
    TrainingClass.objects.create(name="Zoë’s").instructors.add(instructor)
    during, after = tmp_path / "during.sqlite3", tmp_path / "after.sqlite3"
    with serving() as server:
        crowd = Crowd([server])
        with crowd.dealing():
            crowd.wait_for(TABLES * 20)
            run("backup", during)
    crowd.assert_everything_counted_once()
    publish(instructor, "A table with its own jackpot")
    run("backup", after)
    assert ask(after, "SELECT * FROM django_session") == []
    dealt = everything()

    with pytest.raises(CommandError, match="--replace"):
        run("restore", during)
    assert "before-restore" in run("restore", during, "--replace")
    assert Entry.objects.filter(kind="award").exists()
    assert Action.objects.count() == sum(Sitting.objects.values_list("turn", flat=True))
    assert reconcile().mismatches == []

    Person.objects.create(username="since")
    run("restore", after, "--replace")
    assert everything() == dealt
    assert reconcile().mismatches == []
    assert Person.objects.create(username="next").pk > crowd.bank.entries.first().person_id


def test_an_older_database_is_backed_up_before_migrating_and_that_backup_restores(tmp_path):
    classroom = sqlite_in(tmp_path)
    succeed("migrate", "accounts", "0001", **classroom)
    ask(
        tmp_path / "trainer.sqlite3",
        "INSERT INTO accounts_person (username, password, first_name, last_name, email, "
        "date_joined, is_superuser, is_staff, is_active, is_trainee, is_instructor, is_manager) "
        "VALUES ('early', '', '', '', '', '2026-01-01', 0, 0, 1, 1, 0, 0)",
    )
    assert not (tmp_path / "backups").exists()
    succeed("migrate", **classroom)
    [kept] = (tmp_path / "backups").iterdir()
    assert ask(kept, "SELECT name FROM django_migrations WHERE app = 'accounts'") == [
        ("0001_initial",)
    ]
    run("restore", kept)
    assert Person.objects.get().username == "early"


def test_what_is_not_a_backup_of_ours_is_refused_and_changes_nothing(tmp_path, trainee):
    later, cut, other = (tmp_path / name for name in ("later", "cut", "other"))
    run("backup", later)
    cut.write_bytes(later.read_bytes()[:20_000])
    ask(
        later,
        "INSERT INTO django_migrations (app, name, applied) VALUES ('tables', '9999', '2040-01-01')",
    )
    ask(other, "CREATE TABLE recipes (name)")
    causes = {later: "later version", cut: "not a whole", other: "not a whole", tmp_path: "no file"}
    for file, cause in causes.items():
        with pytest.raises(CommandError, match=cause):
            run("restore", file, "--replace")
    assert Person.objects.get() == trainee
    for file, cause in {later: "already there", tmp_path / "no" / "file": "Cannot write"}.items():
        with pytest.raises(CommandError, match=cause):
            run("backup", file)

    later.rename(tmp_path / "trainer.sqlite3")
    assert "A later version" in manage("migrate", **sqlite_in(tmp_path)).stderr


@pytest.mark.parametrize(
    ("app", "ahead"), [("axes", False), ("auth", False), ("tables", True), ("a_later_app", True)]
)
def test_only_our_own_migrations_make_a_database_a_later_versions(app, ahead):
    applied = MigrationRecorder.Migration.objects.create(app=app, name="9999_later")
    try:
        assert is_ahead() == ahead
    finally:
        applied.delete()


def test_a_name_that_ends_in_a_slash_is_a_folder(tmp_path):
    run("backup", f"{tmp_path}/new/")
    assert len(list(tmp_path.glob("new/backup-*.sqlite3"))) == 1
