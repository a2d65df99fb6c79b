"""The results that a room's own jackpot can name at baccarat."""

from collections.abc import Iterator

from games.core.cards import shown
from games.families.baccarat.hands import TIE, Hands, Side, is_natural, total
from games.families.baccarat.side_bets import THREE_CARD_WINS
from games.rules.named_results import SeenResults


def results_of(hands: Hands) -> SeenResults:
    words = f"Player's {shown(hands.player)} against Banker's {shown(hands.banker)}"
    return SeenResults(hands.in_dealing_order, _names(hands), words)


def _names(hands: Hands) -> Iterator[str]:
    yield f"{hands.winner} wins" if hands.winner else TIE
    for side in Side:
        cards = hands.of(side)
        yield f"{side} total {total(cards)}"
        if is_natural(cards):
            yield f"{side} natural"
        if len(cards) > 2:
            yield f"{side} draws"
    for key, (side, count) in THREE_CARD_WINS.items():
        if hands.wins_with_three(side, count):
            yield key.replace("_", " ")
