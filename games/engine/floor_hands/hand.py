"""What a supervisor knows about one seat's hand."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from enum import StrEnum, auto
from typing import Any, NamedTuple, Self

from games.core.cards import Cards, read_cards, write_cards
from games.core.money import plain, read_amount
from games.engine.limits import Bets
from games.rules.variant import Variant

SEAT = 4  # Which seat it was changes no pay, so nobody is asked.
YES = "yes"
LARGEST_PAY = Decimal(10_000_000)


class Takes(StrEnum):
    """The kinds of answer that a detail can take."""

    YES = auto()
    AMOUNT = auto()
    OPTION = auto()


class Detail(NamedTuple):
    """Something that the cards and bets cannot show, such as a double. Most are left empty."""

    key: str
    label: str
    takes: Takes = Takes.YES
    hint: str = ""
    options: tuple[tuple[str, str], ...] = ()  # each answer, with its words


@dataclass(frozen=True)
class FloorHand:
    """One seat's bets and cards. Any bet or card that does not matter may be left out.

    Where the table has two hands of its own, the first is in `hands` and the second is `dealer`.
    """

    variant: Variant
    bets: Bets
    hands: tuple[Cards, ...] = ()  # the player's, of which a split makes several
    dealer: Cards = ()
    details: Mapping[str, str] = field(default_factory=dict)  # by the key of each `Detail`

    @property
    def cards(self) -> Cards:
        """Every card that was entered."""
        return (*(card for hand in self.hands for card in hand), *self.dealer)

    def answer(self, detail: Detail) -> str:
        """What was entered for a detail, unless it is not among that detail's options."""
        given = self.details.get(detail.key, "")
        return given if not detail.options or given in dict(detail.options) else ""

    def hand_name(self, index: int) -> str:
        if len(self.hands) > 1:
            return f"Hand {index + 1}"
        return next(iter(self.variant.game.table_hands), "Player")

    def to_data(self) -> dict[str, Any]:
        return {
            "bets": {wager: plain(amount) for wager, amount in self.bets.items()},
            "hands": [write_cards(each) for each in self.hands],
            "dealer": write_cards(self.dealer),
            "details": dict(self.details),
        }

    @classmethod
    def from_data(cls, data: Mapping[str, Any], variant: Variant) -> Self:
        return cls(
            variant,
            {wager: read_amount(amount) for wager, amount in data.get("bets", {}).items()},
            tuple(map(read_cards, data.get("hands", ()))),
            read_cards(data.get("dealer", "")),
            data.get("details", {}),
        )
