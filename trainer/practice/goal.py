"""The weekly goal: minutes of practice from Monday to Sunday, and the page that changes it."""

from dataclasses import dataclass
from datetime import datetime, time, timedelta

from django import forms
from django.contrib import messages
from django.db.models import Sum
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone

from trainer.accounts.access import signed_in
from trainer.accounts.models import Person
from trainer.practice.models import WeeklyGoal
from trainer.tables.models import Round

USUAL_MINUTES = 30
FEWEST_MINUTES = 5
MOST_MINUTES = 1200
_WANTED = f"Enter a whole number of minutes, from {FEWEST_MINUTES} to {MOST_MINUTES}."
_ERRORS = dict.fromkeys(("required", "invalid", "min_value", "max_value"), _WANTED)


@dataclass(frozen=True)
class Week:
    """A trainee's minutes of practice this week, and their goal."""

    minutes: int
    goal: int

    @property
    def is_met(self) -> bool:
        return self.minutes >= self.goal


def this_week(trainee: Person) -> Week:
    """Add up the rounds and questions of every kind finished since Monday, by the site's clock."""
    today = timezone.localdate()
    monday = timezone.make_aware(datetime.combine(today - timedelta(today.weekday()), time()))
    sittings = trainee.sittings.exclude(ended__lt=monday)
    rounds = Round.objects.filter(sitting__in=sittings, finished__gte=monday)
    ms = rounds.aggregate(ms=Sum("dealing_ms", default=0))["ms"]
    goal = WeeklyGoal.objects.filter(trainee=trainee).first()
    return Week(ms // 60_000, goal.minutes if goal else USUAL_MINUTES)


class GoalForm(forms.Form):
    """The minutes that a trainee wants to practice each week."""

    minutes = forms.IntegerField(
        label="Minutes each week",
        min_value=FEWEST_MINUTES,
        max_value=MOST_MINUTES,
        error_messages=_ERRORS,
    )


def weekly_goal(request: HttpRequest) -> HttpResponse:
    trainee = signed_in(request)
    posted = request.POST if request.method == "POST" else None
    form = GoalForm(posted, initial={"minutes": this_week(trainee).goal})
    if not form.is_valid():
        return render(request, "practice/goal.html", {"form": form})
    minutes = form.cleaned_data["minutes"]
    WeeklyGoal.objects.update_or_create(trainee=trainee, defaults={"minutes": minutes})
    messages.success(request, f"Your goal is now {minutes} minutes each week.")
    return redirect("home")
