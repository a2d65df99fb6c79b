from django.contrib import messages
from django.contrib.auth import login, logout
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import SetPasswordForm
from django.contrib.auth.views import LoginView
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from trainer.accounts.access import signed_in
from trainer.accounts.forms import FirstAccountForm, PersonForm, SignInForm, plain_password_help
from trainer.accounts.models import LINK_DAYS, Person, SetUpLink
from trainer.sockets import recheck_sockets


@login_not_required
def sign_in(request: HttpRequest) -> HttpResponse:
    view = LoginView.as_view(
        template_name="accounts/sign_in.html",
        authentication_form=SignInForm,
        redirect_authenticated_user=True,
        extra_context={"nobody_yet": Person.objects.nobody_yet()},
    )
    response = view(request)
    assert isinstance(response, HttpResponse)
    return response


@login_not_required
@require_POST
def sign_out(request: HttpRequest) -> HttpResponse:
    person = request.user
    logout(request)
    if isinstance(person, Person):
        recheck_sockets(person)
    return redirect("sign-in")


@login_not_required
def set_up(request: HttpRequest, token: str) -> HttpResponse:
    link = SetUpLink.find(token)
    if not link:
        return render(request, "accounts/link_used.html", status=410)
    data = request.POST if request.method == "POST" else None
    form = SetPasswordForm(link.person, data) if link.person else FirstAccountForm(data)
    if link.person:
        plain_password_help(form.fields["new_password1"], form.fields["new_password2"])
    if form.is_valid():
        with transaction.atomic():
            # Whoever deletes the link is the one who used it.
            if not SetUpLink.objects.filter(pk=link.pk).delete()[0]:
                return render(request, "accounts/link_used.html", status=410)
            person = form.save()
        login(request, person)
        return redirect("home")
    return render(request, "accounts/set_up.html", {"form": form, "person": link.person})


def people(request: HttpRequest) -> HttpResponse:
    manager = signed_in(request, "manager")
    form = PersonForm(request.POST if request.method == "POST" else None, editor=manager)
    if form.is_valid():
        form.instance.set_unusable_password()
        return _show_new_link(request, form.save())
    return render(request, "accounts/people.html", {"form": form, "people": Person.objects.all()})


def person(request: HttpRequest, pk: int) -> HttpResponse:
    manager = signed_in(request, "manager")
    edited = get_object_or_404(Person, pk=pk)
    context = {"person": edited, "name": str(edited)}
    data = request.POST if request.method == "POST" else None
    form = PersonForm(data, instance=edited, editor=manager)
    if form.is_valid():
        messages.success(request, f"Saved {form.save()}.")
        return redirect("people")
    return render(request, "accounts/person.html", {"form": form, **context})


@require_POST
def new_link(request: HttpRequest, pk: int) -> HttpResponse:
    signed_in(request, "manager")
    return _show_new_link(request, get_object_or_404(Person, pk=pk, is_active=True))


def _show_new_link(request: HttpRequest, person: Person) -> HttpResponse:
    link = request.build_absolute_uri(reverse("set-up", args=[SetUpLink.issue(person)]))
    return render(
        request, "accounts/link.html", {"person": person, "link": link, "days": LINK_DAYS}
    )
