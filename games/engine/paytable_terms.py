"""The text that goes with a paytable's lines, such as the conditions for being paid."""

from collections.abc import Iterator

from games.core.money import dollars
from games.rules.game import Wager
from games.rules.house_rules import OPTIONS, HouseRules
from games.rules.own_jackpot import paid_at, too_early
from games.rules.variant import Variant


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


def says(variant: Variant, slip: str) -> str:
    """The jackpot's correction for "entered_early" or "ended_early" on its terminal."""
    bet = variant.game.jackpot
    assert bet
    if variant.rules.is_pitched:
        return too_early(bet.name, paid_at(variant.paytables[bet.rule], pitched=True))[slip]
    return variant.game.paytables[bet.rule].says[slip]


def printed_terms(variant: Variant, wager: Wager) -> Iterator[str]:
    """The short notes about a side bet that its felt has to print."""
    for reading in variant.game.readings:
        if reading.about == wager.key and reading.option and OPTIONS[reading.option].printed:
            yield OPTIONS[reading.option].printed[variant.rules.written(reading.option)]
    if wager.parlay:
        yield "Pair winners may parlay"
