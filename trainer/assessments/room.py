"""The page where a manager sets the company's requirements for Ready.

The page does not show the form's field for each game. Programs post those to choose tables.
"""

from typing import Any

from django import forms
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from games.rules.catalog import GAMES
from trainer.accounts.access import signed_in
from trainer.accounts.models import AuditEntry, CardRoom, Person, audit
from trainer.assessments.affected import review_page
from trainer.assessments.forms import MARKS, mark_fields
from trainer.assessments.models import OwnTable, Standard, Use
from trainer.assessments.room_tables import choose_rules
from trainer.common.fields import changes_in
from trainer.variants.models import HouseVariant

AS_IT_COMES = "approved"
_SETTINGS = (*MARKS, "months", "notice_days")
_WITNESS = ("supervision", "auditions", "checklist")
# So that the checklist fits a phone, and a training record still fits one page.
MOST_ITEMS, LONGEST_ITEM = 12, 80


def _items(checklist: str) -> list[str]:
    lines = (" ".join(line.split()) for line in checklist.splitlines())
    return list(dict.fromkeys(filter(None, lines)))


def company_manager(request: HttpRequest) -> Person:
    manager = signed_in(request, "manager")
    if not manager.manages_the_company:
        raise PermissionDenied("This page is for a manager of the whole company.")
    return manager


def standard_fields(standard: Standard) -> dict[str, forms.Field]:
    """The fields for the settings that a room can also set for itself."""
    months = forms.IntegerField(label="Months that a pass lasts", min_value=1, max_value=120)
    return mark_fields(standard.marks) | {"months": months}


def _first_tables() -> dict[str, OwnTable]:
    """The main room's first table of each game."""
    return {table.game_key: table for table in CardRoom.main().tables.reverse()}


def _choice_for(table: OwnTable | None) -> str:
    return str(table.variant_id or AS_IT_COMES) if table and not table.any_approved else ""


class RoomForm(forms.Form):
    """A manager's form for the company's requirements for Ready."""

    notice_days = forms.IntegerField(
        label="Days of warning before it expires", min_value=0, max_value=365
    )
    supervision = forms.ChoiceField(
        label="Supervised tests",
        choices=Use.choices,
        help_text="A supervised test starts only when a staff member releases it, and the record "
        "names who watched. Optional lets instructors choose for each assignment.",
    )
    auditions = forms.ChoiceField(
        label="Live auditions",
        choices=Use.choices,
        help_text="A staff member watches the dealer at a real table and fills in the checklist.",
    )
    checklist = forms.CharField(
        label="Audition checklist",
        widget=forms.Textarea({"rows": 5}),
        help_text="Write one item on each line.",
    )

    def __init__(self, data: Any) -> None:
        self.room, first = Standard.ours(), _first_tables()
        named = {key: _choice_for(first.get(key)) for key in GAMES}
        initial = {name: getattr(self.room, name) for name in (*_SETTINGS, *_WITNESS)}
        if data is not None:
            # The tables, and options that a program may not know, stay unless they are posted.
            data = named | {name: initial[name] for name in _WITNESS} | dict(data.items())
            data["checklist"] = "\n".join(_items(data["checklist"]))
        super().__init__(data, initial=initial | named)
        self.fields = standard_fields(self.room) | self.fields
        published = list(
            HouseVariant.objects.filter(versions__number=1).prefetch_related("versions")
        )
        for key, game in GAMES.items():
            ours = (
                (str(each.pk), each.latest.name + " (retired)" * each.retired)
                for each in published
                if each.game_key == key
                and each.latest
                and (not each.retired or str(each.pk) == named[key])
            )
            choices = [("", "Not chosen yet"), (AS_IT_COMES, "Standard rules"), *ours]
            self.fields[key] = forms.ChoiceField(label=game.name, choices=choices, required=False)

    @property
    def tables(self) -> list[forms.BoundField]:
        return [self[key] for key in GAMES]

    @property
    def settings(self) -> list[forms.BoundField]:
        return [self[name] for name in _SETTINGS]

    @property
    def witness(self) -> list[forms.BoundField]:
        return [self[name] for name in _WITNESS]

    def clean_checklist(self) -> str:
        items = _items(self.cleaned_data["checklist"])
        if len(items) > MOST_ITEMS:
            raise forms.ValidationError(
                f"The checklist can have {MOST_ITEMS} items at most. It has {len(items)}."
            )
        for number, item in enumerate(items, 1):
            if len(item) > LONGEST_ITEM:
                raise forms.ValidationError(f"Shorten item {number} to {LONGEST_ITEM} characters.")
        return "\n".join(items)

    @transaction.atomic
    def save(self, manager: Person) -> None:
        for name in (*_SETTINGS, *_WITNESS):
            setattr(self.room, name, self.cleaned_data[name])
        self.room.save()
        first = _first_tables()
        for key in GAMES:
            if key in self.changed_data:
                table, picked = first.get(key) or OwnTable(game_key=key), self.cleaned_data[key]
                choose_rules(table, int(picked) if picked.isdecimal() else None, not picked)
                table.save()
        if changes := changes_in(self):
            audit(
                manager,
                AuditEntry.Kind.SIGN_OFFS,
                "Changed what a dealer needs to be Ready. " + changes.replace("\n", "; "),
            )


def room(request: HttpRequest) -> HttpResponse:
    manager = company_manager(request)
    form = RoomForm(request.POST if request.method == "POST" else None)
    if form.is_valid() and "back" not in request.POST:
        if review := review_page(request, lambda: form.save(manager), "Save these changes"):
            return review
        form.save(manager)
        messages.success(request, "Saved. The readiness report is up to date.")
        return redirect("readiness")
    context = {"form": form, "several": CardRoom.objects.count() > 1}
    return render(request, "assessments/room.html", context)
