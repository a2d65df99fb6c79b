import json

from tests.trainer.processes import sqlite_in, succeed
from trainer.accounts.models import AuditEntry, Person
from trainer.jackpots import ledger
from trainer.tables.models import Sitting
from trainer.tables.table import Table

SCORES = (
    "from trainer.tables.scores import scores_by;"
    "print(*[(k, s.payout, s.overpaid.normalize(), s.underpaid.normalize(), s.rounds, s.dealing_ms)"
    " for k, s in sorted(scores_by(Sitting.objects.all(), 'id').items())], sep='\\n')"
)


def figures(**site):
    rows = json.loads(succeed("dumpdata", "--all", "--exclude", "sessions", **site))
    return (
        sorted(rows, key=lambda row: (row["model"], row["pk"])),
        succeed("shell", "-v0", "-c", SCORES, **site),
        json.loads(succeed("reconcile", "--json", **site)),
    )


def test_a_class_moves_from_sqlite_to_postgresql_and_back(transactional_db, tmp_path):
    classroom, spare = sqlite_in(tmp_path / "classroom"), sqlite_in(tmp_path / "spare")
    succeed("demo", **classroom)
    before = figures(**classroom)
    assert len(before[1].splitlines()) >= 20
    succeed("backup", tmp_path / "there", **classroom)
    succeed("restore", tmp_path / "there")
    assert figures() == before

    succeed("backup", tmp_path / "back")
    succeed("restore", tmp_path / "back", **spare)
    assert figures(**spare) == before

    # Stored rounds still replay, and new rows are numbered after the old ones.
    assert all(Table(sitting).dealing for sitting in Sitting.objects.all())
    Person.objects.create(username="new")
    assert len(ledger.shared_banks()) == 2


TWINS = """
from games.house_rules import HouseRules
from trainer.jackpots.ledger import open_bank
for name in ("Días", "DÍAS", "días (2)"):
    group = TrainingClass.objects.create(name=name)
    Person.objects.create(username=name[:4] + name[6:7], employee_id=name, training_class=group)
    open_bank(name, HouseRules())
"""


def test_names_that_only_sqlite_could_tell_apart_all_move(transactional_db, tmp_path):
    classroom = sqlite_in(tmp_path)
    succeed("migrate", **classroom)
    succeed("shell", "-c", TWINS, **classroom)
    succeed("backup", tmp_path / "there", **classroom)
    told = 'The class "DÍAS" is now "DÍAS (3)", to tell it from "Días".'
    assert told in succeed("restore", tmp_path / "there")
    people = Person.objects.order_by("pk")
    assert list(people.values_list("username", "employee_id", "training_class__name")) == [
        ("Días", "Días", "Días"),
        ("DÍAS-2", "DÍAS-2", "DÍAS (3)"),
        ("días2", "días (2)", "días (2)"),
    ]
    assert [bank.name for bank in ledger.shared_banks()] == ["Días", "DÍAS (3)", "días (2)"]
    assert AuditEntry.objects.filter(words=told).exists()
