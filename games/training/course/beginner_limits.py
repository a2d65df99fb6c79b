"""What practice may ask of someone who has yet to learn the basics."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from random import Random

from games.engine.scripts import Script
from games.engine.skills import Skill
from games.training.course.exercises import asks_only
from games.training.course.lesson import ROUND, Part
from games.training.course.progress import Progress
from games.training.drills import Drill, judge_for
from games.training.drills.rounds import drill_round
from games.training.drills.schedule import MASTERED_AFTER, SkillMemory
from games.training.exams.assessed_skills import PROCEDURE
from games.training.staging import Amounts

_TRIES = 40


@dataclass(frozen=True)
class BeginnerLimits:
    """Keeps a beginner's practice to the skills and amounts that they are ready for."""

    progress: Progress
    memories: Mapping[str, SkillMemory]

    def _memory(self, skill: str) -> SkillMemory:
        return self.memories.get(skill, SkillMemory())

    @property
    def knows_the_basics(self) -> bool:
        """Whether the trainee has shown every basic skill, in lessons or in practice.

        A round's procedure is not required, because practice has no drill for it.
        """
        progress = self.progress
        owed = {skill for each in progress.left(Part.BASICS) for skill in progress.owed(each)}
        return all(self._memory(s).in_a_row >= MASTERED_AFTER for s in owed - {*PROCEDURE, ROUND})

    @cached_property
    def met(self) -> set[str]:
        # A first round has taps and waves, but practice would also ask for doubles and splits.
        untaught = {Skill.SIGNALS.value} if self.progress.held else set()
        return (set(self.memories) - untaught) | self.progress.skills

    def among(self, skills: Sequence[str]) -> list[str]:
        """Which of these skills practice may ask for: normally those already met.

        A trainee who has done no lesson meets the basics here, one lesson's skills at a time.
        """
        met = [skill for skill in skills if skill in self.met]
        if met and self.progress.held:
            return met
        for lesson in self.progress.course.lessons:
            if met and lesson.part is not Part.BASICS:
                break
            own = [skill for skill in skills if skill in lesson.credits]
            if not all(self._memory(skill).in_a_row for skill in own):
                return list(dict.fromkeys([*met, *own]))
        return met

    def drill_round(self, drill: Drill, skill: str, rng: Random, seats: Sequence[int]) -> Script:
        """A drill round with amounts that suit the trainee, and no unmet skill if possible.

        A drill of the whole table asks for every seat's bet, so those bets are kept simple too.
        """
        course, grades = self.progress.course, list(Amounts)
        if skill not in self.progress.skills:
            grades = grades[: self._memory(skill).in_a_row + 1]
        beside = next((each.proofs for each in course.lessons if skill in each.credits), [])
        met = {*self.met, *beside, *PROCEDURE}
        for _ in range(_TRIES):
            script = drill_round(course.variant, drill, skill, rng, seats, rng.choice(grades))
            if asks_only(judge_for(script, drill), met):
                break
        return script
