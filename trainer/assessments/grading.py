"""Grading an attempt, and a manager's signing or revoking of a pass."""

from dataclasses import replace

from django.db import transaction
from django.db.models import Sum
from django.utils import timezone

from games.engine.judge.score import Score
from games.training.exams import AssessedSkill, Exam
from games.training.exams.verdict import PassMarks, shortfalls
from trainer.accounts.models import AuditEntry, Person, audit
from trainer.assessments.models import Attempt, Standard
from trainer.assessments.plans import ExamPlan, exam_plan
from trainer.practice.learned import grant_the_course
from trainer.tables.models import Mark, Sitting

# With more than one skill in this many missed, a retake would be no shorter than an attempt.
RETAKE_SHARE = 3


def grade(sitting: Sitting) -> None:
    """Decide whether the sitting's attempt passed, and store the result.

    It is called once, when an assessment's sitting ends for any reason.
    """
    attempt = Attempt.objects.select_related("assignment", "sitting").get(sitting=sitting)
    if attempt.voided:
        return
    before = sitting.trainee.sittings.filter(game_key=sitting.game_key).exclude(pk=sitting.pk)
    attempt.practised_ms = before.aggregate(ms=Sum("dealing_ms"))["ms"] or 0
    plan, score = exam_plan(attempt.sitting), attempt.sitting.score
    if attempt.sitting.cut_short:
        cause = attempt.sitting.get_cut_short_display()
        attempt.reasons = [f"The test was not finished, because {cause}."]
    elif plan:
        attempt.reasons = shortfalls(plan.paper, score, plan.marks)
    else:
        attempt.reasons = attempt.assignment.shortfalls(score)
    attempt.passed = not attempt.reasons
    if attempt.builds_on:
        attempt.met = attempt.builds_on.met
    elif attempt.is_full:
        _weigh(attempt, plan)
    attempt.save()
    if attempt.has_a_record and plan:
        grant_the_course(sitting.trainee_id, sitting.variant, timezone.now())


def _weigh(attempt: Attempt, plan: ExamPlan | None) -> None:
    """Set the pass marks that a full attempt met, and whether a short retake would be enough.

    The score leaves out any skills that it missed, since a retake would stand in for those.
    """
    sitting, marks = attempt.sitting, plan.marks if plan else attempt.assignment.marks
    paper = plan.paper if plan and plan.paper.finished and plan.paper.missed else None
    score = _apart_from_missed(sitting, paper) if paper else sitting.score
    # The earlier rule did not count winners apart.
    attempt.met = PassMarks.reached(score if plan else replace(score, winners=0))
    if paper and len(paper.missed) * RETAKE_SHARE <= len(paper.wanted):
        attempt.retake_would_do = not attempt.met.short_of(marks)
        attempt.retakes_allowed = int(attempt.retake_would_do and attempt.assignment.retakes)
    if marks.short_of(Standard.of(sitting.trainee.room).marks):
        attempt.met = attempt.met.held_to(marks)


def _apart_from_missed(sitting: Sitting, paper: Exam) -> Score:
    marks, missed = Mark.objects.filter(round__sitting=sitting), paper.missed
    kept = (
        m.as_given
        for m in marks
        if AssessedSkill.marked_by(m.skill, m.kind, m.mistake, sitting.variant.game) not in missed
    )
    return replace(Score.of(kept), dealing_ms=sitting.dealing_ms, par_ms=sitting.par_ms)


def _record(attempt: Attempt) -> str:
    return f"{attempt.sitting.trainee}: {attempt.assignment}, record {attempt.pk}."


@transaction.atomic
def sign(attempt: Attempt, manager: Person) -> None:
    unsigned = Attempt.objects.filter(pk=attempt.pk, signed=None, revoked=None)
    if unsigned.update(signed_by=manager, signed=timezone.now()):
        Attempt.objects.get(pk=attempt.pk).supersede_earlier()
        audit(manager, AuditEntry.Kind.SIGN_OFFS, f"Signed off {_record(attempt)}")


@transaction.atomic
def revoke(attempt: Attempt, manager: Person, reason: str) -> None:
    standing = Attempt.objects.filter(pk=attempt.pk, revoked=None)
    if standing.update(revoked_by=manager, revoked=timezone.now(), revoked_for=reason):
        audit(manager, AuditEntry.Kind.SIGN_OFFS, f"Revoked {_record(attempt)} Reason: {reason}")
