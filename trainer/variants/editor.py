"""Builds the editor's inputs, and reads them back when they are posted.

No reply swaps an input, so nothing typed is ever lost.
"""

from collections.abc import Mapping
from typing import NamedTuple

from games.core.chips import CHIPS
from games.core.money import dollars
from games.engine.registry import family_of
from games.files.variants.bets import USUAL_STAKE, typed_bets
from games.files.variants.cells import (
    NO,
    YES,
    Cells,
    goes_without_saying,
    table_options,
    takes_own_bets,
    typed_options,
)
from games.files.variants.file import LONGEST_NAME
from games.files.variants.limits import with_own_limits
from games.rules.custom_game import with_every_bet
from games.rules.game import Game
from games.rules.house_rules import CHIP_OPTIONS, LONGEST_ROOM_NAME, OPTIONS, ROOM_OPTIONS
from games.rules.variant import Variant
from trainer.variants import designer
from trainer.variants.confirming import points

LONGEST_CELL = LONGEST_NAME
LONGEST_WHEN = 200


class Input(NamedTuple):
    """One input of the editor, for one cell of the sheet."""

    cell: str
    label: str
    value: str
    choices: list[tuple[str, str]] = []
    ticked: bool = False
    longest: int = 20
    is_number: bool = False
    only_if: str = ""  # the cell and value that it is shown for, as "cell=value"

    @property
    def id(self) -> str:
        return designer.id_of(self.cell)

    @property
    def is_wide(self) -> bool:
        return self.longest > 20 or any(len(label) > 26 for _, label in self.choices)


class Card(NamedTuple):
    """One section of the editor, usually a wager with its paytables.

    It may also be paytables with no edge, or an edge with no paytable.
    """

    key: str
    name: str
    wagers: tuple[str, ...]
    paytables: tuple[str, ...]


def cards(game: Game) -> list[Card]:
    """The editor's sections for a game.

    Plain blackjack has one for every approved bet that it might take.
    """
    game, found = with_every_bet(game), []
    for key, approved in game.paytables.items():
        if not approved.with_wager:
            wagers = tuple(k for k, wager in game.wagers.items() if wager.rule == key)
            added = (k for k, each in game.paytables.items() if each.with_wager == key)
            found.append(Card(key, approved.name, wagers, (key, *added)))
    last = (*game.main_bets, *family_of(game).extra_spots)
    return [*found, *(Card(key, game.wager_name(key).capitalize(), (key,), ()) for key in last)]


def with_an_edge_each(game: Game, card: Card) -> list[Card]:
    """The card, or one for each of its bets if they share only their pays and not their chances."""
    coded = [bet for bet in game.side_bets if bet.key in card.wagers and bet.coded]
    if len(coded) < 2:
        return [card]
    return [Card(bet.key, bet.name, (bet.key,), card.paytables) for bet in coded]


def labels(game: Game) -> dict[str, str]:
    """The label of every cell of the game's sheet, apart from those of the room's own bets."""
    game = with_every_bet(game)
    return {
        "name": "Name",
        **{f"rule.{key}": OPTIONS[key].name for key in typed_options(game)},
        **{f"offer.{key}": f"Offer {wager.name}" for key, wager in game.wagers.items()},
        **{f"limit.{wager.key}": f"{wager.name} limits" for wager in with_own_limits(game)},
        **{
            f"pay.{key}.{line}": f"{approved.name}, {name}"
            for key, approved in game.paytables.items()
            for line, name in approved.line_names.items()
        },
        **{point.cell: f"Confirmed: {point.text}" for point in points(game)},
    }


def _tidy(text: object, longest: int = LONGEST_CELL) -> str:
    return " ".join(str(text).replace("\0", "").split())[:longest]


def _is_laid_by_choice(game: Game, wager: str) -> bool:
    """Whether the wager is off the felt until it is checked.

    Any other wager is on until it is unchecked.
    """
    return game.takes_side_bets and not game.wagers[wager].toke_on


def posted_cells(game: Game, posted: Mapping[str, object]) -> dict[str, str]:
    game = with_every_bet(game)
    cells = {cell: _tidy(posted.get(cell, "")) for cell in labels(game)}
    for key in typed_options(game):
        if goes_without_saying(game, key, cells[f"rule.{key}"]):
            del cells[f"rule.{key}"]
    # A browser sends a ticked box, and nothing for an empty one.
    for key in game.wagers:
        ticked, unticked = (YES, "") if _is_laid_by_choice(game, key) else ("", NO)
        cells[f"offer.{key}"] = ticked if f"offer.{key}" in posted else unticked
    if takes_own_bets(game):
        cells |= _posted_bets(posted)
    return {cell: text for cell, text in cells.items() if text}


