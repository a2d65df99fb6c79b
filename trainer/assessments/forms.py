"""Forms for creating and editing an assignment."""

import json
from datetime import date, timedelta
from typing import Any

from django import forms
from django.conf import settings
from django.db import transaction
from django.utils import timezone

from games.rules.catalog import GAMES
from games.rules.variant import Variant
from games.training.course import course_for
from games.training.course.length import minutes
from games.training.exams.exam import FEWEST_ROUNDS, USUAL_PLAYERS, USUAL_ROUNDS
from games.training.exams.length import likely_length, work_length
from games.training.exams.verdict import PassMarks
from games.training.staging.assessment import likely_minutes
from trainer.accounts.models import AuditEntry, Person, TrainingClass, audit
from trainer.assessments.models import Assignment, OwnTable, Standard, Use
from trainer.assessments.room_models import MARKS as MARKS
from trainer.common.fields import changes_in, whole_number
from trainer.practice.models import RoomCustoms
from trainer.variants.models import Version

MOST_ROUNDS = 300
USUAL_PRACTICE_ROUNDS = 20
_FOR_AN_ASSESSMENT = ("most_attempts", *MARKS, "open_book", "retakes", "table_work", "supervised")


def _in_a_week() -> date:
    return timezone.localdate() + timedelta(days=7)


def mark_fields(marks: PassMarks) -> dict[str, forms.Field]:
    labels = ("Payouts right, %", "Procedure right, %", "Time limit, % of target time")
    return {
        name: forms.IntegerField(label=label, initial=mark, min_value=50, max_value=most)
        for name, label, mark, most in zip(MARKS, labels, marks, (100, 100, 1000), strict=True)
    }


class _Terms(forms.Form):
    """The fields of an assignment that can still be changed after it is created."""

    players = forms.TypedChoiceField(coerce=int, initial=USUAL_PLAYERS)
    rounds = forms.IntegerField(
        label="Whole rounds",
        min_value=1,
        max_value=MOST_ROUNDS,
        required=False,
        help_text="Leave it empty for the usual number.",
    )
    due = forms.DateField(initial=_in_a_week, widget=forms.DateInput({"type": "date"}, "%Y-%m-%d"))
    most_attempts = forms.IntegerField(label="Tries", initial=3, min_value=1, max_value=20)
    pass_payout, pass_procedure, pass_pace = mark_fields(PassMarks()).values()
    open_book = forms.BooleanField(
        required=False,
        help_text="Trainees may look at the rules and payout charts. The record says so.",
    )
    retakes = forms.BooleanField(
        label="Allow a short retake",
        required=False,
        help_text="A trainee who misses only a few skills can retake just those.",
    )
    table_work = forms.BooleanField(
        label="Add table work",
        required=False,
        help_text="This adds a separate test on buy-ins, fills and other tasks.",
    )
    supervised = forms.BooleanField(
        required=False, help_text="Each try starts only when a staff member releases it."
    )

    def _offer_supervision(self, room: Standard) -> None:
        if room.supervision != Use.OPTIONAL:
            del self.fields["supervised"]

    def _offer_seats(self, variant: Variant) -> None:
        seats = variant.rules.seat_numbers
        self.fields["players"].choices = [(n, n) for n in seats]  # type: ignore[attr-defined]

    @property
    def is_practice(self) -> bool:
        raise NotImplementedError

    @property
    def fewest(self) -> int:
        return 1 if self.is_practice else FEWEST_ROUNDS

    @property
    def usual_rounds(self) -> int:
        return USUAL_PRACTICE_ROUNDS if self.is_practice else USUAL_ROUNDS

    def clean_rounds(self) -> int:
        rounds: int = self.cleaned_data["rounds"] or self.usual_rounds
        if rounds < self.fewest:
            raise forms.ValidationError(
                f"A test needs at least {self.fewest} rounds, to tell a bad habit from one mistake."
            )
        return rounds

    def clean_due(self) -> date:
        due: date = self.cleaned_data["due"]
        if due < timezone.localdate() and due != self.initial.get("due"):
            raise forms.ValidationError("That date has passed.")
        return due


class _PersonField(forms.ModelChoiceField):  # type: ignore[type-arg]
    def label_from_instance(self, obj: Any) -> str:
        return f"{obj} ({obj.employee_id or obj.username})"


