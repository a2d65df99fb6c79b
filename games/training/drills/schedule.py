"""Spaced repetition: when each skill should be practiced again.

The FSRS scheduler sets the dates. Wrong answers and slow answers are counted separately.
"""

from collections.abc import Iterable, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, replace
from datetime import UTC, datetime, time, timedelta
from enum import StrEnum, auto
from random import Random

from fsrs import Card, Rating, Scheduler, State

from games.engine.judge.marks import Kind, Mark

SLOW_PAYOUT_MS = 12_000
SLOW_STEP_MS = 7_000
MASTERED_AFTER = 3

_SCHEDULER = Scheduler(enable_fuzzing=False)


class Mastery(StrEnum):
    """How well a trainee knows a skill, and whether it is due for review."""

    UNSEEN = auto()
    LEARNING = auto()
    MASTERED = auto()
    DUE = auto()


@dataclass(frozen=True)
class SkillMemory:
    """One trainee's record on one skill, counted in rounds."""

    card: Card | None = None
    rounds: int = 0
    wrong: int = 0
    slow: int = 0
    streak: int = 0  # right and in time, since the last round that was not
    hinted: int = 0
    in_a_row: int = 0  # the same as the streak, however slow

    def reviewed(self, rating: Rating, now: datetime, hinted: bool = False) -> "SkillMemory":
        """The record after one more round with this rating.

        Days are counted on the calendar of `now`'s time zone.
        """
        # What needed a hint was not remembered, though it is no mistake.
        recall = Rating.Again if hinted else rating
        return replace(
            self,
            card=_scheduled(self.card, recall, now),
            rounds=self.rounds + 1,
            wrong=self.wrong + (rating is Rating.Again),
            slow=self.slow + (recall is Rating.Hard),
            streak=self.streak + 1 if recall is Rating.Good else 0,
            hinted=self.hinted + hinted,
            in_a_row=0 if recall is Rating.Again else self.in_a_row + 1,
        )

    def is_due(self, now: datetime) -> bool:
        return self.card is not None and self.card.due <= now

    def mastery(self, now: datetime) -> Mastery:
        if not self.rounds:
            return Mastery.UNSEEN
        if self.streak < MASTERED_AFTER:
            return Mastery.LEARNING
        return Mastery.DUE if self.is_due(now) else Mastery.MASTERED

    def weight(self, now: datetime) -> float:
        """The skill's weight in the random choice of what to ask next."""
        if not self.rounds:
            return 8
        learning = self.streak < MASTERED_AFTER
        # One lucky answer does not clear a skill that has gone wrong or slow.
        if learning and self.rounds > self.streak:
            return 30 if self.is_due(now) else 8
        return 6 if self.is_due(now) else 1 if learning else 0.5


def _scheduled(card: Card | None, rating: Rating, local: datetime) -> Card:
    """The FSRS card after a review at the time `local`.

    FSRS counts whole periods of 24 hours, so the gap that it is given is the number of nights since
    the last review.
    """
    now, today = local.astimezone(UTC), local.date()
    card = copy(card) if card else Card(0, due=now)
    if card.last_review:
        card.last_review = now - (today - card.last_review.astimezone(local.tzinfo).date())
    card, _ = _SCHEDULER.review_card(card, rating, now)
    if card.state is State.Review:  # due on a day, not at an hour
        day = today + timedelta(days=(card.due - now).days)
        card.due = datetime.combine(day, time(), local.tzinfo).astimezone(UTC)
    return card


def is_slow(mark: Mark, ms: int) -> bool:
    return mark.right and ms > (SLOW_PAYOUT_MS if mark.kind is Kind.PAYOUT else SLOW_STEP_MS)


def ratings(timed: Iterable[tuple[Mark, int]]) -> dict[str, Rating]:
    """One rating for each skill in a round: the worst of that skill's marks."""
    worst: dict[str, Rating] = {}
    for mark, ms in timed:
        rating = Rating.Hard if is_slow(mark, ms) else Rating.Good if mark.right else Rating.Again
        worst[str(mark.skill)] = min(rating, worst.get(mark.skill, rating))
    return worst


def pick(
    skills: Sequence[str],
    memories: Mapping[str, SkillMemory],
    now: datetime,
    rng: Random,
    last: str = "",
) -> str:
    """Pick a skill at random, favoring those that are due or shaky.

    It never picks `last` again, unless there is no other.
    """
    choices = [skill for skill in skills if skill != last] or list(skills)
    return rng.choices(choices, [memories.get(s, SkillMemory()).weight(now) for s in choices])[0]
