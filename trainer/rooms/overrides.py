"""The page where a room sets its own passing score, length of a pass and table work customs."""

from functools import partial
from typing import Any

from django import forms
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from games.engine.jobs.customs import Customs
from trainer.accounts.models import AuditEntry, CardRoom, Person, audit
from trainer.assessments.models import Standard
from trainer.assessments.room import standard_fields
from trainer.assessments.room_models import OVERRIDES
from trainer.practice.customs import CustomsForm
from trainer.practice.models import RoomCustoms
from trainer.rooms.changing import managed_room, save_after_review

_SWITCH = {"on": True, "off": False}
_FOLLOWS = "the company’s"


def has_overrides(room: CardRoom) -> bool:
    return bool(room.customs) or any(getattr(room, name) is not None for name in OVERRIDES)


def _written(value: object) -> str:
    """A setting as its field holds it, which is empty if the room follows the company."""
    if isinstance(value, bool):
        return "on" if value else "off"
    return "" if value is None else str(value)


class _OrTheCompanys(forms.Field):
    """One of the company's own fields, which a room may leave empty."""

    def __init__(self, theirs: forms.Field, company: object) -> None:
        super().__init__(label=theirs.label, required=False, widget=theirs.widget)
        self.theirs = theirs
        if isinstance(company, bool):
            follow = f"Same as the company ({_written(company)})"
            self.widget = forms.Select(choices=[("", follow), ("on", "On"), ("off", "Off")])
        else:
            self.widget.is_required = False
            self.help_text = f"The company uses {company}."

    def clean(self, value: Any) -> Any:
        if not (typed := str(value).strip()):
            return None
        if not isinstance(self.theirs, forms.BooleanField):
            return self.theirs.clean(typed)
        if typed not in _SWITCH:
            raise forms.ValidationError("Choose On, Off or Same as the company.")
        return _SWITCH[typed]


class OverridesForm(CustomsForm):
    """What a room does differently from the company. An empty field follows the company."""

    def __init__(self, data: Any, room: CardRoom) -> None:
        self.room, self.company = room, RoomCustoms.ours().to_data()
        own = {name: getattr(room, name) for name in OVERRIDES} | room.customs
        initial = {name: _written(own.get(name)) for name in (*OVERRIDES, *self.company)}
        super().__init__(data and initial | data.dict(), initial=initial)
        standard = Standard.ours()
        company = self.company | {name: getattr(standard, name) for name in OVERRIDES}
        theirs = self.fields | standard_fields(standard)
        self.fields = {name: _OrTheCompanys(theirs[name], company[name]) for name in theirs}

    @property
    def scores(self) -> list[forms.BoundField]:
        return [self[name] for name in OVERRIDES]

    @property
    def opens_customs(self) -> bool:
        return bool(
            self.room.customs
            or {*self.errors, *(self.changed_data if self.is_bound else ())} & self.company.keys()
        )

    def _differences(self) -> dict[str, object]:
        typed = {name: self.cleaned_data[name] for name in self.company}
        chosen = {name: value for name, value in typed.items() if value is not None}
        ours, company = Customs.from_data(self.company | chosen), Customs.from_data(self.company)
        return {
            name: value
            for name, value in ours.to_data().items()
            if getattr(ours, name) != getattr(company, name)
        }

    @transaction.atomic
    def save(self, manager: Person) -> None:
        scores, customs = {name: self.cleaned_data[name] for name in OVERRIDES}, self._differences()
        CardRoom.objects.filter(pk=self.room.pk).update(customs=customs, **scores)
        now = {name: _written(value) for name, value in (scores | customs).items()}
        changes = [
            f"{each.label}: {now.get(each.name) or _FOLLOWS} (was {each.initial or _FOLLOWS})."
            for each in self
            if now.get(each.name, "") != each.initial
        ]
        if changes:
            words = f"Changed the settings of {self.room}. {' '.join(changes)}"
            audit(manager, AuditEntry.Kind.SIGN_OFFS, words)


def room_settings(request: HttpRequest, pk: int) -> HttpResponse:
    manager, room = managed_room(request, pk)
    form = OverridesForm(request.POST or None, room)
    if form.is_valid() and "back" not in request.POST:
        save, done = partial(form.save, manager), f"The settings of {room} are saved."
        return save_after_review(request, room, save, "Save these changes", done)
    return render(request, "rooms/settings.html", {"room": room, "form": form})
