"""Where a live class's topics come from: a lesson, skills, saved hands, or the class's misses."""

from collections.abc import Iterable
from datetime import timedelta

from django.db.models import Count
from django.utils import timezone

from games.engine.scripts import write_script
from games.rules.variant import Variant
from games.training.course import Lesson, course_for
from games.training.live_class.questions import askable, from_a_hand, skills_of_lesson
from trainer.accounts.models import TrainingClass
from trainer.live.models import Topic
from trainer.practice.models import SavedHand
from trainer.tables.models import Level, Mark, Sitting
from trainer.variants.models import Version

MOST_MISSED = 6
MISSES_SINCE = timedelta(days=30)


def lessons_at(variant: Variant) -> list[Lesson]:
    return [each for each in course_for(variant).lessons if skills_of_lesson(variant, each)]


def missed_most(group: TrainingClass, variant: Variant) -> list[str]:
    """The skills that most of the class have lately missed at this game, among this table's."""
    lately = Sitting.objects.counted().filter(
        trainee__training_class=group,
        trainee__is_active=True,
        game_key=variant.game.key,
        acted__gt=timezone.now() - MISSES_SINCE,
    )
    wrong = Mark.objects.filter(
        round__sitting__in=lately.exclude(level=Level.GUIDED),
        skill__in=[str(topic.key) for topic in askable(variant)],
    ).exclude(mistake="")
    counted = wrong.values("skill").annotate(
        people=Count("round__sitting__trainee", distinct=True), misses=Count("pk")
    )
    return [row["skill"] for row in counted.order_by("-people", "-misses", "skill")[:MOST_MISSED]]


def skill_topics(skills: Iterable[str], variant: Variant, version: Version | None) -> list[Topic]:
    table = {"game_key": variant.game.key, "variant_data": variant.to_data(), "version": version}
    return [Topic(skill=skill, **table) for skill in skills]


def hand_topics(hand: SavedHand) -> list[Topic]:
    table = {
        "game_key": hand.game_key,
        "variant_data": hand.variant_data,
        "version": hand.staged_at,
    }
    return [
        Topic(skill=script.skill or "", script_data=write_script(script), **table)
        for script in from_a_hand(hand.script)
    ]
