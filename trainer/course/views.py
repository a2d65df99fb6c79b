"""Views for the list of courses, one course, its lessons and test-outs, and the glossary."""

from itertools import groupby
from typing import NamedTuple

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from games.rules.catalog import GAMES
from games.training.course import Lesson, Part, Progress
from games.training.course.glossary import TERMS
from games.training.course.length import asking_ms, minutes, rungs_for_a_test
from trainer.accounts.access import signed_in
from trainer.assessments.models import OwnTable
from trainer.assessments.standing import assignments_of
from trainer.course import starting
from trainer.course.last_mock import failed_mock
from trainer.course.outlook import forecast_for
from trainer.course.page import lesson_page
from trainer.course.tables import CourseTable, every_table, find_table, followed_by
from trainer.practice.learned import credits_of, progress_of
from trainer.tables.book import closed_during_test


class Row(NamedTuple):
    """One lesson in the course page's list."""

    number: int
    lesson: Lesson
    minutes: int
    skills: list[str]
    state: str  # done, begun or new


def _rows(progress: Progress) -> list[Row]:
    course, rows = progress.course, []
    for number, each in enumerate(course.lessons, 1):
        owed = progress.owed(each)
        state = "done" if not owed else "begun" if len(owed) < len(each.credits) else "new"
        names = [course.name(proof) for proof in each.credits]
        rows.append(Row(number, each, minutes(course, each), names, state))
    return rows


def courses(request: HttpRequest) -> HttpResponse:
    """List every course.

    Progress takes a whole course to work out, so it is shown only where it matters.
    """
    trainee, own = signed_in(request), OwnTable.table_keys().values()
    held, followed = credits_of([trainee.pk])[trainee.pk], {*GAMES, *own, *followed_by(trainee)}
    listed = [
        (table, Progress(table.course, held) if table.key in followed else None, table.key in own)
        for table in sorted(every_table(), key=lambda table: table.key not in own)
    ]
    return render(request, "course/courses.html", {"courses": listed})


def course(request: HttpRequest, key: str) -> HttpResponse:
    trainee, table = signed_in(request), find_table(key)
    progress = progress_of(trainee.pk, table.variant)
    rows, outlook = _rows(progress), forecast_for(trainee, progress)
    work = assignments_of(trainee).filter(kind="course", withdrawn=False).select_related("version")
    own = OwnTable.table_keys().get(table.variant.game.key, key)
    context = {
        "table": table,
        "progress": progress,
        "parts": [
            (part, list(its), any(each.can_be_tested for each in progress.left(part)))
            for part, its in groupby(rows, lambda row: row.lesson.part)
        ],
        "next": next((row for row in rows if row.state != "done"), None),
        "ms_left": 60_000 * sum(row.minutes for row in rows if row.state != "done"),
        "forecast": outlook,
        "failed": failed_mock(trainee, table.course) if outlook.mock_failed else None,
        "shaky": [(table.course.name(s), table.course.teaching(s)) for s in outlook.shaky],
        "assigned": next((each for each in work if each.table_key == key), None),
        "rooms_own": own if own != key else "",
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
    context = {
        "table": table,
        "lesson": shown,
        "number": table.course.lessons.index(shown) + 1,
        "minutes": minutes(table.course, shown),
        "done": not progress.owed(shown),
        "open": starting.open_sitting(trainee, table, shown),
        **lesson_page(table.course, shown),
    }
    return render(request, "course/lesson.html", context)


@closed_during_test
def testing_out(request: HttpRequest, key: str) -> HttpResponse:
    """Show or start a test-out.

    It covers one lesson, one part, or else the first part that has anything left.
    """
    trainee, table = signed_in(request), find_table(key)
    progress, asked = progress_of(trainee.pk, table.variant), request.POST or request.GET
    left = [each for each in progress.left() if each.can_be_tested]
    part = asked.get("part") or (left[0].part if left else Part.BASICS)
    lessons = [each for each in left if each.part == part]
    if one := asked.get("lesson"):
        lessons = [each for each in left if each.key == one]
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
        "minutes": -(-asking_ms(table.course, rungs) // 60_000),
    }
    return render(request, "course/test_out.html", context)


@closed_during_test
def glossary(request: HttpRequest) -> HttpResponse:
    letters = groupby(TERMS, lambda term: term.name[0])
    return render(request, "course/glossary.html", {"letters": [(a, list(b)) for a, b in letters]})
