"""The home page, which leads staff to Today and shows a trainee one next step, and More."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from trainer.accounts.access import signed_in
from trainer.assessments.catch_up import Notice, notices
from trainer.assessments.standing import work_for
from trainer.common.filters import section
from trainer.course.changed_rules import changed_rules
from trainer.course.next_step import COURSE_KINDS, next_step
from trainer.course.starting import has_begun, may_skip_the_basics
from trainer.live.models import LiveClass
from trainer.practice.goal import this_week
from trainer.practice.tidying import left_open
from trainer.retraining.kinds import RETRAINING_KINDS
from trainer.retraining.progress import retraining_for
from trainer.site.free_practice import practice
from trainer.site.to_do import Row, first_of, rows_of
from trainer.site.warming_up import can_warm_up


def home(request: HttpRequest) -> HttpResponse:
    # Programs and bookmarks choose a practice table at this address too.
    if request.method == "POST":
        return practice(request)
    if "game" in request.GET:
        return redirect(f"{reverse('practice')}?{request.GET.urlencode()}")
    person = signed_in(request)
    if (person.is_instructor or person.is_manager) and not _wants_own_training(request):
        return redirect("today")
    return _own_training(request)


def _wants_own_training(request: HttpRequest) -> bool:
    """Whether they asked for it, or came by one of our links or forms other than signing in.

    Those that lead home are about one's own training, such as the link under a session's summary.
    """
    _, ours, page = request.headers.get("Referer", "").partition(f"//{request.get_host()}/")
    return "training" in request.GET or bool(ours and section(page) not in ("sign-in", "set-up"))


def _own_training(request: HttpRequest) -> HttpResponse:
    trainee = signed_in(request)
    work, news = work_for(trainee), notices(trainee).values()
    step, rows = next_step(trainee, work), rows_of(work)
    closed_book = trainee.sittings.closing_the_book()
    retraining = [] if closed_book else retraining_for(trainee)
    # A mistake on the floor comes before any other work.
    first_case = next((each for each in retraining if each.may_start), None)
    first = None if closed_book or first_case else first_of(trainee, rows, news, step)
    context = {
        "closed_book": closed_book,
        "live": None if closed_book else LiveClass.objects.running().open_to(trainee).first(),
        "step": step,
        "changed_rules": [] if closed_book else changed_rules(trainee, step.table, step.progress),
        "first_case": first_case,
        "retraining": [each for each in retraining if each is not first_case],
        "first_row": first if isinstance(first, Row) else None,
        "first_notice": first if isinstance(first, Notice) else None,
        "course_is_done": not (first_case or first or step.open or step.lesson or step.failed_mock),
        "may_skip_the_basics": may_skip_the_basics(trainee, step.progress),
        "lesson_is_begun": step.lesson and has_begun(trainee, step.lesson),
        "notices": [each for each in news if each is not first],
        "owed": [row for row in rows if row is not first and (row.buttons or not row.is_done)],
        "done": [row for row in rows if row.is_done and not row.buttons],
        "is_new": not trainee.sittings.exists(),
        "can_warm_up": can_warm_up(trainee),
        "week": this_week(trainee),
        "open_table": left_open(trainee)
        .exclude(mode__in=(*COURSE_KINDS, *RETRAINING_KINDS))
        .first(),
    }
    return render(request, "home.html", context)


def more(request: HttpRequest) -> HttpResponse:
    signed_in(request)
    return render(request, "more.html")
