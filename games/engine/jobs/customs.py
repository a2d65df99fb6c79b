"""A room's customs for table work.

These are practices that dealer schools teach, but that no rule we have read requires. Each room
chooses its own.
"""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from decimal import Decimal
from typing import Any, Self

from games.core.errors import MalformedError, about, quoted, unknown
from games.core.money import read_number
from games.core.stored import Stored
from games.jackpots.paying import read_cap
from games.rules.house_rules import LEAST_PAID_AT_ONCE


@dataclass(frozen=True)
class Customs(Stored):
    """A room's customs. They are stored in full, so no later default can change a stored job."""

    nothing_from_a_hand: bool = True
    spread_bills: bool = True
    state_amounts: bool = True
    call_buy_ins: bool = True
    call_buy_ins_from: Decimal = Decimal(100)
    drop_cash_last: bool = True
    usable_mix: bool = True
    call_color: bool = True
    call_color_from: Decimal = Decimal(0)
    prove_chips: bool = True
    fewest_chips: bool = True
    guard_bets: bool = True
    hand_signals: bool = True
    # Form W-2G, as we understand it for that year. We have not confirmed it.
    tax_form: bool = True
    tax_form_from: Decimal = Decimal(2000)
    tax_form_times: int = 300
    tax_year: int = 2026
    cap_at_once: bool = False
    most_at_once: Decimal = LEAST_PAID_AT_ONCE

    @property
    def jackpot_cap(self) -> Decimal | None:
        """The most of a jackpot that is paid at the table, if the room has set one."""
        return self.most_at_once if self.cap_at_once else None

    def needs_tax_form(self, won: Decimal, bet: Decimal) -> bool:
        return won >= self.tax_form_from and won >= self.tax_form_times * bet

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> Self:
        """Read customs that a person may have written, and refuse any that are malformed."""
        kinds = {each.name: each.type for each in fields(cls)}
        chosen: dict[str, Any] = {}
        for key, value in data.items():
            if key not in kinds:
                raise unknown("a custom", key, kinds)
            with about(key):
                chosen[key] = read_cap(value) if key == "most_at_once" else _read(kinds[key], value)
        return cls(**chosen)


def _read(kind: Any, value: object) -> Any:
    if kind is not bool:
        return kind(read_number(value))
    if not isinstance(value, bool):
        raise MalformedError(f"{quoted(value)} is not true or false")
    return value
