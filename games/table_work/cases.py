"""Each way that a task can go at one table. Drills, lessons and exams pick from these."""

from random import Random
from typing import NamedTuple, Self

from games.engine.jobs.customs import Customs
from games.engine.jobs.tasks import TASKS, Work, tasks_at
from games.engine.rounds.jobs.cash import MOST_ON_A_CARD
from games.engine.skills import Skill
from games.rules.variant import Variant
from games.table_work.hits import can_be_hit
from games.table_work.with_cards import can_happen

_AWRY = {Work.PROTECTION: 0.35, Work.JACKPOT_STEPS: 0.2}
_USUALLY_AWRY = 0.4


class Case(NamedTuple):
    """One way that a task can go: the task and its twist, such as a fill with a wrong slip."""

    task: Skill
    twist: str

    def __str__(self) -> str:
        return f"{self.task}/{self.twist}"

    @classmethod
    def read(cls, key: str) -> Self:
        task, _, twist = key.partition("/")
        return cls(Skill(task), twist)

    @property
    def is_awry(self) -> bool:
        return self.twist in TASKS[self.task].awry


def can_be_done(variant: Variant, task: Skill) -> bool:
    """Whether a task can come up at this table.

    Nobody buys chips on a debit card if the most that it can buy is less than the minimum bet.
    """
    return task is not Skill.DEBIT or variant.rules.table_min <= MOST_ON_A_CARD


def cases_at(variant: Variant, customs: Customs, work: str = "") -> list[Case]:
    """The cases that can come up at this table, for the drill `work` or else for all drills."""
    return [
        Case(task, twist)
        for task in tasks_at(customs, work)
        if can_be_done(variant, task)
        for twist in TASKS[task].twists
        if can_happen(variant, twist) and (twist != "in_hand" or customs.nothing_from_a_hand)
        if task is not Skill.JACKPOT_STEPS or can_be_hit(variant, customs, twist)
    ]


def pick_case(cases: list[Case], rng: Random, task: Skill | None = None) -> Case:
    """Pick a random case, for `task` if one is given.

    Most picks have nothing wrong in them, so that stopping the game is not a safe guess.
    """
    task = task or rng.choice(list(dict.fromkeys(case.task for case in cases)))
    awry = rng.random() < _AWRY.get(TASKS[task].work, _USUALLY_AWRY)
    own = [case for case in cases if case.task is task]
    return rng.choice([case for case in own if case.is_awry == awry] or own)


def works_at(variant: Variant) -> list[Work]:
    """The drills of table work that this game can have."""
    return [work for work in Work if cases_at(variant, Customs(), work)]
