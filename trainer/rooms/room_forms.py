"""Forms to name a room and to add one."""

from typing import Any

from django import forms
from django.db import transaction

from trainer.accounts.models import AuditEntry, CardRoom, Person, audit
from trainer.accounts.names import is_taken, name_key
from trainer.assessments.models import OwnTable
from trainer.rooms.changing import NameField

_TAKEN = "Another room has that name."


def _rename(room: CardRoom, name: str, manager: Person) -> None:
    if CardRoom.objects.filter(pk=room.pk).exclude(name=name).update(name=name):
        words = f"Renamed the room {room} to {name}." if room.name else f"Named the room {name}."
        audit(manager, AuditEntry.Kind.ROLES, words)


class RoomNameForm(forms.Form):
    """A room's name."""

    room_name = NameField("Name of the room")

    def __init__(self, data: Any, room: CardRoom) -> None:
        super().__init__(data, initial={"room_name": room.name})
        self.room = room

    def clean_room_name(self) -> str:
        name: str = self.cleaned_data["room_name"]
        if is_taken(name, CardRoom.objects.exclude(pk=self.room.pk)):
            raise forms.ValidationError(_TAKEN)
        return name

    @transaction.atomic
    def save(self, manager: Person) -> None:
        _rename(self.room, self.cleaned_data["room_name"], manager)


class NewRoomForm(forms.Form):
    """A new room. If the first room has no name yet, it now needs one too."""

    first_name = NameField("Name of the room that you already have")
    name = NameField("Name of the new room")
    like = forms.ModelChoiceField(
        CardRoom.objects.filter(tables__isnull=False).distinct(),
        label="Copy the tables of",
        empty_label="No room. I will choose its tables.",
        required=False,
    )

    def __init__(self, data: Any) -> None:
        super().__init__(data)
        self.first = CardRoom.main()
        if self.first.name:
            del self.fields["first_name"]
        if not OwnTable.objects.exists():
            del self.fields["like"]

    def clean_first_name(self) -> str:
        name: str = self.cleaned_data["first_name"]
        if is_taken(name, CardRoom.objects.all()):
            raise forms.ValidationError(_TAKEN)
        return name

    def clean_name(self) -> str:
        name: str = self.cleaned_data["name"]
        if name_key(name) == name_key(self.cleaned_data.get("first_name", "")):
            raise forms.ValidationError("Give the two rooms different names.")
        return name

    @transaction.atomic
    def save(self, manager: Person) -> tuple[CardRoom, bool]:
        """The room of this name, and whether it is new. A second click finds the first's room."""
        name, like = self.cleaned_data["name"], self.cleaned_data.get("like")
        CardRoom.objects.select_for_update().get(pk=self.first.pk)
        for room in CardRoom.objects.all():
            if name_key(room.name) == name_key(name):
                return room, False
        if first_name := self.cleaned_data.get("first_name"):
            _rename(self.first, first_name, manager)
        room = CardRoom.objects.create(name=name)
        # An approval is one room's own, so it is not copied.
        for table in (
            like.tables.values("name", "game_key", "variant_id", "any_approved") if like else ()
        ):
            OwnTable.objects.create(room=room, counts_other_games=True, **table)
        words = (
            f"Added the room {room}, with the tables of {like}."
            if like
            else f"Added the room {room}."
        )
        audit(manager, AuditEntry.Kind.ROLES, words)
        return room, True