class AssignmentForm(_Terms):
    """An instructor's form for assigning a test, practice or a course to a class or a person."""

    training_class = forms.ModelChoiceField(
        TrainingClass.objects.none(), label="Class", empty_label=None
    )
    person = _PersonField(
        Person.objects.none(), label="Who", empty_label="The whole class", required=False
    )
    kind = forms.ChoiceField(choices=Assignment.Kind.choices)
    table = forms.ChoiceField(label="Game or variant")

    field_order = ["training_class", "person", "kind", "table"]

    def __init__(
        self, data: Any, instructor: Person, initial: dict[str, Any] | None = None
    ) -> None:
        super().__init__(data, initial=initial)
        self.instructor, self.room = instructor, Standard.ours()
        self.versions = {version.key: version for version in Version.objects.current()}
        self.fields |= mark_fields(self.room.marks)
        self.fields["training_class"].queryset = instructor.classes  # type: ignore[attr-defined]
        self.fields["person"].queryset = Person.objects.filter(  # type: ignore[attr-defined]
            training_class__in=instructor.classes, is_active=True, is_trainee=True
        )
        own = OwnTable.table_keys().values()
        tables = [
            *((key, str(version)) for key, version in self.versions.items()),
            *((key, game.title) for key, game in GAMES.items()),
        ]
        self.fields["table"].choices = [  # type: ignore[attr-defined]
            (key, f"{name} (our table)" if key in own else name)
            for key, name in sorted(tables, key=lambda each: each[0] not in own)
        ]
        self._offer_seats(self.variant)
        self._offer_supervision(self.room)

    def _typed(self, name: str) -> str:
        return str(self[name].value() or "")

    @property
    def is_practice(self) -> bool:
        return self._typed("kind") == Assignment.Kind.PRACTICE

    @property
    def is_course(self) -> bool:
        return self._typed("kind") == Assignment.Kind.COURSE

    @property
    def lessons(self) -> int:
        return len(course_for(self.variant).lessons)

    def full_clean(self) -> None:
        if self.is_bound and self.is_course:
            # A course has a due date and no other terms, so whatever those fields hold is let be.
            names = (_Terms.base_fields.keys() & self.fields.keys()) - {"due"}
            terms = {name: self.fields[name].initial for name in names}
            self.data = {**dict(self.data.items()), **terms}
        super().full_clean()

    @property
    def _table(self) -> str:
        keys = [key for key, _ in self.fields["table"].choices]  # type: ignore[attr-defined]
        return self._typed("table") if self._typed("table") in keys else keys[0]

    @property
    def version(self) -> Version | None:
        return self.versions.get(self._table)

    @property
    def variant(self) -> Variant:
        if self.version:
            return self.version.variant
        return Variant.approved(GAMES[self._table], cap=settings.WAGER_CAP)

    @property
    def marks(self) -> PassMarks:
        typed = (whole_number(self._typed(name)) for name in MARKS)
        return PassMarks(*(a or b for a, b in zip(typed, self.room.marks, strict=True)))

    @property
    def size(self) -> tuple[int, int]:
        """The numbers of players and rounds as typed so far, even while another field is wrong."""
        players, rounds = (whole_number(self._typed(name)[:4]) for name in ("players", "rounds"))
        return (
            players if players and players in self.variant.rules.seat_numbers else USUAL_PLAYERS,
            rounds or self.usual_rounds,
        )

    @property
    def length(self) -> tuple[int, int]:
        """The likely number of questions, and of minutes at par."""
        if self.is_course:
            course = course_for(self.variant)
            return 0, sum(minutes(course, lesson) for lesson in course.lessons)
        if self.is_practice:
            return 0, likely_minutes(*self.size)
        return likely_length(self.variant, *self.size)

    @property
    def work_length(self) -> tuple[int, int] | None:
        if self.is_course or self.is_practice or not self["table_work"].value():
            return None
        return work_length(json.dumps(self.variant.to_data()), RoomCustoms.ours())

    @transaction.atomic
    def save(self) -> Assignment:
        chosen, variant = dict(self.cleaned_data), self.variant
        chosen["table_work"] &= chosen["kind"] == Assignment.Kind.ASSESSMENT
        if person := chosen["person"]:
            chosen["training_class"] = person.training_class
        made = Assignment.objects.create(
            version=self.versions.get(chosen.pop("table")),
            game_key=variant.game.key,
            variant_data=variant.to_data(),
            author=self.instructor,
            **chosen,
        )
        words = f"Assigned {made} to {made.whose}, due {made.due}."
        audit(self.instructor, AuditEntry.Kind.ASSIGNMENTS, words)
        return made


class EditForm(_Terms):
    """Edits an assignment's terms.

    An attempt keeps the terms that it began with.
    """

    def __init__(self, data: Any, assignment: Assignment) -> None:
        super().__init__(data, initial={n: getattr(assignment, n) for n in self.base_fields})
        self.assignment = assignment
        self._offer_seats(assignment.variant)
        self._offer_supervision(Standard.ours())
        if assignment.is_course:
            self.fields = {"due": self.fields["due"]}
        elif assignment.is_earlier:
            # Its attempts are judged by the assignment itself.
            self.fields = {name: self.fields[name] for name in ("due", "most_attempts")}
        elif self.is_practice:
            self.fields = {n: f for n, f in self.fields.items() if n not in _FOR_AN_ASSESSMENT}

    @property
    def is_practice(self) -> bool:
        return not self.assignment.is_assessment

    @transaction.atomic
    def save(self, instructor: Person) -> None:
        work = self.assignment
        Assignment.objects.filter(pk=work.pk).update(**self.cleaned_data)
        if changes := changes_in(self):
            words = f"Edited {work} for {work.whose}. {changes}"
            audit(instructor, AuditEntry.Kind.ASSIGNMENTS, words)
