"""Catch-up tests, and the notices that tell a trainee about their passes.

When the room's table changes, someone who has passed is tested only on the skills affected.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from games.core.errors import IllegalError
from games.rules.catalog import GAMES
from games.rules.game import Game
from games.rules.variant import CHANGED_PAY, Variant
from games.training.exams import AssessedSkill
from games.training.exams.touched import counterparts, touched
from trainer.accounts.models import Person
from trainer.assessments.attempts import PendingAttempt
from trainer.assessments.models import Attempt, Audition
from trainer.assessments.plans import exam_plan
from trainer.assessments.qualifying import Qualification, Qualifications, State
from trainer.common.transactions import brief_transaction
from trainer.tables.models import Sitting

_NEWS = (
    State.EXPIRING,
    State.EXPIRED,
    State.REVOKED,
    State.CHANGED,
    State.ELSEWHERE,
    State.UNSUPERVISED,
    State.NEEDS_AUDITION,
)


@dataclass(frozen=True)
class Notice:
    """Something that a trainee should know about a pass of theirs."""

    game: Game
    held: Qualification
    ahead: PendingAttempt | None = None
    tries_left: int = 0
    open: Sitting | None = None
    failed_audition: Audition | None = None

    @property
    def table_is_unapproved(self) -> bool:
        return bool(self.held.own_table and self.held.own_table.flag == CHANGED_PAY)


def notices(trainee: Person) -> dict[str, Notice]:
    qualifications, found = Qualifications([trainee.pk]), {}
    under_way = trainee.sittings.filter(attempt__part=Attempt.Part.CATCH_UP, ended=None)
    open_by_game = {sitting.game_key: sitting for sitting in under_way}
    for key, game in GAMES.items():
        held, sitting = qualifications.of(trainee.pk, key), open_by_game.get(key)
        ahead, left = None, 0
        if held.to_show and (own := held.own_table):
            passed = Attempt.objects.select_related("assignment").get(pk=held.attempt or 0)
            used, missed = _tries_so_far(passed, own.variant, held.to_show)
            # A try may have found a blind spot among the skills that only hid the others.
            only = dict.fromkeys([*held.to_show, *missed])
            table = own.variant, own.version, 0, qualifications.room.marks.pace_alone()
            ahead = PendingAttempt(
                passed.assignment, *table, Attempt.Part.CATCH_UP, passed, tuple(only)
            )
            left = max(passed.assignment.most_attempts - used, 0)
        if sitting or held.state in _NEWS:
            audition = trainee.auditions.filter(game_key=key).last()
            failed = audition if audition and not audition.passed else None
            found[key] = Notice(game, held, ahead, left, sitting, failed)
    return found


def _tries_so_far(
    passed: Attempt, table: Variant, to_show: Sequence[AssessedSkill]
) -> tuple[int, list[AssessedSkill]]:
    """The number of failed catch-up tries that count, and the skills that they missed.

    A try counts if it asked for a skill that is still to be passed, and whose rule has not changed
    since.
    """
    used, missed = 0, []
    tries = passed.follow_ups.filter(part=Attempt.Part.CATCH_UP, passed__isnull=False)
    for each in tries.select_related("sitting").reverse():
        if each.passed or not (plan := exam_plan(each.sitting)):
            break
        keys, changed = (
            counterparts(each.sitting.variant, table),
            touched(each.sitting.variant, table),
        )
        asked = {keys.get(AssessedSkill.read(proof)) for proof in plan.paper.wanted}
        used += any(proof in asked and proof not in changed for proof in to_show)
        missed += [keys[proof] for proof in plan.paper.missed if proof in keys]
    return used, missed


@brief_transaction
def start(trainee: Person, game: str, seed: str = "", now: datetime | None = None) -> Sitting:
    """Start the trainee's catch-up test for a game, or return the one that is open."""
    Person.objects.select_for_update().get(pk=trainee.pk)
    notice = notices(trainee).get(game)
    if notice and notice.open:
        return notice.open
    if not (notice and notice.ahead and notice.tries_left):
        raise IllegalError("you have no catch-up to start at that game")
    return notice.ahead.begin(trainee, seed, now)
