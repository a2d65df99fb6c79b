"""Sketches for the paytable lines of blackjack's side bets, and for their near misses."""

from games.core.cards import Cards
from games.core.totals import total
from games.engine.plays import Move
from games.engine.sketches.sketch import bookable
from games.engine.wagers.lines import takes_hole_card
from games.families.blackjack.free_bonus import FREE_BONUS
from games.families.blackjack.staging.shapes import lay
from games.families.blackjack.staging.sketch import BlackjackSketch
from games.rules.card_scopes import CardScope, Seen
from games.rules.game import Wager
from games.rules.paytable import Paytable


def sketch_line(sketch: BlackjackSketch, paytable: str, line: str) -> None:
    if paytable == FREE_BONUS:
        _free_bonus(sketch, line)
        return
    own = [w for w in sketch.variant.game.paid_by(paytable) if bookable(sketch.variant, w)]
    _bet_and_lay(sketch, sketch.rng.choice(own), paytable, line)


def side_bet(sketch: BlackjackSketch, wager: Wager, line: str) -> None:
    _bet_and_lay(sketch, wager, wager.rule, line)


def _bet_and_lay(sketch: BlackjackSketch, wager: Wager, paytable: str, line: str) -> None:
    sketch.bet(wager.key)
    cards = lay(sketch, paytable, line)
    pays = sketch.variant.paytables[paytable]
    if pays.cards is CardScope.DEALER:
        sketch.dealer.cards = cards
        sketch.stands()
    elif pays.cards is CardScope.NEXT_CARD and len(cards) == 3:
        _plays_for(sketch, pays, cards)
    else:
        up = (sketch.stock.draw(),) if takes_hole_card(wager, pays) else ()
        sketch.player.cards, sketch.dealer.cards = cards[:2], up + cards[2:]


def _plays_for(sketch: BlackjackSketch, pays: Paytable, cards: Cards) -> None:
    """Have the player get the third of these cards, or stand if a good hand does not need it."""
    first, player = cards[:2], sketch.player
    player.cards, moves = cards, [Move.HIT]
    if total(first) >= 17 and pays.line_for(Seen(first)) == pays.line_for(Seen(cards)):
        player.cards, moves = first, [Move.STAND]
    elif total(first) in (10, 11):
        moves.append(Move.DOUBLE)
    elif first[0].points == first[1].points and sketch.rules.max_hands > 1:
        moves.append(Move.SPLIT)
    player.moves = [sketch.rng.choice(moves)]
    sketch.dealer_makes()


def _free_bonus(sketch: BlackjackSketch, line: str) -> None:
    terms = sketch.variant.game.paytables[FREE_BONUS]
    sketch.dealer.cards = lay(sketch, FREE_BONUS, line)
    sketch.holds(sketch.blackjack())
    sketch.bet(terms.with_wager, terms.least_bet)
