"""Meter arithmetic. Meters keep fractions of a cent, and show and pay whole cents."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, fields
from decimal import Decimal
from fractions import Fraction
from typing import Any, Self

from games.core.money import CENT, ZERO, plain, round_down
from games.core.stored import Stored
from games.rules.meter import Meter
from games.rules.paytable import WHOLE


@dataclass(frozen=True, init=False, eq=False, repr=False)
class _ReleasedFields:
    """The fields that `Meters` was released with. Only outside programs use them."""

    star: Decimal = ZERO
    spade: Decimal = ZERO
    heart: Decimal = ZERO
    diamond: Decimal = ZERO
    reserve: Decimal = ZERO


_RELEASED = tuple(each.name for each in fields(_ReleasedFields))


class Meters(_ReleasedFields, Mapping[str, Decimal], Stored):
    """The amount on each meter by its key, or a change to them, as in `Meters({"top": amount})`.

    A meter that is left out is at zero.
    """

    _amounts: dict[str, Decimal]

    def __init__(self, /, *given: Mapping[str, Decimal] | Decimal, **named: Decimal) -> None:
        amounts: dict[str, Any]
        if given and isinstance(given[0], Mapping):
            amounts = {**given[0], **named}
        elif (given or named) and named.keys() <= set(_RELEASED):
            in_order = dict(zip(_RELEASED, given, strict=False))
            amounts = {**dict.fromkeys(_RELEASED, ZERO), **in_order, **named}
        else:
            amounts = named
        vars(self).update({k: amounts[k] for k in _RELEASED if k in amounts}, _amounts=amounts)

    def __getitem__(self, meter: str) -> Decimal:
        return self._amounts.get(meter, ZERO)

    def __contains__(self, meter: object) -> bool:
        return meter in self._amounts

    def __iter__(self) -> Iterator[str]:
        return iter(self._amounts)

    def __len__(self) -> int:
        return len(self._amounts)

    def __add__(self, other: "Meters") -> Self:
        return type(self)({key: self[key] + other[key] for key in (*self, *other)})

    def __sub__(self, other: "Meters") -> Self:
        return type(self)({key: self[key] - other[key] for key in (*self, *other)})

    def __or__(self, amounts: Mapping[str, Decimal]) -> Self:
        """The same meters, with these amounts in place of their own."""
        return type(self)({**self, **amounts})

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Meters) and not any((self - other).values())

    def __hash__(self) -> int:
        return hash(frozenset(each for each in self.items() if each[1]))

    def __repr__(self) -> str:
        return f"Meters({self._amounts!r})"

    def to_data(self) -> dict[str, Any]:
        return {key: plain(Decimal(amount)) for key, amount in self.items()}

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> Self:
        return cls({key: Decimal(amount) for key, amount in data.items()})


def seeds(meters: Sequence[Meter]) -> Meters:
    """Each meter at its seed."""
    return Meters({each.key: each.seed for each in meters})


def growth(meters: Sequence[Meter], staked: Decimal) -> Meters:
    """What END ROUND adds to each meter, when the round's jackpot bets come to `staked`."""
    return Meters({each.key: staked * each.rate / 100 for each in meters})


def share(amount: Decimal, winners: int = 1, part: Fraction = WHOLE) -> Decimal:
    """What each winner gets of this part of the amount, in whole cents.

    What is left stays on the meter.
    """
    return round_down(Fraction(amount) * part / winners, CENT)


def refill(meter: Meter, left: Decimal, part: Fraction = WHOLE) -> Meters:
    """The change that reseeds a meter, once a pay of this part of it has left it at `left`.

    After the whole meter is paid, its seed is added. After less, it is topped up to its seed.
    """
    added = meter.seed if part == WHOLE else max(ZERO, meter.seed - left)
    return Meters({meter.key: added, **({meter.funded_by: -added} if meter.funded_by else {})})


def pay_from(
    amounts: Meters, meter: Meter, part: Fraction = WHOLE, winners: int = 1
) -> tuple[Decimal, Meters]:
    """What each of the winners who split this part of the meter gets, and the meters afterward."""
    each = share(amounts[meter.key], winners, part)
    paid = amounts - Meters({meter.key: each * winners})
    return each, paid + refill(meter, paid[meter.key], part)
