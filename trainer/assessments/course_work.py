"""A class's progress on an assigned course: where each person is, and what holds them up."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple

from games.engine.judge.score import Rate, Score
from games.training.course import Lesson, Progress
from trainer.accounts.models import Person
from trainer.practice.learned import LESSON, MOCK
from trainer.tables.models import SCORE_COLUMNS, Sitting


@dataclass
class Tries:
    """One person's tries at one lesson: how many, their total score, and when the last was."""

    count: int = 0
    score: Score = field(default_factory=Score)
    last: datetime | None = None


class Whereabouts(NamedTuple):
    """Where one person is in the course."""

    person: Person
    progress: Progress
    tries: int  # at their next lesson
    last: datetime | None


class LessonRow(NamedTuple):
    """How the whole class is doing on one lesson."""

    lesson: Lesson
    done: int
    here: int  # for whom it is next
    stuck: int  # who have tried it, and not finished it
    answers: Rate


class ClassProgress(NamedTuple):
    """A class's progress in a course, by person and by lesson."""

    people: list[Whereabouts]
    lessons: list[LessonRow]

    @property
    def hold_up(self) -> LessonRow | None:
        """The lesson where most people are stuck. A tie goes to the one with most wrong answers."""
        stuck = [row for row in self.lessons if row.stuck]
        return max(stuck, key=lambda r: (r.stuck, r.answers.out_of - r.answers.right), default=None)


def class_progress(game: str, people: Sequence[tuple[Person, Progress]]) -> ClassProgress:
    """These people's progress in the game's course, read in one query."""
    tried = _tries(game, [person for person, _ in people])
    where = [
        Whereabouts(
            person,
            progress,
            tried[person.pk][progress.next.key].count if progress.next else 0,
            max(filter(None, (each.last for each in tried[person.pk].values())), default=None),
        )
        for person, progress in people
    ]
    rows = []
    for lesson in people[0][1].course.lessons if people else ():
        owing = [person for person, progress in people if progress.owed(lesson)]
        score = sum((tried[person.pk][lesson.key].score for person, _ in people), Score())
        here = sum(each.progress.next is lesson for each in where)
        stuck = sum(bool(tried[person.pk][lesson.key].count) for person in owing)
        rows.append(LessonRow(lesson, len(people) - len(owing), here, stuck, score.answers))
    return ClassProgress(sorted(where, key=lambda each: each.progress.done), rows)


def _tries(game: str, people: list[Person]) -> dict[int, dict[str, Tries]]:
    tried: dict[int, dict[str, Tries]] = defaultdict(lambda: defaultdict(Tries))
    sittings = Sitting.objects.told().filter(
        trainee__in=people, game_key=game, mode__in=(LESSON, MOCK), acted__isnull=False
    )
    for trainee, lesson, acted, *sums in sittings.order_by("acted").values_list(
        "trainee", "plan__lesson", "acted", *SCORE_COLUMNS
    ):
        tries = tried[trainee][lesson or MOCK]
        tries.count, tries.score, tries.last = tries.count + 1, tries.score + Score(*sums), acted
    return tried
