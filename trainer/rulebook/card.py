"""A game's study card, from the data and the code that settle its bets."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from games.cards import Cards
from games.game import STAX, ApprovedTables
from games.house_rules import OPTIONS
from games.money import dollars
from games.paytable import Line
from games.progressive.meters import METER_HANDS, reseeds
from games.rounds import settle
from games.scoring.payouts import working
from games.scripts import read_script
from games.variant import Variant
from trainer.tables.felt import drawing
from trainer.tables.felt.page import artwork


class Grid(NamedTuple):
    """One paytable, with a column for each approved version."""

    name: str
    columns: list[str]
    rows: list[tuple[str, list[Line | str]]]
    notes: list[str]


class Example(NamedTuple):
    player: Cards
    dealer: Cards
    words: str

    @property
    def pictures(self) -> list[tuple[str, str, str]]:
        hands = (("Player", self.player), ("Dealer", self.dealer))
        return [(who, drawing.spoken_cards(cards), drawing.fan(cards)) for who, cards in hands]


def study_card(variant: Variant) -> dict[str, object]:
    game, rules = variant.game, variant.rules
    options = [key for key in game.options if OPTIONS[key].choices]
    told = {reading.option for reading in game.readings} | set(game.paytable_options)
    return {
        "game": game,
        "rules": rules,
        "artwork": artwork(),
        "wagers": [wager for wager in game.wagers.values() if not wager.toke_on],
        "grids": [_grid(variant, key, tables) for key, tables in game.paytables.items()],
        "examples": [_example(variant, example) for example in game.examples],
        "options": [
            (OPTIONS[key].name, OPTIONS[key].choices[rules.written(key)])
            for key in options
            if key == "decks" or key not in told
        ],
    }


def _grid(variant: Variant, key: str, approved: ApprovedTables) -> Grid:
    tables = list(approved.tables.values())
    names = {line.key: line.name for table in reversed(tables) for line in table.lines.values()}
    rows: list[tuple[str, list[Line | str]]] = [
        (name, [table.lines.get(line, "") for table in tables]) for line, name in names.items()
    ]
    if key == STAX:
        seeds = reseeds(variant.rules)
        rows[:0] = [
            (name, [f"{meter.capitalize()} meter, from {dollars(seeds[meter])}"])
            for meter, name in METER_HANDS.items()
        ]
    if approved.chosen_by == "decks":
        columns = [f"{table.table} deck{'s' * (table.table != '1')}" for table in tables]
    else:
        columns = [table.table if approved.chosen_by else "Pays" for table in tables]
    notes = [
        f"{names[line]} needs {decks} decks or more."
        for line, decks in approved.fewest_decks.items()
    ]
    notes += [
        f"{bar.why[0].upper()}{bar.why[1:]}."
        for bar in variant.game.bars
        if approved.chosen_by in bar.when
    ]
    if any(line.inferred for table in tables for line in table.lines.values()):
        notes.append("† Illegible in the letter and inferred. Confirm it with your instructor.")
    return Grid(tables[0].name, columns, rows, notes)


def _example(variant: Variant, example: Mapping[str, Any]) -> Example:
    # Its cards and bets were chosen for the game's own defaults, whatever this site's limits.
    usual = replace(variant, rules=variant.game.defaults)
    script = read_script({"game": variant.game.key, **example}, variant=usual)
    step, due = next(
        (step, step.settlement)
        for step in settle(script).steps
        if step.settlement and step.settlement.wager == example["show"]
    )
    words = step.reason.removeprefix("Seat 1, ")
    return Example(
        script.seats[0].cards, script.dealer, f"{words[0].upper()}{words[1:]} {working(step, due)}"
    )
