"""Match Super Bonus: the player's two cards against one of the dealer's."""

from games.cards import Card, Cards, shown
from games.game import Decided, Wager
from games.variant import Variant
from games.wagers.finding import Finding, Showing, losing, winning

_BY_SUITED_AND_UNSUITED = {
    (2, 0): "two_suited",
    (1, 1): "suited_and_unsuited",
    (1, 0): "one_suited",
    (0, 2): "two_unsuited",
    (0, 1): "one_unsuited",
}


def line(first: Cards, dealers: Card) -> str | None:
    suited = first.count(dealers)
    matches = sum(card.rank == dealers.rank for card in first)
    return _BY_SUITED_AND_UNSUITED.get((suited, matches - suited))


def find(wager: Wager, showing: Showing, variant: Variant) -> Finding:
    hole = wager.decided is Decided.HOLE_CARD
    dealers = showing.dealer[1 if hole else 0]
    seen = f"{shown(showing.first)} against the {dealers} {'hole' if hole else 'up'} card"
    paytable = variant.paytables[wager.rule]
    if won := line(showing.first, dealers):
        return winning(paytable, won, f"{seen} is {paytable[won].name.lower()}")
    return losing(wager, f"{seen} matches no rank")
