"""The inputs for a room's own bets, and the data that static/variants/designer.js needs."""

from collections.abc import Mapping, Sequence
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from games.core.cards import RANKS, SUIT_NAMES, Card
from games.core.money import dollars
from games.files.variants.bets import (
    LONGEST_BET_NAME,
    LONGEST_LINE_NAME,
    MOST_BETS,
    MOST_LINES,
    USUAL_STAKE,
    TypedBet,
    typed_bets,
)
from games.files.variants.cells import Cells, named_results, takes_own_bets
from games.files.variants.file import read_file
from games.files.variants.jackpot_pays import JackpotPay
from games.files.variants.meters import LONGEST_METER_NAME, METER_PARTS, MOST_METERS
from games.rules.card_scopes import CARDS_IN_WORDS, ONE_CARD, PARTS, CardScope, Part
from games.rules.conditions import TESTS
from games.rules.custom_game import BLACKJACK, MOST_SIDE_BETS
from games.rules.family_folders import PACKAGES
from games.rules.game import Game
from games.rules.house_rules import WAGER_CAP
from games.rules.own_bet import LONGEST_KEY, LONGEST_SPOT
from games.rules.read_conditions import MOST_CONDITIONS

# The last words are for a bet that has a line about a dealer blackjack.
_LOOKS = (
    (
        CardScope.PLAYER,
        "The player’s first two cards",
        "Settled before play",
        "Settled after the peek",
    ),
    (
        CardScope.UP_CARD,
        "The player’s two and the up card",
        "Settled before play",
        "Settled after the peek",
    ),
    (
        CardScope.NEXT_CARD,
        "The player’s two and their next card",
        "Settled during play",
        "Settled during play",
    ),
    (CardScope.DEALER, "The dealer’s whole hand", "Settled at the payoff", "Settled at the payoff"),
)
_PART_LABELS = {
    Part.FIRST: "First card",
    Part.PLAYER: "Player’s two",
    Part.UP: "Up card",
    Part.DEALER: "Dealer’s two",
    Part.BOTH: "Both hands",
}
# The conditions that the menu offers for one card. The others would only repeat these.
_OF_ONE_CARD = {"ranks": "Is this rank", "suit": "Is this suit", "total": "Is worth (ace as 11)"}


class Row(NamedTuple):
    """The inputs for one line of a room's own bet, or for one of its meters."""

    cell: str
    id: str
    typed: dict[str, str]


class Panel(NamedTuple):
    """The inputs for one of a room's own bets, with a row for each line."""

    cell: str
    id: str
    typed: dict[str, str]
    rows: list[Row]
    meters: Sequence[Row] = ()
    is_jackpot: bool = False
    looks: Sequence[tuple[CardScope, str, str, str]] = _LOOKS

    @property
    def unnamed(self) -> str:
        return "New jackpot" if self.is_jackpot else "New bet"


def id_of(cell: str) -> str:
    return cell.replace(".", "-")


def panels(cells: Cells, game: Game = BLACKJACK) -> list[Panel]:
    return [_panel(bet, game) for bet in typed_bets(cells).values() if takes_own_bets(game)]


def _panel(bet: TypedBet, game: Game) -> Panel:
    rows = _rows(bet.row_cells or {f"{bet.cell}.1": {}})
    panel = Panel(bet.cell, id_of(bet.cell), bet.parts, rows)
    if game.takes_side_bets and not bet.is_jackpot:
        return panel
    words = {cards: label for cards, label, *_ in _LOOKS}
    looks = [
        (cards, words.get(cards) or CARDS_IN_WORDS[cards].capitalize(), "", "")
        for cards in game.jackpot_cards
    ]
    return panel._replace(meters=_rows(bet.meter_cells), is_jackpot=True, looks=looks)


def _rows(typed: Mapping[str, dict[str, str]]) -> list[Row]:
    return [Row(cell, id_of(cell), parts) for cell, parts in typed.items()]


def described(bet: TypedBet) -> str:
    """All of a bet in one line, to set two people's edits side by side."""
    parts = (bet.parts.get(part) for part in ("name", "spot", "cards", "limit", "stake"))
    rows = (
        f"{row.get('name', '')} = {JackpotPay(row.get('pay', ''), envy=row.get('envy', ''))} "
        f"when {row.get('when', '')}"
        for row in bet.rows.values()
    )
    meters = (
        "a meter with "
        + ", ".join(f"{part} {meter[part]}" for part in METER_PARTS[1:] if part in meter)
        for meter in bet.meters.values()
    )
    off = ["off the felt"] * ("offer" not in bet.parts)
    return "; ".join([", ".join([*filter(None, parts), *off]), *rows, *meters])


@cache
def starters(game: Game = BLACKJACK) -> list[TypedBet]:
    """The bets that a draft of this game can start from. A jackpot's are in its family's folder."""
    found = [files("games.files.variants").joinpath("starters.ini")] * game.takes_side_bets
    found.append(files(PACKAGES[game.family]).joinpath("jackpot_starters.ini"))
    texts = (file.read_text("utf-8") for file in found if file.is_file())
    return [bet for text in texts for bet in typed_bets(read_file(text, WAGER_CAP).cells).values()]


def _as_data(starter: TypedBet) -> dict[str, object]:
    """A starter for the page's script, without its meters' keys, which follow their names."""
    meters = [{k: text for k, text in x.items() if k != "key"} for x in starter.meters.values()]
    return {"parts": starter.parts, "rows": list(starter.rows.values()), "meters": meters}


def _blanks(game: Game) -> list[Panel]:
    """An empty panel for each kind of bet that the game takes."""
    blanks = [TypedBet(0, {"cards": CardScope.PLAYER})] * game.takes_side_bets
    for cards in game.jackpot_cards[:1]:
        blanks.append(TypedBet(0, {"cards": cards, "stake": dollars(USUAL_STAKE)}, meters={1: {}}))
    return [_panel(bet, game) for bet in blanks]


def _narrowing(word: str) -> dict[str, object]:
    """The parts of the cards for which the menu offers a condition, and its words for one card."""
    of_one = _OF_ONE_CARD.get(word, "")
    return {"parts": ",".join((*TESTS[word].parts, *(ONE_CARD if of_one else ()))), "one": of_one}


def inputs(cells: Cells, game: Game = BLACKJACK) -> dict[str, object]:
    results = named_results(game)
    return {
        "title": "Your own side bets" if game.takes_side_bets else "Your own jackpot",
        "panels": panels(cells, game),
        "blanks": _blanks(game),
        "results": list(results.items()),
        "conditions": [
            (word, test, _narrowing(word)) for word, test in TESTS.items() if not results
        ],
        "parts": [(part, label, PARTS[part].seen_by) for part, label in _PART_LABELS.items()],
        "ranks": {rank: Card(rank, "S").corner for rank in RANKS[::-1]},
        "suits": SUIT_NAMES,
        "starters": [_as_data(bet) for bet in starters(game)],
        "most": {
            "bets": MOST_BETS,
            "laid": MOST_SIDE_BETS,
            "lines": MOST_LINES,
            "meters": MOST_METERS,
            "conditions": MOST_CONDITIONS,
        },
        "longest": {
            "name": LONGEST_BET_NAME,
            "line": LONGEST_LINE_NAME,
            "meter": LONGEST_METER_NAME,
            "spot": LONGEST_SPOT,
            "key": LONGEST_KEY,
        },
    }
