"""Opens the data folder as the product does, in a process of its own, and fails on any loss."""

import django

django.setup()

from django.test import Client  # noqa: E402

from games.drills import expected  # noqa: E402
from games.scoring.score import Score  # noqa: E402
from trainer import database  # noqa: E402
from trainer.accounts.models import Person  # noqa: E402
from trainer.assessments.models import Attempt  # noqa: E402
from trainer.jackpots.reconcile import reconcile  # noqa: E402
from trainer.practice.models import SavedHand  # noqa: E402
from trainer.tables.models import Sitting  # noqa: E402
from trainer.tables.sittings import replay  # noqa: E402
from trainer.tables.table import Table  # noqa: E402
from trainer.variants.models import HouseVariant, Version  # noqa: E402

database.migrate()
for sitting in Sitting.objects.all():
    marks = []
    for stored in sitting.rounds.all():
        again = [
            mark for _, verdict in replay(stored, stored.fresh_dealing()) for mark in verdict.marks
        ]
        kept = list(stored.marks.values_list("skill", "mistake", "overpaid", "underpaid"))
        assert [(m.skill, m.mistake or "", m.overpaid, m.underpaid) for m in again] == kept, stored
        marks += again
    assert (Score.of(marks).payout, Score.of(marks).procedure) == (
        sitting.score.payout,
        sitting.score.procedure,
    )

client = Client(SERVER_NAME="localhost")
client.force_login(Person.objects.get(is_manager=True), "django.contrib.auth.backends.ModelBackend")
paths = ["/reports/", "/reports/skills/", "/audit/", "/hands/", "/meters/1/", "/reports/people/2/"]
for model, path in (
    (Sitting, "/tables/{}/summary/"),
    (Attempt, "/records/{}/"),
    (Version, "/rules/versions/{}/"),
):
    paths += [path.format(each.pk) for each in model.objects.all()]
assert [path for path in paths if client.get(path).status_code != 200] == []
assert [draft.sheet.variant for draft in HouseVariant.objects.all()] == [
    draft.latest.variant for draft in HouseVariant.objects.all()
]
assert all(hand.script.seats for hand in SavedHand.objects.all())
assert all(
    record.memory.card for record in Person.objects.get(is_manager=False).skill_records.all()
)

for sitting in Sitting.objects.filter(ended=None):
    table = Table(sitting)
    while not table.last_round:
        assert all(mark.right for mark in table.act(sitting.turn, expected(table.dealing)).marks)
assert reconcile().mismatches == []
