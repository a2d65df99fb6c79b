"""A manager's pages: people, classes, their slips and the audit log."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.db import transaction
from django.db.models import Count, Prefetch, Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from trainer.accounts.access import signed_in
from trainer.accounts.changes import audit_addition, audit_changes, audited_facts
from trainer.accounts.forms import ClassForm, PeopleFilters, PersonForm
from trainer.accounts.models import AuditEntry, Person, TrainingClass, audit
from trainer.accounts.signals import people_added
from trainer.accounts.slips import slips_page as slips_page
from trainer.accounts.slips import waiting_for_a_slip


@contextmanager
def _one_edit_at_a_time() -> Iterator[None]:
    """A transaction that waits for any other edit of an account.

    A double click then adds one person, and two company managers cannot demote each other at once.
    """
    with transaction.atomic():
        list(Person.objects.company_managers().order_by("pk").select_for_update(no_key=True))
        yield


def people(request: HttpRequest) -> HttpResponse:
    manager = signed_in(request, "manager")
    filters = PeopleFilters(request.GET, manager)
    found, managed = filters.people(), Person.objects.managed_by(manager)
    data = request.POST if request.method == "POST" else None
    form = PersonForm(data, editor=manager)
    if data is not None:
        with _one_edit_at_a_time():
            if form.is_valid():
                form.instance.set_unusable_password()
                added = form.save()
                audit_addition(manager, added)
                people_added.send(Person, people=[added], by=manager)
                return slips_page(request, [added])
    rows = found.select_related("training_class", "room").prefetch_related("other_rooms")
    page = Paginator(rows, 50).get_page(request.GET.get("page"))
    context = {
        "form": form,
        "filters": filters,
        "page": page,
        "find": filters.find,
        "editable": set(
            managed.filter(pk__in=[each.pk for each in page]).values_list("pk", flat=True)
        ),
        "not_set_up": set(
            waiting_for_a_slip(
                Person.objects.filter(pk__in=[each.pk for each in page])
            ).values_list("pk", flat=True)
        ),
        "waiting": waiting_for_a_slip(found & managed).count(),
        "several_rooms": len(filters.rooms) > 1,
        "has_classes": any(each.training_class for each in page),
    }
    return render(request, "accounts/people.html", context)


def _managed(manager: Person, pk: int, **conditions: bool) -> Person:
    found = get_object_or_404(Person.objects.seen_by(manager), pk=pk, **conditions)
    if not Person.objects.managed_by(manager).contains(found):
        raise PermissionDenied(
            "This account can see people outside your rooms, so a company manager must change it."
        )
    return found


def person(request: HttpRequest, pk: int) -> HttpResponse:
    manager = signed_in(request, "manager")
    if request.method != "POST":
        edited = _managed(manager, pk)
        return _person_page(request, PersonForm(instance=edited, editor=manager), str(edited))
    with _one_edit_at_a_time():
        edited = _managed(manager, pk)
        name, before = str(edited), audited_facts(edited)
        form = PersonForm(request.POST, instance=edited, editor=manager)
        if form.is_valid():
            messages.success(request, f"Saved {form.save()}.")
            audit_changes(manager, edited, before)
            return redirect("people")
    return _person_page(request, form, name)


def _person_page(request: HttpRequest, form: PersonForm, name: str) -> HttpResponse:
    context = {"form": form, "person": form.instance, "name": name}
    return render(request, "accounts/person.html", context)


@require_POST
@transaction.atomic
def reset_access(request: HttpRequest, pk: int) -> HttpResponse:
    manager = signed_in(request, "manager")
    reset = _managed(manager, pk, is_active=True)
    if reset != manager:  # who would be signed out before the slip could be printed
        reset.set_unusable_password()
        reset.save(update_fields=["password"])
    audit(manager, AuditEntry.Kind.ROLES, f"Reset access for {reset}.", about=reset)
    return slips_page(request, [reset])


def classes(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    manager = signed_in(request, "manager")
    managed, seen = TrainingClass.objects.managed_by(manager), Person.objects.seen_by(manager)
    edited = get_object_or_404(managed, pk=pk) if pk else None
    data = request.POST if request.method == "POST" else None
    form = ClassForm(data, instance=edited, editor=manager)
    if form.is_valid():
        with transaction.atomic():
            saved = form.save()
            if "instructors" in form.changed_data:
                names = ", ".join(map(str, saved.instructors.filter(pk__in=seen))) or "nobody"
                audit(manager, AuditEntry.Kind.ROLES, f"{saved} is now taught by {names}.")
        messages.success(request, f"Saved {saved}.")
        return redirect("classes")
    listed = (
        TrainingClass.objects.listed_for(manager)
        .annotate(
            size=Count("members", filter=Q(members__in=seen.filter(is_active=True)), distinct=True),
            instructor_count=Count("instructors", distinct=True),
        )
        .order_by("name")
        .prefetch_related(Prefetch("instructors", seen))
    )
    context = {"form": form, "classes": listed, "editable": set(managed)}
    return render(request, "accounts/classes.html", context)


@require_POST
def class_slips(request: HttpRequest, pk: int) -> HttpResponse:
    listed = TrainingClass.objects.listed_for(signed_in(request, "manager"))
    return _new_slips(request, get_object_or_404(listed, pk=pk).members.all())


@require_POST
def people_slips(request: HttpRequest) -> HttpResponse:
    return _new_slips(request, PeopleFilters(request.POST, signed_in(request, "manager")).people())


def _new_slips(request: HttpRequest, among: QuerySet[Person]) -> HttpResponse:
    return slips_page(request, list(waiting_for_a_slip(among)))


def audit_log(request: HttpRequest) -> HttpResponse:
    manager = signed_in(request, "manager")
    entries = AuditEntry.objects.seen_by(manager).select_related("by")
    if (kind := request.GET.get("kind", "")) in AuditEntry.Kind.values:
        entries = entries.filter(kind=kind)
    named = entries.annotate(named=Q(by__in=Person.objects.seen_by(manager)))
    page = Paginator(named, 100).get_page(request.GET.get("page"))
    context = {"page": page, "kinds": AuditEntry.Kind, "kind": kind}
    return render(request, "accounts/audit.html", context)
