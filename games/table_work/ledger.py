"""Tracking every chip at a table during a shift, by color."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Annotated

from cattrs import override

from games.core.chips import Stack, worth, write_mix
from games.core.money import ZERO
from games.core.stored import Stored
from games.engine.jobs.mixes import drawn, less, together

RACK, TIP_BOX, AWAY = "rack", "tips", "away"  # a player's place is their seat's number


def _write_held(held: Mapping[str, Stack]) -> dict[str, str]:
    return {place: write_mix(chips) for place, chips in held.items() if chips}


def _read_owed(owed: Mapping[str, str], kind: object) -> dict[str, Decimal]:
    """Read the stored debts, sorted by place because a database may not keep their order."""
    return {place: Decimal(amount) for place, amount in sorted(owed.items())}


_Held = Annotated[dict[str, Stack], override(unstruct_hook=_write_held)]
_Owed = Annotated[dict[str, Decimal], override(struct_hook=_read_owed)]


@dataclass
class Ledger(Stored):
    """The chips in the rack, in the tip box and with each player, and what the rack owes.

    Chips come from the cage and then only move between places. None is ever created.
    """

    held: _Held = field(default_factory=dict)
    from_the_cage: Stack = ()  # the opener and each fill
    # What the rack owes a place, or is owed by it, until a fill brings the chips to settle with.
    owed: _Owed = field(default_factory=dict)

    def at(self, place: str) -> Stack:
        return self.held.get(place, ())

    def has(self, place: str) -> Decimal:
        owed = -sum(self.owed.values(), ZERO) if place == RACK else self.owed.get(place, ZERO)
        return worth(self.at(place)) + owed

    def bring(self, chips: Stack) -> None:
        self.from_the_cage = together(self.from_the_cage, chips)
        self.held[RACK] = together(self.at(RACK), chips)
        for place in list(self.owed):
            self.settle(place, ZERO)

    def write_off(self) -> Decimal:
        """Clear what the rack still owes, for someone else to pay, and return the total."""
        owed, self.owed = sum(self.owed.values(), ZERO), {}
        return owed

    def move(self, chips: Stack, source: str, to: str) -> None:
        assert not less(chips, self.at(source)), "Only chips that are there can be moved."
        self.held[source] = less(self.at(source), chips)
        self.held[to] = together(self.at(to), chips)

    def settle(self, place: str, net: Decimal) -> None:
        """Pay `net` from the rack to a place, or take it if negative, making change as needed."""
        net += self.owed.pop(place, ZERO)
        source, to = (RACK, place) if net > 0 else (place, RACK)
        left = self._pay(abs(net), source, to)
        if left and (larger := [chip for chip in self.at(source) if chip.value > left]):
            self.move((larger[-1],), source, to)
            left = -self._pay(larger[-1].value - left, to, source)
        if left:
            self.owed[place] = left if net > 0 else -left

    def _pay(self, amount: Decimal, source: str, to: str) -> Decimal:
        chips = drawn(self.at(source), amount)
        self.move(chips, source, to)
        return amount - worth(chips)
