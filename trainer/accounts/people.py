"""A manager's pages: people, classes, their slips and the audit log."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.db import transaction
from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from trainer.accounts.access import signed_in
from trainer.accounts.forms import ClassForm, PersonForm
from trainer.accounts.models import AuditEntry, Person, TrainingClass, audit
from trainer.accounts.search import matching
from trainer.accounts.slips import slips_page as slips_page


def _standing(person: Person) -> str:
    return ", ".join(person.roles) + ("" if person.is_active else " (deactivated)")


def people(request: HttpRequest) -> HttpResponse:
    manager = signed_in(request, "manager")
    form = PersonForm(request.POST if request.method == "POST" else None, editor=manager)
    if form.is_valid():
        with transaction.atomic():
            form.instance.set_unusable_password()
            added = form.save()
            audit(manager, AuditEntry.Kind.ROLES, f"Added {added} as {_standing(added)}.")
            return slips_page(request, [added])
    find = request.GET.get("find", "").replace("\0", "")
    found = matching(Person.objects.select_related("training_class"), find)
    page = Paginator(found, 50).get_page(request.GET.get("page"))
    return render(request, "accounts/people.html", {"form": form, "page": page, "find": find})


def person(request: HttpRequest, pk: int) -> HttpResponse:
    manager = signed_in(request, "manager")
    edited = get_object_or_404(Person, pk=pk)
    context, before = {"person": edited, "name": str(edited)}, _standing(edited)
    data = request.POST if request.method == "POST" else None
    form = PersonForm(data, instance=edited, editor=manager)
    if form.is_valid():
        with transaction.atomic():
            messages.success(request, f"Saved {form.save()}.")
            if (after := _standing(edited)) != before:
                audit(
                    manager,
                    AuditEntry.Kind.ROLES,
                    f"{edited} is now {after}. Before, they were {before}.",
                )
        return redirect("people")
    return render(request, "accounts/person.html", {"form": form, **context})


@require_POST
@transaction.atomic
def reset_access(request: HttpRequest, pk: int) -> HttpResponse:
    manager = signed_in(request, "manager")
    reset = get_object_or_404(Person, pk=pk, is_active=True)
    if reset != manager:  # who would be signed out before the slip could be printed
        reset.set_unusable_password()
        reset.save(update_fields=["password"])
    audit(manager, AuditEntry.Kind.ROLES, f"Reset access for {reset}.")
    return slips_page(request, [reset])


def classes(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    manager = signed_in(request, "manager")
    edited = get_object_or_404(TrainingClass, pk=pk) if pk else None
    form = ClassForm(request.POST if request.method == "POST" else None, instance=edited)
    if form.is_valid():
        with transaction.atomic():
            saved = form.save()
            if "instructors" in form.changed_data:
                names = ", ".join(map(str, saved.instructors.all())) or "nobody"
                audit(manager, AuditEntry.Kind.ROLES, f"{saved} is now taught by {names}.")
        messages.success(request, f"Saved {saved}.")
        return redirect("classes")
    size = Count("members", filter=Q(members__is_active=True))
    listed = (
        TrainingClass.objects.annotate(size=size).order_by("name").prefetch_related("instructors")
    )
    return render(request, "accounts/classes.html", {"form": form, "classes": listed})


@require_POST
def class_slips(request: HttpRequest, pk: int) -> HttpResponse:
    signed_in(request, "manager")
    members = get_object_or_404(TrainingClass, pk=pk).members.filter(is_active=True)
    return slips_page(request, [each for each in members if not each.has_usable_password()])


def audit_log(request: HttpRequest) -> HttpResponse:
    signed_in(request, "manager")
    entries = AuditEntry.objects.select_related("by")
    if (kind := request.GET.get("kind", "")) in AuditEntry.Kind.values:
        entries = entries.filter(kind=kind)
    page = Paginator(entries, 100).get_page(request.GET.get("page"))
    context = {"page": page, "kinds": AuditEntry.Kind, "kind": kind}
    return render(request, "accounts/audit.html", context)
