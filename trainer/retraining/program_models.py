"""Models for the retraining that follows a case, and for each of its sessions."""

from typing import ClassVar

from django.db import models

from trainer.accounts.models import Person
from trainer.assessments.models import Suspension
from trainer.common.watched import Watched
from trainer.tables.models import Sitting


class Retraining(models.Model):
    """What staff decided about a case: to assign retraining, or to close it with a reason."""

    case = models.OneToOneField("retraining.Case", models.PROTECT, related_name="retraining")
    assigned_by = models.ForeignKey(Person, models.PROTECT, null=True, related_name="+")
    assigned = models.DateTimeField(null=True)  # None if the case was closed without any
    suspensions = models.ManyToManyField(Suspension, related_name="+")
    # When staff last gave a try beyond the usual ones, and how many checks had been failed by then.
    try_given = models.DateTimeField(null=True)
    try_given_after = models.PositiveSmallIntegerField(default=0)
    canceled_by = models.ForeignKey(Person, models.PROTECT, null=True, related_name="+")
    canceled = models.DateTimeField(null=True)
    canceled_for = models.TextField(blank=True, default="")
    signed_by = models.ForeignKey(Person, models.PROTECT, null=True, related_name="+")
    signed = models.DateTimeField(null=True)
    record_data = models.JSONField(null=True)  # the `Record` as it was signed

    objects: ClassVar[models.Manager["Retraining"]] = Watched.as_manager()

    def __str__(self) -> str:
        return f"Retraining for case {self.case_id}"


class Part(models.TextChoices):
    """The parts of a retraining, in order."""

    HAND = "hand", "Review the hand"
    PRACTICE = "practice", "Practice similar hands"
    FIRST_CHECK = "first", "First check"
    SECOND_CHECK = "second", "Second check"

    @property
    def button(self) -> str:
        """The words on the button that starts it."""
        return "Start the check" if self.is_a_check else str(self.label)

    @property
    def is_a_check(self) -> bool:
        return self in (Part.FIRST_CHECK, Part.SECOND_CHECK)


class Try(models.Model):
    """One session of a retraining. It is made when the dealer sits down, so leaving keeps it."""

    retraining = models.ForeignKey(Retraining, models.CASCADE, related_name="tries")
    sitting = models.OneToOneField(Sitting, models.PROTECT, related_name="retraining_try")
    part = models.CharField(max_length=10, choices=Part)
    # These are set when it ends. Practice is passed by finishing it.
    ended = models.DateTimeField(null=True)
    finished = models.BooleanField(default=False)
    passed = models.BooleanField(default=False)
    answered = models.PositiveSmallIntegerField(default=0)
    right = models.PositiveSmallIntegerField(default=0)  # with no hint
    missed = models.JSONField(default=list)  # assessed skills

    objects: ClassVar[models.Manager["Try"]] = Watched.as_manager()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.get_part_display()

    @property
    def is_a_check(self) -> bool:
        return Part(self.part).is_a_check

    @property
    def is_a_failed_check(self) -> bool:
        return self.is_a_check and self.ended is not None and not self.passed
