"""The lines of a room's own bet as cells: bet.N.M.PART."""

from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from games.core.errors import IllegalError, MalformedError, quoted
from games.core.money import ZERO, dollars
from games.core.names import read_name, visible
from games.engine.skills import LOSES
from games.files.variants.faults import kept
from games.files.variants.jackpot_pays import (
    JackpotPay,
    read_envy,
    read_prize,
    read_share,
)
from games.files.variants.meters import MeterReader
from games.files.variants.pays import read_pay
from games.jackpots.meters import share
from games.rules.card_scopes import CardScope
from games.rules.conditions import When, written
from games.rules.own_bet import (
    OwnLine,
    key_for,
)
from games.rules.paytable import Unit
from games.rules.read_conditions import read_when

MOST_LINES = 12
LONGEST_LINE_NAME = 48
TOO_MANY_LINES = f"a bet has at most {MOST_LINES} lines"


class _Pay(NamedTuple):
    pay: Fraction
    unit: Unit
    meter: str = ""
    envy: Decimal = ZERO


class LineReader:
    """Reads the lines of one bet from their cells, and adds any faults to `faults`."""

    def __init__(
        self, looks: CardScope, meters: MeterReader | None, faults: dict[str, str]
    ) -> None:
        """Only a jackpot has `meters`, even if there is none in them."""
        self._looks, self._meters, self._faults = looks, meters, faults
        self._names: list[str] = []

    def read(self, typed: Mapping[str, Mapping[str, str]]) -> dict[str, OwnLine]:
        """The lines that can be read, by their cells."""
        for cell in list(typed)[MOST_LINES:]:
            self._faults[f"{cell}.name"] = TOO_MANY_LINES
        lines: dict[str, OwnLine] = {}
        for cell, row in list(typed.items())[:MOST_LINES]:
            pay, (name, when) = self._pay(cell, row), self._row(cell, row)
            if name and pay and when:
                key = key_for(name, [LOSES, *(line.key for line in lines.values())])
                lines[cell] = OwnLine(key, name, pay.pay, when, pay.unit, pay.meter, pay.envy)
        return lines

    def _pay(self, cell: str, row: Mapping[str, str]) -> _Pay | None:
        text, pay, meters = row.get("pay", ""), None, self._meters
        with kept(self._faults, f"{cell}.pay"):
            pay = _jackpot_pay(text, meters) if meters else _odds(text)
        if not (pay and meters and (envy := row.get("envy") or JackpotPay.cut(text).envy)):
            return pay
        with kept(self._faults, f"{cell}.{'envy' if 'envy' in row else 'pay'}"):
            return pay._replace(envy=read_envy(envy))
        return None

    def _row(self, cell: str, row: Mapping[str, str]) -> tuple[str, When]:
        name = ""
        when: When = ()
        with kept(self._faults, f"{cell}.when"):
            when = read_when(row.get("when", ""), self._looks)
        with kept(self._faults, f"{cell}.name"):
            typed = read_name(row.get("name") or _name_for(when), LONGEST_LINE_NAME)
            if typed and visible(typed).casefold() in self._names:
                raise IllegalError(f"another line of this bet is named {quoted(typed)}")
            self._names.append(visible(typed).casefold())
            name = typed
        return name, when


def _odds(text: str) -> _Pay:
    if not text:
        raise MalformedError("a line needs a pay, such as 25 or 5:2")
    if JackpotPay.cut(text).needs_a_stake:
        raise MalformedError(
            f"{quoted(text)} is not odds. Only a jackpot, which is a bet with a stake, "
            "pays dollars, a share or envy"
        )
    return _Pay(read_pay(text, Unit.ODDS), Unit.ODDS)


def _jackpot_pay(text: str, meters: MeterReader) -> _Pay:
    if not text:
        raise MalformedError("a line needs a pay, such as $125 or 10%")
    typed = JackpotPay.cut(text)
    if not typed.is_share:
        return _Pay(read_prize(typed.amount), Unit.PRIZE)
    part, meter = read_share(typed.amount), meters.named(typed.meter)
    if meter.seed and not share(meter.seed, part=part):
        raise IllegalError(f"{typed.amount}% of a {dollars(meter.seed)} seed is less than a cent")
    return _Pay(part, Unit.SHARE, meter.key)


def _name_for(when: When) -> str:
    words = written(when)
    return f"{words[:1].upper()}{words[1:LONGEST_LINE_NAME]}"
