"""Setting an assessment as an instructor does, and sitting it as a program would."""

from contextlib import suppress
from datetime import timedelta
from random import Random

import pytest
from django.test import Client
from django.utils import timezone

from benchmarks.candidates import Blind, faultless
from games.core.errors import RefusedError
from games.engine.judge.score import Score
from games.training.exams import AssessedSkill
from tests.trainer.practice.test_practice import opened
from trainer.assessments import standing
from trainer.assessments.forms import AssignmentForm
from trainer.assessments.grading import sign
from trainer.assessments.models import Assignment, Attempt
from trainer.tables.sittings import leave

BOTH_KINDS = pytest.mark.parametrize("part", ["full", "table_work"])
ANY_PRACTICE = pytest.mark.parametrize("kind", ["practice", "skills"])


def start_page(assignment, part):
    return f"/assignments/{assignment.pk}/{'start' if part == 'full' else 'table-work'}/"


def client_of(person):
    client = Client()
    client.force_login(person)
    return client


def assignment_form(group, instructor, **changes):
    defaults = {field.name: field.initial for field in AssignmentForm(None, instructor)}
    usual = {"training_class": group.pk, "kind": "assessment", "table": "bet-the-set"}
    return {name: value for name, value in defaults.items() if value is not None} | usual | changes


def assign(group, **changes):
    instructor = group.instructors.first()
    form, path = assignment_form(group, instructor, **changes), "/assignments/"
    if form["kind"] == "skills":
        form, path = {"skills": ["win", "totals"], "in_a_row": 3} | form, "/assignments/skills/"
    posted = client_of(instructor).post(path, form)
    assert posted.status_code == 302, posted.context["form"].errors
    return Assignment.objects.latest("pk")


def blind_to(skill):
    return Blind(AssessedSkill.read(skill), Random(0))


def finish(sitting, candidate=faultless, seconds=lambda step: 1, until=lambda table: False):
    table, clock = opened(sitting)
    while not (sitting.ended or until(table)):
        clock.now += timedelta(seconds=seconds(table.dealing.due[0]))
        for action in candidate(table.dealing):
            with suppress(RefusedError):
                table.act(sitting.turn, action)
                break
    if sitting.ended:
        # The simulated clock has run ahead, which would misorder the next attempt.
        type(sitting).objects.filter(pk=sitting.pk).update(ended=timezone.now())
    return Attempt.objects.get(sitting=sitting)


def attempt(assignment, trainee, candidate=faultless, signer=None, part="full", **how):
    made = finish(standing.start(assignment, trainee, part=part), candidate, **how)
    if signer:
        sign(made, signer)
        made.refresh_from_db()
    return made


def age(made, days):
    """By the wall clock: across a change to or from daylight time, a day is not 24 hours."""
    then = timezone.localtime() - timedelta(days=days)
    type(made.sitting).objects.filter(pk=made.sitting_id).update(started=then, ended=then)


def end_at_once(sitting, payouts=100):
    """As if every question had been answered, for tests of what follows from a pass."""
    sitting.refresh_from_db()
    paper = sitting.plan["paper"]
    paper["done"] = paper["rounds"] + len(paper["asks"])
    sitting.add_to_score(Score(payouts_right=payouts, payouts=100))
    sitting.save()
    leave(sitting)
    return Attempt.objects.get(sitting=sitting)
