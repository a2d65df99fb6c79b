"""What is wrong with a set of pays, as data for a page or a command to show."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction

from games.core.errors import either
from games.jackpots.awards import in_dollars
from games.jackpots.meters import Meters
from games.rules.game import ApprovedTables
from games.rules.paytable import Line, Paytable
from games.rules.variant import Variant

_PLAIN = "plain"


class Concern(StrEnum):
    """The kinds of problem that a set of pays can have."""

    PLAYERS_EDGE = "players_edge"
    RARER_PAYS_LESS = "rarer_pays_less"
    BARRED = "barred"
    NEVER_PAYS = "never_pays"


@dataclass(frozen=True)
class OddsWarning:
    """One problem with a set of pays: its kind, its message and the line that it concerns."""

    concern: Concern
    words: str
    paytable: str = ""
    line: str = ""  # the rarer hand
    pays_less_than: tuple[str, ...] = ()
    beside_its_line: str = ""  # its words without the paytable's name


def pay_warnings(variant: Variant, meters: Meters | None = None) -> list[OddsWarning]:
    """A warning for each line of an approved bet that pays less than a line that it contains.

    No chances need to be worked out for this.
    """
    paytables = dict(variant.printed)
    if jackpot := variant.game.jackpot:
        paytables[jackpot.rule] = in_dollars(variant, meters)
    return [each for paytable in paytables.values() for each in _out_of_order(variant, paytable)]


def pays_less(paytable: Paytable, rarer: Line, commoner: Sequence[Line]) -> Iterator[OddsWarning]:
    if better := [each for each in commoner if each.pay > rarer.pay]:
        others = either(f"{each.name} ({each.pay_words})" for each in better)
        brief = f"{rarer.name} ({rarer.pay_words}) is rarer than {others}, but pays less."
        words = f"{paytable.name}: {brief}"
        keys = tuple(each.key for each in better)
        yield OddsWarning(Concern.RARER_PAYS_LESS, words, paytable.key, rarer.key, keys, brief)


def _out_of_order(variant: Variant, paytable: Paytable) -> Iterator[OddsWarning]:
    approved = variant.game.paytables[paytable.key]
    for rarer in paytable.lines.values():
        lines = [*paytable.lines.values(), *_plain_line(variant, approved, rarer)]
        within = _contained(approved, rarer.key)
        yield from pays_less(paytable, rarer, [each for each in lines if each.key in within])


def _plain_line(variant: Variant, approved: ApprovedTables, like: Line) -> Iterator[Line]:
    """The ordinary pay that a bonus takes the place of."""
    needs = approved.plain.get("when", {})
    if approved.plain and all(variant.rules.written(key) == needs[key] for key in needs):
        yield Line(_PLAIN, approved.plain["name"], Fraction(1), like.unit)


def _contained(approved: ApprovedTables, line: str) -> set[str]:
    nearest = approved.contains.get(line, [])
    return set(nearest).union(*(_contained(approved, each) for each in nearest))
