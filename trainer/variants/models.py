"""Models for a room's variants and their published versions."""

from functools import cached_property
from typing import Any

from django.conf import settings
from django.db import models
from django.utils import timezone

from games.files.variants.cells import Sheet, read_sheet
from games.files.variants.file import LONGEST_NAME
from games.rules.catalog import GAMES
from games.rules.game import Game
from games.rules.variant import Variant
from trainer.accounts.models import Person


class HouseVariant(models.Model):
    """A card room's way of dealing a game: one draft, and the versions published from it."""

    game_key = models.CharField(max_length=40)
    # Exactly as typed, faults and all, so that saving never loses anything.
    cells = models.JSONField()
    retired = models.BooleanField(default=False)
    edited_by = models.ForeignKey(Person, models.PROTECT, related_name="+")
    edited = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["retired", "-pk"]

    def __str__(self) -> str:
        return str(self.cells.get("name", "")).strip() or "Unnamed variant"

    @property
    def game(self) -> Game:
        return GAMES[self.game_key]

    @property
    def sheet(self) -> Sheet:
        return read_sheet(self.game, self.cells, settings.WAGER_CAP)

    @property
    def latest(self) -> "Version | None":
        return next(iter(self.versions.all()), None)

    @property
    def has_unpublished_changes(self) -> bool:
        return not self.latest or self.latest.cells != self.cells


class Versions(models.QuerySet["Version"]):
    """The queryset of published versions."""

    def current(self) -> "Versions":
        """The newest version of each variant that is not retired."""
        newer = Version.objects.filter(
            of=models.OuterRef("of"), number__gt=models.OuterRef("number")
        )
        return self.filter(~models.Exists(newer), of__retired=False).order_by("name", "pk")


class Version(models.Model):
    """A published version of a variant. It never changes."""

    KEY = "variant-"

    of = models.ForeignKey(HouseVariant, models.PROTECT, related_name="versions")
    number = models.PositiveIntegerField()
    name = models.CharField(max_length=LONGEST_NAME)
    data = models.JSONField()
    cells = models.JSONField()
    changes = models.JSONField()  # from the version before, or from the approved game's defaults
    author = models.ForeignKey(Person, models.PROTECT, related_name="+")
    published = models.DateTimeField(default=timezone.now)

    objects = Versions.as_manager()

    class Meta:
        ordering = ["-number"]
        constraints = [models.UniqueConstraint("of", "number", name="one_version_a_number")]

    def __str__(self) -> str:
        return f"{self.name}, version {self.number}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        if self.pk:
            raise TypeError("A published version never changes: publish another.")
        super().save(*args, **kwargs)

    @cached_property
    def variant(self) -> Variant:
        return Variant.from_data(self.data)

    @cached_property
    def newest(self) -> "Version":
        """The newest version of the same variant, which may be this one."""
        return Version.objects.filter(of=self.of_id, number__gt=self.number).first() or self

    @property
    def is_replaced(self) -> bool:
        return self.newest is not self

    @property
    def key(self) -> str:
        """The table key, used in place of a game's key. It means the variant's newest version."""
        return f"{self.KEY}{self.of_id}"
