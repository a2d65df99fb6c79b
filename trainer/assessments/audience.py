"""The part of the form for assigning that says who the work is for."""

from functools import cached_property
from typing import Any

from django import forms
from django.db.models import Q, QuerySet

from trainer.accounts.models import CardRoom, Person, TrainingClass, works_in
from trainer.accounts.search import matching
from trainer.accounts.shifts import shifts_among
from trainer.assessments.audience_models import people_under
from trainer.assessments.table_choices import table_choices
from trainer.common.fields import SeveralOf, whole_number

EVERYONE, CHOSEN = "everyone", "chosen"
MOST_OFFERED = 12


class AudienceForm(forms.Form):
    """Asks for some people by name, or for everyone in a room, a shift or a class."""

    who = forms.ChoiceField(choices=[(EVERYONE, EVERYONE), (CHOSEN, CHOSEN)], required=False)
    room: Any = forms.ModelChoiceField(
        CardRoom.objects.none(), empty_label="All rooms", required=False
    )
    shift = forms.ChoiceField(
        required=False, error_messages={"invalid_choice": "None of your people has that shift."}
    )
    training_class = forms.ModelChoiceField(
        TrainingClass.objects.none(), label="Class", empty_label="All classes", required=False
    )
    find = forms.CharField(
        label="Name or employee ID",
        required=False,
        widget=forms.TextInput({"type": "search", "autocomplete": "off"}),
    )
    people = SeveralOf(
        Person.objects.none(),
        required=False,
        error_messages={"invalid_choice": "One of those people is not on your list."},
    )
    person = forms.ModelChoiceField(  # the released way to name one person
        Person.objects.none(), required=False, widget=forms.HiddenInput
    )

    def _offer_people_of(self, staff: Person) -> None:
        self.staff, self._theirs = staff, people_under(staff)
        self._trainees = self._theirs.filter(is_active=True, is_trainee=True)
        classes = Q(pk__in=staff.classes) | Q(pk__in=self._trainees.values("training_class"))
        fields: dict[str, Any] = self.fields
        fields["room"].queryset = staff.rooms_seen
        fields["training_class"].queryset = TrainingClass.objects.filter(classes)
        fields["people"].queryset, fields["person"].queryset = self._theirs, self._trainees
        self._shifts = shifts_among(self._trainees)
        fields["shift"].choices = [("", "All shifts"), *((name, name) for name in self._shifts)]

    def _list_tables(self) -> list[str]:
        """Fill the form's `table` field, with these people's room first, and return its keys."""
        first = self.checked[0].room_id if self.checked else self.card_room and self.card_room.pk
        own, others = table_choices(sorted(self.staff.rooms_seen, key=lambda r: r.pk != first))
        choices = [("Our tables", own), ("Other tables", others)] if own else others
        self.fields["table"].choices = choices  # type: ignore[attr-defined]
        return [key for key, _ in own + others]

    def _typed(self, name: str) -> str:
        return str(self[name].value() or "").replace("\0", "")

    def _selected(self, name: str) -> Any:
        """The row that a drop-down list names, even while another field is wrong."""
        rows = self.fields[name].queryset  # type: ignore[attr-defined]
        return rows.filter(pk=pk).first() if (pk := whole_number(self._typed(name))) else None

    @cached_property
    def card_room(self) -> CardRoom | None:
        room: CardRoom | None = self._selected("room")
        return room

    @cached_property
    def group(self) -> TrainingClass | None:
        group: TrainingClass | None = self._selected("training_class")
        return group

    @property
    def has_anyone(self) -> bool:
        return self.staff.classes.exists() or self._theirs.filter(is_trainee=True).exists()

    @property
    def shift_name(self) -> str:
        return self._typed("shift") if self._typed("shift") in self._shifts else ""

    @property
    def filters(self) -> list[forms.BoundField]:
        """The ways to narrow the list of people. One that offers no choice is left out."""
        fields: dict[str, Any] = self.fields
        useful = {
            "room": fields["room"].queryset.count() > 1,
            "shift": self._shifts,
            "training_class": fields["training_class"].queryset.exists(),
        }
        return [self[name] for name, offers in useful.items() if offers or self[name].errors]

    @property
    def _filtered(self) -> QuerySet[Person]:
        people = self._trainees
        if self.card_room:
            people = people.filter(works_in([self.card_room]))
        if self.shift_name:
            people = people.filter(shift=self.shift_name)
        return people.filter(training_class=self.group) if self.group else people

    @property
    def _named(self) -> list[object]:
        return [each for each in (*(self["people"].value() or ()), self._typed("person")) if each]

    @cached_property
    def checked(self) -> list[Person]:
        keys = [whole_number(str(each)) or 0 for each in self._named]
        return list(self._theirs.filter(pk__in=keys))

    @property
    def is_by_name(self) -> bool:
        return self._typed("who") == CHOSEN or (not self._typed("who") and bool(self._named))

    @cached_property
    def offered(self) -> tuple[list[Person], int]:
        """The first few people that the search finds, and how many more it finds."""
        others = self._filtered.exclude(pk__in=[each.pk for each in self.checked])
        found = matching(others, self._typed("find"))
        return list(found[:MOST_OFFERED]), max(found.count() - MOST_OFFERED, 0)

    @cached_property
    def audience(self) -> list[Person]:
        return self.checked if self.is_by_name else list(self._filtered.order_by().only("room"))

    @property
    def whole_class(self) -> TrainingClass | None:
        """The class, if the work is for all of it and this staff member may assign to it."""
        narrowed = self.is_by_name or self.card_room or self.shift_name
        if self.group and not narrowed and self.staff.classes.contains(self.group):
            return self.group
        return None

    @property
    def audience_label(self) -> str:
        if self.is_by_name:
            return ""
        room = self.card_room if self.card_room and CardRoom.objects.count() > 1 else None
        return ", ".join(map(str, filter(None, (room, self.shift_name, self.group))))[:140]

    def _check_audience(self) -> None:
        if self.errors.keys() & AudienceForm.base_fields.keys():
            return
        if self.is_by_name and not self.checked:
            self.add_error("people", "Check at least one person.")
        elif not (
            self._typed("who") or self.checked or self.card_room or self.shift_name or self.group
        ):
            self.add_error("who", "Choose who the work is for.")
        elif not (self.audience or self.whole_class):
            self.add_error("who", "No trainee matches those choices.")
