"""Models for a roster import in progress, and for remembered column layouts."""

import uuid
from collections.abc import Iterable
from typing import Any

from django.contrib.sessions.models import Session
from django.db import models

from trainer.accounts.models import Person
from trainer.rosters.answers import Layout
from trainer.rosters.packing import pack, unpack


class PendingRoster(models.Model):
    """A manager's latest preview. Confirming deletes it, so that it is imported only once."""

    manager = models.OneToOneField(Person, models.CASCADE, related_name="+")
    token = models.UUIDField(default=uuid.uuid4)
    packed = models.BinaryField()
    fingerprint = models.CharField(max_length=64)

    def __str__(self) -> str:
        return f"Roster previewed by {self.manager}"

    @property
    def entries(self) -> list[Any]:
        """The previewed entries. Each is a row's number and its values."""
        return unpack(self.packed)

    @entries.setter
    def entries(self, entries: Iterable[Any]) -> None:
        self.packed = pack(entries)


class HeldRoster(models.Model):
    """A file, kept while its manager answers questions about it.

    It may hold more than a roster should, such as pay, so it ends with the sign-in, and no backup
    has it.
    """

    session = models.OneToOneField(Session, models.CASCADE, related_name="held_roster")
    token = models.UUIDField(default=uuid.uuid4)
    name = models.CharField(max_length=255)
    content = models.BinaryField()
    answers = models.JSONField(default=dict)  # the keywords of read_roster

    def __str__(self) -> str:
        return self.name


class KnownLayout(models.Model):
    """A remembered layout: which column was which, in an earlier file with these headings."""

    MOST = 50

    fields = models.JSONField()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return ", ".join(self.fields)

    @classmethod
    def remembered(cls) -> list[Layout]:
        return [each.fields for each in cls.objects.all()]

    @classmethod
    def remember(cls, layout: Layout) -> None:
        others = [each.pk for each in cls.objects.all() if each.fields.keys() != layout.keys()]
        cls.objects.exclude(pk__in=others[: cls.MOST - 1]).delete()
        cls.objects.create(fields=layout)
