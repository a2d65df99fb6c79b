"""A trainee's pages in a live class: finding it, the phone's screen, and how they did."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from trainer.accounts.access import signed_in
from trainer.live.history import copy_answers
from trainer.live.models import LiveClass
from trainer.live.on_show import table_of, topic_on_show
from trainer.tables.book import closed_during_test
from trainer.tables.models import Sitting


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
