"""Views for the list of courses, one course, its lessons and test-outs, and the glossary."""

from itertools import groupby
from math import ceil
from typing import NamedTuple

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from games.rules.catalog import GAMES
from games.training.course import Lesson, Part, Progress
from games.training.course.forecast import Advice
from games.training.course.glossary import glossary_for, has_own_glossary
from games.training.course.length import asking_ms, minutes, rungs_for_a_test
from games.training.course.speed import speed_skills
from trainer.accounts.access import signed_in
from trainer.accounts.models import Person
from trainer.assessments.models import OwnTable
from trainer.assessments.standing import assignments_of, work_for
from trainer.course import starting
from trainer.course.changed_rules import changed_rules
from trainer.course.last_mock import passed_lately
from trainer.course.lessons import LessonPlan
from trainer.course.next_step import next_step
from trainer.course.outlook import prospects_of
from trainer.course.pace import minutes_for, speed_of
from trainer.course.page import lesson_page
from trainer.course.tables import CourseTable, every_table, find_table, followed_by
from trainer.practice.learned import LESSON, credits_of, progress_of
from trainer.tables.book import closed_during_test


class Row(NamedTuple):
    """One lesson in the course page's list."""

    number: int
    lesson: Lesson
    minutes: int
    skills: list[str]
    state: str  # done, begun, new, or again for a practice test that has since been failed


def _rows(trainee: Person, progress: Progress, mock_failed: bool) -> list[Row]:
    course, pace, rows = progress.course, speed_of(trainee).pace, []
    sittings = trainee.sittings.filter(mode=LESSON, game_key=course.variant.game.key)
    begun = set(sittings.filter(rounds_dealt__gt=0).values_list("plan__lesson", flat=True))
    for number, each in enumerate(course.lessons, 1):
        owed = progress.owed(each)
        if each.is_mock and mock_failed:
            state = "again"
        elif not owed:
            state = "done"
        else:
            state = "begun" if each.key in begun or len(owed) < len(each.credits) else "new"
        names = [course.name(proof) for proof in each.credits]
        rows.append(Row(number, each, minutes(course, each, pace, progress.held), names, state))
    return rows


def _about(whole_minutes: int) -> int:
    """Round a long time to five minutes, since it is only an estimate."""
    return whole_minutes if whole_minutes < 15 else 5 * round(whole_minutes / 5)


def courses(request: HttpRequest) -> HttpResponse:
    """List every course.

    Progress takes a whole course to work out, so it is shown only where it matters.
    """
    trainee = signed_in(request)
    own = {table.table_key for table in OwnTable.chosen_for(trainee)}
    held, followed = credits_of([trainee.pk])[trainee.pk], {*GAMES, *own, *followed_by(trainee)}
    theirs = next_step(trainee, work_for(trainee)).table.key
    tables = sorted(every_table(), key=lambda table: (table.key != theirs, table.key not in own))
    listed = [
        (table, Progress(table.course, held) if table.key in followed else None, table.key in own)
        for table in tables
    ]
    return render(request, "course/courses.html", {"courses": listed, "theirs": theirs})


def course(request: HttpRequest, key: str) -> HttpResponse:
    trainee, table = signed_in(request), find_table(key)
    progress = progress_of(trainee.pk, table.variant)
    forecast, last_mock, speed, marks = prospects_of(trainee, progress)
    failed = last_mock if last_mock and not last_mock.knew_it_all else None
    rows = _rows(trainee, progress, bool(failed))
    left = [row for row in rows if row.state != "done"]
    work = assignments_of(trainee).filter(kind="course", withdrawn=False).select_related("version")
    chosen, game = OwnTable.chosen_for(trainee), table.variant.game.key
    own = {each.table_key: each for each in chosen if each.game_key == game}
    parts = [(part, list(its)) for part, its in groupby(rows, lambda row: row.lesson.part)]
    shaky = forecast.shaky[0] if forecast.advice is Advice.REVIEW else ""
    context = {
        "table": table,
        "progress": progress,
        "parts": [(part, its, sum(row.state == "done" for row in its)) for part, its in parts],
        "next": left[0] if left else None,
        "done": len(rows) - len(left),
        "ms_left": 60_000 * _about(sum(row.minutes for row in left)),
        "changed_rules": changed_rules(trainee, table, progress),
        "may_skip": starting.may_skip_the_basics(trainee, progress),
        "forecast": forecast,
        "failed": failed,
        "passed": None if failed else passed_lately(trainee, table.course),
        "shaky": shaky and (table.course.name(shaky), table.course.teaching(shaky)),
        "seconds": speed.seconds(marks.pace) if speed.is_known else None,
        "may_train_speed": bool(speed_skills(progress)),
        "assigned": next((each for each in work if each.table_key == key), None),
        "rooms_own": [] if key in own else list(own.values()),
        "closed_book": trainee.sittings.closing_the_book(),
    }
    return render(request, "course/course.html", context)


