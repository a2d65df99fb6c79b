"""A live audition: a checklist that a supervisor fills in beside a real table."""

from typing import Any

from django import forms
from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from games.core.errors import IllegalError
from games.rules.catalog import GAMES
from trainer.accounts.access import signed_in
from trainer.accounts.models import AuditEntry, Person, audit
from trainer.assessments.models import Audition, Standard, Use, fingerprint
from trainer.assessments.qualifying import TONIGHT, Qualifications

_RIGHT = "right"


@transaction.atomic
def record_audition(
    trainee: Person, game: str, checks: dict[str, bool], by: Person, note: str = ""
) -> Audition:
    if trainee == by:
        raise IllegalError("you cannot audition yourself. Ask another staff member")
    made = trainee.auditions.create(
        game_key=game, by=by, checks=list(checks.items()), passed=all(checks.values()), note=note
    )
    words = f"Recorded the {made}: passed." if made.passed else f"Recorded the {made}: not passed."
    audit(by, AuditEntry.Kind.SIGN_OFFS, words)
    return made


class AuditionForm(forms.Form):
    """The audition checklist, with Pass or Not yet for each item."""

    game = forms.ChoiceField(
        choices=lambda: [("", "Choose a game"), *((key, game.name) for key, game in GAMES.items())]
    )
    note = forms.CharField(
        label="Note (optional)",
        max_length=300,
        required=False,
        help_text="The trainee can read it.",
    )

    def __init__(self, data: Any, room: Standard, game: str) -> None:
        super().__init__(data, initial={"game": game})
        # Named by their words, so that an edit of the checklist cannot move an answer to another.
        self._items = {f"item-{fingerprint(item)}": item for item in room.checklist.splitlines()}
        for name, item in self._items.items():
            self.fields[name] = forms.ChoiceField(
                label=item,
                choices=[(_RIGHT, "Pass"), ("wrong", "Not yet")],
                widget=forms.RadioSelect,
                error_messages={"required": "Choose Pass or Not yet."},
            )

    @property
    def checklist(self) -> list[forms.BoundField]:
        return [self[name] for name in self._items]

    @property
    def checks(self) -> dict[str, bool]:
        return {item: self.cleaned_data[name] == _RIGHT for name, item in self._items.items()}


def audition(request: HttpRequest, pk: int) -> HttpResponse:
    staff = signed_in(request, "instructor", "manager")
    trainee = get_object_or_404(Person.objects.seen_by(staff), pk=pk)
    if trainee == staff:
        messages.error(request, "You cannot audition yourself. Ask another staff member.")
        return redirect("person-report", pk)
    known = Qualifications([pk])
    if known.room.auditions == Use.OFF:
        messages.error(request, "Live auditions are off. A company manager can turn them on.")
        return redirect("person-report", pk)
    posted = request.POST if request.method == "POST" else None
    form = AuditionForm(posted, known.room, request.GET.get("game", ""))
    if form.is_valid():
        game, note = form.cleaned_data["game"], form.cleaned_data["note"]
        made = record_audition(trainee, game, form.checks, staff, note)
        if made.passed:
            words = f"Saved. {trainee} passed the {made.game.name} audition."
        else:
            words = f"Saved. {trainee} did not pass the {made.game.name} audition."
        messages.success(request, words)
        return redirect("person-report", pk)
    games = (table.game.name for table, held in known.everywhere(pk) if held.state in TONIGHT)
    ready = list(dict.fromkeys(games))
    at_stake = ready if known.room.auditions == Use.REQUIRED else []
    context = {"form": form, "trainee": trainee, "at_stake": at_stake}
    return render(request, "assessments/audition.html", context)
