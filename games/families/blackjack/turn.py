"""A player's decision at blackjack, and the moves that the house rules allow."""

from dataclasses import dataclass
from decimal import Decimal

from games.core.errors import IllegalError
from games.core.money import HALF_DOLLAR, dollars
from games.core.totals import total
from games.engine.plays import Move, Play
from games.engine.rounds.seats import Hand
from games.rules.house_rules import HouseRules

MOST_DOUBLES = 3

HAND_MOVES = (Move.HIT, Move.STAND, Move.DOUBLE, Move.SPLIT, Move.SURRENDER, Move.RESCUE)

# A soft hand is 12 or more, so it is never among these.
_DOUBLING_TOTALS = {"9-11": range(9, 12), "10-11": range(10, 12)}

_OUT_OF_PLACE = {
    Move.INSURE: "insurance must be the first play, and needs an ace as the up card",
    Move.EVEN_MONEY: "even money must be the first play, and needs a blackjack against an ace",
    Move.PARLAY: (
        "only a Bet the Set winner may parlay, once, before play, if the dealer has no blackjack"
    ),
    Move.TOSS: "only Toss One 21 has a toss",
}


def out_of_place(move: Move) -> str:
    return _OUT_OF_PLACE.get(move, "")


@dataclass(frozen=True)
class Turn:
    """One decision by a player, with the moves that are allowed.

    `refusal` answers both "may I?" and "why not?".
    """

    hand: Hand
    hands_held: int
    rules: HouseRules
    spanish: bool  # SP21's wider doubles, and its rescue

    @property
    def allowed(self) -> list[Move]:
        return [move for move in HAND_MOVES if not self.refusal(move)]

    @property
    def has_choice(self) -> bool:
        others = (move for move in HAND_MOVES if move is not Move.STAND)
        return total(self.hand.cards) < 21 and not all(map(self.refusal, others))

    @property
    def full_double(self) -> Decimal:
        stake = self.hand.stake
        return min(stake, self.rules.table_max) if self.spanish else stake

    def refusal(self, move: Move) -> str:
        hand, rules = self.hand, self.rules
        if move not in HAND_MOVES:
            return out_of_place(move)
        if move is Move.STAND:
            return ""
        if move is Move.RESCUE:
            return (
                "" if self.spanish and hand.doubles else "only a doubled SP21 hand can be rescued"
            )
        if hand.doubles:
            return self._refusal_after_double(move)
        if move is Move.SPLIT:
            return self._split_refusal()
        if move is Move.SURRENDER:
            if not rules.surrender:
                return "this table has no surrender"
            first_two = len(hand.cards) == 2 and not hand.split
            return (
                ""
                if first_two
                else "a player may surrender only the first two cards, and not after a split"
            )
        if hand.is_split_ace and not rules.hit_split_aces:
            return "a split ace gets one card"
        if move is Move.DOUBLE:
            if hand.split and not rules.double_after_split:
                return "this table has no double after a split"
            if len(hand.cards) > 2 and not self.spanish:
                return "a player may double only on the first two cards"
            totals = _DOUBLING_TOTALS.get(rules.double_on)
            if totals and total(hand.cards) not in totals:
                return f"this table doubles only on {rules.shown('double_on').lower()}"
        return ""

    def _refusal_after_double(self, move: Move) -> str:
        if move is not Move.DOUBLE:
            return "a doubled hand gets one card"
        if not self.rules.redouble:
            return "this table has no double-double"
        return (
            "a hand may double only three times" if len(self.hand.doubles) >= MOST_DOUBLES else ""
        )

    def _split_refusal(self) -> str:
        cards = self.hand.cards
        if len(cards) != 2 or cards[0].points != cards[1].points:
            return "a split needs two cards of equal value"
        if self.hands_held >= self.rules.max_hands:
            return f"this table allows at most {self.rules.max_hands} hands"
        if self.hand.is_split_ace and not self.rules.resplit_aces:
            return "this table does not resplit aces"
        return ""

    def double_amount(self, play: Play) -> Decimal:
        most = self.full_double
        amount = play.amount or most
        if amount < most and self.rules.redouble:
            raise IllegalError(
                f"with double-double there is no doubling for less: it must be {dollars(most)}"
            )
        check_amount("a double", amount, most, HALF_DOLLAR)
        return amount


def check_amount(noun: str, amount: Decimal, most: Decimal, unit: Decimal) -> None:
    if amount > most:
        raise IllegalError(f"{noun} of {dollars(amount)} is over the {dollars(most)} allowed")
    if amount % unit:
        raise IllegalError(f"{noun} of {dollars(amount)} is not a multiple of {unit * 100:.0f}¢")
