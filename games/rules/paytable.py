"""Paytables: named lines, best first, and what each pays."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from fractions import Fraction

from games.core.money import CENT, ZERO, dollars, plain, round_down
from games.rules.card_scopes import CardScope, Seen
from games.rules.conditions import When, all_hold

WHOLE = Fraction(1)  # the share of a line that pays all of its meter


class Unit(StrEnum):
    """What the number in a line's pay means: odds, a prize, a multiplier or a share."""

    ODDS = "odds"  # to 1; zero is a push
    PRIZE = "prize"  # dollars, whatever the stake
    TIMES = "times"  # multiplies another table's pay
    SHARE = "share"  # of a jackpot's meter, as a fraction of one


def odds_words(odds: Fraction) -> str:
    return f"{odds.numerator} to {odds.denominator}" if odds else "push"


def percent_words(part: Fraction) -> str:
    return f"{plain(Decimal(part.numerator * 100) / part.denominator)}%"


def read_odds(text: str) -> Fraction:
    """Odds as the approved data and the house rules write them: "30", "3:2" or "push"."""
    return Fraction(0) if text == "push" else Fraction(text.replace(":", "/"))


@dataclass(frozen=True)
class Line:
    """One line of a paytable: a named hand, what it pays and the conditions for making it."""

    key: str
    name: str
    pay: Fraction
    unit: Unit
    inferred: bool = False  # illegible in the approval letter
    when: When = ()
    meter: str = ""  # the key of the meter that it pays a share of
    envy: Decimal = ZERO  # what the house pays every other seat that made the bet
    meter_title: str = ""  # as `Meter.title` has it

    @property
    def prize(self) -> Decimal:
        return round_down(self.pay, CENT)

    @property
    def pay_words(self) -> str:
        if self.unit is Unit.SHARE:
            return f"{percent_words(self.pay)} of the {self.meter_title or 'meter'}"
        if self.unit is Unit.PRIZE:
            return dollars(self.prize)
        return f"× {self.pay}" if self.unit is Unit.TIMES else odds_words(self.pay)


@dataclass(frozen=True)
class Paytable:
    """One version of a paytable, with its lines by key, best first."""

    key: str
    name: str
    table: str  # which of the approved tables, such as "2" or "C"
    lines: Mapping[str, Line]
    cards: CardScope | None = None  # None where a round's own code picks the line

    def __getitem__(self, line: str) -> Line:
        return self.lines[line]

    @property
    def fixed_lines(self) -> dict[str, Line]:
        """The lines that pay no share of a meter."""
        return {key: line for key, line in self.lines.items() if not line.meter}

    @property
    def whens(self) -> list[When]:
        return [line.when for line in self.lines.values()]

    def line_for(self, seen: Seen) -> Line | None:
        """The first line whose conditions the cards meet, or None. Only that line pays."""
        return next((line for line in self.lines.values() if all_hold(line.when, seen)), None)
