"""Models for what Ready asks of a dealer: the company's standard, and each room's tables."""

from copy import copy
from typing import TYPE_CHECKING, Any

from django.db import models

from games.rules.catalog import GAMES
from games.rules.game import Game
from games.training.exams.verdict import PassMarks
from trainer.accounts.models import CardRoom, Person
from trainer.variants.models import HouseVariant, Version

if TYPE_CHECKING:
    from trainer.assessments.models import Assignment

MARKS = ("pass_payout", "pass_procedure", "pass_pace")
OVERRIDES = (*MARKS, "months")  # the parts of the standard that a room can set for itself


class Use(models.TextChoices):
    """Whether supervised tests, or live auditions, are off, optional or required in a room."""

    OFF = "off", "Off"
    OPTIONAL = "optional", "Optional"
    REQUIRED = "required", "Required for Ready"


USUAL_CHECKLIST = (
    "Shuffles and cuts the cards correctly\n"
    "Delivers cards cleanly, without exposing any\n"
    "Cuts and proves chips\n"
    "Clears hands after touching chips or cash"
)


class Standard(models.Model):
    """The company's requirements for Ready. There is one row, once a manager has saved it."""

    pass_payout = models.PositiveSmallIntegerField(default=PassMarks().payout)
    pass_procedure = models.PositiveSmallIntegerField(default=PassMarks().procedure)
    pass_pace = models.PositiveSmallIntegerField(default=PassMarks().pace)
    months = models.PositiveSmallIntegerField(default=12)  # that a pass lasts
    notice_days = models.PositiveSmallIntegerField(default=30)
    supervision = models.CharField(max_length=8, choices=Use, default=Use.OFF, db_default=Use.OFF)
    auditions = models.CharField(max_length=8, choices=Use, default=Use.OFF, db_default=Use.OFF)
    checklist = models.TextField(default=USUAL_CHECKLIST)  # one item on each line

    class Meta:
        db_table = "assessments_room"

    def __str__(self) -> str:
        return "The company's standard"

    @classmethod
    def ours(cls) -> "Standard":
        return cls.objects.first() or cls(pk=1)

    @classmethod
    def of(cls, room: CardRoom | None) -> "Standard":
        return cls.ours().in_room(room)

    def in_room(self, room: CardRoom | None) -> "Standard":
        """A copy with the room's own settings in place of the company's. It is never saved."""
        own = copy(self)
        for name in OVERRIDES:
            if (value := getattr(room, name, None)) is not None:
                setattr(own, name, value)
                own._state.adding &= name not in MARKS
        return own

    @property
    def is_set(self) -> bool:
        return not self._state.adding

    @property
    def marks(self) -> PassMarks:
        return PassMarks(self.pass_payout, self.pass_procedure, self.pass_pace)

    def supervises(self, assignment: "Assignment") -> bool:
        """Whether this assignment's tests are supervised.

        Where Ready requires it, every test is supervised, so that nobody wastes a try.
        """
        chosen = self.supervision == Use.OPTIONAL and assignment.supervised
        return assignment.is_assessment and (chosen or self.supervision == Use.REQUIRED)


class OwnTable(models.Model):
    """A table that a room runs. With no variant, it has the game's standard rules."""

    KEY = "table-"

    room = models.ForeignKey(CardRoom, models.CASCADE, related_name="tables")
    name = models.CharField(max_length=80, blank=True, default="")  # what the staff call it
    game_key = models.CharField(max_length=40)
    variant = models.ForeignKey(HouseVariant, models.PROTECT, null=True, related_name="+")
    # The room runs the game but has not chosen its rules, so any approved table stands in.
    any_approved = models.BooleanField(default=False)
    # False for a table from before rooms, so that the upgrade changes nobody's readiness.
    counts_other_games = models.BooleanField(default=False)
    # What a manager stated about the room's own approval. We have not seen it.
    approval_reference = models.CharField(max_length=120, blank=True, default="")
    approval_date = models.DateField(null=True)
    approval_by = models.ForeignKey(Person, models.PROTECT, null=True, related_name="+")
    approval_version = models.ForeignKey(Version, models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name or self.game.name

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self.room_id:
            self.room = CardRoom.main()
        super().save(*args, **kwargs)

    @property
    def game(self) -> Game:
        return GAMES[self.game_key]

    @property
    def full_name(self) -> str:
        return f"{self} ({self.room})"

    @property
    def key(self) -> str:
        """What addresses call this table. A stand-in, which is not stored, goes by its game."""
        return f"{self.KEY}{self.pk}" if self.pk else self.game_key

    @property
    def table_key(self) -> str:
        """The key of its rules, which is what a course, an assignment or practice asks for."""
        return f"{Version.KEY}{self.variant_id}" if self.variant_id else self.game_key

    @classmethod
    def named(cls) -> dict[str, int | None]:
        """The variant of the first table of each game, in whichever room has one."""
        chosen = cls.objects.filter(any_approved=False).order_by("room__is_simulated", "room", "pk")
        found: dict[str, int | None] = {}
        for game, variant in chosen.values_list("game_key", "variant"):
            found.setdefault(game, variant)
        return found

    @classmethod
    def table_keys(cls) -> dict[str, str]:
        """The table key of each table in `named`."""
        return {game: f"{Version.KEY}{of}" if of else game for game, of in cls.named().items()}

    @classmethod
    def chosen_for(cls, person: Person) -> list["OwnTable"]:
        """The tables whose rules the person's rooms have chosen, with their home room's first."""
        theirs = models.Q(room=person.room_id) | models.Q(room__in=person.other_rooms.all())
        chosen = cls.objects.filter(theirs, any_approved=False)
        return sorted(chosen, key=lambda table: table.room_id != person.room_id)
