"""A trainee's pages in a live class: finding it, the phone's screen, and how they did."""

from datetime import timedelta

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django_htmx.http import HttpResponseClientRedirect, HttpResponseStopPolling

from trainer.accounts.access import signed_in
from trainer.live.history import copy_answers
from trainer.live.models import LiveClass
from trainer.live.on_show import table_of, topic_on_show
from trainer.tables.book import closed_during_test
from trainer.tables.models import Sitting

LONGEST_BREAK = timedelta(minutes=20)


def find_my_class(request: HttpRequest) -> HttpResponse:
    if live := LiveClass.objects.running().open_to(signed_in(request)).first():
        return redirect("live-phone", live.pk)
    return render(request, "live/no_class.html")


@closed_during_test
def phone(request: HttpRequest, pk: int) -> HttpResponse:
    """The page behind the QR code. Its socket joins the class and fills the screen."""
    person, live = signed_in(request), get_object_or_404(LiveClass, pk=pk)
    if LiveClass.objects.led_by(person).contains(live):
        return redirect("live-teach", pk)
    if not LiveClass.objects.open_to(person).contains(live):
        return render(request, "live/no_class.html", {"is_anothers": True}, status=403)
    if live.ended:
        return _how_they_did(request, live)
    return render(
        request, "live/phone.html", {"live": live, "table": table_of(topic_on_show(live))}
    )


def follow(request: HttpRequest, pk: int) -> HttpResponse:
    """Send a phone or the projector from a class that has ended to the next, if one begins soon."""
    person, classes = signed_in(request), LiveClass.objects
    ended = get_object_or_404(classes, pk=pk)
    leads = classes.led_by(person).contains(ended)
    if not (leads or classes.open_to(person).contains(ended)):
        raise Http404
    if (
        following := classes.running()
        .filter(training_class=ended.training_class, pk__gt=pk)
        .first()
    ):
        page = "live-projector" if leads else "live-phone"
        return HttpResponseClientRedirect(reverse(page, args=[following.pk]))
    # Asking keeps a sign-in alive, so it must stop.
    is_late = timezone.now() - (ended.ended or ended.moved) > LONGEST_BREAK
    return HttpResponseStopPolling() if is_late else HttpResponse(status=204)


def _how_they_did(request: HttpRequest, live: LiveClass) -> HttpResponse:
    answers = []
    if participant := live.participants.filter(person=signed_in(request)).first():
        copy_answers(live, participant)
        answers = list(participant.answers.all())
    wrong = [each.round_id for each in answers if each.mistake and each.round_id]
    context = {
        "live": live,
        "total": len(answers),
        "right": sum(not each.mistake for each in answers),
        "with_mistakes": Sitting.objects.filter(rounds__in=wrong).distinct(),
    }
    return render(request, "live/phone_end.html", context)
