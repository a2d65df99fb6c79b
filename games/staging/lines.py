"""Sketches for the paytable lines of the blackjack games, and for their near misses."""

from collections.abc import Callable

from games.cards import SUITS, Card
from games.game import Decided, Wager
from games.money import HALF_DOLLAR
from games.skills import LOSES
from games.staging.shapes import lay
from games.staging.sketch import Sketch, open_wagers
from games.staging.stock import BUSTS, Goal
from games.wagers.bonus_21 import HIGH_SUPER_BONUS_BET
from games.wagers.buster import FREE_BONUS_BET
from games.wagers.lucky_break import SUITED

_BONUS_LENGTHS = {"five_cards": (5,), "six_cards": (6,), "seven_cards": (7, 8)}


def sketch_line(sketch: Sketch, paytable: str, line: str) -> None:
    if paytable in _WITHOUT_A_SPOT:
        _WITHOUT_A_SPOT[paytable](sketch, line)
        return
    own = [w for w in open_wagers(sketch.variant) if w.rule == paytable and not w.toke_on]
    side_bet(sketch, sketch.rng.choice(own), line)


def side_bet(sketch: Sketch, wager: Wager, line: str) -> None:
    sketch.bet(wager.key)
    if wager.decided is Decided.BREAK:
        _break_bet(sketch, wager, line)
        return
    cards = lay(sketch, wager.rule, line)
    up = (sketch.stock.draw(),) if wager.decided is Decided.HOLE_CARD else ()
    sketch.player.cards, sketch.dealer.cards = cards[:2], up + cards[2:]


def _break_bet(sketch: Sketch, wager: Wager, line: str) -> None:
    if line == LOSES:
        sketch.dealer_makes((20, 21), range(4, 7))
    elif wager.rule == "buster":
        _dealer_busts_with(sketch, line)
    else:
        sketch.dealer_makes((int(line),))
    sketch.stands()


def _dealer_busts_with(sketch: Sketch, line: str) -> None:
    sketch.dealer_makes(BUSTS, (8, 9) if line == "8" else (int(line),))


def _suited_break(sketch: Sketch, line: str) -> None:
    suit = sketch.rng.choice(SUITS)
    goal = sketch.dealer_goal(BUSTS, (5, 6) if line == "5" else (int(line),))
    sketch.dealer.cards = sketch.stock.hand(goal, fits=lambda card: card.suit == suit)
    sketch.bet("lucky_break")
    sketch.stands()


def _free_bonus(sketch: Sketch, line: str) -> None:
    sketch.holds(sketch.blackjack())
    sketch.bet("buster", FREE_BONUS_BET)
    _dealer_busts_with(sketch, line)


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
    SUITED: _suited_break,
    "free_bonus": _free_bonus,
    "bonus_21": bonus_hand,
    "super_bonus": _super_bonus,
}
