"""What a paytable's lines and pays leave unsaid: its meters, and what it takes to be paid."""

from typing import NamedTuple

from games.game import STAX
from games.house_rules import OPTIONS, HouseRules
from games.money import dollars
from games.passages import parts_of
from games.progressive.meters import METER_HANDS, STAX_WAGER
from games.variant import Variant


class Meter(NamedTuple):
    key: str
    hand: str
    name: str
    when: str


def option_words(rules: HouseRules) -> dict[str, object]:
    return {key: each.words[rules.written(key)] for key, each in OPTIONS.items() if each.words}


def paytable_blanks(variant: Variant, paytable: str) -> dict[str, object]:
    """What a paytable's `rules` and `terms` leave for the table to fill in."""
    return {
        **option_words(variant.rules),
        "stax_wager": dollars(STAX_WAGER),
        "free_bonus_bet": dollars(variant.game.paytables[paytable].least_bet),
    }


def terms(variant: Variant, paytable: str) -> str:
    """Nothing where the wager's summary says it all."""
    return variant.game.paytables[paytable].terms.format_map(paytable_blanks(variant, paytable))


def meters(variant: Variant, paytable: str) -> list[Meter]:
    """They rank above the paytable's lines."""
    if paytable != STAX:
        return []
    rules, blanks = variant.game.paytables[STAX].rules, paytable_blanks(variant, STAX)
    # A meter's rule gives the cards in its first part, and then the pay.
    whens = {key: parts_of(rules[key])[0].text.format_map(blanks) for key in METER_HANDS}
    return [
        Meter(key, hand, f"{key.capitalize()} meter", whens[key])
        for key, hand in METER_HANDS.items()
    ]
