"""A table's link to its bank, used inside the transaction that stores the key press."""

from datetime import datetime
from decimal import Decimal
from fractions import Fraction

from django.db.models import QuerySet

from games.jackpots.meters import Meters, growth, refill, share
from games.rules.paytable import WHOLE
from trainer.jackpots import ledger
from trainer.jackpots.models import HOLD_TIME, Bank, Entry, Hold
from trainer.jackpots.signs import announce
from trainer.tables.models import Round


class BankLink:
    """Lets a round quote, hold, pay and contribute to the live meters of its bank."""

    def __init__(self, bank_id: int, stored: Round, now: datetime) -> None:
        self._bank_id, self._round, self._now = bank_id, stored, now
        self._sitting = stored.sitting

    @property
    def _mine(self) -> QuerySet[Hold]:
        return Hold.objects.filter(sitting=self._sitting)

    def quote(self, meter: str, part: Fraction = WHOLE) -> Decimal:
        return share(self._unclaimed(ledger.locked(self._bank_id), meter), part=part)

    def hold(self, meter: str, seats: tuple[int, ...], part: Fraction = WHOLE) -> Decimal:
        bank = ledger.locked(self._bank_id)
        self._mine.delete()
        bank.holds.filter(meter=meter, since__lt=self._now - HOLD_TIME).delete()
        amount = self._unclaimed(bank, meter)
        each = share(amount, len(seats), part)
        reseed = refill(bank.terms.meter(meter), amount - each * len(seats), part)
        bank.holds.create(
            sitting=self._sitting,
            meter=meter,
            seats=list(seats),
            each=each,
            reseed_data=reseed.to_data(),
            since=self._now,
        )
        return each

    def _unclaimed(self, bank: Bank, meter: str) -> Decimal:
        """The meter as it will stand once other tables' pending jackpots are paid."""
        amount = bank.meters[meter]
        for other in bank.holds.filter(meter=meter, since__gte=self._now - HOLD_TIME):
            amount += other.reseed[meter] - other.amount
        return amount

    def pay(self) -> Decimal | None:
        bank = ledger.locked(self._bank_id)
        held = self._mine.first()
        if not held:
            return None
        for seat in held.seats:
            self._enter(bank, Entry.Kind.AWARD, Meters({held.meter: -held.each}), f"seat {seat}")
        if any(held.reseed.values()):
            self._enter(bank, Entry.Kind.RESEED, held.reseed, f"after seat {held.seats[-1]}")
        announce(bank)
        self._mine.delete()
        return held.each

    def release(self) -> None:
        self._mine.delete()

    def contribute(self, wagers: int) -> None:
        bank = ledger.locked(self._bank_id)
        terms = bank.terms
        if added := growth(terms.meters, terms.stake * wagers):
            detail = f"{wagers} wager{'s' * (wagers != 1)}"
            self._enter(bank, Entry.Kind.CONTRIBUTION, added, detail)
            announce(bank)

    def _enter(self, bank: Bank, kind: str, change: Meters, detail: str) -> None:
        table = self._sitting.variant_name or f"Table {self._sitting.pk}"
        note = f"{table}, round {self._round.number}, {detail}"
        key = f"round-{self._round.pk}-{kind}-{detail}"
        # A round that an upgrade started over may have reached the meters once already.
        if Entry.objects.filter(key=key).exists():
            return
        ledger.enter(bank, kind, key, change, self._sitting.trainee, note, self._now)
