from django.db import transaction
from django.db.models import Sum
from django.utils import timezone

from trainer.accounts.models import AuditEntry, Person, audit
from trainer.assessments.models import Attempt
from trainer.tables.models import Sitting


def grade(sitting: Sitting) -> None:
    """Once, as an assessment's sitting ends for any reason."""
    attempt = Attempt.objects.select_related("assignment", "sitting").get(sitting=sitting)
    before = sitting.trainee.sittings.filter(game_key=sitting.game_key).exclude(pk=sitting.pk)
    attempt.practised_ms = before.aggregate(ms=Sum("dealing_ms"))["ms"] or 0
    attempt.passed = not attempt.shortfalls
    attempt.save(update_fields=["passed", "practised_ms"])


@transaction.atomic
def sign(attempt: Attempt, manager: Person) -> None:
    unsigned = Attempt.objects.filter(pk=attempt.pk, signed=None)
    if unsigned.update(signed_by=manager, signed=timezone.now()):
        words = f"Signed off {attempt.sitting.trainee}: {attempt.assignment}, record {attempt.pk}."
        audit(manager, AuditEntry.Kind.SIGN_OFFS, words)
