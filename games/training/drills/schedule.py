"""When each skill should come round again. FSRS keeps the dates; wrong and slow stay apart."""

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
    UNSEEN = auto()
    LEARNING = auto()
    MASTERED = auto()
    DUE = auto()


@dataclass(frozen=True)
class Memory:
    """One trainee's record on one skill, counted in rounds."""

    card: Card | None = None
    rounds: int = 0
    wrong: int = 0
    slow: int = 0
    streak: int = 0  # right and in time, since the last round that was not
    hinted: int = 0
    in_a_row: int = 0  # the same as the streak, however slow

    def reviewed(self, rating: Rating, now: datetime, hinted: bool = False) -> "Memory":
        """Days are counted on the calendar of `now`'s time zone."""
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
        """How much a skill wants to be asked next."""
        if not self.rounds:
            return 8
        learning = self.streak < MASTERED_AFTER
        # One lucky answer does not clear a skill that has gone wrong or slow.
        if learning and self.rounds > self.streak:
            return 30 if self.is_due(now) else 8
        return 6 if self.is_due(now) else 1 if learning else 0.5


def _scheduled(card: Card | None, rating: Rating, local: datetime) -> Card:
    """FSRS counts whole 24 hours, so it is told of a gap of just as many as there were nights."""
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
    """A round gives each skill one rating: the worst of its marks."""
    worst: dict[str, Rating] = {}
    for mark, ms in timed:
        rating = Rating.Hard if is_slow(mark, ms) else Rating.Good if mark.right else Rating.Again
        worst[str(mark.skill)] = min(rating, worst.get(mark.skill, rating))
    return worst


def pick(
    skills: Sequence[str],
    memories: Mapping[str, Memory],
    now: datetime,
    rng: Random,
    last: str = "",
) -> str:
    """By chance, weighted to what is due or shaky. Never `last` again, if there is another."""
    choices = [skill for skill in skills if skill != last] or list(skills)
    return rng.choices(choices, [memories.get(s, Memory()).weight(now) for s in choices])[0]
