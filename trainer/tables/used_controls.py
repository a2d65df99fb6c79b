"""Which of the table's controls a trainee has used, so that a lesson can point out the others."""

from trainer.tables.models import Action, Sitting

# A control that they have not used in this many sittings is worth pointing out again.
_RECENT_SITTINGS = 60


def used_controls(trainee_id: int) -> set[str]:
    """The verbs of the trainee's recent actions, at any table."""
    theirs = Sitting.objects.filter(trainee=trainee_id).order_by("-pk")
    actions = Action.objects.filter(round__sitting__in=theirs.values("pk")[:_RECENT_SITTINGS])
    return set(actions.order_by().values_list("verb", flat=True).distinct())
