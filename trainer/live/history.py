"""Copies revealed answers into each person's practice history and schedule.

Each answer is dealt at an ordinary table, so it gets the same marks, replay and review as a drill.
That must wait for the reveal, because a replay or a mastery map would give the answer away.
"""

from contextlib import suppress
from datetime import datetime
from typing import Any

from django.db.models import Q
from django.utils import timezone

from games.core.errors import RefusedError
from games.engine.judge.actions import Action, Verb
from games.training.live_class.answers import read_answer
from trainer.common.transactions import brief_transaction
from trainer.live.kinds import InALiveClass, LivePlan
from trainer.live.models import Answer, LiveClass, Participant
from trainer.tables.models import Level, Sitting
from trainer.tables.sittings import deal_round, sit_down
from trainer.tables.table import Table


def copy_answers(live: LiveClass, only: Participant | None = None) -> None:
    """Copy every revealed answer that has no copy yet, such as one that a restart interrupted."""
    closed = Q(question__number__lte=live.number - live.is_open_for_answers)
    waiting = Answer.objects.filter(closed, question__live=live, round=None)
    waiting = waiting.filter(participant=only) if only else waiting
    related = waiting.select_related("participant__person", "question__topic__version")
    for answer in related.order_by("question__number", "pk"):
        # Someone who has since opened a test has their answer copied later.
        with suppress(RefusedError):
            _copy(answer, live.title)


@brief_transaction
def _copy(answer: Answer, title: str) -> None:
    participant = Participant.objects.select_for_update().order_by().get(pk=answer.participant_id)
    if not participant.answers.filter(pk=answer.pk, round=None).exists():
        return
    # One instant for it all, since the instructor set the pace and nobody is slow.
    now = timezone.now()
    table = Table(_dealt(answer, title, now), lambda: now)
    stored, step = table.round.stored, table.dealing.due[0]
    table.act(table.sitting.turn, read_answer(step, answer.verb, answer.entry))
    if table.dealing.looking:
        table.act(table.sitting.turn, Action(Verb.SWEEP))
    Answer.objects.filter(pk=answer.pk).update(round=stored)


def _dealt(answer: Answer, title: str, now: datetime) -> Sitting:
    """The person's sitting for this class and table, opened for as long as this one hand takes."""
    topic, script = answer.question.topic, answer.question.script_data
    earlier = Sitting.objects.filter(rounds__in=answer.participant.answers.values("round"))
    sitting = next((each for each in earlier.distinct() if each.variant == topic.variant), None)
    if not sitting:
        person, plan = answer.participant.person, LivePlan(title=title, number=1, script=script)
        # With no name, a saved hand's options would be taken for the trainee's own last choice.
        name = f"{topic.game.name}, saved hands" if topic.script_data else ""
        how: dict[str, Any] = {"plan": plan, "version": topic.version, "name": name, "now": now}
        return sit_down(person, topic.variant, Level.UNAIDED, 1, mode=InALiveClass.key, **how)
    plan = LivePlan(title=title, number=sitting.rounds_dealt + 1, script=script)
    sitting.plan, sitting.ended = plan.to_data(), None
    sitting.save(update_fields=["plan", "ended"])
    deal_round(sitting, plan.number, now)
    return sitting
