"""Whether a trainee is likely to pass yet, and what stands in the way."""

from collections.abc import Mapping
from datetime import datetime, timedelta
from typing import NamedTuple

from games.core.labeled import LabeledEnum
from games.engine.judge.score import FEW_ANSWERS, Score
from games.training.course.lesson import Lesson
from games.training.course.progress import Progress
from games.training.course.run import RIGHT_AFTER_A_MISS
from games.training.drills.schedule import MASTERED_AFTER, SkillMemory
from games.training.exams import AssessedSkill
from games.training.exams.verdict import PassMarks

RECENT_MARKS = 200
RECENT_ROUNDS = 60
MOCK_LASTS = timedelta(days=30)


class Outlook(LabeledEnum):
    """How likely a trainee is to pass the exam."""

    NOT_YET = "not_yet", "Not yet"
    CLOSE = "close", "Close"
    LIKELY = "likely", "Likely to pass"


class Forecast(NamedTuple):
    """What still stands between a trainee and a pass."""

    unlearned: list[Lesson]
    to_learn: int  # skills
    shaky: list[str]  # skills
    short: list[str]  # of the marks, in words
    mock_passed: datetime | None
    mock_failed: bool = False  # their latest one

    @property
    def outlook(self) -> Outlook:
        """How likely the trainee is to pass.

        Only a passed mock exam makes it "likely". Lessons name the skill that is coming, so they do
        not show that the trainee can recognize it alone.
        """
        if self.unlearned or self.shaky or self.short or self.mock_failed:
            return Outlook.NOT_YET
        return Outlook.LIKELY if self.mock_passed else Outlook.CLOSE


def forecast(
    progress: Progress,
    memories: Mapping[str, SkillMemory],
    recent: Score,
    marks: PassMarks,
    mock_passed: datetime | None = None,
) -> Forecast:
    """Forecast a trainee's exam from their lessons, their practice and their recent score.

    `recent` is their work without help, counted since the mock exam if they have passed it.
    """
    course = progress.course
    known = {skill for skill, memory in memories.items() if memory.in_a_row >= MASTERED_AFTER}
    needed = {proof for proof in course.assessed if AssessedSkill.read(proof).skill not in known}
    skills = dict.fromkeys(AssessedSkill.read(proof).skill for proof in course.assessed)
    return Forecast(
        [each for each in course.lessons if needed.intersection(progress.owed(each))],
        len({proof for each in course.lessons for proof in progress.owed(each)} & needed),
        [skill for skill in skills if _is_shaky(memories.get(skill), mock_passed)],
        _short_of(recent, marks),
        mock_passed,
    )


def _is_shaky(memory: SkillMemory | None, mock_passed: datetime | None) -> bool:
    """Whether a skill was missed and has not yet been made up as an exam would require."""
    if not (memory and memory.card and memory.card.last_review):
        return False
    since = not mock_passed or memory.card.last_review > mock_passed
    return since and memory.in_a_row < min(memory.rounds, RIGHT_AFTER_A_MISS)


def _short_of(recent: Score, marks: PassMarks) -> list[str]:
    rates = (
        ("Winners paid right", recent.winning, marks.payout),
        ("All payouts", recent.payout, marks.payout),
        ("Procedure", recent.procedure, marks.procedure),
    )
    short = [
        f"{name}: {rate.percent}% lately ({rate.right} of {rate.out_of}). A pass needs {mark}%."
        for name, rate, mark in rates
        if rate.out_of >= FEW_ANSWERS and not rate.reaches(mark)
    ]
    if recent.rounds >= FEW_ANSWERS and (pace := recent.percent_of_par or 0) > marks.pace:
        short.append(f"Pace: {pace}% of par time lately. A pass allows {marks.pace}%.")
    return short
