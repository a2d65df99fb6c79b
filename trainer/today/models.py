"""Models for the rows of the Today page, and for rows that staff have put off."""

from typing import ClassVar

from django.db import models

from trainer.accounts.models import CardRoom, Person
from trainer.assessments.models import Assignment, Attempt, OwnTable
from trainer.common.watched import Watched
from trainer.precomputed.models import LOOSE
from trainer.retraining.models import Case
from trainer.tables.models import Sitting


class Kind(models.TextChoices):
    """The sections of the page, in order."""

    SIGN = "sign", "Records to sign"
    RETRAINING = "retrain", "Retraining"
    FAILED = "failed", "Did not pass"
    OVERDUE = "overdue", "Overdue work"
    STUCK = "stuck", "Stuck on a lesson"
    SET_UP = "set-up", "Account not set up"
    PASSES = "passes", "Passes to renew"
    LICENSES = "licenses", "Licenses to renew"
    CATCH_UP = "catch-up", "Catch-ups owed"


class Need(models.Model):
    """One reason that a person needs staff. It is precomputed, like `StoredReadiness`."""

    person = models.ForeignKey(Person, related_name="+", **LOOSE)
    kind = models.CharField(max_length=8, choices=Kind)
    # A digest of the facts. It names the row in a form, so a POST about older facts finds nothing.
    token = models.CharField(max_length=32, db_index=True)
    can_wait = models.BooleanField(default=True)  # false if the person is blocked until staff act
    day = models.DateField()  # when it happened, was due or expires
    name = models.CharField(max_length=40)  # the start of the person's name, to sort by
    back_on = models.DateField(null=True)  # set while it is waiting on someone else
    attempt = models.ForeignKey(Attempt, null=True, related_name="+", db_index=False, **LOOSE)
    assignment = models.ForeignKey(Assignment, null=True, related_name="+", db_index=False, **LOOSE)
    room = models.ForeignKey(CardRoom, null=True, related_name="+", db_index=False, **LOOSE)
    # None for a stand-in.
    table = models.ForeignKey(OwnTable, null=True, related_name="+", db_index=False, **LOOSE)
    game_key = models.CharField(max_length=40, default="")
    state = models.CharField(max_length=20, default="")  # their readiness there, or a case's stage
    case = models.ForeignKey(Case, null=True, related_name="+", db_index=False, **LOOSE)
    lesson = models.TextField(default="")  # its title
    last_try = models.ForeignKey(Sitting, null=True, related_name="+", db_index=False, **LOOSE)
    tries = models.PositiveIntegerField(default=0)  # left at a test, or made at a lesson
    retake_would_do = models.BooleanField(default=False)  # if staff allowed one

    class Meta:
        indexes = [
            models.Index(
                fields=["kind", "back_on", "can_wait", "day", "name", "person", "token"],
                name="needs_in_order",
            )
        ]

    def __str__(self) -> str:
        return f"Person {self.person_id}: {self.kind}"

    @property
    def own_table(self) -> OwnTable:
        return self.table or OwnTable(room=self.room, game_key=self.game_key, any_approved=True)


class PutOff(models.Model):
    """A need that stays off the list until a day, as long as its facts stay the same."""

    person = models.ForeignKey(Person, models.CASCADE, related_name="+")
    token = models.CharField(max_length=32, unique=True)
    until = models.DateField()

    objects: ClassVar[models.Manager["PutOff"]] = Watched.as_manager()

    def __str__(self) -> str:
        return f"Put off for {self.person} until {self.until}"
