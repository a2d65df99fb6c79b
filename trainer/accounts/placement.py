"""The part of a person's form that says where they work and which rooms they manage."""

from datetime import date
from typing import Any

from django import forms
from django.db.models import Q, QuerySet

from trainer.accounts.models import CardRoom, Person
from trainer.accounts.shifts import known_spelling, shifts_among
from trainer.common.fields import SeveralOf

LICENSE_YEARS = range(1970, 2101)
_NOT_YOURS = {"invalid_choice": "Choose from the rooms that you manage."}
_COMPANY, _CERTAIN_ROOMS = (True, "The whole company"), (False, "Only certain rooms")


def _rooms_field(label: str) -> SeveralOf:
    return SeveralOf(
        CardRoom.objects.none(),
        label=label,
        widget=forms.CheckboxSelectMultiple,
        required=False,
        error_messages=_NOT_YOURS,
    )


class PlacementForm(forms.ModelForm):  # type: ignore[type-arg]
    """A person's rooms, shift and license, limited to the rooms that the `editor` manages.

    A field that a POST leaves out keeps its value. A browser leaves out a list with nothing
    checked, so the page names each list that it shows in `shown`.
    """

    FIELDS = ("room", "shift", "license_number", "license_expires", "manages_every_room")

    room = forms.ModelChoiceField(
        CardRoom.objects.none(), label="Home room", error_messages=_NOT_YOURS
    )
    other_rooms = _rooms_field("Also works in")
    license_expires = forms.DateField(
        required=False, widget=forms.DateInput({"type": "date"}, format="%Y-%m-%d")
    )
    manages_every_room = forms.TypedChoiceField(
        label="They manage",
        coerce=lambda posted: posted == "True",
        widget=forms.RadioSelect,
        error_messages={"invalid_choice": "Only a company manager can make a company manager."},
    )
    managed_rooms = _rooms_field("Rooms that they manage")

    def __init__(self, *args: Any, editor: Person, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.editor, self.rooms = editor, self._rooms_offered(editor)
        self.shifts = shifts_among(Person.objects.seen_by(editor))
        self.fields["shift"].widget.attrs.update(list="shifts", autocomplete="off")
        self._offer_rooms()
        self._offer_scope()
        if self.is_bound:
            shown = forms.SelectMultiple().value_from_datadict(self.data, self.files, "shown")
            for name in (*self.FIELDS, "other_rooms", "managed_rooms"):
                self.fields[name].disabled |= name not in self.data and name not in (shown or ())

    def _rooms_offered(self, editor: Person) -> QuerySet[CardRoom]:
        """The editor's rooms, less the demo's for a real person, since those will be removed."""
        person, rooms = self.instance, editor.rooms_managed
        usual = Q(is_simulated=person.is_simulated)
        if person.pk:
            usual |= Q(pk=person.room_id)
            usual |= Q(pk__in=person.other_rooms.all()) | Q(pk__in=person.managed_rooms.all())
        return rooms.filter(usual) or rooms

    def _offer_rooms(self) -> None:
        person, home = self.instance, self.fields["room"]
        assert isinstance(home, forms.ModelChoiceField)
        self.is_visitor = bool(person.pk) and person.room not in self.rooms
        home.queryset = (
            CardRoom.objects.filter(pk=person.room_id) if self.is_visitor else self.rooms
        )
        home.empty_label = None
        if self.is_visitor:
            home.disabled = True
            home.help_text = "Only a manager of that room can change this."
        if not person.pk and self.rooms:
            usual = self.editor.room if self.editor.room in self.rooms else self.rooms[0]
            self.initial["room"] = self.initial.get("room") or usual.pk
        for name in ("other_rooms", "managed_rooms"):
            self.fields[name].queryset = self.rooms  # type: ignore[attr-defined]
            held = getattr(person, name).all() if person.pk else []
            self.initial[name] = [room.pk for room in held if room in self.rooms]

    def _offer_scope(self) -> None:
        scopes = [_COMPANY, _CERTAIN_ROOMS]
        self.initial["manages_every_room"] = self.instance.manages_every_room
        if not self.editor.manages_the_company:
            scopes, self.initial["manages_every_room"] = [_CERTAIN_ROOMS], False
        self.fields["manages_every_room"].choices = scopes  # type: ignore[attr-defined]
        if len(self.rooms) == 1:
            self.initial["managed_rooms"] = [self.rooms[0].pk]
        elif not (self.is_bound or self.instance.is_manager):
            # The page starts from the smaller reach. A POST that says nothing keeps the stored one.
            self.initial["manages_every_room"] = False
            self.initial["managed_rooms"] = [self.instance.room_id] if self.instance.pk else []

    @property
    def shows_rooms(self) -> bool:
        return len(self.rooms) > 1 or self.is_visitor

    @property
    def shows_scope(self) -> bool:
        limited = not self.initial["manages_every_room"]
        return self.editor.manages_the_company and (len(self.rooms) > 1 or limited)

    def clean_shift(self) -> str:
        # Every room's shifts count, so that the company has one spelling of each.
        others = Person.objects.exclude(pk=self.instance.pk)
        return known_spelling(self.cleaned_data["shift"], shifts_among(others))

    def clean_license_expires(self) -> date | None:
        day: date | None = self.cleaned_data["license_expires"]
        if day and day.year not in LICENSE_YEARS and "license_expires" in self.changed_data:
            raise forms.ValidationError("Check the year, and write all four of its digits.")
        return day

    def clean(self) -> dict[str, Any] | None:
        cleaned = super().clean() or {}
        if not self.rooms:
            raise forms.ValidationError("You manage no room. Ask a company manager for one.")
        if not cleaned.get("is_manager"):
            cleaned["manages_every_room"] = self.instance.manages_every_room
        elif cleaned.get("manages_every_room") is False and not cleaned.get("managed_rooms", True):
            self.add_error("managed_rooms", "Check at least one room for them to manage.")
        return cleaned

    def _save_m2m(self) -> None:
        super()._save_m2m()  # type: ignore[misc]
        person, cleaned = self.instance, self.cleaned_data
        kept = person.other_rooms.exclude(pk__in=self.rooms)
        person.other_rooms.set({*kept, *cleaned["other_rooms"]} - {person.room})
        if person.is_manager:
            person.managed_rooms.set([] if person.manages_every_room else cleaned["managed_rooms"])
