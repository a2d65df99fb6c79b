"""When the room's table changes, someone who has passed shows only the skills that it touches."""

from dataclasses import dataclass
from datetime import datetime

from django.db import transaction

from games.approved import GAMES
from games.errors import IllegalError
from games.game import Game
from trainer.accounts.models import Person
from trainer.assessments.attempts import Ahead
from trainer.assessments.models import Attempt, fingerprint
from trainer.assessments.plans import paper_plan
from trainer.assessments.qualifying import Qualification, Qualifications, State
from trainer.tables.models import Sitting

_NEWS = (State.EXPIRING, State.EXPIRED, State.REVOKED, State.CHANGED, State.ELSEWHERE)


@dataclass(frozen=True)
class Notice:
    """Something that a trainee should know about a pass of theirs."""

    game: Game
    held: Qualification
    ahead: Ahead | None = None
    tries_left: int = 0
    open: Sitting | None = None


def notices(trainee: Person) -> dict[str, Notice]:
    qualifications, found = Qualifications([trainee.pk]), {}
    under_way = trainee.sittings.filter(attempt__part=Attempt.Part.CATCH_UP, ended=None)
    open_by_game = {sitting.game_key: sitting for sitting in under_way}
    for key, game in GAMES.items():
        held, sitting = qualifications.of(trainee.pk, key), open_by_game.get(key)
        ahead, left = None, 0
        if held.to_show and (own := held.own_table):
            passed = Attempt.objects.select_related("assignment").get(pk=held.attempt or 0)
            tries = passed.follow_ups.filter(table=fingerprint(own.variant.to_data()), passed=False)
            # A try may have found a blind spot among the skills that only hid the others.
            plans = filter(None, (paper_plan(each.sitting) for each in tries))
            only = dict.fromkeys([*held.to_show, *(p for plan in plans for p in plan.paper.missed)])
            table = own.variant, own.version, 0, qualifications.room.marks.pace_alone()
            ahead = Ahead(passed.assignment, *table, Attempt.Part.CATCH_UP, passed, tuple(only))
            left = max(passed.assignment.most_attempts - len(tries), 0)
        if sitting or held.state in _NEWS:
            found[key] = Notice(game, held, ahead, left, sitting)
    return found


@transaction.atomic
def start(trainee: Person, game: str, seed: str = "", now: datetime | None = None) -> Sitting:
    """Gives the open one, if there is one."""
    Person.objects.select_for_update().get(pk=trainee.pk)
    notice = notices(trainee).get(game)
    if notice and notice.open:
        return notice.open
    if not (notice and notice.ahead and notice.tries_left):
        raise IllegalError("you have no catch-up to start at that game")
    return notice.ahead.begin(trainee, seed, now)
