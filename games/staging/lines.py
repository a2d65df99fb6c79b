"""Sketches for the paytable lines of the blackjack games, and for their near misses."""

from collections.abc import Callable

from games.cards import SUITS, Card
from games.conditions import Looks
from games.game import Decided, Wager
from games.money import HALF_DOLLAR
from games.staging.shapes import lay
from games.staging.sketch import Sketch, bookable
from games.staging.stock import Goal
from games.wagers.bonus_21 import HIGH_SUPER_BONUS_BET
from games.wagers.free_bonus import FREE_BONUS

_BONUS_LENGTHS = {"five_cards": (5,), "six_cards": (6,), "seven_cards": (7, 8)}


def sketch_line(sketch: Sketch, paytable: str, line: str) -> None:
    if paytable in _WITHOUT_A_SPOT:
        _WITHOUT_A_SPOT[paytable](sketch, line)
        return
    own = [w for w in sketch.variant.game.paid_by(paytable) if bookable(sketch.variant, w)]
    _bet_and_lay(sketch, sketch.rng.choice(own), paytable, line)


def side_bet(sketch: Sketch, wager: Wager, line: str) -> None:
    _bet_and_lay(sketch, wager, wager.rule, line)


def _bet_and_lay(sketch: Sketch, wager: Wager, paytable: str, line: str) -> None:
    sketch.bet(wager.key)
    cards = lay(sketch, paytable, line)
    looks = sketch.variant.paytables[paytable].cards
    if looks is Looks.DEALER:
        sketch.dealer.cards = cards
        sketch.stands()
    else:
        up = (sketch.stock.draw(),) if wager.decided is Decided.HOLE_CARD else ()
        sketch.player.cards, sketch.dealer.cards = cards[:2], up + cards[2:]


def _free_bonus(sketch: Sketch, line: str) -> None:
    terms = sketch.variant.game.paytables[FREE_BONUS]
    sketch.dealer.cards = lay(sketch, FREE_BONUS, line)
    sketch.holds(sketch.blackjack())
    sketch.bet(terms.with_wager, terms.least_bet)


def bonus_hand(sketch: Sketch, line: str) -> None:
    if line in _BONUS_LENGTHS:
        sketch.makes(Goal((21,), _BONUS_LENGTHS[line]))
    else:
        sketch.holds(lay(sketch, "bonus_21", line))
    sketch.dealer_makes()


def suited_sevens(sketch: Sketch) -> None:
    sketch.holds(sketch.stock.exactly([Card("7", sketch.rng.choice(SUITS))] * 3))
    sketch.dealer.cards = sketch.stock.of_ranks("7")


def _super_bonus(sketch: Sketch, line: str) -> None:
    suited_sevens(sketch)
    if line == "high":
        sketch.player.least_main = HIGH_SUPER_BONUS_BET
    elif line == "low":
        sketch.player.most_main = HIGH_SUPER_BONUS_BET - HALF_DOLLAR
    else:
        sketch.focus = sketch.neighbor()


_WITHOUT_A_SPOT: dict[str, Callable[[Sketch, str], None]] = {
    FREE_BONUS: _free_bonus,
    "bonus_21": bonus_hand,
    "super_bonus": _super_bonus,
}
