"""A room's own bets as cells: bet.N.PART for a bet, and bet.N.M.PART for its lines in order.

A jackpot is a bet with a stake, and meters.py reads the cells of its meters.
"""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from decimal import Decimal

from games.core.errors import IllegalError, MalformedError, either, quoted, unknown
from games.core.money import dollars
from games.core.names import read_name, visible
from games.files.variants.faults import kept
from games.files.variants.jackpot_pays import (
    JackpotPay,
    read_stake,
)
from games.files.variants.keys import as_key as as_key
from games.files.variants.keys import read_key
from games.files.variants.lines import LONGEST_LINE_NAME as LONGEST_LINE_NAME
from games.files.variants.lines import MOST_LINES as MOST_LINES
from games.files.variants.lines import TOO_MANY_LINES as TOO_MANY_LINES
from games.files.variants.lines import LineReader
from games.files.variants.meters import METER_PARTS, MeterReader, meters_as_typed
from games.rules.card_scopes import AT_BLACKJACK, CardScope
from games.rules.catalog import GAMES
from games.rules.conditions import written
from games.rules.custom_game import BLACKJACK
from games.rules.game import INSURANCE, MAIN, Game, Wager
from games.rules.house_rules import WAGER_CAP
from games.rules.own_bet import (
    LONGEST_SPOT,
    MAPPING_WORDS,
    OwnBet,
    OwnLine,
    key_for,
    spot_for,
)
from games.rules.paytable import odds_words

MOST_BETS = 8  # defined, whether or not they are on the felt
LONGEST_BET_NAME = 30
BET_PARTS = ("key", "name", "spot", "cards", "offer", "limit", "stake")
LINE_PARTS = ("name", "pay", "when", "envy")
USUAL_STAKE = Decimal(5)
TOO_MANY_BETS = f"a variant defines at most {MOST_BETS} bets"

# Not those of a game with standard rules, since a room may already have a bet with such a key.
APPROVED_KEYS = frozenset(
    key
    for game in GAMES.values()
    if not game.standard_rules
    for key in (*game.wagers, *game.paytables)
)
_KEPT_KEYS = (MAIN, INSURANCE, "bonus", "envy", "card", *MAPPING_WORDS)
_TOKE = "_toke"
_UNNAMED = "New bet"
_NUMBER = "([1-9][0-9]{0,2})"
_CELL = re.compile(
    rf"bet\.{_NUMBER}\.(?:({'|'.join(BET_PARTS)})|{_NUMBER}\.({'|'.join(LINE_PARTS)})"
    rf"|meter\.{_NUMBER}\.({'|'.join(METER_PARTS)}))"
)


@dataclass
class TypedBet:
    """The text of one bet's cells, without the empty ones."""

    number: int
    parts: dict[str, str] = field(default_factory=dict)
    rows: dict[int, dict[str, str]] = field(default_factory=dict)
    meters: dict[int, dict[str, str]] = field(default_factory=dict)

    @property
    def cell(self) -> str:
        """The cell name under which a fault of the whole bet is kept."""
        return f"bet.{self.number}"

    @property
    def is_blank(self) -> bool:
        return not (self.rows or self.meters or self.parts.keys() & {"key", "name"})

    @property
    def is_jackpot(self) -> bool:
        return bool(self.meters) or "stake" in self.parts

    @property
    def cells(self) -> dict[str, str]:
        groups = {self.cell: self.parts} | self.row_cells | self.meter_cells
        return {
            f"{at}.{part}": text for at, parts in groups.items() for part, text in parts.items()
        }

    @property
    def row_cells(self) -> dict[str, dict[str, str]]:
        return {f"{self.cell}.{at}": row for at, row in self.rows.items()}

    @property
    def meter_cells(self) -> dict[str, dict[str, str]]:
        return {f"{self.cell}.meter.{at}": meter for at, meter in self.meters.items()}


