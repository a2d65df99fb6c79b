"""The skills that a trainee learned under a rule that their table no longer has."""

from typing import NamedTuple

from games.training.course import Lesson, Progress
from games.training.course.lesson import WHOLE_ROUNDS
from trainer.accounts.models import Person
from trainer.course.tables import CourseTable
from trainer.practice.learned import LESSON, TEST_OUT


class ChangedRule(NamedTuple):
    """A skill to learn again, and the lesson that teaches it."""

    name: str
    lesson: Lesson


def changed_rules(trainee: Person, table: CourseTable, progress: Progress) -> list[ChangedRule]:
    """Each skill that they owe here, though they passed it in this game under another rule."""
    if not table.version:
        return []
    # A credit does not name its game, but the plan of the session that earned it does.
    sittings = trainee.sittings.filter(mode__in=(LESSON, TEST_OUT), game_key=table.variant.game.key)
    passed = {
        proof
        for credits in sittings.exclude(version=table.version).values_list(
            "plan__credits", flat=True
        )
        for proof, credit in (credits or {}).items()
        if credit in progress.held and proof not in WHOLE_ROUNDS
    }
    return [
        ChangedRule(progress.course.name(proof), lesson)
        for lesson in progress.left()
        for proof in progress.owed(lesson)
        if proof in passed
    ]
