"""The ledger against a model of the rules in whole millionths, under any mix of tables' moves."""

from decimal import Decimal
from fractions import Fraction
from random import Random

import pytest
from django.utils import timezone

from games.rules.house_rules import HouseRules
from games.rules.meter import Meter
from tests.staged import script, seat, staged
from trainer.jackpots import ledger
from trainer.jackpots.reconcile import reconcile
from trainer.jackpots.terms import Terms
from trainer.tables.link import BankLink
from trainer.tables.models import Round

MILLION, CENT = 10**6, 10**4
PARTS = [Fraction(1), Fraction(1), Fraction(1, 10), Fraction(1, 2), Fraction(333, 1000)]


class Model:
    """The meters as if each jackpot were paid in full at the moment that it became pending."""

    def __init__(self, terms):
        self.terms = terms
        self.amounts = {each.key: int(each.seed * MILLION) for each in terms.meters}
        self.totals = {"contribution": 0, "award": 0, "reseed": 0}

    def contribute(self, wagers):
        for meter in self.terms.meters:
            added = int(self.terms.stake * wagers * meter.rate * MILLION / 100)
            self.amounts[meter.key] += added
            self.totals["contribution"] += added

    def hit(self, meter, part, winners):
        """Each winner's pay, and what the hit does to each meter and to each total."""
        before, seed = self.amounts[meter.key], int(meter.seed * MILLION)
        each = before * part // winners // CENT * CENT
        left = before - each * winners
        added = seed if part == 1 else max(seed - left, 0)
        moved = {meter.key: added - each * winners}
        moved |= {meter.funded_by: -added} if meter.funded_by else {}
        return each, (moved, {"award": -each * winners, "reseed": 0 if meter.funded_by else added})

    def apply(self, effects, sign=1):
        for sums, changes in zip((self.amounts, self.totals), effects, strict=True):
            for key, change in changes.items():
                sums[key] += sign * change


def any_terms(rng):
    def meter(key, **more):
        seed, rate = rng.choice(["0", "300", "999.99", "10000"]), rng.randrange(300_000)
        return Meter(key, key, Decimal(seed), Decimal(rate).scaleb(-4), **more)

    # "star" is stored in a column of its own, and the others are not.
    meters = meter("top", funded_by="fund"), meter("star"), meter("version")
    return Terms(Decimal(rng.choice(["1", "2.50", "5"])), (*meters, meter("fund", is_reserve=True)))


@pytest.mark.parametrize("seed", range(6))
def test_the_ledger_adds_up_to_the_millionth(trainee, seed):
    rng, now = Random(seed), timezone.now()
    terms = any_terms(rng)
    bank, model = ledger.open_bank("Floor", HouseRules(), terms=terms), Model(terms)
    data = script("sp21", "9D KC", seat(1, "KS QH", "stand"))
    tables, pending = [staged(trainee, data) for _ in range(3)], {}

    def link(table, number):
        return BankLink(bank.pk, Round(pk=number, sitting=table, number=number), now)

    for number in range(1, 70):
        table = rng.choice(tables)
        if table in pending:
            each, effects = pending.pop(table)
            if rng.random() < 0.15:
                link(table, number).release()
                model.apply(effects, -1)
            else:
                assert link(table, number).pay() * MILLION == each
        elif rng.random() < 0.4:
            wagers = rng.randint(1, 7)
            link(table, number).contribute(wagers)
            model.contribute(wagers)
        else:
            meter, part = rng.choice(terms.meters[:3]), rng.choice(PARTS)
            seats = tuple(range(1, rng.choice([2, 2, 3, 4])))
            pending[table] = each, effects = model.hit(meter, part, len(seats))
            assert link(table, number).hold(meter.key, seats, part) * MILLION == each
            model.apply(effects)
    for number, table in enumerate(pending, 100):
        link(table, number).pay()

    bank.refresh_from_db()
    assert {key: bank.meters[key] * MILLION for key in model.amounts} == model.amounts
    assert all(bank.meters[each.key] >= each.seed for each in terms.meters[:3])
    for kind, total in model.totals.items():
        entered = (sum(entry.meters.values()) for entry in bank.entries.filter(kind=kind))
        assert sum(entered) * MILLION == total, kind
    assert reconcile().mismatches == []
