"""Views with which staff release a supervised test, for one person or for everyone on it."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST

from games.core.errors import RefusedError
from trainer.accounts.access import signed_in
from trainer.accounts.models import Person
from trainer.assessments import standing, supervision
from trainer.assessments.scope import back_to, people_shown, seen_assignment
from trainer.common.fields import sentence, whole_number


def _release(request: HttpRequest, people: list[Person], staff: Person) -> None:
    try:
        supervision.release(people, staff)
    except RefusedError as refusal:
        messages.error(request, sentence(refusal))
    else:
        who = people[0] if len(people) == 1 else f"{len(people)} people"
        minutes = supervision.RELEASE_LASTS.seconds // 60
        words = f"Released {who}. They have {minutes} minutes to start or resume a test."
        messages.success(request, words)


@require_POST
def release_class(request: HttpRequest, pk: int) -> HttpResponse:
    """Release everyone with a test ahead on this assignment, or just the posted `person`."""
    staff, work = seen_assignment(request, pk)
    people = people_shown(staff, work).filter(is_active=True)
    if "person" in request.POST:
        chosen = [get_object_or_404(people, pk=whole_number(request.POST["person"]))]
    else:
        # Someone who has moved to another class is not in the room.
        for_a_class = work.training_class and not work.person
        here = people.filter(training_class=work.training_class) if for_a_class else people
        rows = standing.standings([work], here.exclude(pk=staff.pk))
        chosen = [person for person, each in rows if each.has_a_test_ahead]
    _release(request, chosen, staff)
    return back_to(request, work)


@require_POST
def release_person(request: HttpRequest, pk: int) -> HttpResponse:
    staff = signed_in(request, "instructor", "manager")
    _release(request, [get_object_or_404(Person.objects.seen_by(staff), pk=pk)], staff)
    return redirect("person-report", pk)
