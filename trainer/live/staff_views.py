"""The instructor's pages: starting a live class, running it, its projector, and its end."""

from django.contrib import messages
from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.html import escape
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from games.core.errors import RefusedError
from trainer.accounts.access import signed_in
from trainer.accounts.slips import qr_code, site_for_phones
from trainer.assessments.assign_views import tell
from trainer.common.fields import sentence, whole_number
from trainer.live import pace, staff_screens
from trainer.live.forms import StartForm
from trainer.live.history import copy_answers
from trainer.live.models import LiveClass
from trainer.live.on_show import table_of, topic_on_show
from trainer.live.trainee_views import find_my_class
from trainer.live.weakest import assign_weakest, weakest_skills
from trainer.tables.book import closed_during_test

MOST_LISTED = 10


def _led(request: HttpRequest, pk: int) -> LiveClass:
    return get_object_or_404(LiveClass.objects.led_by(signed_in(request, "instructor")), pk=pk)


@closed_during_test
def start(request: HttpRequest) -> HttpResponse:
    person = signed_in(request)
    if not person.is_instructor:
        return find_my_class(request)
    is_sent, form = request.method == "POST", None
    if person.classes_they_teach.exists():
        form = StartForm(person, request.POST if is_sent else request.GET, is_sent)
    if form and form.is_valid():
        if form.group.live_classes.running().exists():
            messages.warning(request, "This class is already live. End it to start another.")
        return redirect("live-teach", form.start().pk)
    theirs = LiveClass.objects.led_by(person).select_related("training_class")
    context = {
        "form": form,
        "running": theirs.running(),
        "earlier": theirs.exclude(pk__in=theirs.running()).filter(number__gt=0)[:MOST_LISTED],
        "live": LiveClass.objects.running().open_to(person).first(),
    }
    return render(request, "live/start.html", context)


@closed_during_test
def teach(request: HttpRequest, pk: int) -> HttpResponse:
    return _screen(request, _led(request, pk), "instructor", staff_screens.INSTRUCTOR_PARTS)


@closed_during_test
def projector(request: HttpRequest, pk: int) -> HttpResponse:
    return _screen(request, _led(request, pk), "projector", staff_screens.PROJECTOR_PARTS)


def _screen(
    request: HttpRequest, live: LiveClass, page: str, names: tuple[str, ...]
) -> HttpResponse:
    """A whole screen, or for htmx those of its parts that have changed."""
    wants_parts = bool(request.headers.get("HX-Request"))
    if live.ended:
        return HttpResponseClientRefresh() if wants_parts else _ending(request, live, page)
    site, is_local = site_for_phones(request)
    joining = {
        "address": site.partition("://")[2] + reverse("live"),
        "is_local": is_local,
        "code": lambda: qr_code(site + reverse("live-phone", args=[live.pk])),
    }
    parts = staff_screens.parts(live, names, joining)
    if wants_parts:
        has = request.GET.getlist("has")
        return HttpResponse("".join(str(each) for each in parts.values() if each.digest not in has))
    context = {"live": live, "parts": parts, "joining": joining}
    return render(request, f"live/{page}.html", context)


def _ending(request: HttpRequest, live: LiveClass, page: str) -> HttpResponse:
    copy_answers(live)
    people = live.present.select_related("person").annotate(
        total=Count("answers"), right=Count("answers", filter=Q(answers__mistake=""))
    )
    context = {
        "live": live,
        "table": table_of(topic_on_show(live)),
        "weakest": weakest_skills(live),
        "people": (listed := list(people.order_by("person__last_name", "person__first_name"))),
        "right": sum(each.right for each in listed),
        "total": sum(each.total for each in listed),
    }
    return render(request, f"live/{page}_end.html", context)


@require_POST
@closed_during_test
def move(request: HttpRequest, pk: int) -> HttpResponse:
    """Make one move. A screen hears the result through its socket, so the reply is any refusal."""
    live, asked = _led(request, pk), request.POST
    moves = {"next": pace.ask_next, "another": pace.ask_another, "reveal": pace.reveal}
    refusal = ""
    try:
        if "end" in asked:
            pace.end(live)
        for name in moves.keys() & asked.keys():
            moves[name](live, whole_number(asked.get(name, "")) or 0)
        for name, removed in (("remove", True), ("let_in", False)):
            who = whole_number(asked.get(name, ""))
            if who and (participant := live.participants.filter(pk=who).first()):
                pace.set_removed(participant, removed)
    except RefusedError as error:
        refusal = sentence(error)
    if request.headers.get("HX-Request"):
        return HttpResponse(escape(refusal))
    if refusal:
        messages.error(request, refusal)
    return redirect("live-teach", pk)


@require_POST
def assign(request: HttpRequest, pk: int) -> HttpResponse:
    live = _led(request, pk)
    if live.ended:
        tell(request, assign_weakest(live, signed_in(request)))
    return redirect("live-teach", pk)
