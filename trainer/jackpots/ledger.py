"""The only code that moves a meter. Each change is an entry, posted with the bank locked."""

from dataclasses import replace
from datetime import datetime
from decimal import Decimal

from django.db import transaction
from django.utils import timezone

from games.core.errors import IllegalError
from games.core.money import dollars, plain, round_down
from games.jackpots.meters import Meters, seeds
from games.rules.house_rules import HouseRules
from games.rules.meter import Meter
from games.rules.variant import Variant
from trainer.accounts.models import AuditEntry, Person, audit
from trainer.common.fields import MoneyField
from trainer.jackpots.models import METER_COLUMNS, Bank, Entry
from trainer.jackpots.signs import announce
from trainer.jackpots.terms import Terms, has_stax

_PRIVATE = "Private meters"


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
    entry.meters = change = _as_kept(change)
    entry.save()
    bank.meters += change
    bank.version += 1
    bank.save(update_fields=[*METER_COLUMNS, "version"])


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
    terms: Terms | None = None,
) -> Bank:
    """Open a bank for a room's own jackpot with these `terms`, or else for STAX under `rules`."""
    bank = Bank.objects.create(
        name=name,
        shared=shared,
        simulated=simulated,
        star_reseed=rules.star_reseed,
        star_rate=rules.star_rate,
        own_terms=terms and terms.to_data(),
    )
    meters = meters or seeds(bank.terms.meters)
    post(bank, Entry.Kind.SEED, f"bank-{bank.pk}", meters, person, "", at)
    return bank


def private_bank(rules: HouseRules, meters: Meters | None = None) -> Bank:
    """Open a STAX bank for one sitting, so that practice never drains a shared bank."""
    # A script may give more decimal places than the ledger keeps.
    rules = replace(rules, star_rate=round_down(rules.star_rate, Decimal("0.0001")))
    return open_bank(_PRIVATE, rules, shared=False, meters=meters)


def private_bank_for(variant: Variant, meters: Meters | None = None) -> Bank | None:
    """Open a bank for one sitting at this table. A table with no jackpot needs none."""
    if has_stax(variant):
        return private_bank(variant.rules, meters)
    if not variant.game.jackpot:
        return None
    return open_bank(_PRIVATE, HouseRules(), shared=False, meters=meters, terms=Terms.of(variant))


def _as_kept(meters: Meters) -> Meters:
    least = Decimal(1).scaleb(-MoneyField.PLACES)
    return Meters({key: round_down(amount, least) for key, amount in meters.items()})


def set_private(pk: int, meters: Meters, key: str) -> None:
    """Set a private bank's meters, so that its sign shows those that the round was staged with."""
    bank, meters = locked(pk), _as_kept(meters)
    if not bank.shared and bank.meters != meters:
        post(bank, Entry.Kind.ADJUSTMENT, key, meters - bank.meters, None, "Staged")


def shared_banks() -> list[Bank]:
    """The shared STAX banks, with real ones before simulated ones.

    A new site gets one the first time that it is needed.
    """
    banks = Bank.objects.filter(shared=True, own_terms__isnull=True).order_by("simulated", "pk")
    real = banks.filter(simulated=False)
    if not real.exists():
        with transaction.atomic():
            if not real.exists():
                open_bank("House meters", HouseRules())
    return list(banks)


@transaction.atomic
def set_up(
    pk: int, name: str, star_reseed: int | None = None, star_rate: Decimal | None = None
) -> None:
    """Rename a bank. A STAX bank also takes the Star meter's reseed and rate."""
    bank = locked(pk)
    star_reseed = star_reseed or bank.star_reseed
    star_rate = bank.star_rate if star_rate is None else star_rate
    if star_reseed != bank.star_reseed:
        star = replace(bank.terms.meter("star"), seed=Decimal(star_reseed))
        _check_not_pending(bank, star)
        _check_reseed(bank, star, bank.star)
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
    adjusted = bank.terms.meter(meter)
    if change < 0 and not adjusted.is_reserve:
        _check_not_pending(bank, adjusted)
        _check_reseed(bank, adjusted, bank.meters[meter] + change)
    post(bank, Entry.Kind.ADJUSTMENT, key, Meters({meter: change}), person, reason)
    words = f"{bank}: {adjusted.name} adjusted by {plain(change)} dollars. Reason: {reason}"
    audit(person, AuditEntry.Kind.METERS, words)


def _check_not_pending(bank: Bank, meter: Meter) -> None:
    if bank.holds.filter(meter=meter.key).exists():
        raise IllegalError(f"a table has a jackpot pending on the {meter.title}. Release it first")


def _check_reseed(bank: Bank, meter: Meter, amount: Decimal) -> None:
    if amount >= meter.seed:
        return
    seed = dollars(meter.seed)
    raise IllegalError(
        f"the approval does not let the {meter.title} go below its {seed} reseed"
        if bank.is_stax
        else f"the {meter.title} cannot go below its {seed} seed"
    )
