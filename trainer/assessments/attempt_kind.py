"""Behavior shared by every sitting that counts as an attempt, at a game or at table work."""

from datetime import datetime

from trainer.accounts.models import Person
from trainer.assessments import supervision
from trainer.assessments.grading import grade
from trainer.assessments.results import results
from trainer.assessments.stakes import cost_of_leaving
from trainer.practice.room import InTheRoom
from trainer.tables.kinds import P


class Attempted(InTheRoom[P]):
    """A kind of sitting that goes on the record as an attempt, and is graded when it ends."""

    on_the_record = True

    @property
    def pause_note(self) -> str:
        counted = "Your record shows each pause."
        if not self.sitting.attempt.supervised:
            return counted
        return (
            f"{counted} If you have stopped for more than 15 minutes, ask a staff member to "
            "release your test again. Then press “Continue”."
        )

    def check_return(self, now: datetime) -> None:
        supervision.check_return(self.sitting.attempt, now)

    def cost_of_leaving(self) -> list[str]:
        return cost_of_leaving(self.sitting.attempt)

    def sitting_over(self) -> None:
        grade(self.sitting)

    def summary(self, viewer: Person) -> dict[str, object]:
        return results(self.sitting.attempt, viewer)
