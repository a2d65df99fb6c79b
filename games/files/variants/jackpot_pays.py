"""A jackpot's stake, percentages and pays as people write them."""

import re
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from games.core.errors import IllegalError, MalformedError, quoted
from games.core.money import dollars, read_amount, read_number
from games.files.variants.pays import read_pay
from games.rules.game import Game
from games.rules.own_bet import OwnLine
from games.rules.paytable import Line, Unit, percent_words

# A finer rate could put less than a millionth of a dollar on a meter, which no ledger holds.
_FINEST_PERCENT = Decimal("0.001")
_PERCENT = r"(?:[%％]|percent\b)"
_SHARE = re.compile(rf"(.*?) ?{_PERCENT}(?: ?of\b)? ?(.*)", re.IGNORECASE)
_ENVY = re.compile(r"(.*?),? ?(?:\b(?:with|plus|and) |\+ ?)(\$? ?\S+) envy", re.IGNORECASE)
_LIKE = "write it like $1,000 or 10%"


class JackpotPay(NamedTuple):
    """The text of a jackpot line's pay, cut into its parts."""

    amount: str
    is_share: bool = False
    meter: str = ""  # which a jackpot with one meter need not name
    envy: str = ""

    @classmethod
    def cut(cls, text: str) -> "JackpotPay":
        text = " ".join(text.split())
        text, envy = found.groups() if (found := _ENVY.fullmatch(text)) else (text, "")
        if share := _SHARE.fullmatch(text):
            return cls(share[1], True, share[2], envy)
        return cls(text, envy=envy)

    @classmethod
    def of(cls, line: OwnLine | Line, meter: str) -> "JackpotPay":
        """The line's pay, with its meter called `meter`."""
        envy = dollars(line.envy) if line.envy else ""
        if line.meter:
            return cls(percent_words(line.pay).removesuffix("%"), True, meter, envy)
        return cls(dollars(Decimal(line.pay.numerator) / line.pay.denominator), envy=envy)

    @property
    def needs_a_stake(self) -> bool:
        return self.is_share or bool(self.envy) or self.amount.startswith("$")

    def __str__(self) -> str:
        meter = f" of {self.meter}" * bool(self.meter)
        envy = f" with {self.envy} envy" * bool(self.envy)
        return f"{self.amount}{'%' * self.is_share}{meter}{envy}"


def read_stake(text: str, game: Game, cap: Decimal) -> Decimal:
    stake = read_amount(text)
    if stake % game.bet_unit:
        raise IllegalError(
            f"a stake must be a multiple of {game.bet_unit_words}, not {dollars(stake)}"
        )
    if stake > cap:
        raise IllegalError(
            f"a stake of {dollars(stake)} is over the {dollars(cap)} cap on one wager"
        )
    return stake


def read_prize(text: str) -> Fraction:
    try:
        read_number(text)
    except MalformedError:
        raise MalformedError(
            f"{quoted(text)} is not dollars or a share of a meter: {_LIKE}"
        ) from None
    return read_pay(text, Unit.PRIZE)


def read_envy(text: str) -> Decimal:
    """The dollars of envy, where "$0" is the same as none."""
    envy = read_number(text, "an amount of envy: write it like $500")
    if envy:
        read_pay(text, Unit.PRIZE)
    return envy


def read_share(number: str) -> Fraction:
    """The fraction of a meter that this many percent is."""
    percent = _read_percent(number, "share")
    if not percent:
        raise IllegalError("a share of 0% pays nothing")
    return Fraction(percent) / 100


def read_rate(text: str) -> Decimal:
    """A percent of each stake."""
    number, signs = re.subn(rf" ?{_PERCENT}$", "", text, flags=re.IGNORECASE)
    rate = _read_percent(number, "rate")
    if not signs and 0 < rate < 1:
        raise MalformedError(
            f"{quoted(text)} could mean {rate}% or {percent_words(Fraction(rate))}; "
            "write the one that you mean, with its % sign"
        )
    return rate


def _read_percent(number: str, noun: str) -> Decimal:
    percent = read_number(number, f"a {noun}: write it like 20%")
    if percent > 100:
        raise IllegalError(f"a {noun} cannot be over 100%, and this one is {percent}%")
    if percent < 0:
        raise IllegalError(f"a {noun} cannot be below 0%")
    if percent % _FINEST_PERCENT:
        raise IllegalError(f"a {noun} can have up to three digits after the decimal point")
    return percent
