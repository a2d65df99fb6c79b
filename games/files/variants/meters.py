"""The meters of a room's own jackpot as cells: bet.N.meter.K.PART."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from decimal import Decimal

from games.core.errors import IllegalError, MalformedError, either, quoted
from games.core.money import ZERO, dollars, plain, read_amount
from games.core.names import read_name, visible
from games.files.variants.faults import kept
from games.files.variants.jackpot_pays import read_rate
from games.files.variants.keys import as_key, read_key
from games.rules.meter import Meter
from games.rules.own_bet import MAPPING_WORDS, key_for

MOST_METERS = 4
LONGEST_METER_NAME = 30
LARGEST_SEED = 10_000_000
METER_PARTS = ("key", "name", "seed", "rate", "reserve")
TOO_MANY_METERS = f"a jackpot has at most {MOST_METERS} meters"
# In a file, a line's pay would end at such a word in its meter's key.
_ENDS_A_PAY = re.compile(r"(?<![a-z])when(?![a-z])")


def meters_as_typed(meters: Sequence[Meter]) -> dict[int, dict[str, str]]:
    """The text of each meter's cells. A reserve is written as a part of the meter that it funds."""
    rates = {meter.key: f"{plain(meter.rate)}%" for meter in meters}
    return {
        at: {
            "key": each.key,
            "name": each.name,
            "seed": dollars(each.seed),
            "rate": rates[each.key],
        }
        | ({"reserve": rates[each.funded_by]} if each.funded_by else {})
        for at, each in enumerate((meter for meter in meters if not meter.is_reserve), 1)
    }


def name_of(typed: Mapping[str, str]) -> str:
    """The name that a meter's cells give it, before that name is checked."""
    return typed.get("name") or as_key(typed.get("key", "")).replace("_", " ").capitalize()


def _plain(name: str) -> str:
    return " ".join(visible(name).casefold().split())


class MeterReader:
    """Reads one jackpot's meters from their cells, and adds any faults to `faults`.

    A meter with a fault is still kept, so that the lines which pay from it are not blamed.
    """

    def __init__(
        self, typed: Mapping[str, Mapping[str, str]], bet_name: str, faults: dict[str, str]
    ) -> None:
        """`typed` holds the text of each meter's parts, by that meter's cell."""
        self.by_cell: dict[str, Meter] = {}
        self._reserves: list[Meter] = []
        self._faults = faults
        self._keys = [as_key(parts.get("key", "")) for parts in typed.values()]
        self._named: dict[str, Meter] = {}
        faults |= {f"{cell}.name": TOO_MANY_METERS for cell in list(typed)[MOST_METERS:]}
        for cell, parts in typed.items():
            name = name_of(parts) or bet_name
            self.by_cell[cell] = meter = self._meter(cell, parts, name)
            self._named.setdefault(_plain(name), meter)

    @property
    def meters(self) -> tuple[Meter, ...]:
        return (*self.by_cell.values(), *self._reserves)

    def named(self, name: str) -> Meter:
        """The meter that a line names. If there is only one, a line need not name it."""
        shown = list(self.by_cell.values())
        if not shown:
            named = f" {quoted(name)}" * bool(name)
            raise IllegalError(f"this line pays a share, but the bet has no meter{named}; add one")
        if not name and len(shown) == 1:
            return shown[0]
        if not name:
            raise MalformedError(f"say which meter pays, like 10% of {shown[0].name}")
        for spelling in (_plain(name), _plain(name).removeprefix("the ")):
            if meter := self._named.get(spelling):
                return meter
        raise MalformedError(
            f"{quoted(name)} is not a meter of this bet; use {either(x.name for x in shown)}"
        )

    def unpaid(self, paid: Collection[str]) -> Iterator[str]:
        """The cell of each meter whose key is not among these."""
        return (cell for cell, meter in self.by_cell.items() if meter.key not in paid)

    def _meter(self, cell: str, parts: Mapping[str, str], typed_name: str) -> Meter:
        key, name, seed = "", "New meter", ZERO
        with kept(self._faults, f"{cell}.key"):
            key = self._key(parts["key"]) if "key" in parts else ""
        with kept(self._faults, f"{cell}.name"):
            name = read_name(typed_name, LONGEST_METER_NAME)
            if _plain(name) in self._named:
                raise IllegalError(f"another meter of this bet is named {quoted(name)}")
        with kept(self._faults, f"{cell}.seed"):
            seed = _seed(parts.get("seed", ""))
        key = key or self._made_up_key(name)
        rate, set_aside = self._rates(cell, parts)
        if not set_aside:
            return Meter(key, name, seed, rate)
        reserve_key = self._made_up_key(f"{key} reserve")
        self._reserves.append(Meter(reserve_key, f"{name} reserve", ZERO, set_aside, "", True))
        return Meter(key, name, seed, rate, reserve_key)

    def _key(self, text: str) -> str:
        key = read_key(text)
        if key in MAPPING_WORDS or _ENDS_A_PAY.search(key):
            raise IllegalError(f"{quoted(key)} has a word that the trainer uses; choose another")
        if any(meter.key == key for meter in self.meters):
            raise IllegalError(f"another meter of this bet has the key {quoted(key)}")
        return key

    def _made_up_key(self, name: str) -> str:
        key = key_for(_ENDS_A_PAY.sub("", name.lower()), self._keys)
        self._keys.append(key)
        return key

    def _rates(self, cell: str, parts: Mapping[str, str]) -> list[Decimal]:
        """The meter's own rate and its reserve's."""
        if "rate" not in parts:
            self._faults[f"{cell}.rate"] = (
                "a meter needs a rate, such as 20%, which is the part of each bet that goes on it"
            )
        rates = {"rate": ZERO, "reserve": ZERO}
        for part in (each for each in rates if each in parts):
            with kept(self._faults, f"{cell}.{part}"):
                rate = read_rate(parts[part])
                whole = rate + sum(rates.values()) + sum(each.rate for each in self.meters)
                if whole > 100:
                    raise IllegalError(
                        f"the rates add up to {plain(whole)}% of each bet, which is over 100%"
                    )
                rates[part] = rate
        return list(rates.values())


def _seed(text: str) -> Decimal:
    if not text:
        raise MalformedError("a meter needs a seed, such as $10,000, which is where it starts")
    seed = read_amount(text)
    if not 1 <= seed <= LARGEST_SEED:
        raise IllegalError(f"a seed must be from $1 to ${LARGEST_SEED:,}, not {dollars(seed)}")
    return seed
