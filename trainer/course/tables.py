"""The tables that have a course: each game with standard rules, and each published variant."""

from typing import Self

from django.conf import settings
from django.db.models import Max
from django.http import Http404

from games.rules.catalog import GAMES
from games.rules.variant import Variant
from games.training.course import Course, course_for
from trainer.accounts.models import Person
from trainer.assessments.standing import assignments_of
from trainer.common.fields import whole_number
from trainer.practice.choices import Choice
from trainer.practice.learned import LESSON, MOCK, TEST_OUT
from trainer.tables.views import find_game
from trainer.variants.models import Version

MOST_FOLLOWED = 10


class CourseTable(Choice):
    """A game or a published variant, with its course."""

    @classmethod
    def of_game(cls, key: str) -> Self:
        return cls(key, Variant.approved(find_game(key), cap=settings.WAGER_CAP))

    @classmethod
    def of_version(cls, version: Version) -> Self:
        return cls(version.key, version.variant, version)

    @property
    def course(self) -> Course:
        return course_for(self.variant)


def find_table(key: str) -> CourseTable:
    """The table with this key. Raises Http404 if there is none.

    A retired variant keeps its course, since someone may have been assigned it.
    """
    if not key.startswith(Version.KEY):
        return CourseTable.of_game(key)
    number = whole_number(key.removeprefix(Version.KEY)) or 0
    if not (version := Version.objects.filter(of=number).first()):
        raise Http404
    return CourseTable.of_version(version)


def every_table() -> list[CourseTable]:
    published = map(CourseTable.of_version, Version.objects.current())
    return [*published, *map(CourseTable.of_game, GAMES)]


def followed_by(trainee: Person) -> set[str]:
    """The keys of the variants whose courses they have most lately begun or been assigned."""
    begun = trainee.sittings.filter(mode__in=(LESSON, TEST_OUT, MOCK))
    assigned = assignments_of(trainee).filter(kind="course", withdrawn=False)
    keys: set[str] = set()
    for rows in (begun, assigned):
        latest = rows.filter(version__isnull=False).values("version__of").annotate(last=Max("pk"))
        numbers = latest.order_by("-last").values_list("version__of", flat=True)[:MOST_FOLLOWED]
        keys.update(f"{Version.KEY}{number}" for number in numbers)
    return keys
