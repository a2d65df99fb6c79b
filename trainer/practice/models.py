"""Models for skill records, course credits, weekly goals, the room's customs and saved hands."""

from typing import ClassVar

from django.conf import settings
from django.db import models
from django.utils import timezone
from fsrs import Card

from games.engine.jobs.customs import Customs
from games.engine.scripts import Script, read_script
from games.rules.variant import Variant
from games.training.drills.schedule import SkillMemory
from trainer.accounts.models import CardRoom, Person
from trainer.common.kept_variant import KeepsItsVariant
from trainer.common.watched import Watched
from trainer.variants.models import Version

COUNTS = ("rounds", "wrong", "slow", "streak", "hinted", "in_a_row")  # as a Memory has them


class SkillRecord(models.Model):
    """How well a trainee remembers one skill at one game, for spaced repetition.

    It is kept by game and not by variant, so that a new version does not wipe a trainee's map.
    """

    trainee = models.ForeignKey(Person, models.CASCADE, related_name="skill_records")
    game_key = models.CharField(max_length=40)
    skill = models.CharField(max_length=60)
    card = models.JSONField()  # FSRS's own
    rounds = models.PositiveIntegerField()
    wrong = models.PositiveIntegerField()
    slow = models.PositiveIntegerField()
    streak = models.PositiveIntegerField()
    hinted = models.PositiveIntegerField(default=0, db_default=0)
    in_a_row = models.PositiveIntegerField(default=0, db_default=0)

    class Meta:
        constraints = [
            models.UniqueConstraint("trainee", "game_key", "skill", name="one_record_a_skill")
        ]

    def __str__(self) -> str:
        return f"{self.game_key} {self.skill}"

    @property
    def memory(self) -> SkillMemory:
        return SkillMemory(Card.from_dict(self.card), *(getattr(self, name) for name in COUNTS))


class Learned(models.Model):
    """A course credit that a trainee has earned. It counts in every course that has it."""

    trainee = models.ForeignKey(Person, models.CASCADE, related_name="learned")
    credit = models.CharField(max_length=80)  # see games.training.course.credits
    shown = models.DateTimeField(default=timezone.now)

    objects: ClassVar[models.Manager["Learned"]] = Watched.as_manager()

    class Meta:
        constraints = [models.UniqueConstraint("trainee", "credit", name="one_row_a_credit")]

    def __str__(self) -> str:
        return self.credit


class WeeklyGoal(models.Model):
    """The minutes that a trainee wants to practice each week, once they have changed the goal."""

    trainee = models.OneToOneField(Person, models.CASCADE, related_name="+")
    minutes = models.PositiveSmallIntegerField()

    def __str__(self) -> str:
        return f"{self.minutes} minutes each week"


class RoomCustoms(models.Model):
    """The company's customs for table work. There is one row, once someone has saved it."""

    data = models.JSONField()

    def __str__(self) -> str:
        return "The company's customs"

    @classmethod
    def ours(cls) -> Customs:
        return cls.of(None)

    @classmethod
    def of(cls, room: CardRoom | None) -> Customs:
        """The company's customs, with those that this room does differently."""
        company = cls.objects.values_list("data", flat=True).first() or {}
        return Customs.from_data(company | (room.customs if room else {}))


class SavedHand(KeepsItsVariant):
    """A round that an instructor staged for trainees."""

    title = models.CharField(max_length=80)
    script_data = models.JSONField()
    # The published table whose bank pays the hand's jackpot, if one does.
    live_at = models.ForeignKey(Version, models.SET_NULL, null=True, related_name="+")
    author = models.ForeignKey(Person, models.PROTECT, related_name="+")
    saved = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.title

    @property
    def script(self) -> Script:
        return read_script(self.script_data, variant=self.variant)

    @property
    def staged_at(self) -> Version | None:
        """The newest published version with this hand's rules, unless those are standard."""
        if self.variant == Variant.approved(self.game, cap=settings.WAGER_CAP):
            return None
        versions = Version.objects.order_by("-pk").iterator()
        return next((each for each in versions if each.data == self.variant_data), None)
