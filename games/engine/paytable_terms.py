"""The text that goes with a paytable's lines: its meters, and the conditions for being paid."""

from collections.abc import Iterator
from typing import NamedTuple

from games.core.money import dollars
from games.jackpots.meters import METER_HANDS, STAX_WAGER
from games.rules.game import STAX, Wager
from games.rules.house_rules import OPTIONS, HouseRules
from games.rules.passages import parts_of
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
        "stax_wager": dollars(STAX_WAGER),
        "free_bonus_bet": dollars(variant.game.paytables[paytable].least_bet),
    }


def terms(variant: Variant, paytable: str) -> str:
    """A paytable's extra conditions for being paid, in words.

    It is empty where the wager's summary says it all.
    """
    return variant.game.paytables[paytable].terms.format_map(paytable_blanks(variant, paytable))


def meters(variant: Variant, paytable: str) -> list[Meter]:
    """The paytable's jackpot meters, which rank above its lines. Only STAX has any."""
    if paytable != STAX:
        return []
    rules, blanks = variant.game.paytables[STAX].rules, paytable_blanks(variant, STAX)
    # A meter's rule gives the cards in its first part, and then the pay.
    whens = {key: parts_of(rules[key])[0].text.format_map(blanks) for key in METER_HANDS}
    return [
        Meter(key, hand, f"{key.capitalize()} meter", whens[key])
        for key, hand in METER_HANDS.items()
    ]


def printed_terms(variant: Variant, wager: Wager) -> Iterator[str]:
    """The short notes about a side bet that its felt has to print."""
    for reading in variant.game.readings:
        if reading.about == wager.key and reading.option and OPTIONS[reading.option].printed:
            yield OPTIONS[reading.option].printed[variant.rules.written(reading.option)]
    if wager.parlay:
        yield "Pair winners may parlay"
