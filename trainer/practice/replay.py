"""The replay page: a past round on the felt, one action at a time, beside what was right."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render

from games.training.records import Moment as Moment
from games.training.records import felt_at
from trainer.accounts.access import signed_in
from trainer.common.fields import whole_number
from trainer.tables import record
from trainer.tables.book import closed_page
from trainer.tables.felt.fragments import layout_views, render_views
from trainer.tables.felt.page import felt_page
from trainer.tables.felt.rule_in_use import rule_missed
from trainer.tables.models import Round, Sitting


def replay(request: HttpRequest, pk: int) -> HttpResponse:
    seen = Sitting.objects.seen_by(signed_in(request))
    stored = get_object_or_404(Round.objects.over(), pk=pk, sitting__in=seen)
    if closed := closed_page(request):
        return closed
    history = record.history(stored)
    wrong = [[mark for mark in marks if not mark.right] for _, marks in history]
    slips = [at for at, corrections in enumerate(wrong) if corrections]
    at = _asked_for(request, [action.turn for action, _ in history])
    moments = record.moments(stored, history[: at + 1])
    signals = list(moments[at].signals) if history else []
    felt = layout_views(felt_at(stored.script, moments), signals, guided=True)
    if history and wrong[at]:
        felt["rule"] = rule_missed(stored, history[at][0], wrong[at])
    context = {
        **felt_page(stored.sitting, render_views(felt)),
        "stored": stored,
        "at": at,
        "last": max(len(history) - 1, 0),
        "taken": history[at][0] if history else None,
        "moment": moments[at] if history else None,
        "hinted": bool(history) and any(mark.hinted for mark in history[at][1]),
        "corrections": wrong[at] if history else [],
        "next_slip": next((each for each in slips if each > at), slips[0] if slips else None),
    }
    return render(request, "practice/replay.html", context)


def _asked_for(request: HttpRequest, turns: list[int]) -> int:
    """The index of the action that the URL asks for.

    ?step= counts from the round's first action; ?turn= is a mark's own number.
    """
    turn, step = (whole_number(request.GET.get(name, "")) for name in ("turn", "step"))
    if turn is not None and turn in turns:
        return turns.index(turn)
    return max(min(step or 0, len(turns) - 1), 0)
