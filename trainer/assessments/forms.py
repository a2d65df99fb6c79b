"""Forms for creating and editing an assignment."""

import json
from copy import copy
from datetime import date, timedelta
from functools import cached_property
from typing import Any

from django import forms
from django.db import transaction
from django.utils import timezone

from games.rules.variant import Variant
from games.training.course import course_for
from games.training.course.length import minutes
from games.training.exams.exam import FEWEST_ROUNDS, USUAL_PLAYERS, USUAL_ROUNDS
from games.training.exams.length import likely_length, work_length
from games.training.exams.verdict import PassMarks
from games.training.staging.assessment import likely_minutes
from trainer.accounts.models import AuditEntry, CardRoom, Person, audit, works_in
from trainer.assessments.assigning import (
    COURSE,
    PRACTICE,
    TEST,
    USUAL_TRIES,
    Assigned,
    already_ready,
    assign,
    record_assigned,
    rules_at,
    usual_terms,
)
from trainer.assessments.assigning import USUAL_PRACTICE_ROUNDS as USUAL_PRACTICE_ROUNDS
from trainer.assessments.audience import AudienceForm
from trainer.assessments.models import Assignment, Standard, Use
from trainer.assessments.passing_scores import marks_for, rooms_for, runs
from trainer.assessments.room_models import MARKS as MARKS
from trainer.common.fields import changes_in, whole_number
from trainer.practice.models import RoomCustoms
from trainer.variants.models import Version

MOST_ROUNDS = 300
BOTH = "both"  # a course and its test
_ONE_KIND = [(kind.value, kind.label) for kind in (COURSE, TEST, PRACTICE)]
_DATE = forms.DateInput({"type": "date"}, "%Y-%m-%d")
_HAS_PASSED = "That date has passed."
_FOR_AN_ASSESSMENT = ("most_attempts", *MARKS, "open_book", "retakes", "table_work", "supervised")


def _in_a_week() -> date:
    return timezone.localdate() + timedelta(days=7)


def mark_fields(marks: PassMarks) -> dict[str, forms.Field]:
    labels = ("Payouts right, %", "Procedure right, %", "Time limit, % of target time")
    return {
        name: forms.IntegerField(label=label, initial=mark, min_value=50, max_value=most)
        for name, label, mark, most in zip(MARKS, labels, marks, (100, 100, 1000), strict=True)
    }


class DueForm(forms.Form):
    """Asks for a due date. A new one must not have passed."""

    due = forms.DateField(initial=_in_a_week, widget=_DATE)

    def clean_due(self) -> date:
        due: date = self.cleaned_data["due"]
        if due < timezone.localdate() and due != self.initial.get("due"):
            raise forms.ValidationError(_HAS_PASSED)
        return due


class _Terms(DueForm):
    """The fields of an assignment that can still be changed after it is created."""

    field_order = ["players", "rounds"]

    players = forms.TypedChoiceField(coerce=int, initial=USUAL_PLAYERS)
    rounds = forms.IntegerField(
        label="Whole rounds",
        min_value=1,
        max_value=MOST_ROUNDS,
        required=False,
        help_text="Leave it empty for the usual number.",
    )
    most_attempts = forms.IntegerField(
        label="Tries", initial=USUAL_TRIES, min_value=1, max_value=20
    )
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


