"""Behavior shared by all practice: it updates the mastery map, and may pick skills from it."""

from collections.abc import Sequence
from datetime import datetime
from random import Random
from typing import ClassVar

from games.training.drills import Drill
from games.training.drills.schedule import pick
from trainer.practice.records import memories, review
from trainer.practice.room import InTheRoom
from trainer.tables.kinds import P
from trainer.tables.models import Level
from trainer.tables.table import RoundSoFar


class Practicing(InTheRoom[P]):
    """The base class for kinds of practice, which update the trainee's skill records."""

    summary_page = "practice/summary.html"
    offers_its_mistakes: ClassVar[bool] = True

    @property
    def shows_memory(self) -> bool:
        """Whether its marks show what the trainee remembers. Guided gives the answers away."""
        return self.sitting.level != Level.GUIDED

    def round_over(self, done: RoundSoFar, now: datetime) -> None:
        shown = self.works_through(done.stored.number)
        # The map is by game, and table work is the same at every game.
        is_a_job = done.dealing.script.job is not None
        if self.shows_memory and done.stored.drill != Drill.SPOT and not shown and not is_a_job:
            review(self.sitting.trainee_id, self.sitting.game_key, done.timed, now)

    def skill_before(self, number: int) -> str:
        """The skill that the round before this one was staged for, if any."""
        before = self.sitting.rounds.filter(number=number - 1)
        last = before.values_list("script_data", flat=True).first()
        return last.get("skill", "") if last else ""

    def most_needed(self, skills: Sequence[str], number: int, now: datetime, rng: Random) -> str:
        known = memories(self.sitting.trainee_id, self.sitting.game_key)
        return pick(skills, known, now, rng, self.skill_before(number))
