"""Each paytable as it is posted away from the felt: with its meters and all its conditions."""

from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from games.core.chips import CHIPS
from games.engine.commission import RATE
from games.engine.paytable_terms import terms
from games.engine.registry import family_of
from games.rules.conditions import in_words
from games.rules.custom_game import within_main_rule
from games.rules.game import Game, Wager
from games.rules.paytable import Line, Paytable
from games.rules.variant import Variant
from trainer.rulebook import jackpot

INFERRED = (
    "† The approval letter is unreadable here, so we estimated this pay. Ask your instructor."
)


class PostedLine(NamedTuple):
    """One line of a posted paytable."""

    line: Line
    pays: str
    envy: str
    when: str  # the cards that win it, where its name and the notes do not say


class Posted(NamedTuple):
    """A paytable as it is posted, with its lines, terms and notes."""

    paytable: Paytable
    lines: list[PostedLine]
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
    return replace(wager, summary=" ".join([wager.summary, *_own_lines(game, wager)]))


def _own_lines(game: Game, wager: Wager) -> list[str]:
    lines = (line for bet in game.own_bets if bet.key == wager.key for line in bet.lines)
    return [f"{line.name}: {in_words(line.when)}." for line in lines]


def full_terms(variant: Variant, paytable: str) -> str:
    """A paytable's terms, followed for a room's own jackpot by how its meters and envy are paid."""
    more = jackpot.how_it_pays(variant) if variant.game.is_jackpot(paytable) else ()
    return " ".join([terms(variant, paytable), *more])


def _posted(variant: Variant, paytable: Paytable) -> Posted:
    game, key = variant.game, paytable.key
    notes = []
    for wager in game.side_bets:
        if wager.rule == key and wager.stake:
            # A jackpot's summary is the dealer's procedure.
            notes += _own_lines(game, wager)
        elif wager.rule == key:
            named = f"{wager.name}: " * (wager.name != paytable.name)
            notes += [
                named + spelled_out(game, wager.under(variant.rules)).summary,
                *within_main_rule(wager),
            ]
    notes += filter(None, [conditions := full_terms(variant, key)])
    notes += [INFERRED] * any(line.inferred for line in paytable.lines.values())
    lines = [
        PostedLine(
            line,
            jackpot.pay_words(variant, line),
            jackpot.envy_words(line),
            jackpot.cards_for(variant, key, line),
        )
        for line in paytable.lines.values()
    ]
    return Posted(paytable, lines, conditions, notes)