class AssignmentForm(AudienceForm, _Terms):
    """The form for assigning a course, a test or practice. A term left empty is the usual one."""

    kind = forms.ChoiceField(
        label="Work", choices=[(BOTH, "Course and test"), *_ONE_KIND], widget=forms.RadioSelect
    )
    table = forms.ChoiceField()
    course_due = forms.DateField(initial=_in_a_week, required=False, widget=_DATE)

    def __init__(
        self, data: Any, instructor: Person, initial: dict[str, Any] | None = None
    ) -> None:
        super().__init__(data, initial=initial)
        self.instructor, self.room = instructor, Standard.ours()
        self.fields |= mark_fields(self.room.marks)
        for name in ("players", "most_attempts", *MARKS):
            self.fields[name].required = False
        self._offer_people_of(instructor)
        self._offer_tables()
        self._offer_seats(self.variant)
        self._offer_supervision(self.room)

    def _offer_tables(self) -> None:
        keys = self._list_tables()
        self._table = self._typed("table") if self._typed("table") in keys else keys[0]
        self._rules = rules_at(self._table)

    @property
    def terms(self) -> list[forms.BoundField]:
        """The fields that few people change."""
        return [self[name] for name in _Terms.base_fields if name != "due" and name in self.fields]

    @property
    def shows_terms(self) -> bool:
        return any(field.errors for field in self.terms)

    @property
    def has_a_course(self) -> bool:
        return self._typed("kind") in (BOTH, COURSE)

    @property
    def has_a_test(self) -> bool:
        return not (self.is_course or self.is_practice)

    @property
    def is_practice(self) -> bool:
        return self._typed("kind") == Assignment.Kind.PRACTICE

    @property
    def is_course(self) -> bool:
        return self._typed("kind") == Assignment.Kind.COURSE

    @property
    def lessons(self) -> int:
        return len(course_for(self.variant).lessons)

    @property
    def course_minutes(self) -> int:
        course = course_for(self.variant)
        return sum(minutes(course, lesson) for lesson in course.lessons)

    def full_clean(self) -> None:
        if self.is_bound and (self.is_course or self.is_practice):
            # The page hides the terms that this work does not have, so their values are ignored.
            unused = _FOR_AN_ASSESSMENT + ("players", "rounds") * self.is_course
            self.data = copy(self.data)
            for name in unused:
                self.data.pop(name, None)  # type: ignore[attr-defined]
        super().full_clean()

    def clean(self) -> None:
        self._check_audience()
        course_due, due = (self.cleaned_data.get(name) for name in ("course_due", "due"))
        if self.cleaned_data.get("kind") == BOTH and course_due and due:
            if course_due < timezone.localdate():
                self.add_error("course_due", _HAS_PASSED)
            elif due < course_due:
                self.add_error("due", "The test cannot be due before the course.")

    @property
    def version(self) -> Version | None:
        return self._rules[1]

    @property
    def variant(self) -> Variant:
        return self._rules[0]

    @cached_property
    def rooms(self) -> list[CardRoom]:
        """The rooms whose passing scores apply."""
        return rooms_for(self.audience, self._table, self.variant.game.key)

    @property
    def without_the_table(self) -> int:
        """How many of the people work in no room that runs this table."""
        running = [room for room in self.rooms if runs(room, self._table, self.variant.game.key)]
        people = (
            self._theirs.filter(pk__in=[each.pk for each in self.checked])
            if self.is_by_name
            else self._filtered
        )
        return people.exclude(works_in(running)).count()

    @property
    def marks(self) -> PassMarks:
        typed = (whole_number(self._typed(name)) for name in MARKS)
        return PassMarks(*(a or b for a, b in zip(typed, marks_for(self.rooms), strict=True)))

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
            return 0, self.course_minutes
        if self.is_practice:
            return 0, likely_minutes(*self.size)
        return likely_length(self.variant, *self.size)

    @property
    def work_length(self) -> tuple[int, int] | None:
        if self.is_course or self.is_practice or not self["table_work"].value():
            return None
        return work_length(
            json.dumps(self.variant.to_data()), RoomCustoms.of(next(iter(self.rooms), None))
        )

    @property
    def _chosen_terms(self) -> dict[str, Any]:
        chosen = {field.name: self.cleaned_data[field.name] for field in self.terms}
        return {name: value for name, value in chosen.items() if value}

    def assign(self) -> Assigned:
        """Assign the work to everyone chosen who does not already have it."""
        kind, due = self.cleaned_data["kind"], self.cleaned_data["due"]
        course_due = self.cleaned_data["course_due"] if kind == BOTH else None
        # Failing a test ends Ready, so a room or a shift does not put its Ready dealers at risk.
        spares = self.has_a_test and not (self.is_by_name or self.whole_class)
        ready = already_ready(self.audience, self._table, self.variant.game.key) if spares else []
        spared = Person.objects.in_bulk([each.person.pk for each in ready])
        done = assign(
            [each for each in self.audience if each.pk not in spared],
            self._table,
            self.staff,
            course_due=(course_due or due) if self.has_a_course else None,
            test_due=due if self.has_a_test else None,
            practice_due=due if self.is_practice else None,
            terms=self._chosen_terms,
            label=self.audience_label,
            whole_class=self.whole_class,
        )
        done.skipped += [each._replace(person=spared[each.person.pk]) for each in ready]
        return done

    @property
    def is_one_assignment(self) -> bool:
        """Whether this asks only for what `save` can do."""
        chosen = self.cleaned_data
        for_one = (chosen["person"] or self.whole_class) and not chosen["people"]
        return bool(for_one) and chosen["kind"] != BOTH

    @transaction.atomic
    def save(self) -> Assignment:
        """Make one assignment for the class or the person, even if they have one like it."""
        kind, person = self.cleaned_data["kind"], self.cleaned_data["person"]
        made = Assignment.objects.create(
            training_class=person.training_class if person else self.whole_class,
            person=person,
            kind=kind,
            due=self.cleaned_data["due"],
            version=self.version,
            game_key=self.variant.game.key,
            variant_data=self.variant.to_data(),
            author=self.staff,
            **usual_terms(kind, self.marks) | self._chosen_terms,
        )
        record_assigned(made)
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
        if assignment.is_course or assignment.is_targeted:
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
