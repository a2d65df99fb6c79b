"""Joining a live class, and giving an answer in it."""

from collections.abc import Sequence

from django.db import transaction

from games.core.errors import IllegalError
from games.training.drills.one_answer import OneAnswerJudge
from games.training.live_class.answers import entry_of, judged, read_answer
from trainer.accounts.models import Person
from trainer.live.models import Answer, LiveClass, Participant
from trainer.live.pace import tell_the_staff

TOO_LATE = "The class had already moved on, so that answer did not count"


def join(live: LiveClass, person: Person) -> Participant:
    participant, is_new = live.participants.get_or_create(person=person)
    if is_new:
        tell_the_staff(live)
    return participant


def answer(
    live: LiveClass,
    participant: Participant,
    number: int,
    verb: str,
    entry: str = "",
    chips: Sequence[str] = (),
) -> None:
    """Store the answer to a question, unless this person has answered it already.

    Raises RefusedError for a slip, or if the question has been revealed.
    """
    if participant.removed or participant.answers.filter(question__number=number).exists():
        return
    if number != live.number or not (live.is_open_for_answers and (question := live.question)):
        raise IllegalError(TOO_LATE)
    action = read_answer(OneAnswerJudge(question.script).due[0], verb, entry, chips)
    given = {"verb": action.verb.value, "entry": entry_of(action)}
    given |= judged(question.script, action)._asdict()
    with transaction.atomic():
        # The lock makes a reveal wait for this answer, or this answer find the reveal.
        now = LiveClass.objects.select_for_update().get(pk=live.pk)
        if now.version != live.version or now.ended:
            raise IllegalError(TOO_LATE)
        Answer.objects.get_or_create(question=question, participant=participant, defaults=given)
        tell_the_staff(live)
