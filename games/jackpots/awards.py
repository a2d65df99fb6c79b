"""A jackpot's lines, as the terminal lists them and as they pay at the moment."""

from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from games.jackpots.meters import Meters, seeds, share
from games.rules.house_rules import LEAST_PAID_AT_ONCE
from games.rules.paytable import Line, Paytable, Unit
from games.rules.variant import Variant


def needs_the_floor(variant: Variant, line: Line) -> bool:
    """Whether the floor is called for a win on this line, and part of it may go by check.

    An approved jackpot keeps to its letter's steps, even where a room has raised a fixed prize.
    """
    is_own = variant.game.jackpot and not variant.game.jackpot.letter
    return bool(line.meter or (is_own and line.prize > LEAST_PAID_AT_ONCE))


def worth(line: Line, meters: Meters) -> Decimal:
    """What the line would pay one winner at these meters."""
    return share(meters[line.meter], part=line.pay) if line.meter else line.prize


def in_dollars(variant: Variant, meters: Meters | None = None) -> Paytable:
    """The jackpot's paytable, with each share as the prize that it is at these meters."""
    assert variant.game.jackpot
    paytable, meters = variant.paytables[variant.game.jackpot.rule], meters or seeds(variant.meters)

    def as_a_prize(line: Line) -> Line:
        name = f"{line.name} ({variant.meter(line.meter).name})"
        return replace(line, name=name, pay=Fraction(worth(line, meters)), unit=Unit.PRIZE)

    lines = {key: as_a_prize(line) if line.meter else line for key, line in paytable.lines.items()}
    return replace(paytable, lines=lines)


def hand_names(variant: Variant) -> dict[str, str]:
    """The terminal's list of hands, best first."""
    return {key: line.name for key, line in variant.jackpot_lines.items()}
