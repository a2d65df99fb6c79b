from django.db import models
from django.utils import timezone

from games.scoring.score import Score
from games.sheets.changes import changes
from trainer.accounts.models import Person, TrainingClass
from trainer.kept_variant import KeepsItsVariant
from trainer.tables.models import Sitting
from trainer.variants.models import Version


class Assignment(KeepsItsVariant):
    class Kind(models.TextChoices):
        ASSESSMENT = "assessment"
        PRACTICE = "practice"

    training_class = models.ForeignKey(TrainingClass, models.PROTECT, related_name="assignments")
    kind = models.CharField(max_length=10, choices=Kind)
    version = models.ForeignKey(Version, models.PROTECT, null=True, related_name="+")
    rounds = models.PositiveIntegerField()
    players = models.PositiveSmallIntegerField()
    due = models.DateField()
    most_attempts = models.PositiveSmallIntegerField()
    pass_payout = models.PositiveSmallIntegerField()  # percent, as are the other two
    pass_procedure = models.PositiveSmallIntegerField()
    pass_pace = models.PositiveSmallIntegerField()  # of par time, at most
    author = models.ForeignKey(Person, models.PROTECT, related_name="+")
    made = models.DateTimeField(default=timezone.now)
    withdrawn = models.BooleanField(default=False)

    class Meta:
        ordering = ["withdrawn", "due", "pk"]

    def __str__(self) -> str:
        return f"{self.version.name if self.version else self.game.name} {self.kind}"

    @property
    def is_assessment(self) -> bool:
        return self.kind == self.Kind.ASSESSMENT

    @property
    def is_overdue(self) -> bool:
        return timezone.localdate() > self.due

    def shortfalls(self, score: Score) -> list[str]:
        """Why this score is no pass."""
        if score.rounds < self.rounds:
            return [f"left after {score.rounds} of {self.rounds} rounds"]
        pace = score.percent_of_par or 0
        tests = (
            (score.payout.reaches(self.pass_payout), f"payouts under {self.pass_payout}%"),
            (
                score.procedure.reaches(self.pass_procedure),
                f"procedure under {self.pass_procedure}%",
            ),
            (pace <= self.pass_pace, f"over {self.pass_pace}% of par time"),
        )
        return [words for met, words in tests if not met]


class Attempt(models.Model):
    """Made when the trainee sits down, so that leaving cannot erase it. A pass is a record."""

    assignment = models.ForeignKey(Assignment, models.PROTECT, related_name="attempts")
    sitting = models.OneToOneField(Sitting, models.PROTECT, related_name="attempt")
    passed = models.BooleanField(null=True)  # unknown until an assessment's sitting ends
    practised_ms = models.PositiveBigIntegerField(default=0)  # on this game, beforehand
    signed_by = models.ForeignKey(Person, models.PROTECT, null=True, related_name="+")
    signed = models.DateTimeField(null=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"Attempt at {self.assignment}"

    @property
    def is_late(self) -> bool:
        ended = self.sitting.ended
        return ended is not None and timezone.localdate(ended) > self.assignment.due

    @property
    def shortfalls(self) -> list[str]:
        return self.assignment.shortfalls(self.sitting.score)


def changes_since(version: Version | None) -> tuple[Version, list[str]] | None:
    """The variant's newest version and what differs in it, if anything does."""
    latest = version.of.latest if version else None
    if version and latest and (differences := changes(version.variant, latest.variant)):
        return latest, differences
    return None
