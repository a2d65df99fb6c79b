"""Pages that give the rules away are closed to someone whose sitting says so."""

from collections.abc import Callable
from functools import wraps
from typing import Concatenate, ParamSpec

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from trainer.accounts.access import signed_in

Arguments = ParamSpec("Arguments")


def in_the_book(
    view: Callable[Concatenate[HttpRequest, Arguments], HttpResponse],
) -> Callable[..., HttpResponse]:
    @wraps(view)
    def guarded(
        request: HttpRequest, *args: Arguments.args, **kwargs: Arguments.kwargs
    ) -> HttpResponse:
        if sitting := signed_in(request).sittings.closing_the_book():
            return render(request, "tables/closed_book.html", {"sitting": sitting}, status=403)
        return view(request, *args, **kwargs)

    return guarded
