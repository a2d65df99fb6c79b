"""The trainee's Start pages, which say what is ahead."""

from collections.abc import Callable

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from games.core.errors import RefusedError
from games.table_work.cases import Case
from games.training.exams import RULE, AssessedSkill
from games.training.exams.pace import WORKED_PAY_MS
from games.training.exams.remembered import asked_more
from games.training.staging.assessment import likely_minutes
from trainer.accounts.access import signed_in
from trainer.assessments import catch_up, standing, supervision, work_kind
from trainer.assessments.attempts import PendingAttempt
from trainer.assessments.models import OwnTable, Standard
from trainer.assessments.stakes import stakes_of
from trainer.common.fields import sentence
from trainer.tables.book import closed_page
from trainer.tables.models import Sitting
from trainer.tables.views import find_game


def _to_the_table(request: HttpRequest, sit: Callable[[], Sitting]) -> HttpResponse:
    try:
        return redirect("table", sit().pk)
    except RefusedError as refusal:
        messages.error(request, sentence(refusal))
        return redirect("home")


def _another_test(request: HttpRequest) -> HttpResponse | None:
    """The page that refuses a second test, or None if the trainee has no test open.

    Only one may be open, since one test's result page would give away another's answers.
    """
    if sitting := signed_in(request).sittings.open_tests().first():
        return render(request, "assessments/one_at_a_time.html", {"sitting": sitting}, status=409)
    return None


def _asked_more(ahead: PendingAttempt, missed: list[str]) -> list[str]:
    if ahead.is_table_work:
        return list(dict.fromkeys(Case.read(each).task.label for each in asked_more(missed)))
    return [AssessedSkill.read(each).name(ahead.variant.game) for each in asked_more(missed)]


def _what_is_ahead(request: HttpRequest, ahead: PendingAttempt, left: int) -> HttpResponse:
    trainee, work = signed_in(request), ahead.assignment
    context: dict[str, object] = {
        "supervised": Standard.ours().supervises(work),
        "release": supervision.unused_releases().filter(trainee=trainee).last(),
    }
    if request.headers.get("HX-Request"):
        return render(request, "assessments/start_button.html", context)
    earlier = work.is_earlier and ahead.part == standing.FULL
    missed = [] if earlier else ahead.missed_before(trainee)
    whole_rounds = 0, likely_minutes(work.players, work.rounds)
    context |= {
        "ahead": ahead,
        "rule": work_kind.RULE if ahead.is_table_work else RULE,
        "left": left,
        "stakes": stakes_of(ahead, trainee),
        "earlier": earlier,
        "length": whole_rounds if earlier else ahead.length_after(missed, trainee),
        "asked_more": _asked_more(ahead, missed),
        "worked_ms": WORKED_PAY_MS * ahead.marks.pace // 100,
    }
    return render(
        request, f"{'work' if ahead.is_table_work else 'assessments'}/start.html", context
    )


def start(request: HttpRequest, pk: int, part: str = standing.FULL) -> HttpResponse:
    trainee = signed_in(request)
    work = get_object_or_404(standing.assignments_of(trainee), pk=pk)
    if work.is_course:
        return redirect("course", work.table_key)
    stands = standing.standing_of(work, trainee, part)
    if stands.open:
        return redirect("table", stands.open.pk)
    if busy := _another_test(request) if work.is_assessment else closed_page(request):
        return busy
    retake = "retake" in request.POST or "retake" in request.GET
    if request.method == "POST":
        return _to_the_table(
            request, lambda: standing.start(work, trainee, retake=retake, part=part)
        )
    if not (work.is_assessment and (stands.may_retake if retake else stands.may_start)):
        return redirect("home")
    ahead = PendingAttempt.retake(stands.to_retake) if retake and stands.to_retake else stands.ahead
    return _what_is_ahead(request, ahead, stands.most_tries_ahead)


def start_work(request: HttpRequest, pk: int) -> HttpResponse:
    return start(request, pk, standing.TABLE_WORK)


def start_catch_up(request: HttpRequest, key: str) -> HttpResponse:
    trainee = signed_in(request)
    if not key.startswith(OwnTable.KEY):
        find_game(key)
    notice = catch_up.notices(trainee).get(key)
    if notice and notice.open:
        return redirect("table", notice.open.pk)
    if busy := _another_test(request):
        return busy
    if request.method == "POST":
        return _to_the_table(request, lambda: catch_up.start(trainee, key))
    if not (notice and notice.ahead and notice.tries_left):
        return redirect("home")
    return _what_is_ahead(request, notice.ahead, notice.tries_left)
