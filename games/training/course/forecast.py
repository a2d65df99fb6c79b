"""Whether a trainee is likely to pass yet, and what stands in the way."""

from collections.abc import Mapping
from datetime import datetime, timedelta
from enum import StrEnum, auto
from typing import NamedTuple

from games.core.labeled import LabeledEnum
from games.engine.judge.score import FEW_ANSWERS, Score
from games.training.course.lesson import Lesson
from games.training.course.progress import Progress
from games.training.course.run import RIGHT_AFTER_A_MISS
from games.training.course.speed import Speed
from games.training.drills.schedule import MASTERED_AFTER, SkillMemory
from games.training.exams import AssessedSkill
from games.training.exams.verdict import PassMarks

RECENT_MARKS = 200
MOCK_LASTS = timedelta(days=30)
# A skill that the schedule says is due is still trusted for this long after it was last answered.
FRESH_FOR = timedelta(days=3)


class Outlook(LabeledEnum):
    """How likely a trainee is to pass the exam."""

    NOT_YET = "not_yet", "Not yet"
    UNSURE = "unsure", "Not sure"
    CLOSE = "close", "Almost"
    LIKELY = "likely", "Likely to pass"


class Advice(StrEnum):
    """The one thing that a trainee should do next."""

    LEARN = auto()
    REVIEW = auto()
    PRACTICE = auto()
    SPEED = auto()
    RETAKE = auto()
    CHECK = auto()
    CONFIRM = auto()
    TAKE_THE_TEST = auto()


class Forecast(NamedTuple):
    """What still stands between a trainee and a pass."""

    unlearned: list[Lesson]
    to_learn: int  # skills
    shaky: list[str]  # skills
    short: list[str]  # of the passing scores for accuracy, in words
    mock_passed: datetime | None
    mock_failed: bool = False  # their latest one
    too_slow: bool = False
    rusty: tuple[str, ...] = ()  # skills that they may have forgotten
    only_slips: bool = False  # each shaky skill was missed just once, and is usually right

    @property
    def advice(self) -> Advice:
        """What to do about the first thing in the way. Right answers come before speed."""
        in_the_way = (
            (self.unlearned, Advice.LEARN),
            (self.shaky, Advice.REVIEW),
            (self.short, Advice.PRACTICE),
            (self.too_slow, Advice.SPEED),
            (self.mock_failed, Advice.RETAKE),
            (self.rusty, Advice.CHECK),
            (not self.mock_passed, Advice.CONFIRM),
        )
        return next((advice for found, advice in in_the_way if found), Advice.TAKE_THE_TEST)

    @property
    def outlook(self) -> Outlook:
        """How likely the trainee is to pass.

        Only a passed practice test makes it "likely". Lessons name the skill that is coming, so
        they do not show that the trainee can recognize it alone.
        """
        if self.advice is Advice.REVIEW and self.only_slips:  # which a test lets them make up
            return self._replace(shaky=[], mock_passed=None).outlook
        return _OUTLOOKS.get(self.advice, Outlook.NOT_YET)


_OUTLOOKS = {
    Advice.CHECK: Outlook.UNSURE,
    Advice.CONFIRM: Outlook.CLOSE,
    Advice.TAKE_THE_TEST: Outlook.LIKELY,
}


def forecast(
    progress: Progress,
    memories: Mapping[str, SkillMemory],
    recent: Score,
    marks: PassMarks,
    mock_passed: datetime | None = None,
    now: datetime | None = None,
) -> Forecast:
    """Forecast a trainee's exam from their lessons, their practice and their recent score.

    `recent` is their work without help, counted since the mock exam if they have passed it.
    Without `now`, no skill is taken to have been forgotten.
    """
    course = progress.course
    known = {skill for skill, memory in memories.items() if memory.in_a_row >= MASTERED_AFTER}
    needed = {proof for proof in course.assessed if AssessedSkill.read(proof).skill not in known}
    skills = dict.fromkeys(AssessedSkill.read(proof).skill for proof in course.assessed)
    shaky = [skill for skill in skills if _is_shaky(memories.get(skill), mock_passed)]
    return Forecast(
        [each for each in course.lessons if needed.intersection(progress.owed(each))],
        len({proof for each in course.lessons for proof in progress.owed(each)} & needed),
        shaky,
        _short_of(recent, marks),
        mock_passed,
        too_slow=Speed(recent.rounds, recent.dealing_ms, recent.par_ms).is_over(marks.pace),
        rusty=tuple(skill for skill in skills if now and _is_rusty(memories.get(skill), now)),
        only_slips=all(_slipped_once(memories[skill]) for skill in shaky),
    )


def _slipped_once(memory: SkillMemory) -> bool:
    return memory.wrong + memory.hinted == 1 and memory.rounds > RIGHT_AFTER_A_MISS


def _is_rusty(memory: SkillMemory | None, now: datetime) -> bool:
    if not (memory and memory.card and memory.card.last_review):
        return False
    return memory.is_due(now) and now - memory.card.last_review > FRESH_FOR


def _is_shaky(memory: SkillMemory | None, mock_passed: datetime | None) -> bool:
    """Whether a skill was missed and has not yet been made up as an exam would require."""
    if not (memory and memory.card and memory.card.last_review):
        return False
    since = not mock_passed or memory.card.last_review > mock_passed
    return since and memory.in_a_row < min(memory.rounds, RIGHT_AFTER_A_MISS)


def _short_of(recent: Score, marks: PassMarks) -> list[str]:
    rates = (
        ("Lately you paid {right} of {asked} winning bets right.", recent.winning, marks.payout),
        ("Lately you settled {right} of {asked} bets right.", recent.payout, marks.payout),
        (
            "Lately you got {right} of {asked} dealing steps right.",
            recent.procedure,
            marks.procedure,
        ),
    )
    return [
        f"{words.format(right=rate.right, asked=rate.out_of)} The passing score is {mark}%."
        for words, rate, mark in rates
        if rate.out_of >= FEW_ANSWERS and not rate.reaches(mark)
    ]
