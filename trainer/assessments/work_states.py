"""The table work column of the readiness grid."""

from collections import defaultdict
from datetime import date
from typing import NamedTuple

from django.utils import timezone

from trainer.assessments.graded import People
from trainer.assessments.models import Attempt, Standard
from trainer.assessments.qualifying import State, months_after
from trainer.tables.abandoned import end_abandoned_tests


class WorkState(NamedTuple):
    """The result of a person's latest table work test."""

    state: State = State.UNTESTED
    sitting: int | None = None
    day: date | None = None

    @property
    def label(self) -> str:
        """The state's name in the grid.

        Nobody signs table work off, so a pass reads "Passed" and not "Ready".
        """
        return "Passed" if self.state is State.READY else self.state.label


def work_states(people: People, room: Standard) -> dict[int, WorkState]:
    """Each person's table work result, from their latest attempt at any game.

    It lasts as long as a pass does in their home room. `room` is the company's standard.
    """
    end_abandoned_tests()
    theirs = Attempt.objects.filter(part=Attempt.Part.TABLE_WORK, sitting__trainee__in=people)
    graded = theirs.filter(passed__isnull=False)
    columns = "sitting__trainee", "sitting", "passed", "sitting__ended"
    rows = graded.values_list(*columns, "sitting__trainee__room__months")
    states: dict[int, WorkState] = defaultdict(WorkState)
    for person, sitting, passed, ended, months in rows.order_by("sitting__ended", "pk"):
        day = timezone.localdate(ended)
        is_old = months_after(day, months or room.months) <= timezone.localdate()
        state = State.FAILED if not passed else State.EXPIRED if is_old else State.READY
        states[person] = WorkState(state, sitting, day)
    return states
