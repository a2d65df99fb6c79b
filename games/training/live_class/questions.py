"""The questions of a live class. Each is a script that `OneAnswerJudge` can ask."""

from collections.abc import Collection
from dataclasses import replace
from random import Random

from games.core.errors import IllegalError
from games.engine.scripts import Script
from games.engine.topics import Topic
from games.rules.variant import Variant
from games.training.course import Lesson
from games.training.course.exercises import exercise
from games.training.drills import Drill
from games.training.drills.hand_questions import questions_about
from games.training.drills.kinds import PUT_AS, drill_for
from games.training.drills.one_answer import OneAnswerJudge
from games.training.drills.rounds import topics
from games.training.exams.assessed_skills import assessed_skills_of
from games.training.targeted.questions import near_misses

_WITH_ONE_ANSWER = (Drill.PAY, Drill.DRAW, Drill.STACK, Drill.INSURANCE, *PUT_AS.values())
_TRIES = 20
_NEAR_MISSES = 0.25


def askable(variant: Variant) -> list[Topic]:
    """The table's skills that come down to one answer, such as a pay, a total or a low hand."""
    awards = {each.skill for each in assessed_skills_of(variant) if each.naming}
    return [
        topic
        for topic in topics(variant)
        if drill_for(topic.key, variant.game) in _WITH_ONE_ANSWER or topic.key in awards
    ]


def skills_of_lesson(variant: Variant, lesson: Lesson) -> list[str]:
    """The lesson's skills that a class can be asked, with those that it mixes in for review."""
    known = {str(topic.key) for topic in askable(variant)}
    own = [skill for skill in lesson.credits if skill in known]
    return [*own, *(skill for skill in lesson.review if own and skill in known)]


def or_a_near_miss(variant: Variant, skill: str, taught: Collection[str], rng: Random) -> str:
    """The skill, or now and then one that needs another action, so that no guess is safe.

    None is mixed in if the skills being taught have one already.
    """
    near = near_misses(variant, skill) if rng.random() < _NEAR_MISSES else []
    return rng.choice(near) if near and set(near).isdisjoint(taught) else skill


def staged(variant: Variant, skill: str, rng: Random, after: Script | None = None) -> Script:
    """A new hand for the skill, whose cards, bet and answer differ from those of `after`."""
    before = OneAnswerJudge(after) if after else None
    for _ in range(_TRIES):
        script, _ = exercise(variant, skill, rng, side=rng.randrange(12), after=before)
        if not OneAnswerJudge(script := replace(script, skill=skill)).finished:
            return script
    raise IllegalError("This table cannot deal another hand like this one. Press “Next” instead")


def from_a_hand(script: Script) -> list[Script]:
    """The questions about a written hand: the one that it is labeled for, or one for each bet."""
    for hand in (script, replace(script, skill=None, focus=None)):
        scripts = [each.script for each in questions_about(hand)]
        if asked := [each for each in scripts if not OneAnswerJudge(each).finished]:
            return asked
    return []
