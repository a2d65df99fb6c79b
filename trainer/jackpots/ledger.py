"""The only code that moves a meter. Each change is an entry, posted with the bank locked."""

from dataclasses import replace
from datetime import datetime
from decimal import Decimal

from django.db import transaction
from django.utils import timezone

from games.core.errors import IllegalError
from games.core.money import dollars, plain, round_down
from games.jackpots.meters import Meters, reseeds
from games.rules.game import STAX
from games.rules.house_rules import HouseRules
from games.rules.variant import Variant
from trainer.accounts.models import AuditEntry, Person, audit
from trainer.common.fields import MoneyField
from trainer.jackpots.models import METER_FIELDS, Bank, Entry
from trainer.jackpots.signs import announce


def locked(pk: int) -> Bank:
    return Bank.objects.select_for_update().get(pk=pk)


def post(
    bank: Bank,
    kind: str,
    key: str,
    change: Meters,
    person: Person | None,
    note: str,
    at: datetime | None = None,
) -> None:
    """Add one entry to the ledger, and announce the new meters to the signs.

    `bank` must have been locked in this transaction.
    """
    enter(bank, kind, key, change, person, note, at)
    announce(bank)


def enter(
    bank: Bank,
    kind: str,
    key: str,
    change: Meters,
    person: Person | None,
    note: str,
    at: datetime | None = None,
) -> None:
    """Add an entry to the ledger and update the bank, without announcing it.

    It is for one of several entries that make one change. The caller announces after the last.
    """
    entry = Entry(bank=bank, kind=kind, key=key, person=person, note=note, at=at or timezone.now())
    entry.meters = change
    entry.save()
    bank.meters += change
    bank.version += 1
    bank.save(update_fields=[*METER_FIELDS, "version"])


@transaction.atomic
def open_bank(
    name: str,
    rules: HouseRules,
    person: Person | None = None,
    *,
    shared: bool = True,
    simulated: bool = False,
    meters: Meters | None = None,
    at: datetime | None = None,
) -> Bank:
    bank = Bank.objects.create(
        name=name,
        shared=shared,
        simulated=simulated,
        star_reseed=rules.star_reseed,
        star_rate=rules.star_rate,
    )
    post(bank, Entry.Kind.SEED, f"bank-{bank.pk}", meters or reseeds(rules), person, "", at)
    return bank


def private_bank(rules: HouseRules, meters: Meters | None = None) -> Bank:
    """Open a bank for one sitting, so that practice never drains a shared bank."""
    # A script may give more decimal places than the ledger keeps.
    rules = replace(rules, star_rate=round_down(rules.star_rate, Decimal("0.0001")))
    return open_bank("Private meters", rules, shared=False, meters=meters and _as_kept(meters))


def private_bank_for(variant: Variant, meters: Meters | None = None) -> Bank | None:
    """Open a bank for one sitting at this table. A table with no jackpot needs none."""
    return private_bank(variant.rules, meters) if STAX in variant.game.wagers else None


def _as_kept(meters: Meters) -> Meters:
    least = Decimal(1).scaleb(-MoneyField.PLACES)
    return Meters(*(round_down(meters[name], least) for name in METER_FIELDS))


def set_private(pk: int, meters: Meters, key: str) -> None:
    """Set a private bank's meters, so that its sign shows those that the round was staged with."""
    bank, meters = locked(pk), _as_kept(meters)
    if not bank.shared and bank.meters != meters:
        change = Meters(*(meters[name] - bank.meters[name] for name in METER_FIELDS))
        post(bank, Entry.Kind.ADJUSTMENT, key, change, None, "Staged")


def shared_banks() -> list[Bank]:
    """The shared banks, with real ones before simulated ones.

    A new site gets one the first time that it is needed.
    """
    banks = Bank.objects.filter(shared=True).order_by("simulated", "pk")
    real = banks.filter(simulated=False)
    if not real.exists():
        with transaction.atomic():
            if not real.exists():
                open_bank("House meters", HouseRules())
    return list(banks)


@transaction.atomic
def set_up(pk: int, name: str, star_reseed: int, star_rate: Decimal) -> None:
    bank = locked(pk)
    if star_reseed != bank.star_reseed:
        _check_not_pending(bank, "star")
        _check_reseed("star", bank.star, Decimal(star_reseed))
    bank.name, bank.star_reseed, bank.star_rate = name, star_reseed, star_rate
    bank.save(update_fields=["name", "star_reseed", "star_rate"])


@transaction.atomic
def adjust(pk: int, meter: str, change: Decimal, person: Person, reason: str, key: str) -> None:
    """Adjust one meter by hand, and note it in the audit log.

    The same `key` again does nothing, so a form sent twice adjusts once.
    """
    bank = locked(pk)
    key = f"adjustment-{key}"
    if Entry.objects.filter(key=key).exists():
        return
    if change < 0 and meter != "reserve":
        _check_not_pending(bank, meter)
        _check_reseed(meter, bank.meters[meter] + change, reseeds(bank.rules)[meter])
    post(bank, Entry.Kind.ADJUSTMENT, key, Meters(**{meter: change}), person, reason)
    words = f"{bank}: {meter.capitalize()} adjusted by {plain(change)} dollars. Reason: {reason}"
    audit(person, AuditEntry.Kind.METERS, words)


def _check_not_pending(bank: Bank, meter: str) -> None:
    if bank.holds.filter(meter=meter).exists():
        name = meter.capitalize()
        raise IllegalError(f"a table has a jackpot pending on the {name} meter. Release it first")


def _check_reseed(meter: str, amount: Decimal, least: Decimal) -> None:
    if amount < least:
        raise IllegalError(
            f"the approval does not let the {meter.capitalize()} meter go below "
            f"its {dollars(least)} reseed"
        )
