"""Sketches for the paytable lines of blackjack's side bets, and for their near misses."""

from games.engine.sketches.sketch import bookable
from games.families.blackjack.free_bonus import FREE_BONUS
from games.families.blackjack.staging.shapes import lay
from games.families.blackjack.staging.sketch import BlackjackSketch
from games.rules.conditions import CardScope
from games.rules.game import Decided, Wager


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
    looks = sketch.variant.paytables[paytable].cards
    if looks is CardScope.DEALER:
        sketch.dealer.cards = cards
        sketch.stands()
    else:
        up = (sketch.stock.draw(),) if wager.decided is Decided.HOLE_CARD else ()
        sketch.player.cards, sketch.dealer.cards = cards[:2], up + cards[2:]


def _free_bonus(sketch: BlackjackSketch, line: str) -> None:
    terms = sketch.variant.game.paytables[FREE_BONUS]
    sketch.dealer.cards = lay(sketch, FREE_BONUS, line)
    sketch.holds(sketch.blackjack())
    sketch.bet(terms.with_wager, terms.least_bet)
