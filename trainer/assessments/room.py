"""The Our room page, where a manager sets the requirements for Ready.

They include the room's own tables, its pass marks, and how long a pass lasts.
"""

from typing import Any

from django import forms
from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from games.rules.catalog import GAMES
from trainer.accounts.access import signed_in
from trainer.accounts.models import AuditEntry, Person, audit
from trainer.assessments.affected import review_page
from trainer.assessments.forms import MARKS, mark_fields
from trainer.assessments.models import OwnTable, Standard, Use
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


class RoomForm(forms.Form):
    """A manager's form for the room's own tables and its requirements for Ready."""

    months = forms.IntegerField(label="Months that a pass lasts", min_value=1, max_value=120)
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
        self.room, named = Standard.ours(), OwnTable.named()
        initial = {name: getattr(self.room, name) for name in (*_SETTINGS, *_WITNESS)}
        if data is not None:
            # A program written before these options existed leaves them as they are.
            data = {name: initial[name] for name in _WITNESS} | dict(data.items())
            data["checklist"] = "\n".join(_items(data["checklist"]))
        super().__init__(
            data, initial=initial | {k: str(v or AS_IT_COMES) for k, v in named.items()}
        )
        self.fields = mark_fields(self.room.marks) | self.fields
        published = list(
            HouseVariant.objects.filter(versions__number=1).prefetch_related("versions")
        )
        for key, game in GAMES.items():
            ours = (
                (str(each.pk), each.latest.name + " (retired)" * each.retired)
                for each in published
                if each.game_key == key
                and each.latest
                and (not each.retired or each.pk == named.get(key))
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
        OwnTable.objects.all().delete()
        for key in GAMES:
            if picked := self.cleaned_data[key]:
                variant = None if picked == AS_IT_COMES else int(picked)
                OwnTable.objects.create(game_key=key, variant_id=variant)
        if changes := changes_in(self):
            audit(
                manager,
                AuditEntry.Kind.SIGN_OFFS,
                "Changed what a dealer needs to be Ready. " + changes.replace("\n", "; "),
            )


def room(request: HttpRequest) -> HttpResponse:
    manager = signed_in(request, "manager")
    form = RoomForm(request.POST if request.method == "POST" else None)
    if form.is_valid() and "back" not in request.POST:
        if review := review_page(request, lambda: form.save(manager), "Save these changes"):
            return review
        form.save(manager)
        messages.success(request, "Saved. The readiness report is up to date.")
        return redirect("readiness")
    return render(request, "assessments/room.html", {"form": form})