def _lesson(table: CourseTable, key: str) -> Lesson:
    if not (found := table.course.lesson(key)):
        raise Http404
    return found


@closed_during_test
def lesson(request: HttpRequest, key: str, name: str) -> HttpResponse:
    trainee, table = signed_in(request), find_table(key)
    shown = _lesson(table, name)
    if request.method == "POST":
        return redirect("table", starting.start_lesson(trainee, table, shown).pk)
    progress = progress_of(trainee.pk, table.variant)
    begun = starting.open_sitting(trainee, table, shown)
    context = {
        "table": table,
        "lesson": shown,
        "number": table.course.lessons.index(shown) + 1,
        "minutes": minutes_for(trainee, progress, shown),
        "done": not progress.owed(shown),
        "open": begun,
        "changed": [
            each.name for each in changed_rules(trainee, table, progress) if each.lesson.key == name
        ],
        **lesson_page(table.course, shown),
    }
    if not shown.is_mock:
        plan = (
            LessonPlan.from_data(begun.plan)
            if begun
            else starting.lesson_plan(trainee, progress, shown)
        )
        context["resumes"] = bool(begun) or not plan.worked or plan.run.owed != plan.run.rungs
        context["to_go"] = plan.run.to_go
    return render(request, "course/lesson.html", context)


@closed_during_test
def testing_out(request: HttpRequest, key: str) -> HttpResponse:
    """Show or start a test-out of one lesson, one part, or else the basics.

    Someone who has already passed the basics goes straight to the first lesson that is new.
    """
    trainee, table = signed_in(request), find_table(key)
    progress, asked = progress_of(trainee.pk, table.variant), request.POST or request.GET
    left = [each for each in progress.left() if each.can_be_tested]
    part, one = asked.get("part"), asked.get("lesson")
    lessons = [each for each in left if each.part == (part or Part.BASICS)]
    if one:
        lessons = [each for each in left if each.key == one]
    if not lessons and not (part or one) and progress.next:
        messages.success(request, "You have already passed the basics. This lesson is new.")
        return redirect("lesson", key, progress.next.key)
    if not lessons:
        messages.success(request, "There is nothing left there to test out of.")
        return redirect("course", key)
    if request.method == "POST":
        return redirect("table", starting.start_test(trainee, table, progress, lessons).pk)
    tested, rungs = rungs_for_a_test(table.course, lessons, progress.held)
    context = {
        "table": table,
        "lessons": tested,
        "questions": sum(rungs.values()),
        "minutes": ceil(speed_of(trainee).pace * asking_ms(table.course, rungs) / 60_000),
    }
    return render(request, "course/test_out.html", context)


@closed_during_test
def speed(request: HttpRequest, key: str) -> HttpResponse:
    """Show or start speed practice, on the skills that the trainee has passed."""
    trainee, table = signed_in(request), find_table(key)
    progress = progress_of(trainee.pk, table.variant)
    knows_some = bool(speed_skills(progress))
    if request.method == "POST" and knows_some:
        return redirect("table", starting.start_speed_practice(trainee, table, progress).pk)
    return render(request, "course/speed.html", {"table": table, "knows_some": knows_some})


@closed_during_test
def glossary(request: HttpRequest) -> HttpResponse:
    game = GAMES.get(request.GET.get("game", ""))
    letters = groupby(glossary_for(game).terms, lambda term: term.name[0])
    context = {
        "letters": [(letter, list(terms)) for letter, terms in letters],
        "game": game if has_own_glossary(game) else None,
        "others": [each for each in GAMES.values() if has_own_glossary(each)],
    }
    return render(request, "course/glossary.html", context)
