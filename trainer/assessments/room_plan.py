"""A room's standard plan: the page that sets it, and giving it to each new hire."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from django import forms
from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from games.rules.catalog import GAMES
from trainer.accounts.access import signed_in
from trainer.accounts.models import AuditEntry, CardRoom, Person, audit
from trainer.assessments.assigning import COURSE, TEST, USUAL_DAYS, assign, days_from_now
from trainer.assessments.models import OwnTable, PlannedTable

NEW_HIRES = "Plan for new hires"
MOST_DAYS = 365


def give_standard_plans(people: Iterable[Person], by: Person | None, **_: Any) -> None:
    """Give each trainee who has just been added the standard plan of their home room."""
    by_room = defaultdict(list)
    for person in people:
        if person.is_trainee and person.is_active:
            by_room[person.room_id].append(person)
    plans = PlannedTable.objects.filter(table__room__in=by_room, table__game_key__in=GAMES)
    # Where two tables share their rules, the earlier dates are the ones that count.
    for each in plans.select_related("table", "author").order_by("test_days", "table"):
        assign(
            by_room[each.table.room_id],
            each.table.table_key,
            by or each.author,
            course_due=days_from_now(each.course_days),
            test_due=days_from_now(each.test_days),
            label=NEW_HIRES,
        )


def _days_field(label: str) -> forms.IntegerField:
    return forms.IntegerField(label=label, min_value=1, max_value=MOST_DAYS, required=False)


class PlannedTableForm(forms.Form):
    """Asks whether new hires learn one table, and how many days they have."""

    planned = forms.BooleanField(required=False)
    course_days = _days_field("Days for the course")
    test_days = _days_field("Days for the test")

    def __init__(self, data: Any, table: OwnTable) -> None:
        self.table, self.saved = table, getattr(table, "planned", None)
        initial = {
            "planned": bool(self.saved),
            "course_days": self.saved.course_days if self.saved else USUAL_DAYS[COURSE],
            "test_days": self.saved.test_days if self.saved else USUAL_DAYS[TEST],
        }
        super().__init__(data, initial=initial, prefix=table.key)
        self.fields["planned"].label = str(table)

    def clean(self) -> None:
        if not self.cleaned_data["planned"]:
            self.errors.clear()  # the days are hidden, and are not saved
            return
        course, test = (self.cleaned_data.get(name) for name in ("course_days", "test_days"))
        for name, days in (("course_days", course), ("test_days", test)):
            if not days and name not in self.errors:
                self.add_error(name, "Enter a number of days.")
        if course and test and test < course:
            self.add_error("test_days", "The test cannot be due before the course.")

    def save(self, manager: Person) -> None:
        days = {name: self.cleaned_data.get(name) for name in ("course_days", "test_days")}
        if self.cleaned_data["planned"] and self.has_changed():
            PlannedTable.objects.update_or_create(days | {"author": manager}, table=self.table)
            words = (
                f"Put {self.table} in the plan for new hires at {self.table.room}. "
                f"Days for the course: {days['course_days']}. "
                f"Days for the test: {days['test_days']}."
            )
        elif self.saved and not self.cleaned_data["planned"]:
            self.saved.delete()
            words = f"Took {self.table} out of the plan for new hires at {self.table.room}."
        else:
            return
        audit(manager, AuditEntry.Kind.ASSIGNMENTS, words)


def room_plan(request: HttpRequest, pk: int) -> HttpResponse:
    manager = signed_in(request, "manager")
    room = get_object_or_404(manager.rooms_managed, pk=pk)
    if request.method != "POST":
        return _page(request, room, _forms(None, room))
    with transaction.atomic():
        CardRoom.objects.select_for_update().get(pk=pk)
        rows = _forms(request.POST, room)
        if not any(form.errors for form in rows):
            for form in rows:
                form.save(manager)
            messages.success(
                request, "The plan is saved. It applies to people who are added from now on."
            )
            return redirect("room-plan", pk)
    return _page(request, room, rows)


def _forms(data: Any, room: CardRoom) -> list[PlannedTableForm]:
    tables = room.tables.filter(game_key__in=GAMES).select_related("planned")
    return [PlannedTableForm(data, table) for table in tables]


def _page(request: HttpRequest, room: CardRoom, rows: list[PlannedTableForm]) -> HttpResponse:
    several = CardRoom.objects.count() > 1
    context = {
        "room": room,
        "forms": rows,
        "several_rooms": several,
        "rooms": signed_in(request).rooms_managed if several else (),
    }
    return render(request, "assessments/plan.html", context)
