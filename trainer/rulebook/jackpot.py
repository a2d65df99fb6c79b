"""A jackpot's lines and meters, as the rules page, the rack card and the payout chart post them."""

from collections.abc import Iterator
from dataclasses import replace

from games.core.errors import either
from games.core.money import dollars, plain
from games.engine.paytable_terms import paytable_blanks
from games.rules.house_rules import OPTIONS
from games.rules.passages import parts_of
from games.rules.paytable import WHOLE, Line
from games.rules.variant import Variant


def pay_words(variant: Variant, line: Line) -> str:
    """What any line pays. An approved jackpot's whole meter is posted by its name alone."""
    bet = variant.game.jackpot
    is_named = bet and bet.letter and line.meter and line.pay == WHOLE
    return line.meter_title if is_named else line.pay_words


def envy_words(line: Line) -> str:
    return f"{dollars(line.envy)} envy" if line.envy else ""


def from_seed(variant: Variant, line: Line, at_any_bank: bool = False) -> str:
    """What a line pays, with the seed of its meter if it pays all of that.

    A seed that an option sets belongs to the bank, which is picked on sitting down.
    """
    if not line.meter or line.pay != WHOLE:
        return line.pay_words
    option = next(x.seed_option for x in variant.game.meters if x.meter.key == line.meter)
    choices = OPTIONS[option].choices if option and at_any_bank else ()
    tables = [
        replace(variant, rules=variant.rules.with_values({option: OPTIONS[option].read(each)}))
        for each in choices
    ]
    seeds = sorted({each.meter(line.meter).seed for each in tables or [variant]})
    return f"{pay_words(variant, line)}, from {either(map(dollars, seeds))}"


def cards_for(variant: Variant, paytable: str, line: Line) -> str:
    """The cards that win an approved meter, which are the first part of its line's rule."""
    if not (line.meter and variant.game.wagers[paytable].letter):
        return ""
    first = parts_of(variant.game.paytables[paytable].rules[line.key])[0]
    return first.text.format_map(paytable_blanks(variant, paytable))


def how_it_pays(variant: Variant) -> Iterator[str]:
    """The rules of a room's own meters and envy. An approved jackpot has its own in its game."""
    if not variant.game.jackpot or variant.game.jackpot.letter:
        return
    for meter in (each for each in variant.meters if not each.is_reserve):
        yield (
            f"The {meter.title} starts at {dollars(meter.seed)}, "
            f"and {plain(meter.rate)}% of each bet goes on it after the round."
        )
    if variant.meters:
        yield (
            "Pay winners from your right. A share is taken from what the meter shows when that "
            "seat is paid, and is rounded down to the cent."
        )
    if variant.jackpot_pays_envy:
        yield "Pay envy to every other player who made the bet. It does not come off a meter."
