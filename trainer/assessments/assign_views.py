"""The pages where staff assign work and retests, and the messages that say what was done."""

from collections import defaultdict
from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render

from games.core.errors import RefusedError
from games.training.exams import RULE
from trainer.accounts.access import signed_in
from trainer.accounts.models import CardRoom, Person
from trainer.assessments import assigning
from trainer.assessments.audience_models import people_under
from trainer.assessments.forms import BOTH, AssignmentForm
from trainer.assessments.models import Standard
from trainer.assessments.room_models import MARKS
from trainer.assessments.stakes import obstacles_for
from trainer.assessments.targeted_form import TargetedForm
from trainer.common.fields import sentence

MOST_NAMED = 40
RETESTS_A_PAGE = 50


def new(request: HttpRequest) -> HttpResponse:
    """Show the form, or assign the work. A POST with `preview` only shows the form again."""
    staff = signed_in(request, "instructor", "manager")
    if request.method != "POST" or "preview" in request.POST:
        asked = request.POST or request.GET
        return form_page(request, AssignmentForm(None, staff, _initial(asked, staff)))
    return submit(request, AssignmentForm(request.POST, staff))


def _initial(asked: QueryDict, staff: Person) -> dict[str, Any]:
    kind = asked.get("kind", BOTH)
    kind = assigning.TEST if kind == "test" else kind
    days = assigning.USUAL_DAYS.get(kind, assigning.USUAL_DAYS[assigning.TEST])
    usual: dict[str, Any] = dict.fromkeys(MARKS) | {"due": assigning.days_from_now(days)}
    kind = kind if kind in assigning.USUAL_DAYS else BOTH
    return usual | _as_asked(asked, staff) | {"kind": kind}


def _as_asked(asked: QueryDict, staff: Person) -> dict[str, Any]:
    """What a link or a preview fills in. An instructor with one class starts with that class."""
    classes = [] if staff.is_manager else list(staff.classes[:2])
    usual = {"training_class": classes[0].pk} if len(classes) == 1 else {}
    lists = {key: asked.getlist(key) for key in ("people", "hands")}
    skills = asked.getlist("skills") + asked.getlist("left_out")
    return usual | asked.dict() | lists | {"skills": skills}


def submit(request: HttpRequest, form: AssignmentForm) -> HttpResponse:
    if not form.is_valid():
        return form_page(request, form)
    return _to_the_work(request, form.assign())


def targeted(request: HttpRequest) -> HttpResponse:
    """Show the form for chosen skills or saved hands, or assign them."""
    staff = signed_in(request, "instructor", "manager")
    if request.method != "POST" or "preview" in request.POST:
        form = TargetedForm(None, staff, _as_asked(request.POST or request.GET, staff))
    elif (form := TargetedForm(request.POST, staff)).is_valid():
        try:
            return _to_the_work(request, form.assign())
        except RefusedError as refusal:
            form.add_error(None, sentence(refusal))
    return render(request, "assessments/assign_targeted.html", {"form": form})


def _to_the_work(request: HttpRequest, done: assigning.Assigned) -> HttpResponse:
    tell(request, done)
    return (
        redirect("assignment", done.made[0].pk) if len(done.made) == 1 else redirect("assignments")
    )


def form_page(request: HttpRequest, form: AssignmentForm) -> HttpResponse:
    rooms = [room.pk for room in form.rooms]
    context = {
        "form": form,
        "rule": RULE,
        "obstacles": form.has_a_test
        and obstacles_for(form.variant, form.version, form.marks, rooms=rooms),
    }
    return render(request, "assessments/assign.html", context)


def tell(request: HttpRequest, done: assigning.Assigned) -> None:
    """Add messages that say what was assigned, and who was skipped and why."""
    if len(done.made) > 2:
        whose = str(*done.people) if len(done.people) == 1 else f"{len(done.people):,} people"
        messages.success(request, f"You made {len(done.made)} assignments for {whose}.")
    elif done.made:
        messages.success(
            request, " ".join(f"You assigned the {each} to {each.whose}." for each in done.made)
        )
    else:
        messages.warning(request, "Nothing new was assigned.")
    by_reason: dict[str, set[Person]] = defaultdict(set)
    for person, why in done.skipped:
        by_reason[why].add(person)
    for why, people in by_reason.items():
        names, more = ", ".join(sorted(map(str, people))[:MOST_NAMED]), len(people) - MOST_NAMED
        words = (
            f"Skipped {names} and {more:,} more. {why}" if more > 0 else f"Skipped {names}. {why}"
        )
        messages.warning(request, words)


def retests(request: HttpRequest) -> HttpResponse:
    """List the passes that expire soon and have no retest yet. A POST assigns them all."""
    staff = signed_in(request, "instructor", "manager")
    owed = assigning.retests_owed(people_under(staff), staff.rooms_seen)
    if request.method == "POST":
        tell(request, assigning.hand_out_retests(owed, staff))
        return redirect("assignments")
    context = {
        "page": Paginator(owed, RETESTS_A_PAGE).get_page(request.GET.get("page")),
        "notice_days": Standard.ours().notice_days,
        "several_rooms": CardRoom.objects.count() > 1,
    }
    return render(request, "assessments/retests.html", context)
