"""The form for assigning chosen skills or saved hands."""

from functools import cached_property
from typing import Any, NamedTuple

from django import forms

from games.core.errors import RefusedError
from games.rules.catalog import GAMES
from games.rules.variant import Variant
from games.training.targeted.targets import Target, skill_groups, skill_targets
from trainer.accounts.models import Person
from trainer.assessments.assigning import Assigned, rules_at
from trainer.assessments.audience import AudienceForm
from trainer.assessments.forms import DueForm
from trainer.assessments.targeted import MOST_IN_A_ROW, USUAL_IN_A_ROW, assign_targeted
from trainer.common.fields import SeveralOf, sentence, whole_number
from trainer.practice.models import SavedHand
from trainer.variants.models import Version


class Box(NamedTuple):
    """A checkbox for one skill or one saved hand."""

    field: str
    value: object
    label: str


class _Keys(forms.MultipleChoiceField):
    def valid_value(self, value: str) -> bool:
        return True  # the table decides, and names any skill that it does not have


class TargetedForm(AudienceForm, DueForm):
    """Asks for a table, some of its skills or saved hands, a goal, a date and the people."""

    table = forms.ChoiceField()
    skills = _Keys(required=False)
    hands = SeveralOf(
        SavedHand.objects.all(),
        required=False,
        error_messages={"invalid_choice": "One of those hands has been removed. Choose again."},
    )
    in_a_row = forms.IntegerField(
        label="Right in a row", initial=USUAL_IN_A_ROW, min_value=1, max_value=MOST_IN_A_ROW
    )

    def __init__(self, data: Any, staff: Person, initial: dict[str, Any] | None = None) -> None:
        super().__init__(data, initial=initial)
        self._offer_people_of(staff)
        keys = self._list_tables()
        self._table = self._typed("table") if self._typed("table") in keys else self._best(keys)
        self["table"].initial = self._table

    def _best(self, keys: list[str]) -> str:
        """The first of the tables, at the game that a link named, to have most of its skills."""
        game = self.initial.get("game") or next((hand.game_key for hand in self._hands), "")
        if game not in GAMES:
            return keys[0]
        at_it = {game, *(each.key for each in Version.objects.current().filter(of__game_key=game))}
        return max(
            (key for key in keys if key in at_it),
            key=lambda key: len(skill_groups(rules_at(key)[0]).keys() & self._skills),
        )

    @cached_property
    def variant(self) -> Variant:
        return rules_at(self._table)[0]

    @cached_property
    def _groups(self) -> dict[str, str]:
        return skill_groups(self.variant)

    @cached_property
    def _skills(self) -> set[str]:
        return set(self["skills"].value() or ())

    @cached_property
    def _hands(self) -> list[SavedHand]:
        keys = [whole_number(str(each)) or 0 for each in self["hands"].value() or ()]
        return list(SavedHand.objects.filter(pk__in=keys))

    def _box(self, skill: str) -> Box:
        return Box("skills", skill, Target(skill).name(self.variant.game))

    @property
    def chosen(self) -> list[Box]:
        skills = (self._box(key) for key in self._groups if key in self._skills)
        return [*skills, *(Box("hands", hand.pk, hand.title) for hand in self._hands)]

    @property
    def left_out(self) -> list[str]:
        """The chosen skills that this table does not have. They come back at a table that does."""
        return sorted(self._skills - self._groups.keys())

    @property
    def more(self) -> dict[str, list[Box]]:
        """The table's other skills and its game's other saved hands, under their headings."""
        boxes: dict[str, list[Box]] = {}
        hands = SavedHand.objects.filter(game_key=self.variant.game.key)
        for pk, title in hands.exclude(pk__in=[h.pk for h in self._hands]).values_list(
            "pk", "title"
        ):
            boxes.setdefault("Saved hands", []).append(Box("hands", pk, title))
        for key, group in self._groups.items():
            if key not in self._skills:
                boxes.setdefault(group, []).append(self._box(key))
        return boxes

    def clean_skills(self) -> list[str]:
        try:
            return [each.key for each in skill_targets(self.variant, self.cleaned_data["skills"])]
        except RefusedError as refusal:
            raise forms.ValidationError(sentence(refusal)) from None

    def clean(self) -> None:
        self._check_audience()
        if not (self._skills or self["hands"].value()):
            self.add_error("skills", "Check at least one skill or saved hand.")

    def assign(self) -> Assigned:
        chosen = self.cleaned_data
        return assign_targeted(
            self.audience,
            self._table,
            self.staff,
            skills=chosen["skills"],
            hands=list(chosen["hands"]),
            in_a_row=chosen["in_a_row"],
            due=chosen["due"],
            label=self.audience_label,
            whole_class=self.whole_class,
        )
