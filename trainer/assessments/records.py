"""Views for reading, signing and revoking a training record."""

from dataclasses import dataclass
from datetime import date

from django import forms
from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST

from games.training.exams import RULE, AssessedSkill, assessed_skills_of
from games.training.exams.assessed_skills import PROCEDURE
from trainer.accounts.access import signed_in
from trainer.accounts.models import Person, works_in
from trainer.assessments import grading
from trainer.assessments.models import Attempt, OwnTable, Standard, changes_since
from trainer.assessments.plans import exam_plan
from trainer.assessments.qualifying import TONIGHT, Qualification, Qualifications, months_after
from trainer.assessments.results import rates_by_assessed_skill, terms
from trainer.assessments.states import State
from trainer.tables.models import Sitting

_COUNTS = (*TONIGHT, State.SUSPENDED)


class RevokeForm(forms.Form):
    """Asks a manager for the reason for revoking a pass."""

    reason = forms.CharField(max_length=300, help_text="The trainee can read it on the record.")


def _passes(manager: Person) -> QuerySet[Attempt]:
    """The passes that this manager may sign or revoke. Teaching someone is not enough."""
    theirs = Person.objects.filter(works_in(manager.rooms_managed) | Q(pk=manager.pk))
    parts = Attempt.Part.FULL, Attempt.Part.RETAKE
    return Attempt.objects.filter(passed=True, part__in=parts, sitting__trainee__in=theirs)


@dataclass(frozen=True)
class TableToday:
    """How the person stands today at one of the tables that a record bears on."""

    title: str
    held: Qualification
    standard: Standard
    stated: OwnTable | None = None  # the table, if its room has stated an approval for it
    expires: date | None = None  # if it differs from the record's own date

    @property
    def to_show(self) -> list[str]:
        own = self.held.own_table
        return [proof.name(own.variant.game) for proof in self.held.to_show] if own else []


def _tables_today(known: Qualifications, attempt: Attempt) -> list[TableToday]:
    """The person's tables of the record's game, and any others where the record counts."""
    person, game = attempt.sitting.trainee_id, attempt.sitting.game_key
    found = [
        (table, held)
        for table, held in known.everywhere(person)
        if table.game_key == game or (attempt.pk == held.attempt and held.state in _COUNTS)
    ]
    found.sort(key=lambda each: each[0].game_key != game)
    months = known.standard_at(found[0][0]).months
    return [
        TableToday(
            known.title_for(person, table),
            held,
            standard,
            table if known.tables.is_stated(table) else None,
            held.expires if standard.months != months else None,
        )
        for table, held in found
        for standard in [known.standard_at(table)]
    ]


def _stated_approvals(known: Qualifications, sitting: Sitting) -> list[OwnTable]:
    """The tables whose rooms have stated an approval for the pays that this test was dealt with."""
    return [
        table
        for table in known.tables_of(sitting.trainee_id)
        if known.tables.states_approval_of(table, sitting.variant)
        and table.variant_id == (sitting.version.of_id if sitting.version else None)
    ]


def record(request: HttpRequest, pk: int) -> HttpResponse:
    viewer = signed_in(request)
    attempt = get_object_or_404(Attempt, pk=pk, sitting__in=Sitting.objects.seen_by(viewer))
    if not attempt.has_a_record:
        return redirect("summary", attempt.sitting_id)
    if attempt.part == Attempt.Part.CATCH_UP:
        return redirect("record", attempt.builds_on_id)
    full = attempt.builds_on or attempt
    sitting, trainee = full.sitting, full.sitting.trainee
    retakes = full.follow_ups.filter(part=Attempt.Part.RETAKE, voided=None)
    later = [*retakes, *attempt.follow_ups.filter(part=Attempt.Part.CATCH_UP, passed=True)]
    newest = later[-1].sitting if later else sitting
    rates = rates_by_assessed_skill([sitting, *(each.sitting for each in later)])
    proofs = assessed_skills_of(sitting.variant)
    # Order leaves no mark at one seat, and a skill that new limits brought in was never owed.
    owed = set(proofs) - set(map(AssessedSkill, PROCEDURE))
    tables = (sitting.variant, newest.variant)
    names = {
        proof: proof.name(table.game) for table in tables for proof in assessed_skills_of(table)
    }
    skills = [(name, rates[p]) for p, name in names.items() if p in owed or rates[p].out_of]
    qualifications = Qualifications([trainee.pk])
    today = _tables_today(qualifications, attempt)
    passed = timezone.localdate(attempt.sitting.ended or attempt.sitting.started)
    context = {
        "attempt": attempt,
        "sitting": sitting,
        "score": sitting.score,
        "later": [(each, _skills_asked(each), terms(each)) for each in later],
        "skills": skills,
        "never_right": [name for name, rate in skills if not rate.right],
        "passed": passed,
        "expires": months_after(passed, today[0].standard.months),
        "held": today[0].held,
        "today": today,
        "stated": _stated_approvals(qualifications, sitting),
        "withheld": [sitting.variant.game.wager_name(key) for key in sitting.variant.withheld],
        "audition": trainee.auditions.filter(game_key=sitting.game_key).last(),
        "sees_person": Person.objects.seen_by(viewer).contains(trainee),
        "may_sign": viewer.is_manager and _passes(viewer).contains(attempt),
        "hours": full.practised_ms // 3_600_000,
        "minutes": full.practised_ms // 60_000 % 60,
        "since": changes_since(newest.version),
        "rule": RULE,
        **terms(full),
    }
    return render(request, "assessments/record.html", context)


def _skills_asked(attempt: Attempt) -> list[str]:
    plan, sitting = exam_plan(attempt.sitting), attempt.sitting
    wanted = plan.paper.wanted if plan else []
    return [
        p.name(sitting.variant.game)
        for p in assessed_skills_of(sitting.variant)
        if str(p) in wanted
    ]


@require_POST
def sign_off(request: HttpRequest, pk: int) -> HttpResponse:
    manager = signed_in(request, "manager")
    grading.sign(get_object_or_404(_passes(manager), pk=pk), manager)
    return redirect("record", pk)


def revoke(request: HttpRequest, pk: int) -> HttpResponse:
    manager = signed_in(request, "manager")
    attempt = get_object_or_404(_passes(manager), pk=pk)
    form = RevokeForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        grading.revoke(attempt, manager, form.cleaned_data["reason"])
    if form.is_valid() or attempt.revoked:
        return redirect("record", pk)
    today = _tables_today(Qualifications([attempt.sitting.trainee_id]), attempt)
    ready = [t.title for t in today if t.held.attempt == attempt.pk and t.held.state in TONIGHT]
    context = {"attempt": attempt, "form": form, "ready": ready}
    return render(request, "assessments/revoke.html", context)
