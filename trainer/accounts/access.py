"""The sign-in and role check that a view begins with."""

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest

from trainer.accounts.models import Person


def signed_in(request: HttpRequest, *any_role: str) -> Person:
    person = request.user
    if not isinstance(person, Person):
        raise PermissionDenied("Sign in first.")
    if any_role and not set(any_role) & set(person.roles):
        raise PermissionDenied(f"This page needs the {' or '.join(any_role)} role.")
    return person