def typed_bets(cells: Mapping[str, str]) -> dict[int, TypedBet]:
    bets: dict[int, TypedBet] = {}
    for cell, text in cells.items():
        if (found := _CELL.fullmatch(cell)) and text.strip():
            bet = bets.setdefault(int(found[1]), TypedBet(int(found[1])))
            numbered = bet.rows if found[3] else bet.meters
            parts = bet.parts if found[2] else numbered.setdefault(int(found[3] or found[5]), {})
            parts[found[2] or found[4] or found[6]] = text.strip()
    for bet in bets.values():
        bet.rows, bet.meters = dict(sorted(bet.rows.items())), dict(sorted(bet.meters.items()))
    return dict(sorted(bets.items()))


def as_typed(number: int, bet: OwnBet) -> TypedBet:
    meters = meters_as_typed(bet.meters)
    names = {each["key"]: each["name"] for each in meters.values() if len(meters) > 1}
    rows = {}
    for at, line in enumerate(bet.lines, 1):
        rows[at] = {"name": line.name, "pay": odds_words(line.pay), "when": written(line.when)}
        if bet.stake:
            pay = JackpotPay.of(line, names.get(line.meter, ""))
            rows[at]["pay"] = str(pay._replace(envy=""))
            rows[at] |= {"envy": pay.envy} if pay.envy else {}
    parts = {"key": bet.key, "name": bet.name, "spot": bet.spot, "cards": bet.cards.value}
    parts |= {"stake": dollars(bet.stake)} if bet.stake else {}
    return TypedBet(number, parts, rows, meters)


def read_card_scope(text: str, choices: Collection[CardScope] = AT_BLACKJACK) -> CardScope:
    if not text:
        raise MalformedError(f"say which cards the bet looks at, with cards = {either(choices)}")
    plain = re.sub(r"[\s_-]", "", re.sub("[+&]", "and", text.lower()))
    for looks in choices:
        if plain == looks.replace(" ", ""):
            return looks
    if plain in (looks.replace(" ", "") for looks in AT_BLACKJACK):
        raise IllegalError(f"a jackpot at this game needs cards = {either(choices)}")
    raise unknown("a choice of cards", text, choices)


def has_no_limits(name: str, stake: Decimal) -> str:
    return f"a {name} wager is always {dollars(stake)}, so it has no limits"


