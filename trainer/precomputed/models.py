"""Models for stored readiness, and for knowing when it is out of date.

Every row here can be worked out again. None has a foreign key constraint, so none can block a
delete or wait for a lock on a person.
"""

from typing import Any

from django.db import models

from trainer.accounts.models import CardRoom, Person
from trainer.assessments.models import Attempt, OwnTable

LOOSE: dict[str, Any] = {"on_delete": models.DO_NOTHING, "db_constraint": False}


class Basis(models.Model):
    """The settings that the stored rows were worked out under. There is one row."""

    digest = models.CharField(max_length=16)
    day = models.DateField(null=True)  # of the latest rows, in case the clock is set back

    def __str__(self) -> str:
        return self.digest


class Outdated(models.Model):
    """A note that a person's stored rows must be worked out again, on or after a day."""

    person = models.ForeignKey(Person, related_name="+", **LOOSE)
    day = models.DateField(db_index=True)

    def __str__(self) -> str:
        return f"Person {self.person_id} from {self.day}"


class StoredReadiness(models.Model):
    """An active trainee's readiness at one of their tables. There is no row for Not tested."""

    person = models.ForeignKey(Person, related_name="readiness", **LOOSE)
    room = models.ForeignKey(CardRoom, related_name="+", db_index=False, **LOOSE)
    # None for a stand-in.
    table = models.ForeignKey(OwnTable, null=True, related_name="+", db_index=False, **LOOSE)
    game_key = models.CharField(max_length=40)
    state = models.CharField(max_length=16)
    attempt = models.ForeignKey(Attempt, related_name="+", db_index=False, **LOOSE)
    to_sign = models.ForeignKey(Attempt, null=True, related_name="+", **LOOSE)
    expires = models.DateField(null=True)
    earlier_rule = models.BooleanField()
    owes_catch_up = models.BooleanField()
    # Copied from the person, so that counting who can deal tonight needs no join.
    shift = models.CharField(max_length=40)
    licensed = models.BooleanField()  # their license has not expired

    class Meta:
        indexes = [
            models.Index(
                fields=["state", "room", "table", "game_key", "shift", "licensed", "person"],
                name="readiness_counts",
            )
        ]

    def __str__(self) -> str:
        return f"Person {self.person_id} at {self.game_key}: {self.state}"
