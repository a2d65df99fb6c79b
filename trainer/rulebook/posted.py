"""Each paytable as it is posted away from the felt: with its meters and all its conditions."""

from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from games.core.chips import CHIPS
from games.engine.commission import RATE
from games.engine.paytable_terms import Meter, meters, terms
from games.engine.registry import family_of
from games.rules.conditions import in_words
from games.rules.custom_game import within_main_rule
from games.rules.game import Decided, Game, Wager
from games.rules.paytable import Paytable
from games.rules.variant import Variant

INFERRED = (
    "† The approval letter is unreadable here, so we estimated this pay. Ask your instructor."
)


class Posted(NamedTuple):
    """A paytable as it is posted, with its meters, terms and notes."""

    paytable: Paytable
    meters: list[Meter]
    terms: str
    notes: list[str]  # how its bets win, and then the terms


def posted_pays(variant: Variant) -> dict[str, Posted]:
    return {key: _posted(variant, paytable) for key, paytable in variant.printed.items()}


def commission_by_chip(variant: Variant) -> list[tuple[str, Decimal, Decimal]]:
    """The color, value and exact commission of each common chip, if the table takes commission."""
    rules = variant.rules
    if not family_of(variant.game).commission(rules):
        return []
    chips = (chip for chip in CHIPS[::-1] if not chip.value % 1 and chip.value <= rules.table_max)
    return [(rules.color_of(chip), chip.value, chip.value * RATE) for chip in chips]


def spelled_out(game: Game, wager: Wager) -> Wager:
    """The wager, with the conditions of a room's own lines added to its summary.

    An approval letter's summary explains its lines. A room's names for its own may not.
    """
    lines = (line for bet in game.own_bets if bet.key == wager.key for line in bet.lines)
    said = (f"{line.name}: {in_words(line.when)}." for line in lines)
    return replace(wager, summary=" ".join([wager.summary, *said]))


def _posted(variant: Variant, paytable: Paytable) -> Posted:
    game, key = variant.game, paytable.key
    notes = []
    for wager in game.side_bets:
        # A keypad bet's summary is the dealer's procedure.
        if wager.rule == key and wager.decided is not Decided.KEYPAD:
            named = f"{wager.name}: " * (wager.name != paytable.name)
            notes += [named + spelled_out(game, wager).summary, *within_main_rule(wager)]
    notes += filter(None, [conditions := terms(variant, key)])
    notes += [INFERRED] * any(line.inferred for line in paytable.lines.values())
    return Posted(paytable, meters(variant, key), conditions, notes)
