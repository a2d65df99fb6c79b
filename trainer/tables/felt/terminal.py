"""The dealer terminal as a panel, and its keyboard keys."""

from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from games.engine.judge import RoundJudge
from games.engine.judge.actions import Action
from games.engine.registry import family_of
from games.jackpots.awards import hand_names
from games.jackpots.paying import cap_words
from games.jackpots.terminal import Key, Terminal
from games.rules.game import SEATS, Game

OPENS = "J"
_OPENS_BESIDE_RESULTS = "I"  # J calls a result at those tables
_KEYBOARD = {
    Key.START_ROUND: "S",
    Key.CANCEL_ROUND: "X",
    Key.PENDING: "Enter",
    Key.PAY_JACKPOT: "Enter",
    Key.AGREE: "Enter",
    Key.OK: "Enter",
    Key.BACK: "Backspace",
    Key.END_ROUND: "E",
}


class Button(NamedTuple):
    """One of the terminal's buttons: its keyboard key, and whether it can be pressed now."""

    key: Key
    keyboard: str
    live: bool


@dataclass(frozen=True)
class TerminalView:
    """The dealer's jackpot terminal, as its panel shows it."""

    terminal: Terminal
    hands: tuple[tuple[str, str], ...]
    lit: frozenset[int]
    seat_numbers: range = SEATS
    cap: Decimal | None = None

    @property
    def posted_cap(self) -> str:
        """The jackpot cap in words. It is empty unless the terminal's sum is over the cap."""
        return cap_words(self.cap) if self.cap and (self.terminal.amount or 0) > self.cap else ""

    @property
    def buttons(self) -> dict[str, Button]:
        return {
            key.value: Button(key, keyboard, not self.terminal.refusal(key))
            for key, keyboard in _KEYBOARD.items()
        }

    @property
    def seats(self) -> list[tuple[int, bool]]:
        return [(seat, seat in self.lit) for seat in self.seat_numbers]

    @property
    def takes_a_seat(self) -> bool:
        return not self.terminal.refusal(Key.SEAT)

    @property
    def hand(self) -> str:
        return dict(self.hands).get(self.terminal.line, "")


def terminal_view(dealing: RoundJudge) -> TerminalView:
    lit = frozenset(number for number, seat in dealing.layout.seats.items() if seat.sensor_lit)
    hands = tuple(hand_names(dealing.variant).items())
    seats, cap = dealing.variant.rules.seat_numbers, dealing.script.most_at_once
    return TerminalView(dealing.terminal, hands, lit, seats, cap)


def opening_key(game: Game) -> str:
    """The keyboard key that opens the terminal."""
    return _OPENS_BESIDE_RESULTS if family_of(game).results else OPENS


def keyboard_keys(dealing: RoundJudge, key: Key, action: Action) -> list[str]:
    opens = opening_key(dealing.variant.game)
    if key is Key.SEAT:
        return [opens, str(action.place.seat)]
    if key is not Key.HAND:
        return [opens, _KEYBOARD[key]]
    lines = list(hand_names(dealing.variant))
    wanted = lines.index(action.line)
    if dealing.terminal.line:
        down = (wanted - lines.index(dealing.terminal.line)) % len(lines)
        up = len(lines) - down
    else:
        down, up = wanted + 1, len(lines) - wanted
    return [opens, *(["↓"] * down if down <= up else ["↑"] * up)]
