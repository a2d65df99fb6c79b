"""The forms for uploading a roster, and for saying what its rooms and shifts are."""

from typing import Any

from django import forms
from django.template.defaultfilters import pluralize

from games.files.code_pages import ENCODINGS
from trainer.rosters.importing import Plan
from trainer.rosters.places import Names

_WITH_THE_CONFIRMATION = forms.Select({"form": "confirm"})


class RosterForm(forms.Form):
    """A roster file, with an optional sheet name and encoding."""

    file = forms.FileField(
        label="Roster file",
        help_text="Choose an Excel, OpenDocument or CSV file, with up to 20,000 rows and 10 MB.",
        error_messages={"required": "Choose a file.", "empty": "That file is empty."},
    )
    sheet = forms.CharField(
        required=False,
        max_length=100,
        help_text="Leave this blank, and we will look for the sheet with the roster.",
    )
    encoding = forms.ChoiceField(
        required=False,
        choices=[("", "Automatic"), *ENCODINGS.items()],
        help_text="Change this only if letters with accents look wrong.",
    )


class PlacesForm(forms.Form):
    """Asks whether each room and shift that the site lacks is new, or another under a new name.

    It is sent with the confirmation, so that no answer can be left behind.
    """

    def __init__(self, plan: Plan, data: Any = None) -> None:
        super().__init__(data)
        self._asked: dict[str, tuple[str, str, str]] = {}
        places = plan.places
        if places.may_create:
            self._ask_about(places.rooms, places.open_rooms, "A new room", places.naming)
        self._ask_about(places.shifts, list(places.shifts.known), "A new shift")
        without_a_room = sum("room" not in each for each in plan.new)
        if without_a_room and len(places.open_rooms) > 1:
            self._asked["room"] = "room", "", places.default_room
            self.fields["room"] = forms.ChoiceField(
                label="Home room for new people",
                choices=[(each, each) for each in places.open_rooms],
                initial=places.default_room,
                widget=_WITH_THE_CONFIRMATION,
                help_text=f"The file gives no room for {without_a_room:,} of them.",
                required=False,
            )

    def _ask_about(self, names: Names, known: list[str], as_new: str, naming: str = "") -> None:
        unknown = names.unknown
        others = [*known, *(each.name for each in unknown)]
        for at, each in enumerate(unknown):
            key, people = f"{names.field}-{at}", pluralize(each.people, "person,people")
            self._asked[key] = names.field, each.name, each.taken_as
            self.fields[key] = forms.ChoiceField(
                label=f"{each.name} ({each.people:,} {people})",
                choices=[
                    (each.name, "The name of our room" if each.name == naming else as_new),
                    *((other, f"The same as {other}") for other in others if other != each.name),
                ],
                initial=each.taken_as,
                widget=_WITH_THE_CONFIRMATION,
                required=False,
            )

    @property
    def rooms(self) -> list[forms.BoundField]:
        return [self[key] for key, (field, *_) in self._asked.items() if field == "room"]

    @property
    def shifts(self) -> list[forms.BoundField]:
        return [self[key] for key, (field, *_) in self._asked.items() if field == "shift"]

    @property
    def choices(self) -> dict[str, dict[str, str]]:
        """The answers that differ from what the preview assumed."""
        choices: dict[str, dict[str, str]] = {}
        for key, (field, name, assumed) in self._asked.items():
            if self.cleaned_data[key] not in ("", assumed):
                choices.setdefault(field, {})[name] = self.cleaned_data[key]
        return choices
