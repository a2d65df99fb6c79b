"""Rebuilds every meter from the ledger, and compares it with what its bank shows."""

from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple

from django.db import transaction

from games.core.money import plain
from games.jackpots.meters import Meters
from trainer.jackpots.models import METER_COLUMNS, Bank, Entry, read_meters


class Mismatch(NamedTuple):
    """A meter, or a count of entries, on which a bank and its ledger disagree."""

    bank: int
    name: str
    meter: str
    ledger: str
    shown: str


@dataclass(frozen=True)
class Reconciliation:
    """The result of `reconcile`: how much was checked, and every mismatch."""

    banks: int
    entries: int
    mismatches: list[Mismatch]


@transaction.atomic
def reconcile() -> Reconciliation:
    # Locked, so that a table dealing meanwhile cannot look like a mismatch.
    banks = list(Bank.objects.select_for_update())
    rebuilt: dict[int, Meters] = defaultdict(Meters)
    counts: dict[int, int] = defaultdict(int)
    for bank_id, *change in Entry.objects.values_list("bank_id", *METER_COLUMNS).iterator():
        rebuilt[bank_id] += read_meters(*change)
        counts[bank_id] += 1
    mismatches = []
    for bank in banks:
        summed, shown = rebuilt[bank.pk], bank.meters
        pairs = [(m, plain(summed[m]), plain(shown[m])) for m in summed + shown]
        # Two lost entries can cancel out, but not in the count.
        pairs.append(("entries", str(counts[bank.pk]), str(bank.version)))
        mismatches += [Mismatch(bank.pk, bank.name, m, a, b) for m, a, b in pairs if a != b]
    return Reconciliation(len(banks), sum(counts.values()), mismatches)
