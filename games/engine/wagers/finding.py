"""The cards that a side bet's rule is given, and the result that it returns."""

from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from games.core.cards import Cards
from games.engine.mistakes import Mistake
from games.engine.skills import line_skill
from games.rules.conditions import When
from games.rules.game import Wager
from games.rules.paytable import Paytable


class SideBetCards(NamedTuple):
    """The cards that one seat's side bets can be decided on."""

    first: Cards  # the seat's first two cards; all four in Toss One
    hand: Cards  # its first hand as it stands; the three kept in Toss One
    dealer: Cards
    next_card: Cards = ()  # the seat's third card, if it has had one


class Way(NamedTuple):
    """One way to win: a line, or a line together with what multiplies it."""

    key: str
    name: str
    odds: Fraction
    when: When
    skill: str


class Slip(NamedTuple):
    """Odds that a dealer might pay by a known mistake."""

    odds: Fraction
    mistake: Mistake
    words: str


@dataclass(frozen=True)
class SideBetResult:
    """A side bet's result: the line that it made, if any, its odds and the reason in words."""

    line: str | None
    odds: Fraction | None  # None loses, zero pushes
    skill: str
    words: str
    slips: tuple[Slip, ...] = ()
    normal_odds: Fraction | None = None  # before a bonus multiplied them


def winning(paytable: Paytable, line: str, words: str) -> SideBetResult:
    pays = paytable[line]
    odds = f"That pays {pays.pay_words}." if pays.pay else "That does not win or lose."
    return SideBetResult(line, pays.pay, line_skill(paytable.key, line), f"{words} {odds}")


def losing(wager: Wager, words: str) -> SideBetResult:
    return SideBetResult(None, None, line_skill(wager.rule, None), words)
