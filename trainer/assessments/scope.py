"""What a staff member may see and change of one assignment."""

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse

from trainer.accounts.access import signed_in
from trainer.accounts.models import Person
from trainer.assessments.audience_models import people_under
from trainer.assessments.models import Assignment
from trainer.assessments.standing import people_on


def seen_assignment(request: HttpRequest, pk: int) -> tuple[Person, Assignment]:
    staff = signed_in(request, "instructor", "manager")
    return staff, get_object_or_404(Assignment.objects.seen_by(staff), pk=pk)


def _sees_it_whole(staff: Person, work: Assignment) -> bool:
    """A class's instructors go on seeing someone who began its work and then moved."""
    return (
        staff.manages_the_company or staff.classes.filter(pk=work.training_class_id or 0).exists()
    )


def people_shown(staff: Person, work: Assignment) -> QuerySet[Person]:
    """The people on the assignment whom this staff member sees, and may give tries or release."""
    people = people_on(work)
    return people if _sees_it_whole(staff, work) else people.filter(pk__in=people_under(staff))


def may_change(staff: Person, work: Assignment) -> bool:
    """Whether they may edit or withdraw the work, which affects everyone who has it."""
    others = people_on(work).exclude(pk__in=people_under(staff))
    return _sees_it_whole(staff, work) or not others.exists()


def back_to(request: HttpRequest, work: Assignment) -> HttpResponse:
    """Return to the assignment, at the page and the search that the form was sent from."""
    place = {name: value for name in ("find", "page") if (value := request.POST.get(name))}
    return redirect(reverse("assignment", args=[work.pk], query=place))
