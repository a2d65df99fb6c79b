"""The Last Digit family, as the rest of the product sees it."""

from dataclasses import replace
from functools import partial

from games import Family
from games.core.cards import write_cards
from games.engine.family import PrintedRules
from games.engine.scripts.read import read_hand
from games.engine.skills import Skill
from games.engine.steps import DEALER
from tests.toy_family import twins
from tests.toy_family.odds import METHODS
from tests.toy_family.round import CALLING, LastDigitRound, digit, wins

BOARDS = {
    Skill.WIN: wins,
    Skill.LOSS: lambda cards: not wins(cards),
    CALLING: bool,
    "twins.pair": twins.is_pair,
    "twins.loses": lambda cards: not twins.is_pair(cards),
}


def sketch_board(sketch, skill):
    first = sketch.stock.draw()
    sketch.dealer.cards = first, sketch.stock.take(lambda card: BOARDS[skill]((first, card)))
    if skill == CALLING:
        sketch.focus = DEALER
    elif skill.startswith("twins."):
        sketch.bet("twins")


class LastDigit(Family):
    round = LastDigitRound
    script_fields = ("board",)
    seat_fields = ()

    def read_fields(self, entry, script):
        return replace(script, dealer=read_hand(entry.get("board", ""), script.variant))

    def write_fields(self, script):
        return {"board": write_cards(script.dealer)}

    def side_bet_rule(self, wager):
        return twins

    def ways_to_call(self, hand, split):
        called = str(digit(hand.cards))
        return frozenset({called}), called

    def skills(self, variant, lines):
        calls = [] if variant.rules.totals_called == "none" else [CALLING]
        return {Skill.WIN, Skill.LOSS, Skill.BAD_BETS, *calls}

    def sketcher(self, skill):
        return partial(sketch_board, skill=skill)

    def odds_method(self, game, wager):
        return METHODS[wager]

    def printed_rules(self, variant):
        commission = variant.rules.shown("last_digit_commission")
        return PrintedRules("5 to 9 wins", (f"{commission} commission",), "Last digit counts")


FAMILY = LastDigit()
