"""Models for a hand that went wrong on the floor, and for each of its bets."""

from decimal import Decimal
from functools import cached_property

from django.db import models
from django.urls import reverse
from django.utils import timezone

from games.core.money import ZERO
from games.engine.floor_hands.hand import FloorHand
from games.engine.floor_hands.settling import asking_about
from games.engine.judge.actions import read_place
from games.engine.mistakes import Mistake
from games.engine.scripts import Script, read_script
from games.engine.skills import skill_name
from games.engine.steps import DEALER
from trainer.accounts.models import CardRoom, Person
from trainer.assessments.room_models import OwnTable
from trainer.common.fields import MoneyField
from trainer.common.kept_variant import KeepsItsVariant
from trainer.common.watched import Watched
from trainer.retraining import program_models as program_models
from trainer.variants.models import Version


class Cases(Watched["Case"]):
    """The queryset of cases."""

    def seen_by(self, viewer: Person) -> "Cases":
        """The viewer's own cases, and those of the dealers whose staff they are."""
        return self.filter(dealer__in=Person.objects.seen_by(viewer))


class Case(KeepsItsVariant):
    """One seat's hand on the floor, as a staff member entered it, with the rules of that day."""

    dealer = models.ForeignKey(Person, models.PROTECT, related_name="cases")
    happened = models.DateField()
    room = models.ForeignKey(CardRoom, models.SET_NULL, null=True, related_name="+")
    # None for a game that the room does not list, or once the table has been removed.
    table = models.ForeignKey(OwnTable, models.SET_NULL, null=True, related_name="+")
    table_name = models.CharField(max_length=80)
    version = models.ForeignKey(Version, models.PROTECT, null=True, related_name="+")
    # Exactly what was entered. The script is a whole round, so it may hold more than that.
    hand_data = models.JSONField(default=dict)
    script_data = models.JSONField()
    entered_by = models.ForeignKey(Person, models.PROTECT, related_name="+")
    entered = models.DateTimeField(default=timezone.now)

    objects = Cases.as_manager()

    class Meta:
        ordering = ["-happened", "-pk"]

    def __str__(self) -> str:
        return f"{self.dealer} at {self.table_name} on {self.happened}"

    def get_absolute_url(self) -> str:
        return reverse("case", args=[self.pk])

    @cached_property
    def hand(self) -> FloorHand:
        return FloorHand.from_data(self.hand_data, self.variant)

    @cached_property
    def script(self) -> Script:
        return read_script(self.script_data, variant=self.variant)

    @property
    def table_key(self) -> str:
        return self.version.key if self.version else self.game_key

    @property
    def mispaid(self) -> list["Finding"]:
        return [each for each in self.findings.all() if not each.is_right]

    @property
    def overpaid(self) -> Decimal:
        return sum((each.overpaid for each in self.findings.all()), ZERO)

    @property
    def underpaid(self) -> Decimal:
        return sum((each.underpaid for each in self.findings.all()), ZERO)


class Finding(models.Model):
    """How one bet of a case was settled, beside how it should have been.

    Both amounts are the player's gain, so a bet that is taken is negative and a push is zero.
    A wrong draw or setting is a finding too, at the place of that hand, with no amounts.
    """

    case = models.ForeignKey(Case, models.CASCADE, related_name="findings")
    place = models.CharField(max_length=30)
    bet = models.CharField(max_length=80)  # its name on that day
    stake = MoneyField()
    right = MoneyField()
    paid = MoneyField()
    skill = models.CharField(max_length=60)
    mistake = models.CharField(max_length=40, blank=True)  # empty when the dealer was right
    explanation = models.TextField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.bet}: {self.mistake or 'right'}"

    @property
    def is_right(self) -> bool:
        return not self.mistake

    @property
    def is_a_misdeal(self) -> bool:
        return read_place(self.place).seat == DEALER

    @property
    def overpaid(self) -> Decimal:
        return max(self.paid - self.right, ZERO)

    @property
    def underpaid(self) -> Decimal:
        return max(self.right - self.paid, ZERO)

    @property
    def script(self) -> Script:
        """The case's hand, labeled so that `questions_about` asks about this bet."""
        return asking_about(self.case.script, read_place(self.place), self.skill)

    @property
    def mistake_name(self) -> str:
        return Mistake(self.mistake).label if self.mistake else ""

    @property
    def skill_name(self) -> str:
        return skill_name(self.case.variant.game, self.skill)
