"""Making a case, as a staff member's entry would."""

from datetime import timedelta
from decimal import Decimal

from django.utils import timezone

from games.engine.floor_hands.hand import FloorHand
from trainer.retraining.entering import Entry, enter
from trainer.retraining.floor_tables import find_table


def a_case(
    dealer,
    by,
    table="lucky-lucky",
    player="AS KD",
    dealers="9C",
    bets=None,
    paid=("25",),
    details=None,
    happened=None,
):
    """By default, a $25 blackjack that was paid even money yesterday. `paid=["37.50"]` is right.

    `table` is a table's key or an OwnTable. A slash parts the player's hands after a split. `paid`
    is the player's gain on each bet, with the main bet first.
    """
    happened = happened or timezone.localdate() - timedelta(days=1)
    found = find_table(dealer, getattr(table, "key", table), happened)
    data = {
        "bets": bets or {"main": "25"},
        "hands": player.split("/"),
        "dealer": dealers,
        "details": details or {},
    }
    hand = FloorHand.from_data(data, found.variant)
    return enter(Entry(dealer, happened, found, hand, [Decimal(each) for each in paid]), by)
