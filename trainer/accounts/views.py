"""Views for signing in, signing out, and choosing a password from a set-up link."""

from django.contrib.auth import login, logout
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import SetPasswordForm
from django.contrib.auth.views import LoginView
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from trainer.accounts.forms import FirstAccountForm, SignInForm, plain_password_help
from trainer.accounts.models import AuditEntry, Person, SetUpLink, audit
from trainer.accounts.sockets import recheck_sockets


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
            if not link.person:
                audit(
                    person,
                    AuditEntry.Kind.ROLES,
                    f"{person} made the first account, with all roles.",
                )
        login(request, person, "django.contrib.auth.backends.ModelBackend")
        return redirect("home")
    return render(request, "accounts/set_up.html", {"form": form, "person": link.person})