class BetReader:
    """Reads a room's own bets from cells, and collects the faults.

    It keeps whatever can be read of each bet, so that a page can show one that is half typed.
    """

    def __init__(
        self,
        cells: Mapping[str, str],
        beside: Collection[Wager],
        game: Game = BLACKJACK,
        cap: Decimal = WAGER_CAP,
    ) -> None:
        """Read the bets in `cells`. `beside` is the approved bets on the same felt."""
        self.bets: dict[int, OwnBet] = {}
        self.line_keys: dict[str, str] = {}
        self.meter_keys: dict[str, str] = {}
        self.faults: dict[str, str] = {}
        self._game, self._cap = game, cap
        self._game_keys = (*game.wagers, *game.paytables, *game.main_bets)
        typed = [bet for bet in typed_bets(cells).values() if not bet.is_blank]
        self.faults |= {bet.cell: TOO_MANY_BETS for bet in typed[MOST_BETS:]}
        self._names = ["main bet", INSURANCE, *(wager.name.casefold() for wager in beside)]
        self._names += [name.casefold() for name in game.main_bets.values()]
        self._spots = [wager.spot for wager in beside]
        # What is typed goes ahead of what is made up, wherever in the sheet it is.
        self._typed_keys = [as_key(bet.parts.get("key", "")) for bet in typed]
        self._typed_spots = [bet.parts.get("spot", "") for bet in typed]
        for bet in typed[:MOST_BETS]:
            self.bets[bet.number] = self._bet(bet)

    def _bet(self, typed: TypedBet) -> OwnBet:
        cell, parts = typed.cell, typed.parts
        key, name, spot = "", _UNNAMED, ""
        with kept(self.faults, f"{cell}.key"):
            key = self._key(parts["key"]) if "key" in parts else ""
        with kept(self.faults, f"{cell}.name"):
            if "name" in parts or "key" not in parts:
                name = self._name(parts.get("name", ""))
            elif key:
                name = self._name(key.replace("_", " ").capitalize())
        with kept(self.faults, f"{cell}.spot"):
            spot = self._spot(parts.get("spot", ""))
        spot = spot or spot_for(name, [*self._spots, *self._typed_spots])
        self._spots.append(spot)
        key = key or self._made_up_key(name, typed.number)
        if typed.is_jackpot or not self._game.takes_side_bets:
            return self._jackpot(typed, key, name, spot)
        looks = self._looks(typed, AT_BLACKJACK)
        return OwnBet(key, name, spot, looks, self._lines(typed, looks))

    def _jackpot(self, typed: TypedBet, key: str, name: str, spot: str) -> OwnBet:
        cell, stake = typed.cell, USUAL_STAKE
        with kept(self.faults, f"{cell}.stake"):
            if "stake" not in typed.parts:
                why = "it has a meter" if typed.meters else f"it is at {self._game.name}"
                raise MalformedError(
                    f'this bet must be a jackpot, since {why}. Give it a stake, like "stake = 5"'
                )
            stake = read_stake(typed.parts["stake"], self._game, self._cap)
        if "limit" in typed.parts:
            self.faults[f"{cell}.limit"] = has_no_limits(name, stake)
        looks = self._looks(typed, self._game.jackpot_cards)
        meters = MeterReader(typed.meter_cells, name, self.faults)
        self.meter_keys |= {at: meter.key for at, meter in meters.by_cell.items()}
        lines = self._lines(typed, looks, meters)
        if len(lines) == len(typed.rows) > 0:
            for at in meters.unpaid({line.meter for line in lines}):
                self.faults.setdefault(
                    f"{at}.name",
                    "no line pays from this meter; give a line a pay such as "
                    f"100% of {meters.by_cell[at].name}, or remove the meter",
                )
        return OwnBet(key, name, spot, looks, lines, stake, meters.meters)

    def _looks(self, typed: TypedBet, choices: Collection[CardScope]) -> CardScope:
        text = typed.parts.get("cards", "")
        if text or len(choices) > 1:
            with kept(self.faults, f"{typed.cell}.cards"):
                return read_card_scope(text, choices)
        # The most conditions can be asked of three cards, so the lines are checked all the same.
        return CardScope.UP_CARD if CardScope.UP_CARD in choices else next(iter(choices))

    def _key(self, text: str) -> str:
        key = read_key(text)
        if key in APPROVED_KEYS:
            raise IllegalError(
                f"{quoted(key)} is a key that an approved wager uses; choose another"
            )
        if key in (*_KEPT_KEYS, *self._game_keys) or key.endswith(_TOKE):
            raise IllegalError(f"{quoted(key)} is a key that the trainer uses; choose another")
        if any(bet.key == key for bet in self.bets.values()):
            raise IllegalError(f"another bet has the key {quoted(key)}")
        return key

    def _made_up_key(self, name: str, number: int) -> str:
        taken = [*APPROVED_KEYS, *_KEPT_KEYS, *self._game_keys, *self._typed_keys]
        taken += [bet.key for bet in self.bets.values()]
        key = key_for(name, taken)
        return f"bet_{number}_own" if key in taken or key.endswith(_TOKE) else key

    def _name(self, text: str) -> str:
        name = read_name(text, LONGEST_BET_NAME)
        if not name:
            raise MalformedError("give the bet a name")
        if visible(name).casefold() in self._names:
            raise IllegalError(f"another bet is named {quoted(name)}")
        self._names.append(visible(name).casefold())
        return name

    def _spot(self, text: str) -> str:
        spot = read_name(text, LONGEST_SPOT, "spot")
        if visible(spot) in map(visible, self._spots):
            raise IllegalError(f"another bet's spot says {quoted(spot)}")
        return spot

    def _lines(
        self, typed: TypedBet, looks: CardScope, meters: MeterReader | None = None
    ) -> tuple[OwnLine, ...]:
        if not typed.rows:
            self.faults[typed.cell] = "this bet has no lines; it needs at least one that pays"
        lines = LineReader(looks, meters, self.faults).read(typed.row_cells)
        self.line_keys |= {cell: line.key for cell, line in lines.items()}
        return tuple(lines.values())
