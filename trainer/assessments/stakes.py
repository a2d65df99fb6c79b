"""What a test can win or lose, worked out beforehand by the code that decides Ready."""

import sys
from typing import NamedTuple

from django.utils import timezone

from games.rules.variant import Variant
from games.training.exams.verdict import PassMarks
from trainer.accounts.models import Person
from trainer.assessments.attempts import PendingAttempt
from trainer.assessments.graded import FAILED, GradedAttempt, reached_by
from trainer.assessments.models import EVERY_SKILL, Assignment, Attempt
from trainer.assessments.own_tables import TableSnapshot
from trainer.assessments.qualifying import TONIGHT, Qualification, Qualifications, State
from trainer.variants.models import Version

_NO_PASS = (State.UNTESTED, State.FAILED, State.EXPIRED, State.REVOKED)
_OBSTACLES = {
    State.LOW_MARKS: "The passing score is lower than the room’s.",
    State.UNSUPERVISED: "The first part of the test was not supervised.",
    State.CHANGED: "The room’s table has changed, so a catch-up test is needed too.",
    State.ELSEWHERE: "This is not the room’s own table, so a catch-up test is needed too.",
    State.UNAPPROVED: "This table has a pay that is not approved.",
    State.NO_LETTER: "This table has no approval on file, and is not chosen in Our room.",
}


class Stakes(NamedTuple):
    """What a test puts at stake: the trainee's readiness now, and after a fail."""

    now: Qualification
    after_a_fail: Qualification
    obstacles: str = ""  # why a pass cannot make them Ready
    needs_audition: bool = False

    @property
    def loses_the_pass(self) -> bool:
        return self.now.state not in _NO_PASS and self.after_a_fail.attempt != self.now.attempt

    @property
    def warning(self) -> str:
        """A warning that failing would cost a pass that they hold, or empty if it would not."""
        if not self.loses_the_pass:
            return ""
        if self.now.state in TONIGHT:
            return "You are Ready at this game now. If you do not pass, you will stop being Ready."
        return "You have passed this game before. If you do not pass now, you lose that pass."

    @property
    def stays_ready(self) -> bool:
        return self.after_a_fail.state in TONIGHT


def _spread(variant: Variant, version: Version | None) -> TableSnapshot:
    return TableSnapshot.from_data(variant.to_data(), version.of_id if version else None)


def _in_words(obstacles: list[State]) -> str:
    return " ".join(_OBSTACLES[each] for each in obstacles)


def obstacles_for(
    variant: Variant, version: Version | None, marks: PassMarks, rule: int = EVERY_SKILL
) -> str:
    """Why a pass on these terms could make nobody Ready. It is empty if one could."""
    known = Qualifications([])
    reached = reached_by(marks, rule, True, known.room)
    return _in_words(known.obstacles(_spread(variant, version), rule, reached))


def stakes_of(ahead: PendingAttempt, trainee: Person) -> Stakes | None:
    """What a pending attempt puts at stake for the trainee.

    None for table work, which is no part of Ready.
    """
    if ahead.is_table_work:
        return None
    known, game, base = Qualifications([trainee.pk]), ahead.variant.game.key, ahead.builds_on
    dealt, rule = _spread(ahead.variant, ahead.version), ahead.assignment.rule
    now = after_a_fail = known.of(trainee.pk, game)
    if ahead.part == Attempt.Part.FULL:
        after_a_fail = known.after(_a_fail(ahead.assignment, dealt, trainee), dealt)
    met, supervised = (base.met, base.supervised) if base else (ahead.marks, True)
    obstacles = known.obstacles(dealt, rule, reached_by(met, rule, supervised, known.room))
    return Stakes(now, after_a_fail, _in_words(obstacles), known.needs_audition(trainee.pk, game))


def _a_fail(assignment: Assignment, dealt: TableSnapshot, trainee: Person) -> GradedAttempt:
    where = assignment.game_key, "not stored", dealt.of, assignment.rule
    return GradedAttempt(
        *where,
        person=trainee.pk,
        table_name="",
        part=Attempt.Part.FULL,
        builds_on=None,
        reached=FAILED,
        signer=None,
        revoker=None,
        pk=sys.maxsize,
        ended=timezone.now(),
        full_ended=None,
    )


def stakes_in(attempt: Attempt) -> Stakes | None:
    """What is at stake in an attempt that is under way, at the table where it began."""
    sitting = attempt.sitting
    terms = sitting.variant, sitting.version, 0, attempt.met, attempt.part, attempt.builds_on
    return stakes_of(PendingAttempt(attempt.assignment, *terms), sitting.trainee)


def cost_of_leaving(attempt: Attempt) -> list[str]:
    stakes = stakes_in(attempt)
    costs = ["If you leave, this test ends as not passed, and you do not get the try back."]
    if stakes and stakes.stays_ready:
        costs.append("You stay Ready at this game.")
    return [*costs, stakes.warning] if stakes and stakes.warning else costs
