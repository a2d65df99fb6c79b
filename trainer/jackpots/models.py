"""Models for meter banks, their linked tables, their ledger and pending jackpots."""

from dataclasses import replace
from datetime import timedelta
from decimal import Decimal
from typing import Any, NoReturn

from django.db import models
from django.db.models.functions import Lower
from django.utils import timezone

from games.core.money import plain
from games.jackpots.meters import Meters, refill
from games.rules.house_rules import HouseRules
from games.rules.variant import Variant
from trainer.accounts.models import Person
from trainer.common.fields import MoneyField
from trainer.jackpots.terms import Terms, has_stax
from trainer.variants.models import HouseVariant

METER_FIELDS = ("star", "spade", "heart", "diamond", "reserve")
METER_COLUMNS = (*METER_FIELDS, "other_meters")
# After this, a pending jackpot gives way to the next table that hits its meter.
HOLD_TIME = timedelta(minutes=10)


class MeterColumns(models.Model):
    """An abstract model that stores an amount for each meter. Read and write them as `meters`.

    STAX's meters have columns of their own, so that no released ledger has to be rewritten.
    """

    star = MoneyField(default=0)
    spade = MoneyField(default=0)
    heart = MoneyField(default=0)
    diamond = MoneyField(default=0)
    reserve = MoneyField(default=0)
    other_meters = models.JSONField(default=dict, db_default={})  # dollars as text, by key

    class Meta:
        abstract = True

    @property
    def amounts(self) -> list[Decimal]:
        return [Decimal(getattr(self, name)) for name in METER_FIELDS]

    @property
    def meters(self) -> Meters:
        return read_meters(*self.amounts, self.other_meters)

    @meters.setter
    def meters(self, meters: Meters) -> None:
        for name in METER_FIELDS:
            setattr(self, name, meters[name])
        self.other_meters = {k: plain(v) for k, v in meters.items() if k not in METER_FIELDS}


def read_meters(*columns: Any) -> Meters:
    """The amounts in one row's `METER_COLUMNS`."""
    *amounts, others = columns
    stax = dict(zip(METER_FIELDS, amounts, strict=True))
    return Meters.from_data(others) | {k: v for k, v in stax.items() if v or not others}


class Bank(MeterColumns):
    """A bank of linked meters. Its columns are the ledger's sums, which `reconcile` checks."""

    name = models.CharField(max_length=60)
    shared = models.BooleanField(default=True)  # a private bank serves one sitting
    simulated = models.BooleanField(default=False)  # the demo class's
    own_terms = models.JSONField(null=True)  # a room's own jackpot's; a STAX bank has the next two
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
        return Meters({each.key: each.rate for each in self.terms.meters})

    @property
    def is_stax(self) -> bool:
        return self.own_terms is None

    @property
    def terms(self) -> Terms:
        return (
            Terms.of_stax(self.rules) if self.own_terms is None else Terms.from_data(self.own_terms)
        )

    def fits(self, variant: Variant) -> bool:
        """Whether this table's jackpot can be played on these meters."""
        if self.is_stax:
            return has_stax(variant)
        return self.terms.keys_for(Terms.of(variant)) is not None

    def adapt(self, variant: Variant) -> Variant:
        """A table that fits, as it is dealt here: with the Star's figures, or this bank's keys."""
        if not self.is_stax:
            return variant.with_meter_keys(self.terms.keys_for(Terms.of(variant)) or {})
        rules = replace(variant.rules, star_reseed=self.star_reseed, star_rate=self.star_rate)
        return replace(variant, rules=rules)

    @property
    def group(self) -> str:
        return f"bank-{self.pk}"


class Link(models.Model):
    """The shared bank that a published table with a room's own jackpot plays on."""

    table = models.OneToOneField(HouseVariant, models.CASCADE, related_name="link")
    bank = models.ForeignKey(Bank, models.CASCADE, related_name="links")

    def __str__(self) -> str:
        return f"{self.table} on {self.bank}"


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
    meter = models.CharField(max_length=40)
    seats = models.JSONField()
    each = MoneyField()
    # Fixed with the amount, so that two tables' jackpots can be paid in either order.
    reseed_data = models.JSONField(null=True)
    since = models.DateTimeField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.meter} for sitting {self.sitting_id}"

    @property
    def amount(self) -> Decimal:
        return self.each * len(self.seats)

    @property
    def reseed(self) -> Meters:
        """The change that follows the award. Earlier releases held only whole meters."""
        if self.reseed_data is None:
            return refill(self.bank.terms.meter(self.meter), Decimal())
        return Meters.from_data(self.reseed_data)

    @property
    def meter_title(self) -> str:
        return self.bank.terms.meter(self.meter).title
