"""Writes a database of passes, open attempts, table work and course credits, and where it leaves everyone.

Run once for a release, as: .venv/bin/python -m tests.released.make_passes VERSION
"""

import gzip
import json
import sys
from datetime import timedelta
from pathlib import Path

from benchmarks.scratch import scratch_site

OWN_BETS = """
[variant]
game = blackjack
name = Main pit

[wagers]
buster = yes
royal = yes
wreck = yes

[limits]
royal = 5 to 25

[bet royal]
name = Royal
cards = player
King and queen = 25 when ranks KQ, suited
Suited = 5:2 when suited

[bet wreck]
name = Wreck
cards = dealer
Long bust = 20 when bust, count 5+
Any bust = 1 when bust
"""


def fill():
    from django.utils import timezone
    from games.approved import GAMES
    from games.drills import expected
    from games.house_rules import WAGER_CAP
    from games.sheets.file import read_file
    from games.variant import Variant
    from trainer.assessments.work_standing import start_table_work

    from benchmarks.learners import Learner
    from tests.trainer.assessing import blind_to, finish
    from trainer.accounts.models import Person, TrainingClass
    from trainer.assessments import catch_up, grading, standing
    from trainer.assessments.models import OwnTable
    from trainer.course.starting import start_lesson
    from trainer.course.tables import find_table
    from trainer.practice.learned import grant_the_course
    from trainer.tables.models import Sitting
    from trainer.tables.sittings import leave
    from trainer.tables.table import Table
    from trainer.variants import drafts

    group = TrainingClass.objects.create(name="Simulated class")
    manager = Person.objects.create_user("simulated-manager", is_manager=True, is_instructor=True)
    group.instructors.add(manager)

    def person(name):
        return Person.objects.create_user(f"simulated-{name}", training_class=group)

    def assign(game, version=None, **terms):
        marks = {"pass_payout": 95, "pass_procedure": 95, "pass_pace": 150, "most_attempts": 3}
        data = version.data if version else Variant.approved(GAMES[game]).to_data()
        due = timezone.localdate() + timedelta(days=7)
        return group.assignments.create(
            kind="assessment", game_key=game, version=version, variant_data=data,
            rounds=3, players=1, due=due, author=manager, **marks | terms,
        )  # fmt: skip

    def deal(sitting, actions=10_000):
        table = Table(sitting)
        table.open()
        while not sitting.ended and sitting.turn < actions:
            table.act(sitting.turn, expected(table.dealing))
        table.close()
        return sitting

    def passes(assignment, trainee, signed=True):
        made = finish(standing.start(assignment, trainee))
        assert made.passed
        if signed:
            grading.sign(made, manager)

    def days_ago(days, **which):
        then = timezone.now() - timedelta(days=days)
        Sitting.objects.filter(**which).update(started=then, acted=then)
        Sitting.objects.filter(**which).exclude(ended=None).update(ended=then)

    def republish(draft, **cells):
        draft.refresh_from_db()
        drafts.save(draft.pk, draft.cells, draft.cells | cells, manager)
        return drafts.publish(draft.pk, manager)

    first, retest = assign("bet-the-set", table_work=True, retakes=True), assign("bet-the-set")
    passes(first, ready := person("ready"))
    deal(start_table_work(first, ready))
    passes(first, unsigned := person("unsigned"), signed=False)
    leave(deal(start_table_work(first, unsigned), 6))
    deal(start_table_work(first, unsigned), 9)
    finish(standing.start(first, person("failed")), blind_to("push"))

    # Ready, with a retest that was left open ten days before the database was made.
    passes(first, retesting := person("retesting"))
    days_ago(40, trainee=retesting)
    days_ago(10, pk=deal(standing.start(retest, retesting), 40).pk)
    # Ready by a pass that came after an attempt which was never finished.
    days_ago(10, pk=deal(standing.start(first, moved_on := person("moved-on")), 5).pk)
    passes(retest, moved_on)

    pit = drafts.start("Main pit", read_file(OWN_BETS, WAGER_CAP).variant, manager)
    own = assign("blackjack", drafts.publish(pit.pk, manager))
    OwnTable.objects.create(game_key="blackjack", variant=pit)
    passes(own, changed := person("changed"))
    republish(pit, **{"bet.1.1.pay": "30"})
    leave(catch_up.start(changed, "blackjack"))
    passes(own, person("own-bet"))

    options = {"rule.rescue_forfeits": "original", "rule.redouble": "true", "rule.table_max": "200"}
    odd = drafts.start_from_cells(
        "sp21", {"name": "Odd", "pay.match.one_suited": "11", **options}, manager
    )
    odd_key = drafts.publish(odd.pk, manager).key
    for key in (*GAMES, odd_key):
        grant_the_course(person(f"knows-{key}").pk, find_table(key).variant, timezone.now())
    learner = Learner(person("learner"), find_table(f"variant-{pit.pk}"))
    for key in ("totals", "round", "bet-royal", "break-bets"):
        learner.take(learner.table.course.lesson(key))
    deal(start_lesson(learner.person, learner.table, learner.table.course.lesson("bet-wreck")), 2)
    table = find_table("toss-one")
    deal(start_lesson(person("mock"), table, table.course.lesson("mock")), 90)


if __name__ == "__main__":
    with scratch_site():
        from django.conf import settings
        from django.db import connection
        from django.utils import timezone

        from tests.released.standings import where_everyone_stands
        from trainer import database

        database.migrate()
        fill()
        connection.cursor().execute("VACUUM INTO %s", [str(whole := settings.DATA_DIR / "whole")])
        stands = {"made": timezone.now().isoformat(), "people": where_everyone_stands()}
        kept = {"sqlite3": whole.read_bytes(), "standings.json": json.dumps(stands).encode()}
        for ending, data in kept.items():
            path = Path(__file__).with_name(f"{sys.argv[1]}.{ending}.gz")
            path.write_bytes(gzip.compress(data, mtime=0))
