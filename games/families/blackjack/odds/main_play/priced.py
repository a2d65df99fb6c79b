"""The main bet's lines, one for each way that a hand starts, and the notes to show with them."""

from fractions import Fraction

from games.engine.odds.edge import PricedLine
from games.engine.plays import Move
from games.families.blackjack.odds.main_play.table import blackjack_family, terms
from games.families.blackjack.odds.main_play.worth import FirstPlay, Worth
from games.rules.variant import Variant

_NAMES = {
    Move.STAND: "Stands",
    Move.HIT: "Hits",
    Move.DOUBLE: "Doubles",
    Move.SPLIT: "Splits",
    Move.SURRENDER: "Surrenders",
}


def lines(variant: Variant, worth: Worth) -> list[PricedLine]:
    odds = variant.rules.blackjack_odds
    tie = odds if terms(variant).spanish else Fraction(0)
    priced = [
        PricedLine.at_odds("blackjack", "Blackjack", worth.blackjack, odds),
        PricedLine.at_odds("both_blackjack", "Both have blackjack", worth.both_blackjack, tie),
        PricedLine.losing(worth.dealer_blackjack, "dealer_blackjack", "Dealer blackjack"),
        *map(_played, worth.plays),
    ]
    return sorted(priced, key=lambda line: -line.net)


def _played(play: FirstPlay) -> PricedLine:
    if play.move is Move.SURRENDER:
        words = "loses half"
    else:
        words = f"{'wins' if play.net > 0 else 'loses'} {abs(play.net):.1%} on average"
    net = Fraction(f"{play.net:.12f}")  # the places beyond are the noise of floating point
    return PricedLine(str(play.move), _NAMES[play.move], words, play.chance, net, wins=net > 0)


def notes(variant: Variant) -> tuple[str, ...]:
    said = (
        "Each hand gets the best play for its own cards and the up card, with no insurance. "
        "The edge is a share of the first bet.",
        "Every card is counted off the top of a full shoe, so the figure is exact for that play. "
        "A split hand is played without looking at the cards in the other hands.",
    )
    odd = "The bet is a multiple of $5. Odd dollars pay even money, which adds to the edge."
    evens = [odd] * variant.rules.pays_odd_dollars_even
    return (*said, *evens, *blackjack_family(variant).left_out_of_edge(variant))
