from datetime import date, timedelta
from typing import Any

from django import forms
from django.conf import settings
from django.utils import timezone

from games.approved import GAMES
from games.game import SEATS
from games.staging.assessment import fewest_rounds
from games.variant import Variant
from trainer.accounts.models import Person, TrainingClass
from trainer.assessments.models import Assignment
from trainer.fields import whole_number
from trainer.variants.models import Version

MOST_ROUNDS = 300
ORDINARY_SHARE = 4  # the usual assessment has one ordinary round for this many staged ones
USUAL_PRACTICE_ROUNDS = 20


def _in_a_week() -> date:
    return timezone.localdate() + timedelta(days=7)


def _percent(label: str, initial: int, most: int = 100, **more: Any) -> forms.IntegerField:
    return forms.IntegerField(label=label, initial=initial, min_value=50, max_value=most, **more)


class AssignmentForm(forms.Form):
    training_class = forms.ModelChoiceField(
        TrainingClass.objects.none(), label="Class", empty_label=None
    )
    kind = forms.ChoiceField(choices=Assignment.Kind.choices)
    table = forms.ChoiceField(label="Game or variant")
    players = forms.TypedChoiceField(choices=[(n, n) for n in SEATS], coerce=int, initial=3)
    rounds = forms.IntegerField(
        min_value=1, max_value=MOST_ROUNDS, required=False, help_text="Empty for the usual number."
    )
    due = forms.DateField(initial=_in_a_week, widget=forms.DateInput({"type": "date"}, "%Y-%m-%d"))
    most_attempts = forms.IntegerField(label="Attempts", initial=3, min_value=1, max_value=20)
    pass_payout = _percent("Payouts right, %", 95)
    pass_procedure = _percent("Procedure right, %", 95)
    pass_pace = _percent("Most time, % of par", 150, 1000)

    def __init__(self, data: Any, instructor: Person) -> None:
        super().__init__(data)
        self.instructor = instructor
        self.versions = {version.key: version for version in Version.objects.current()}
        self.fields["training_class"].queryset = instructor.classes  # type: ignore[attr-defined]
        self.fields["table"].choices = [  # type: ignore[attr-defined]
            *((key, str(version)) for key, version in self.versions.items()),
            *((key, game.title) for key, game in GAMES.items()),
        ]

    def _typed(self, name: str) -> str:
        return str(self[name].value() or "")

    @property
    def variant(self) -> Variant:
        key = self._typed("table")
        if key not in GAMES and self.versions:
            return self.versions.get(key, next(iter(self.versions.values()))).variant
        return Variant.approved(GAMES.get(key, next(iter(GAMES.values()))), cap=settings.WAGER_CAP)

    @property
    def fewest(self) -> int:
        return 1 if self._typed("kind") == Assignment.Kind.PRACTICE else fewest_rounds(self.variant)

    @property
    def size(self) -> tuple[int, int]:
        """The players and rounds as the form stands, even while another field is wrong."""
        players, rounds = (whole_number(self._typed(name)[:4]) for name in ("players", "rounds"))
        usual = max(self.fewest + self.fewest // ORDINARY_SHARE, USUAL_PRACTICE_ROUNDS)
        return players or 3, rounds or usual

    def clean_rounds(self) -> int:
        rounds: int = self.cleaned_data["rounds"] or self.size[1]
        if rounds < self.fewest:
            raise forms.ValidationError(
                f"It takes {self.fewest} rounds to cover every line and trap."
            )
        return rounds

    def clean_due(self) -> date:
        due: date = self.cleaned_data["due"]
        if due < timezone.localdate():
            raise forms.ValidationError("That date has passed.")
        return due

    def save(self) -> Assignment:
        chosen = dict(self.cleaned_data)
        return Assignment.objects.create(
            version=self.versions.get(chosen.pop("table")),
            game_key=self.variant.game.key,
            variant_data=self.variant.to_data(),
            author=self.instructor,
            **chosen,
        )
