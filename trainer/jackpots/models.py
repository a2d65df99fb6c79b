"""Models for meter banks, their ledger and pending jackpots."""

from dataclasses import asdict, fields
from datetime import timedelta
from decimal import Decimal
from typing import Any, NoReturn

from django.db import models
from django.db.models.functions import Lower
from django.utils import timezone

from games.jackpots.meters import Meters, rates
from games.rules.house_rules import HouseRules
from trainer.accounts.models import Person
from trainer.common.fields import MoneyField

METER_FIELDS = tuple(each.name for each in fields(Meters))
# After this, a pending jackpot gives way to the next table that hits its meter.
HOLD_TIME = timedelta(minutes=10)


class MeterColumns(models.Model):
    """An abstract model with a money column for each meter and for the reserve."""

    star = MoneyField(default=0)
    spade = MoneyField(default=0)
    heart = MoneyField(default=0)
    diamond = MoneyField(default=0)
    reserve = MoneyField(default=0)

    class Meta:
        abstract = True

    @property
    def amounts(self) -> list[Decimal]:
        return [Decimal(getattr(self, name)) for name in METER_FIELDS]

    @property
    def meters(self) -> Meters:
        return Meters(*self.amounts)

    @meters.setter
    def meters(self, meters: Meters) -> None:
        for name, amount in asdict(meters).items():
            setattr(self, name, amount)


class Bank(MeterColumns):
    """A bank of linked meters. Its columns are the ledger's sums, which `reconcile` checks."""

    name = models.CharField(max_length=60)
    shared = models.BooleanField(default=True)  # a private bank serves one sitting
    simulated = models.BooleanField(default=False)  # the demo class's
    star_reseed = models.PositiveIntegerField()
    star_rate = MoneyField()  # percent, kept as exactly as money is
    version = models.PositiveBigIntegerField(default=0)  # its count of entries

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(
                Lower("name"), condition=models.Q(shared=True), name="one_shared_bank_a_name"
            )
        ]

    def __str__(self) -> str:
        return self.name

    @property
    def rules(self) -> HouseRules:
        return HouseRules(star_reseed=self.star_reseed, star_rate=self.star_rate)

    @property
    def rates(self) -> Meters:
        return rates(self.rules)

    @property
    def group(self) -> str:
        return f"bank-{self.pk}"


def _append_only(*args: Any, **kwargs: Any) -> NoReturn:
    raise TypeError("The ledger is append-only: post an adjustment instead.")


class Ledger(models.QuerySet["Entry"]):
    """The queryset of ledger entries, which refuses to update or delete them."""

    update = delete = _append_only


class Entry(MeterColumns):
    """One change to a bank's meters."""

    class Kind(models.TextChoices):
        """The reasons that a meter changes."""

        SEED = "seed"
        CONTRIBUTION = "contribution"
        AWARD = "award"
        RESEED = "reseed"
        ADJUSTMENT = "adjustment"

    bank = models.ForeignKey(Bank, models.PROTECT, related_name="entries")
    kind = models.CharField(max_length=12, choices=Kind)
    # Names the event, so that the database itself refuses to post it twice.
    key = models.CharField(max_length=80, unique=True)
    at = models.DateTimeField(default=timezone.now)
    person = models.ForeignKey(Person, models.PROTECT, null=True, related_name="+")
    note = models.CharField(max_length=200, blank=True)

    objects = Ledger.as_manager()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"{self.kind} {self.key}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        if self.pk:
            _append_only()
        super().save(*args, **kwargs)

    delete = _append_only


class Hold(models.Model):
    """A pending jackpot, between PENDING JACKPOT and PAY THE AGREED SUM. It locks nothing."""

    bank = models.ForeignKey(Bank, models.CASCADE, related_name="holds")
    sitting = models.OneToOneField("tables.Sitting", models.CASCADE, related_name="+")
    meter = models.CharField(max_length=10)
    seats = models.JSONField()
    each = MoneyField()
    since = models.DateTimeField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.meter} for sitting {self.sitting_id}"

    @property
    def amount(self) -> Decimal:
        return self.each * len(self.seats)
