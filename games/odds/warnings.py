"""What is wrong with a set of pays, as data for a page or a command to show."""

import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from enum import StrEnum
from importlib.resources import files

from games.errors import either
from games.game import STAX
from games.odds.awards import stax_awards
from games.paytable import Line, Paytable, Unit
from games.progressive.meters import Meters, reseeds
from games.rounds.main_bet import EVEN
from games.variant import Variant
from games.wagers.lucky_break import SUITED

_CONTAINS: Mapping[str, Mapping[str, list[str]]] = tomllib.loads(
    files("games.odds").joinpath("contains.toml").read_text("utf-8")
)
_PLAIN = "plain"


class Concern(StrEnum):
    PLAYERS_EDGE = "players_edge"
    RARER_PAYS_LESS = "rarer_pays_less"
    BARRED = "barred"


@dataclass(frozen=True)
class OddsWarning:
    concern: Concern
    words: str
    paytable: str = ""
    line: str = ""  # the rarer hand
    pays_less_than: tuple[str, ...] = ()


def pay_warnings(variant: Variant, meters: Meters | None = None) -> list[OddsWarning]:
    """Each line, of any paytable, that pays less than one it contains. Needs no chances."""
    paytables = dict(variant.printed)
    if STAX in paytables:
        paytables[STAX] = stax_awards(variant, meters or reseeds(variant.rules))
    return [each for paytable in paytables.values() for each in _out_of_order(variant, paytable)]


def _out_of_order(variant: Variant, paytable: Paytable) -> Iterator[OddsWarning]:
    lines = {**paytable.lines, **_plain_line(variant, paytable)}
    for rarer in paytable.lines.values():
        within = _contained(paytable.key, rarer.key)
        if better := [
            each for key, each in lines.items() if key in within and each.pay > rarer.pay
        ]:
            others = either(f"{each.name} ({each.pay_words})" for each in better)
            words = (
                f"{paytable.name}: {rarer.name} ({rarer.pay_words}) is rarer than {others}, "
                "but pays less."
            )
            keys = tuple(each.key for each in better)
            yield OddsWarning(Concern.RARER_PAYS_LESS, words, paytable.key, rarer.key, keys)


def _plain_line(variant: Variant, paytable: Paytable) -> dict[str, Line]:
    """The ordinary pay that a bonus takes the place of."""
    if paytable.key == "bonus_21":
        return {_PLAIN: Line(_PLAIN, "an ordinary 21", EVEN, Unit.ODDS)}
    if paytable.key == SUITED and variant.rules.lucky_break_multiplier == "instead":
        return {_PLAIN: Line(_PLAIN, "an unsuited bust", EVEN, Unit.TIMES)}
    return {}


def _contained(paytable: str, line: str) -> set[str]:
    nearest = _CONTAINS.get(paytable, {}).get(line, [])
    return set(nearest).union(*(_contained(paytable, each) for each in nearest))
