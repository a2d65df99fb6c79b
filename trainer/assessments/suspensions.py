"""The model for a manager's suspension of a dealer's Ready at one table."""

from typing import ClassVar

from django.db import models
from django.utils import timezone

from trainer.accounts.models import CardRoom, Person
from trainer.assessments.room_models import OwnTable
from trainer.common.watched import Watched
from trainer.variants.models import HouseVariant


class Suspension(models.Model):
    """Keeps a dealer from being Ready at one table until it is lifted. Their pass is kept.

    It says nothing of its cause, because whoever reads the dealer's readiness may learn of it.
    """

    trainee = models.ForeignKey(Person, models.CASCADE, related_name="suspensions")
    # None for a stand-in, or once the table has been removed. The next three fields then say where.
    table = models.ForeignKey(OwnTable, models.SET_NULL, null=True, related_name="+")
    room = models.ForeignKey(CardRoom, models.SET_NULL, null=True, related_name="+")
    game_key = models.CharField(max_length=40)
    variant = models.ForeignKey(HouseVariant, models.PROTECT, null=True, related_name="+")
    by = models.ForeignKey(Person, models.PROTECT, related_name="+")
    began = models.DateTimeField(default=timezone.now)
    lifted = models.DateTimeField(null=True)

    objects: ClassVar[models.Manager["Suspension"]] = Watched.as_manager()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"Suspension of {self.trainee}"

    def covers(self, table: OwnTable) -> bool:
        """Whether it holds at this table. Removing a table and adding it again does not end it."""
        if self.table_id:
            return table.pk == self.table_id
        same_rules = table.any_approved or table.variant_id == self.variant_id
        in_the_room = not table.pk or table.room_id == self.room_id
        return table.game_key == self.game_key and same_rules and in_the_room
