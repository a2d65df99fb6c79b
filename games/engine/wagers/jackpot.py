"""Finding the line of a jackpot that a seat's cards make."""

from games.core.cards import shown
from games.engine.registry import family_of
from games.engine.wagers.finding import SideBetCards
from games.engine.wagers.lines import seen_by
from games.rules.card_scopes import CardScope, Seen
from games.rules.game import Decided
from games.rules.named_results import NAMED_RESULTS
from games.rules.own_jackpot import paid_at
from games.rules.paytable import Line, Paytable
from games.rules.variant import Variant


def jackpot_line(variant: Variant, showing: SideBetCards) -> Line | None:
    """The line of the table's jackpot that these cards win, or None if they lose."""
    paytable, seen = _seen(variant, showing)
    return paytable.line_for(seen)


def cards_in_words(variant: Variant, showing: SideBetCards) -> str:
    """The cards that decide the jackpot, as the subject of "… is “Three sevens”"."""
    paytable, seen = _seen(variant, showing)
    if paytable.cards in NAMED_RESULTS:
        return family_of(variant.game).named_results(showing).words
    if paytable.cards is CardScope.DEALER:
        return f"the dealer's {shown(seen.cards)}"
    if paytable.cards is CardScope.NEXT_CARD:
        return shown(seen.cards)
    # At the peek, the hole card is still unseen unless it makes a blackjack.
    is_turned = seen.dealer_blackjack or paid_at(paytable) is not Decided.PEEK
    return f"{shown(showing.first)} against the dealer's {shown(showing.dealer[: 1 + is_turned])}"


def _seen(variant: Variant, showing: SideBetCards) -> tuple[Paytable, Seen]:
    bet = variant.game.jackpot
    assert bet
    paytable = variant.paytables[bet.rule]
    if paytable.cards in NAMED_RESULTS:
        return paytable, family_of(variant.game).named_results(showing)
    return paytable, seen_by(bet, paytable, showing)
