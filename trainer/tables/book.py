"""Closed-book tests: blocks the pages that could give their trainee an answer."""

from collections.abc import Callable
from functools import wraps
from typing import Concatenate, ParamSpec, TypeVar

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import render

from trainer.accounts.access import signed_in
from trainer.accounts.models import Person
from trainer.tables.abandoned import end_abandoned_tests
from trainer.tables.models import Sitting

Arguments = ParamSpec("Arguments")
Response = TypeVar("Response", bound=HttpResponseBase)


def closed_by(person: Person) -> Sitting | None:
    """The person's open closed-book test, if they have one."""
    end_abandoned_tests()
    return person.sittings.closing_the_book()


def closed_page(request: HttpRequest) -> HttpResponse | None:
    """The page that refuses access during a closed-book test, or None if no such test is open."""
    if sitting := signed_in(request).sittings.closing_the_book():
        return render(request, "tables/closed_book.html", {"sitting": sitting}, status=403)
    return None


def closed_during_test(
    view: Callable[Concatenate[HttpRequest, Arguments], Response],
) -> Callable[..., Response | HttpResponse]:
    @wraps(view)
    def guarded(
        request: HttpRequest, *args: Arguments.args, **kwargs: Arguments.kwargs
    ) -> Response | HttpResponse:
        return closed_page(request) or view(request, *args, **kwargs)

    return guarded
