"""The dealer terminal's keys and screens. Like the real one, it cannot see the cards."""

from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum, auto

from games.core.labeled import LabeledEnum


class Key(LabeledEnum):
    """The keys on the dealer terminal, with their labels."""

    START_ROUND = "start_round", "START ROUND"
    CANCEL_ROUND = "cancel_round", "CANCEL ROUND"
    SEAT = "seat", "A seat key"
    HAND = "hand", "The list of hands"
    PENDING = "pending", "PENDING JACKPOT"
    PAY_JACKPOT = "pay_jackpot", "PAY JACKPOT"
    AGREE = "agree", "PAY THE AGREED SUM"
    OK = "ok", "OK"
    END_ROUND = "end_round", "END ROUND"
    BACK = "back", "BACK"


class Screen(StrEnum):
    """The screens that the dealer terminal can show."""

    IDLE = auto()
    IN_ROUND = auto()
    HANDS = auto()
    PENDING = auto()
    VERIFY = auto()
    AGREED = auto()


_ROUND_KEYS = (Key.SEAT, Key.END_ROUND, Key.CANCEL_ROUND)
_LIVE_KEYS = {
    Screen.IDLE: (Key.START_ROUND,),
    Screen.IN_ROUND: _ROUND_KEYS,
    Screen.HANDS: (Key.HAND, Key.PENDING, Key.BACK, *_ROUND_KEYS),
    Screen.PENDING: (Key.PAY_JACKPOT, Key.BACK),
    Screen.VERIFY: (Key.AGREE, Key.BACK),
    Screen.AGREED: (Key.OK,),
}
# One keyboard key stands for several of these, so the reason names the screen and not the key.
_AWARD_KEYS = (Key.PENDING, Key.PAY_JACKPOT, Key.AGREE, Key.OK)
_NO_AWARD = {
    Screen.IDLE: "No round has been started on the terminal.",
    Screen.IN_ROUND: "First press the key for the winner's seat.",
}


@dataclass(frozen=True)
class Terminal:
    """The state of the dealer terminal: its screen, and the seat, hand and amount entered."""

    screen: Screen = Screen.IDLE
    seat: int = 0
    line: str = ""
    amount: Decimal | None = None  # fixed by PENDING JACKPOT

    def refusal(self, key: Key) -> str:
        if key in _AWARD_KEYS and self.screen in _NO_AWARD:
            return _NO_AWARD[self.screen]
        if key not in _LIVE_KEYS[self.screen]:
            return f"{key.label} does nothing on this screen."
        return "Pick a hand from the list first." if key is Key.PENDING and not self.line else ""

    def backed_out(self) -> "Terminal":
        if self.screen is Screen.HANDS:
            return Terminal(Screen.IN_ROUND)
        return Terminal(Screen.HANDS, self.seat, self.line)
