"""The moves that a hand may make and what it then wins, taken from the rules that deal a round."""

from collections.abc import Hashable
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from games.core.cards import Card, Cards
from games.core.totals import is_soft, total
from games.engine.plays import Move
from games.engine.rounds.seats import Hand
from games.engine.settlement import Settlement
from games.families.blackjack import main_bet
from games.families.blackjack.odds.main_play.table import Terms
from games.families.blackjack.turn import Turn

# A tie goes to the first. A split is weighed apart, and doubling for less never gains.
MOVES = (Move.STAND, Move.HIT, Move.DOUBLE, Move.SURRENDER, Move.RESCUE)
SUITED_BONUS_CARDS = 3
_BET = Decimal(100)  # large enough that no pay is rounded


class Choice(NamedTuple):
    """One hand's allowed moves, and its net result if it stands or gives up.

    Nets are for each dollar of the first bet.
    """

    allowed: tuple[bool, ...]  # each of MOVES
    stood: tuple[float, ...]  # against each of the dealer's endings
    given_up: float  # by a surrender, or after a double by a rescue


def kind_of(cards: Cards) -> Hashable:
    """A key that is the same for hands that the rules treat alike.

    It ignores pairs and suited bonuses.
    """
    return total(cards), is_soft(cards), len(cards)


class Choices:
    """Looks up the allowed moves and net results of any hand at one table."""

    def __init__(self, terms: Terms, dealer_samples: list[Cards]) -> None:
        self._terms, self._dealer = terms, dealer_samples
        self._bonuses = dict(terms.bonuses)
        self._showdowns: dict[tuple[int, Decimal], tuple[float, ...]] = {}

    def of(self, cards: Cards, split: bool, doubles: int) -> Choice:
        turn = self._turn(cards, split, doubles)
        hand, rules = turn.hand, self._terms.rules
        allowed = turn.allowed if turn.has_choice else [Move.STAND]
        given_up = 0.0
        if Move.RESCUE in allowed:
            given_up = _net(main_bet.rescue(hand, rules))
        elif Move.SURRENDER in allowed:
            given_up = _net(main_bet.surrender(hand))
        return Choice(tuple(move in allowed for move in MOVES), self._stood(hand), given_up)

    def bust(self, doubles: int) -> float:
        return _net(main_bet.bust(self._turn((), False, doubles).hand))

    def may_split(self, card: Card, hands_held: int) -> bool:
        hand = Hand(_BET, (card, card), split=hands_held > 1)
        turn = Turn(hand, hands_held, self._terms.rules, self._terms.spanish)
        return not turn.refusal(Move.SPLIT)

    def bonus(self, cards: Cards) -> Fraction:
        """What these cards win beyond even money, unsplit and undoubled."""
        line = self._terms.bonus_line(cards) if self._terms.bonus_line else None
        return self._bonuses[line] - 1 if line else Fraction(0)

    def _turn(self, cards: Cards, split: bool, doubles: int) -> Turn:
        hand = Hand(_BET, cards, split=split)
        turn = Turn(hand, self._terms.rules.max_hands, self._terms.rules, self._terms.spanish)
        for _ in range(doubles):
            hand.doubles += (turn.full_double,)
        return turn

    def _stood(self, hand: Hand) -> tuple[float, ...]:
        count = total(hand.cards)
        if self._terms.spanish and count == 21:
            # A three-card bonus goes by suit, so it is added where the suits are known.
            long = len(hand.cards) > SUITED_BONUS_CARDS and not (hand.split or hand.doubles)
            net = float(hand.stake / _BET) + float(self.bonus(hand.cards) if long else 0)
            return (net,) * len(self._dealer)
        if (count, hand.stake) not in self._showdowns:
            self._showdowns[count, hand.stake] = tuple(
                _net(main_bet.against_dealer(hand, dealer, self._terms.rules))
                for dealer in self._dealer
            )
        return self._showdowns[count, hand.stake]


def _net(settled: Settlement) -> float:
    return float(settled.net / _BET)
