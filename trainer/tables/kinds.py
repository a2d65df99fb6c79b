"""The interface for kinds of sitting, and their registry.

Each app puts its own kinds in its `kinds` module.
"""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta
from decimal import Decimal
from enum import StrEnum, auto
from random import Random
from typing import TYPE_CHECKING, Any, ClassVar, Generic, NamedTuple, TypeVar

from games.core.cards import Cards
from games.core.errors import unknown
from games.core.stored import Omit, Stored
from games.engine.judge import RoundJudge
from games.engine.judge.score import par_ms
from games.engine.players import LiveTable
from games.engine.scripts import Script
from games.rules.variant import Variant
from trainer.accounts.models import Person
from trainer.jackpots.models import Bank

if TYPE_CHECKING:
    from trainer.tables.models import Round, Sitting
    from trainer.tables.table import RoundSoFar

USUAL_KIND = "honest"


class Planned(NamedTuple):
    """A round that is about to be dealt: its script, and its drill if it is one."""

    script: dict[str, Any]
    drill: str = ""
    again_of: int | None = None
    as_dealt: Script | None = None  # the same script, where it is to hand and need not be read


class Count(NamedTuple):
    """How far a sitting has got, such as round 3 of 20."""

    word: str
    number: int
    of: str = ""
    left: int = 0  # the questions still to answer, where that is known, including this one


class Counted(StrEnum):
    """Where a kind's results go in the reports."""

    NOWHERE = auto()
    UNAIDED = auto()
    STAGED = auto()
    DRILLS = auto()
    ASSESSED = auto()


@dataclass(frozen=True)
class Plan(Stored):
    """The base class for a sitting's plan: its terms, as its `plan` column holds them."""

    omits = Omit.DEFAULTS

    last_round: int | None = None


P = TypeVar("P", bound=Plan)
KINDS: dict[str, type["SittingKind[Any]"]] = {}


class SittingKind(ABC, Generic[P]):
    """The base class for a kind of sitting, such as a drill, a lesson or an assessment.

    It decides what is dealt next, and what happens when a round or the sitting ends. A subclass
    that sets `key` is registered in `KINDS`.
    """

    key: ClassVar[str]  # stored, so it never changes
    label: ClassVar[str]
    together: ClassVar[str] = ""  # heads a sum of sittings, where each has a `title` of its own
    plan_type: type[P]
    counted: ClassVar[Counted]
    figures: ClassVar[str] = "payouts"  # which of tables/score.jinja's sets it shows
    summary_page: ClassVar[str] = "tables/summary.html"
    on_the_record: ClassVar[bool] = False  # whether leaving or pausing is held against them
    stages_rounds: ClassVar[bool] = True  # and so has slow work to do before its table opens
    introduces_controls: ClassVar[bool] = False  # by pointing at each when it is first needed
    has_table_work: bool = False  # and so needs those controls as well
    # A limit by the wall clock, from when the table first opens. Such a sitting has no pause.
    rush: ClassVar[timedelta | None] = None
    # A longer wait is someone who walked away without pausing.
    longest_step: ClassVar[timedelta] = timedelta(minutes=1)

    def __init_subclass__(cls) -> None:
        if "key" in vars(cls):
            KINDS[cls.key] = cls

    def __init__(self, sitting: "Sitting") -> None:
        self.sitting = sitting

    @classmethod
    def for_plan(cls, data: Mapping[str, Any]) -> type["SittingKind[Any]"]:
        """The class that handles a sitting with this stored plan.

        A kind may hand some plans to another class, such as those of an earlier release.
        """
        return cls

    @classmethod
    def name(cls, level: str) -> str:
        """The name for this kind's scores at a level, so that unlike scores are never confused."""
        return cls.label

    @classmethod
    def shoe_cards(cls, variant: Variant) -> Cards:
        return ()

    @classmethod
    def bank_for(cls, variant: Variant, plan: P, picked: Bank | None) -> Bank | None:
        """The meter bank that a new sitting uses, if any.

        Staged jackpots are certain to hit, so by default a shared bank is not used.
        """
        return picked if picked and not picked.shared else cls.own_bank(variant, plan, picked)

    @classmethod
    def own_bank(cls, variant: Variant, plan: P, picked: Bank | None) -> Bank | None:
        return None

    @property
    def plan(self) -> P:
        return self.plan_type.from_data(self.sitting.plan)

    @property
    def has_stax(self) -> bool:
        return self.sitting.bank_id is not None

    @property
    def jackpot_cap(self) -> Decimal | None:
        """The most of a jackpot that is paid at the table, if there is a cap."""
        return None

    @property
    def title(self) -> str:
        """The title that tells this sitting from others in a list."""
        return self.sitting.kind

    @property
    def table(self) -> LiveTable:
        sitting = self.sitting
        return LiveTable(sitting.variant, sitting.players, sitting.seed, self.has_stax)

    def rng(self, number: int) -> Random:
        return Random(f"{self.sitting.seed}:{number}")

    @abstractmethod
    def next_round(self, number: int, now: datetime) -> Planned | None:
        """The round to deal next, or None once there are no more."""

    def count(self, number: int) -> Count:
        return Count("Round", number, str(self.plan.last_round or ""))

    def par_ms(self, stored: "Round", dealing: RoundJudge) -> int:
        return 0 if stored.drill else par_ms(len(dealing.script.seats), dealing.steps)

    def time_left(self, now: datetime) -> timedelta | None:
        """The time left, or None if there is no limit. At zero, the current round is the last."""
        deadline = self.sitting.deadline
        return max(deadline - now, timedelta()) if deadline else self.rush

    @property
    def starts_afresh_at(self) -> str:
        """The page to open in place of its table, if it must not go on with replaced rules."""
        return ""

    @property
    def shows_memory(self) -> bool:
        """Whether its marks say what the trainee remembers."""
        return False

    @property
    def closes_the_book(self) -> bool:
        """Whether the trainee is kept from the rules, and from other tables, while it lasts."""
        return False

    def works_through(self, number: int) -> bool:
        """Whether this round is a worked hand, shown step by step as in Guided."""
        return False

    @property
    def reminds(self) -> bool:
        """Whether the round in play names each step as it comes, without giving its answer."""
        return False

    def remark(self, done: "RoundSoFar") -> str:
        """A remark to show on the round that has just ended, if there is one."""
        return ""

    def round_over(self, done: "RoundSoFar", now: datetime) -> None:
        return

    @property
    def pause_note(self) -> str:
        """What a paused table says, besides that it is paused."""
        return ""

    def check_return(self, now: datetime) -> None:
        """Raises IllegalError if the trainee may not yet go on after a break."""
        return

    def after_a_break(self, so_far: "RoundSoFar", now: datetime) -> bool:
        """Note that the clock was stopped in this round, and return whether to replace it."""
        return False

    def cost_of_leaving(self) -> list[str]:
        """The warnings that the trainee sees before leaving. With none, they are not asked."""
        return []

    def sitting_over(self) -> None:
        """Finish up after the sitting ends. It is called once, however the sitting ended."""
        return

    def summary(self, viewer: Person) -> dict[str, object]:
        """What its summary page needs besides the scores."""
        return {}


def kind_named(key: str) -> type[SittingKind[Any]]:
    if key not in KINDS:
        raise unknown("a kind of sitting", key, KINDS)
    return KINDS[key]


def kind_choices() -> list[tuple[str, str]]:
    return [(key, kind.label) for key, kind in KINDS.items()]
