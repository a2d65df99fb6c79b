"""What the pages of a room share: who may change it, how a name is read, and how it is saved."""

from collections.abc import Callable

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect

from games.core.errors import RefusedError
from games.core.names import read_name
from trainer.accounts.access import signed_in
from trainer.accounts.models import CardRoom, Person
from trainer.assessments.affected import review_page
from trainer.common.fields import sentence


class NameField(forms.CharField):
    """A name or a reference, on one line and with no hidden characters."""

    def __init__(self, label: str, longest: int = 80, noun: str = "name", **more: object) -> None:
        super().__init__(label=label, max_length=longest, **more)  # type: ignore[arg-type]
        self.longest, self.noun = longest, noun

    def clean(self, value: object) -> str:
        try:
            return read_name(super().clean(value), self.longest, self.noun)
        except RefusedError as refusal:
            raise forms.ValidationError(sentence(refusal)) from None


def managed_room(request: HttpRequest, pk: int) -> tuple[Person, CardRoom]:
    manager = signed_in(request, "manager")
    return manager, get_object_or_404(manager.rooms_managed, pk=pk)


def posted_for(request: HttpRequest, *actions: str) -> QueryDict | None:
    """What was posted, if it came from the page's form for one of these actions."""
    return request.POST if request.POST.get("action") in actions else None


def is_confirmed(request: HttpRequest, *actions: str) -> bool:
    """Whether one of these actions was asked for, and not taken back on the review page."""
    return bool(posted_for(request, *actions)) and "back" not in request.POST


def save_after_review(
    request: HttpRequest, room: CardRoom, save: Callable[[], object], button: str, done: str
) -> HttpResponse:
    """Ask first if the change alters anyone's readiness. Then save it, and go to the room.

    The review calls `save` and rolls it back, so `save` must be safe to call twice.
    """
    if review := review_page(request, save, button):
        return review
    save()
    messages.success(request, done)
    return redirect("card-room", room.pk)