def _posted_bets(posted: Mapping[str, object]) -> dict[str, str]:
    typed = {
        cell: _tidy(posted[cell], LONGEST_WHEN if cell.endswith(".when") else LONGEST_CELL)
        for cell in posted
        if cell.startswith("bet.")
    }
    typed |= {cell: YES for cell in typed if cell.endswith(".offer")}
    # A bet with no stake would become an ordinary side bet.
    typed |= {k: text or dollars(USUAL_STAKE) for k, text in typed.items() if k.endswith(".stake")}
    bets = (bet for bet in typed_bets(typed).values() if not bet.is_blank)
    return {cell: text for bet in bets for cell, text in bet.cells.items()}


def clash(game: Game, cell: str, theirs: Cells, mine: Cells) -> tuple[str, str, str]:
    """What two people both changed, and how each of them has it."""
    if not cell.startswith("bet."):
        return labels(game).get(cell, cell), theirs.get(cell, ""), mine.get(cell, "")
    bets = [typed_bets(each).get(int(cell.removeprefix("bet."))) for each in (theirs, mine)]
    their, my = (designer.described(bet) if bet else "removed" for bet in bets)
    names = (bet.parts["name"] for bet in bets if bet and "name" in bet.parts)
    return next(names, "A bet of your own"), their, my


def _house_way(game: Game, options: Mapping[str, Input]) -> dict[str, object] | None:
    """The input of each row that has one, by chapter, and then those that several rows go by."""
    if not (chapters := family_of(game).house_way(Variant.approved(game))):
        return None
    changed = {key for key, each in options.items() if each.value != game.defaults.written(key)}
    rows = {row.key for chapter in chapters for row in chapter.rows}
    return {
        "chapters": [
            (
                chapter,
                [(row, options.get(row.key)) for row in chapter.rows],
                any(row.key in changed for row in chapter.rows),
            )
            for chapter in chapters
        ],
        "options": [each for key, each in options.items() if key not in rows],
    }


def inputs(game: Game, cells: Cells) -> dict[str, object]:
    game = with_every_bet(game)
    named = labels(game)

    def cell(name: str) -> Input:
        return Input(name, named[name], cells.get(name, ""))

    def option(key: str) -> Input:
        choices, typed = OPTIONS[key].choices, cell(f"rule.{key}")
        if only_if := game.defaults.only_if(key):
            typed = typed._replace(only_if=f"rule.{only_if}")
        if key == "decks":
            choices = {str(count): str(count) for count in game.decks}
        if choices:
            value = typed.value or game.defaults.written(key)
            return typed._replace(value=value, choices=list(choices.items()))
        if key in ROOM_OPTIONS:
            return typed._replace(longest=LONGEST_ROOM_NAME)
        return typed._replace(is_number=True)

    def offer(key: str) -> Input:
        box = cell(f"offer.{key}")
        laid = box.value == YES if _is_laid_by_choice(game, key) else box.value != NO
        return box._replace(ticked=laid)

    def choosers(card: Card) -> list[Input]:
        keys = dict.fromkeys(game.paytables[key].chosen_by for key in card.paytables)
        return [option(key) for key in keys if key in with_their_pays]

    def only_if(card: Card) -> str:
        tables = game.paytables[card.key]
        if tables.chosen_by in ("", "decks", *with_their_pays):
            return ""
        return f"rule.{tables.chosen_by}={next(iter(tables.tables))}"

    def rows(key: str) -> list[tuple[str, Input]]:
        return [
            (name, cell(f"pay.{key}.{line}"))
            for line, name in game.paytables[key].line_names.items()
        ]

    switched = {point.option for point in points(game)}
    # An option that only puts a paytable on the felt, or takes it off, stays with the table's own.
    with_their_pays = {t.chosen_by for t in game.paytables.values() if len(t.tables) > 1} - {
        "decks"
    }
    elsewhere = switched | with_their_pays
    chips = [chip for chip in CHIPS[::-1] if chip.value >= 1]
    return {
        "name": cell("name"),
        "options": [option(key) for key in table_options(game) if key not in elsewhere],
        "house_way": _house_way(game, {key: option(key) for key in game.house_way_options}),
        "room": [option(key) for key in game.room_options if key not in CHIP_OPTIONS],
        "chips": list(zip(chips, map(option, CHIP_OPTIONS), strict=True)),
        "main_bets": [card for card in cards(game) if card.key in game.main_bets],
        "cards": [
            {
                "card": card,
                "summary": game.wagers[card.key].summary if card.key in game.wagers else "",
                "offers": [offer(key) for key in card.wagers if key in game.wagers],
                "choosers": choosers(card),
                "only_if": only_if(card),
                "priced": with_an_edge_each(game, card),
                "limits": [cell(f"limit.{key}") for key in card.wagers if f"limit.{key}" in named],
                "tables": [(game.paytables[key].name, rows(key)) for key in card.paytables],
            }
            for card in cards(game)
            if card.paytables
        ],
        "points": [
            (point, cell(point.cell), point.option and option(point.option))
            for point in points(game)
        ],
        "designer": takes_own_bets(game) and designer.inputs(cells, game),
    }
