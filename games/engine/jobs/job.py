"""One piece of table work, as a script holds it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Annotated, Any, Self

from cattrs import override

from games.core.cards import Cards, read_cards
from games.core.chips import Stack, read_mix
from games.core.errors import MalformedError, about, quoted, unknown
from games.core.money import CENT, ZERO, plain, read_number
from games.core.stored import Omit, Stored
from games.engine.jobs.customs import Customs
from games.engine.jobs.mixes import together
from games.engine.jobs.tasks import PLAIN, TASKS, WRONG_SLIP
from games.engine.skills import Skill

BILLS = (100, 50, 20, 10, 5, 1)
_MONEY = ("amount", "bet", "earlier")
_Money = Annotated[Decimal, override(unstruct_hook=lambda amount: amount and plain(amount))]
_CHIPS = ("chips", "slip")
# The fields that a job must have, by its twist, or else by its task.
_NEEDED: dict[str, tuple[str, ...]] = {
    Skill.BUY_IN: ("bills", "bet"),
    Skill.DEBIT: ("amount", "bet"),
    Skill.CHANGE: ("chips", "bet"),
    Skill.JACKPOT_STEPS: ("amount", "bet", "cards"),
    "on_credit": ("amount",),
    WRONG_SLIP: ("chips", "slip"),
    **dict.fromkeys((Skill.COLOR_UP, Skill.TIP, Skill.FILL, Skill.CREDIT), ("chips",)),
    **dict.fromkeys((Skill.OPEN_TABLE, Skill.CLOSE_TABLE), ("chips",)),
    **dict.fromkeys(("raises", "lowers", "caps", "pinches", "foreign"), ("chips",)),
    **dict.fromkeys(("side_bets", "past_posts"), ("spot",)),
    **dict.fromkeys(("face_up", "overdrawn", "exposed", "extra_card"), ("cards",)),
}


@dataclass(frozen=True)
class Job(Stored):
    """One piece of table work, such as a buy-in or a fill, with its amounts, chips and customs."""

    omits = Omit.EMPTY

    task: Skill
    twist: str = PLAIN
    seat: int = 1
    bills: tuple[int, ...] = ()
    chips: Stack = ()  # from the bottom up, as they lie
    slip: Stack = ()  # what the paper says, where that is not `chips`
    amount: _Money = ZERO  # asked for on a card, or won
    bet: _Money = ZERO  # what the player means to bet, or did
    earlier: _Money = ZERO  # bought on the card in the last 24 hours
    cards: Cards = ()  # a stray card, or a jackpot's: the player's and then the dealer's
    spot: str = ""  # a side bet, or a jackpot's line
    customs: Customs = field(default_factory=Customs)
    held: int = 0  # how many of a jackpot's cards are the first hand's, or 0 for the usual two

    @property
    def is_awry(self) -> bool:
        return self.twist in TASKS[self.task].awry

    @property
    def work(self) -> str:
        return TASKS[self.task].work.value

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> Self:
        """Read a job that a person may have written, and refuse one that is malformed."""
        if data.get("task") not in list(TASKS):
            raise unknown("a task", data.get("task"), TASKS)
        job: dict[str, Any] = {"task": Skill(data["task"])}
        twists = TASKS[job["task"]].twists
        for name, value in data.items():
            if name in _READERS:
                with about(name):
                    job[name] = _READERS[name](value)
            elif name != "task":
                raise unknown("a field of a job", name, ["task", *_READERS])
        if job.get("slip") and together(job["slip"]) == together(job.get("chips", ())):
            raise MalformedError('"slip" is only for a paper that differs from "chips"')
        if job.setdefault("twist", twists[0]) not in twists:
            raise unknown(f"a twist of {job['task']}", job["twist"], twists)
        for name in _NEEDED.get(job["twist"]) or _NEEDED.get(job["task"], ()):
            if not job.get(name):
                raise MalformedError(f"this task needs {quoted(name)}")
        return cls(**job)


def _bills(value: object) -> tuple[int, ...]:
    if not isinstance(value, list) or not all(each in BILLS for each in value):
        raise MalformedError(f"{quoted(value)} is not a list of bills, like [20, 20, 10]")
    return tuple(map(int, value))


def _money(value: object) -> Decimal:
    if (amount := read_number(value)) < 0 or amount % CENT:
        raise MalformedError(f"{quoted(value)} is not dollars and cents")
    return amount


def _customs(value: object) -> Customs:
    if not isinstance(value, Mapping):
        raise MalformedError(f"{quoted(value)} is not a JSON object")
    return Customs.from_data(value)


_READERS: dict[str, Any] = {
    "twist": str,
    "seat": lambda value: int(read_number(value, "a seat")),
    "held": lambda value: int(read_number(value, "a number of cards")),
    "bills": _bills,
    "cards": lambda value: read_cards(str(value)),
    "spot": str,
    "customs": _customs,
    **dict.fromkeys(_MONEY, _money),
    **dict.fromkeys(_CHIPS, lambda value: read_mix(str(value))),
}
