"""The editor's inputs. They never change while it is open, so nothing typed is swapped away."""

from collections.abc import Mapping
from typing import NamedTuple

from games.game import INSURANCE, MAIN, Game
from games.house_rules import OPTIONS
from games.sheets.cells import Cells, sheet_options
from games.sheets.file import LONGEST_NAME
from trainer.variants.confirming import points

LONGEST_CELL = LONGEST_NAME


class Input(NamedTuple):
    cell: str
    label: str
    value: str
    choices: list[tuple[str, str]] = []

    @property
    def id(self) -> str:
        return self.cell.replace(".", "-")


class Card(NamedTuple):
    """One wager with its paytables, or paytables with no edge, or an edge with no paytable."""

    key: str
    name: str
    wagers: tuple[str, ...]
    paytables: tuple[str, ...]


def cards(game: Game) -> list[Card]:
    found = []
    for key, approved in game.paytables.items():
        if not approved.with_wager:
            wagers = tuple(k for k, wager in game.wagers.items() if wager.rule == key)
            added = (k for k, each in game.paytables.items() if each.with_wager == key)
            found.append(Card(key, approved.name, wagers, (key, *added)))
    last = MAIN if game.family == "toss-one" else INSURANCE
    return [*found, Card(last, game.wager_name(last).capitalize(), (last,), ())]


def labels(game: Game) -> dict[str, str]:
    """Every cell of the game's sheet."""
    return {
        "name": "Name",
        **{f"rule.{key}": OPTIONS[key].name for key in sheet_options(game)},
        **{f"offer.{key}": f"Offer {wager.name}" for key, wager in game.wagers.items()},
        **{
            f"pay.{key}.{line}": f"{approved.name}, {name}"
            for key, approved in game.paytables.items()
            for line, name in approved.line_names.items()
        },
        **{point.cell: f"Confirmed: {point.text}" for point in points(game)},
    }


def posted_cells(game: Game, posted: Mapping[str, object]) -> dict[str, str]:
    cells = {
        cell: " ".join(str(posted.get(cell, "")).replace("\0", "").split())[:LONGEST_CELL]
        for cell in labels(game)
    }
    # A browser sends a ticked box, and nothing for an empty one.
    cells |= {f"offer.{key}": "" if f"offer.{key}" in posted else "no" for key in game.wagers}
    return {cell: text for cell, text in cells.items() if text}


def inputs(game: Game, cells: Cells) -> dict[str, object]:
    named = labels(game)

    def cell(name: str) -> Input:
        return Input(name, named[name], cells.get(name, ""))

    def option(key: str) -> Input:
        choices = OPTIONS[key].choices
        if key == "decks":
            choices = {str(count): str(count) for count in game.decks}
        return cell(f"rule.{key}")._replace(choices=list(choices.items()))

    def choosers(card: Card) -> list[Input]:
        keys = dict.fromkeys(game.paytables[key].chosen_by for key in card.paytables)
        return [option(key) for key in keys if key not in ("", "decks")]

    def rows(key: str) -> list[tuple[str, Input]]:
        return [
            (name, cell(f"pay.{key}.{line}"))
            for line, name in game.paytables[key].line_names.items()
        ]

    switched = {point.option for point in points(game)}
    elsewhere = switched | (set(game.paytable_options) - {"decks"})
    return {
        "name": cell("name"),
        "options": [option(key) for key in sheet_options(game) if key not in elsewhere],
        "cards": [
            {
                "card": card,
                "offers": [cell(f"offer.{key}") for key in card.wagers if key in game.wagers],
                "choosers": choosers(card),
                "tables": [(game.paytables[key].name, rows(key)) for key in card.paytables],
            }
            for card in cards(game)
        ],
        "points": [
            (point, cell(point.cell), point.option and option(point.option))
            for point in points(game)
        ],
    }
