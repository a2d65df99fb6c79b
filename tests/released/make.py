"""Writes this version's small database, which every later version must open.

Run once for a release, as: .venv/bin/python -m tests.released.make VERSION
"""

import gzip
import sys
from datetime import date
from decimal import Decimal
from pathlib import Path
from random import Random

from benchmarks.scratch import scratch_site


def fill():
    from games.approved import GAMES
    from games.drills import expected
    from games.players.trainee import SimulatedTrainee
    from games.variant import Variant

    from tests.staged import script, seat, staged
    from trainer.accounts.models import Person, TrainingClass
    from trainer.assessments import grading, standing
    from trainer.jackpots import ledger
    from trainer.practice.models import SavedHand
    from trainer.tables.sittings import sit_down
    from trainer.tables.table import Table
    from trainer.variants import drafts

    def deal(sitting, slips=0.3, moves=10_000):
        table, trainee = Table(sitting), SimulatedTrainee(slips, 1, Random(sitting.pk))
        while not sitting.ended and sitting.turn < moves:
            table.act(
                sitting.turn, trainee.act(table.dealing) if slips else expected(table.dealing)
            )

    group = TrainingClass.objects.create(name="Simulated class")
    manager = Person.objects.create_user("simulated-manager", is_manager=True, is_instructor=True)
    person = Person.objects.create_user(
        "simulated-trainee", employee_id="00417", training_class=group
    )
    group.instructors.add(manager)
    bank = ledger.shared_banks()[0]
    ledger.adjust(bank.pk, "diamond", Decimal("77.805"), manager, "Simulated", "fixture")
    for key, game in GAMES.items():
        linked = bank if key == "sp21" else None
        for mode, rounds in (("honest", 2), ("rich", 2), ("next", 6)):
            plan = {"last_round": rounds}
            deal(
                sit_down(
                    person,
                    Variant.approved(game),
                    "unaided",
                    2,
                    mode=mode,
                    plan=plan,
                    bank=linked,
                    seed=key,
                )
            )
    spot = {"last_round": 1, "drill": "spot"}
    deal(
        sit_down(
            person,
            Variant.approved(GAMES["in-between"]),
            "unaided",
            3,
            mode="spot",
            plan=spot,
            seed="spot",
        ),
        0,
    )
    kings = script("sp21", "KD 9C", seat(1, "KS KH", "stand", stax=5))
    # One jackpot paid, and one left pending in the middle of its round.
    for moves in (25, 10):
        deal(staged(person, kings, "guided", bank), 0, moves)
    cells = {
        "name": "Pit",
        "offer.bonus_4": "no",
        "offer.lucky_3": "no",
        "rule.blackjack_pays": "6:5",
    }
    version = drafts.publish(drafts.start_from_cells("toss-one", cells, manager).pk, manager)
    drafts.publish(
        drafts.start_from_cells(
            "sp21", {"name": "Odd", "pay.match.one_suited": "23:2"}, manager
        ).pk,
        manager,
    )
    marks = {
        "pass_payout": 95,
        "pass_procedure": 95,
        "pass_pace": 150,
        "most_attempts": 3,
        "players": 1,
    }
    assignment = group.assignments.create(
        kind="assessment",
        game_key="toss-one",
        version=version,
        variant_data=version.data,
        rounds=12,
        due=date(2027, 1, 1),
        author=manager,
        **marks,
    )
    deal(standing.start(assignment, person, "fixture"), 0)
    grading.sign(assignment.attempts.get(), manager)
    data = Variant.approved(GAMES["sp21"]).to_data()
    SavedHand.objects.create(
        title="Kings", game_key="sp21", variant_data=data, script_data=kings, author=manager
    )


if __name__ == "__main__":
    with scratch_site():
        from django.conf import settings
        from django.db import connection

        from trainer import database

        database.migrate()
        fill()
        connection.cursor().execute("VACUUM INTO %s", [str(whole := settings.DATA_DIR / "whole")])
        Path(__file__).with_name(f"{sys.argv[1]}.sqlite3.gz").write_bytes(
            gzip.compress(whole.read_bytes(), mtime=0)
        )
