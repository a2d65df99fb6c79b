"""The text that goes with a paytable's lines: its meters, and the conditions for being paid."""

from collections.abc import Iterator
from typing import NamedTuple

from games.core.money import dollars
from games.rules.conditions import in_words
from games.rules.game import Wager
from games.rules.house_rules import OPTIONS, HouseRules
from games.rules.passages import parts_of
from games.rules.paytable import WHOLE
from games.rules.variant import Variant


class Meter(NamedTuple):
    """A jackpot meter as a paytable lists it, with the hand that wins it."""

    key: str
    hand: str
    name: str
    when: str


def option_words(rules: HouseRules) -> dict[str, object]:
    options = rules.options.items()
    return {key: each.words[rules.written(key)] for key, each in options if each.words}


def paytable_blanks(variant: Variant, paytable: str) -> dict[str, object]:
    """The values that fill the blanks in a paytable's `rules` and `terms` at this table."""
    return {
        **option_words(variant.rules),
        "free_bonus_bet": dollars(variant.game.paytables[paytable].least_bet),
    }


def terms(variant: Variant, paytable: str) -> str:
    """A paytable's extra conditions for being paid, in words.

    It is empty where the wager's summary says it all.
    """
    return variant.game.paytables[paytable].terms.format_map(paytable_blanks(variant, paytable))


def meters(variant: Variant, paytable: str) -> list[Meter]:
    """The paytable's lines that pay from a meter. Only a jackpot has any."""
    table, rules = variant.paytables[paytable], variant.game.paytables[paytable].rules
    listed = []
    for line in (each for each in table.lines.values() if each.meter):
        # An approved meter's rule gives the cards in its first part, and then the pay.
        cards, *pay = parts_of(rules[line.key])
        if pay:
            when = cards.text.format_map(paytable_blanks(variant, paytable))
        else:
            when = in_words(line.when, table.cards)
            when = f"{when[0].upper()}{when[1:]}."
        pays = line.meter_title if line.pay == WHOLE else line.pay_words
        listed.append(Meter(line.key, line.name, pays, when))
    return listed


def says(variant: Variant, slip: str) -> str:
    """The jackpot's correction for "entered_early" or "ended_early" on its terminal."""
    assert variant.game.jackpot
    return variant.game.paytables[variant.game.jackpot.rule].says[slip]


def printed_terms(variant: Variant, wager: Wager) -> Iterator[str]:
    """The short notes about a side bet that its felt has to print."""
    for reading in variant.game.readings:
        if reading.about == wager.key and reading.option and OPTIONS[reading.option].printed:
            yield OPTIONS[reading.option].printed[variant.rules.written(reading.option)]
    if wager.parlay:
        yield "Pair winners may parlay"
