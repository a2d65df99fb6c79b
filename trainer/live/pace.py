"""The instructor's moves: starting a class, asking, revealing, removing someone, and ending.

Each move names the question that it was made at, so a double click or a stale screen does nothing.
"""

from collections.abc import Sequence
from random import Random

from django.db import transaction
from django.utils import timezone

from games.engine.scripts import Script, write_script
from games.training.live_class.questions import or_a_near_miss, staged
from trainer.accounts.models import TrainingClass
from trainer.accounts.sockets import recheck_sockets, tell
from trainer.live.history import copy_answers
from trainer.live.models import LiveClass, Participant, Question, Topic
from trainer.live.phone_screen import class_news
from trainer.tables.sittings import new_seed


def start(group: TrainingClass, title: str, topics: Sequence[Topic]) -> LiveClass:
    """Start a live class, or return the one that this class is already in."""
    for forgotten in group.live_classes.filter(ended=None).exclude(
        pk__in=LiveClass.objects.running()
    ):
        end(forgotten)
    with transaction.atomic():
        TrainingClass.objects.select_for_update().get(pk=group.pk)
        if running := group.live_classes.filter(ended=None).first():
            return running
        live = group.live_classes.create(title=title[:120], seed=new_seed())
        for topic in topics:
            topic.live = live
        Topic.objects.bulk_create(topics)
        return live


def ask_next(live: LiveClass, after: int) -> None:
    """Ask about the next topic, or now and then about its near miss first."""
    if not (_may_ask(live, after) and (topic := live.next_topic)):
        return
    rng, last, skill = _rng(live), live.question, topic.skill
    if topic.script_data:
        question = Question(topic=topic, skill=skill, script_data=topic.script_data)
    else:
        if not last or last.skill == last.topic.skill:  # never two near misses in a row
            taught = live.topics.values_list("skill", flat=True)
            skill = or_a_near_miss(topic.variant, skill, taught, rng)
        question = _staged(topic, skill, rng, last.script if last else None)
    _ask(live, question, moves_on=skill == topic.skill)


def ask_another(live: LiveClass, after: int) -> None:
    """Ask a new hand on the skill that was just revealed."""
    if _may_ask(live, after) and (last := live.question):
        _ask(live, _staged(last.topic, last.skill, _rng(live), last.script), moves_on=False)


def _may_ask(live: LiveClass, after: int) -> bool:
    return live.number == after and not (live.ended or live.is_open_for_answers)


def _rng(live: LiveClass) -> Random:
    return Random(f"{live.seed}:{live.number + 1}")


def _staged(topic: Topic, skill: str, rng: Random, after: Script | None) -> Question:
    script = staged(topic.variant, skill, rng, after)
    question = Question(topic=topic, skill=skill, script_data=write_script(script))
    question.script = script
    return question


def _ask(live: LiveClass, question: Question, moves_on: bool) -> None:
    question.live, question.number = live, live.number + 1
    asked = live.topics_asked + moves_on
    with transaction.atomic():
        if moved := _move(live, number=question.number, revealed=False, topics_asked=asked):
            question.save()
    if moved:
        live.question = question
        _announce(live)


def reveal(live: LiveClass, number: int) -> None:
    if live.number == number and live.is_open_for_answers and _move(live, revealed=True):
        _announce(live)
        copy_answers(live)


def end(live: LiveClass) -> None:
    """End the class. Answers to a question that was never revealed still count."""
    LiveClass.objects.filter(pk=live.pk, ended=None).update(ended=timezone.now())
    live.refresh_from_db()
    tell(live.phones, {"type": "recheck"})
    tell_the_staff(live)
    copy_answers(live)


def _move(live: LiveClass, **changes: object) -> bool:
    """Store the changes, unless another screen has moved the class since it was read."""
    as_read = LiveClass.objects.filter(
        pk=live.pk, number=live.number, revealed=live.revealed, ended=None
    )
    if moved := as_read.update(moved=timezone.now(), **changes):
        vars(live).update(changes)
    return bool(moved)


def _announce(live: LiveClass) -> None:
    tell(live.phones, class_news(live))
    tell_the_staff(live)


def tell_the_staff(live: LiveClass) -> None:
    tell(live.staff_screens, {"type": "class.changed"})


def set_removed(participant: Participant, removed: bool) -> None:
    """Remove someone from the class, or let them back in. Their answers are kept."""
    participant.removed = removed
    participant.save(update_fields=["removed"])
    recheck_sockets(participant.person)
    tell_the_staff(participant.live)
