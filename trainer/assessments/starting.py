"""The trainee's Start pages, which say what is ahead."""

import json
from collections.abc import Callable

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from games.assessing import RULE
from games.assessing.length import work_length
from games.assessing.pace import WORKED_PAY_MS
from games.errors import RefusedError
from games.staging.assessment import likely_minutes
from trainer.accounts.access import signed_in
from trainer.assessments import catch_up, standing, work_kind
from trainer.assessments.attempts import Ahead
from trainer.assessments.qualifying import TONIGHT, Qualifications
from trainer.assessments.work_standing import start_table_work
from trainer.fields import sentence
from trainer.practice.models import RoomCustoms
from trainer.tables.models import Sitting
from trainer.tables.views import find_game


def _to_the_table(request: HttpRequest, sit: Callable[[], Sitting]) -> HttpResponse:
    try:
        return redirect("table", sit().pk)
    except RefusedError as refusal:
        messages.error(request, sentence(refusal))
        return redirect("home")


def _what_is_ahead(
    request: HttpRequest, ahead: Ahead, left: int, ready: bool = False
) -> HttpResponse:
    work = ahead.assignment
    earlier = work.is_earlier and not ahead.only
    context = {
        "ahead": ahead,
        "rule": RULE,
        "left": left,
        "ready": ready,
        "earlier": earlier,
        "length": (0, likely_minutes(work.players, work.rounds)) if earlier else ahead.length,
        "worked_ms": WORKED_PAY_MS * ahead.marks.pace // 100,
    }
    return render(request, "assessments/start.html", context)


def start(request: HttpRequest, pk: int) -> HttpResponse:
    trainee = signed_in(request)
    work = get_object_or_404(standing.assignments_of(trainee), pk=pk)
    if work.is_course:
        return redirect("course", work.table_key)
    retake = "retake" in request.POST or "retake" in request.GET
    if request.method == "POST":
        return _to_the_table(request, lambda: standing.start(work, trainee, retake=retake))
    stands = standing.standing_of(work, trainee)
    if stands.open:
        return redirect("table", stands.open.pk)
    if not (work.is_assessment and (stands.may_retake if retake else stands.may_start)):
        return redirect("home")
    ahead = Ahead.retake(stands.to_retake) if retake and stands.to_retake else Ahead.full(work)
    ready = Qualifications([trainee.pk]).of(trainee.pk, work.game_key).state in TONIGHT
    return _what_is_ahead(request, ahead, stands.attempts_left, ready)


def start_work(request: HttpRequest, pk: int) -> HttpResponse:
    trainee = signed_in(request)
    assignment = get_object_or_404(standing.assignments_of(trainee), pk=pk)
    if request.method == "POST":
        return _to_the_table(request, lambda: start_table_work(assignment, trainee))
    stands = standing.standing_of(assignment, trainee).work
    if not (stands and stands.may_start):
        return redirect("table", stands.open.pk) if stands and stands.open else redirect("home")
    length = work_length(json.dumps(assignment.table[0].to_data()), RoomCustoms.ours())
    context = {"standing": stands, "length": length, "rule": work_kind.RULE}
    return render(request, "work/start.html", context)


def start_catch_up(request: HttpRequest, key: str) -> HttpResponse:
    trainee, game = signed_in(request), find_game(key)
    if request.method == "POST":
        return _to_the_table(request, lambda: catch_up.start(trainee, game.key))
    notice = catch_up.notices(trainee).get(game.key)
    if notice and notice.open:
        return redirect("table", notice.open.pk)
    if not (notice and notice.ahead and notice.tries_left):
        return redirect("home")
    return _what_is_ahead(request, notice.ahead, notice.tries_left)
