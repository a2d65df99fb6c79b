"""The drills of table work, the skills in each drill, and the ways that each task can go."""

from typing import NamedTuple

from games.core.labeled import LabeledEnum
from games.engine.jobs.customs import Customs
from games.engine.skills import Skill


class Work(LabeledEnum):
    """The kinds of table work. Each has its own drill."""

    BUY_IN = "buy_in", "Buy-ins"
    CHANGE = "change", "Making change"
    COLOR_UP = "color_up", "Color-ups and tips"
    FILL = "fill", "A fill"
    CREDIT = "credit", "A credit"
    OPEN_TABLE = "open_table", "Opening the table"
    CLOSE_TABLE = "close_table", "Closing the table"
    IRREGULARITY = "irregularity", "When something goes wrong"
    PROTECTION = "protection", "Protecting the game"
    JACKPOT_STEPS = "jackpot_steps", "Paying a jackpot"


class Task(NamedTuple):
    """One skill of table work: its drill and its twists, which are the ways that it can go.

    The twists are stored with scripts, so their names never change.
    """

    work: Work
    plain: tuple[str, ...]
    awry: tuple[str, ...] = ()  # the dealer has something to stop or turn away
    custom: str = ""  # without this custom, there is no such task

    @property
    def twists(self) -> tuple[str, ...]:
        return (*self.plain, *self.awry)


PLAIN, WRONG_SLIP = "plain", "wrong_slip"
MISCOUNTED = "miscounted"  # one card too many is left after the piles are dealt
_SLIP = (PLAIN,), (WRONG_SLIP,)
TASKS: dict[Skill, Task] = {
    Skill.BUY_IN: Task(Work.BUY_IN, (PLAIN, "large"), ("in_hand", "cash_plays", "on_credit")),
    Skill.DEBIT: Task(Work.BUY_IN, (PLAIN,), ("over_once", "over_daily", "other_name", "excluded")),
    Skill.CHANGE: Task(Work.CHANGE, (PLAIN,)),
    Skill.COLOR_UP: Task(Work.COLOR_UP, (PLAIN,)),
    Skill.TIP: Task(Work.COLOR_UP, (PLAIN,)),
    Skill.FILL: Task(Work.FILL, *_SLIP),
    Skill.CREDIT: Task(Work.CREDIT, *_SLIP),
    Skill.OPEN_TABLE: Task(Work.OPEN_TABLE, *_SLIP),
    Skill.CLOSE_TABLE: Task(Work.CLOSE_TABLE, *_SLIP),
    Skill.STRAY_CARD: Task(
        Work.IRREGULARITY,
        ("face_up", "drawn_in_error", "exposed"),
        ("overdrawn", "extra_card", MISCOUNTED),
    ),
    Skill.MISSED_CARD: Task(Work.IRREGULARITY, ("no_cards", "one_card"), ("dealer_missed",)),
    Skill.CAPPING: Task(Work.PROTECTION, ("raises", "doubles", "splits"), ("caps",), "guard_bets"),
    Skill.PINCHING: Task(
        Work.PROTECTION, ("lowers", "waves", "hovers"), ("pinches",), "guard_bets"
    ),
    Skill.PAST_POSTING: Task(
        Work.PROTECTION, ("side_bets", "insures", "bets"), ("past_posts", "bets_late"), "guard_bets"
    ),
    Skill.OTHER_CHIPS: Task(Work.PROTECTION, ("raises",), ("foreign",), "guard_bets"),
    Skill.WHO_MAY_PLAY: Task(Work.PROTECTION, ("adult", "sober"), ("young", "drunk")),
    Skill.HAND_SIGNAL: Task(Work.PROTECTION, ("signals",), ("speaks",), "hand_signals"),
    Skill.JACKPOT_STEPS: Task(Work.JACKPOT_STEPS, ("by_check", "taxed", PLAIN), ("excluded",)),
}
# The twists that happen while cards are out, and so depend on how the game is dealt.
WITH_CARDS_OUT = frozenset(
    twist
    for task in TASKS.values()
    if task.work in (Work.IRREGULARITY, Work.PROTECTION)
    for twist in task.twists
)
# Of those, the ones for a game whose hands the whole table shares, so that no player signals.
WITH_SHARED_HANDS = frozenset({"exposed", "extra_card", "hovers", "bets", "bets_late"})
WITHOUT_SIGNALS = WITH_SHARED_HANDS | {MISCOUNTED}
IN_A_ROUND = WITH_CARDS_OUT - WITHOUT_SIGNALS  # in which each seat plays its hand by signals
# The twists that any game can have, whoever holds the cards.
AT_ANY_TABLE = frozenset(
    {"raises", "caps", "lowers", "pinches", "side_bets", "past_posts", "foreign"}
    | {"adult", "sober", "young", "drunk"}
)
WORKS = frozenset(work.value for work in Work)


def tasks_at(customs: Customs, work: str = "") -> list[Skill]:
    """The table work skills that a room with these customs has, in one drill or in all."""
    return [
        skill
        for skill, task in TASKS.items()
        if work in ("", task.work) and (not task.custom or getattr(customs, task.custom))
    ]
