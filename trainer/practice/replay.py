"""A past round on the felt, one action at a time, beside what was right."""

from typing import NamedTuple

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render

from games.drills import expected
from games.progressive.bank import RecordedBank
from games.rounds.steps import DEALER, Step
from games.scoring import Dealing
from games.scoring.actions import SETTLING, Action, Verb
from games.scoring.payouts import working
from trainer.accounts.access import signed_in
from trainer.accounts.models import Person
from trainer.fields import whole_number
from trainer.tables.felt.fragments import felt_views, render_views
from trainer.tables.felt.page import felt_page
from trainer.tables.models import Round


class Moment(NamedTuple):
    did: str
    right: str
    reason: str
    place: str


def replay(request: HttpRequest, pk: int) -> HttpResponse:
    people = Person.objects.seen_by(signed_in(request))
    stored = get_object_or_404(Round.objects.over(), pk=pk, sitting__trainee__in=people)
    actions = list(stored.actions.all())
    # The marks are the stored ones: they stand as they were given.
    wrong = list(stored.marks.exclude(mistake=""))
    slips = [at for at, action in enumerate(actions) if any(m.turn == action.turn for m in wrong)]
    at = _asked_for(request, [action.turn for action in actions])
    dealing = stored.fresh_dealing()
    for action in actions[:at]:
        dealing.act(action.as_taken, RecordedBank(action.answers))
    taken = actions[at] if actions else None
    corrections = [mark for mark in wrong if taken and mark.turn == taken.turn]
    context = {
        **felt_page(stored.sitting, render_views(felt_views(dealing, guided=True))),
        "stored": stored,
        "at": at,
        "last": max(len(actions) - 1, 0),
        "taken": taken,
        "moment": taken and _moment(dealing, taken.as_taken, bool(corrections)),
        "corrections": corrections,
        "next_slip": next((each for each in slips if each > at), slips[0] if slips else None),
    }
    return render(request, "practice/replay.html", context)


def _asked_for(request: HttpRequest, turns: list[int]) -> int:
    """?step= counts from the round's first action; ?turn= is a mark's own number."""
    turn, step = (whole_number(request.GET.get(name, "")) for name in ("turn", "step"))
    if turn is not None and turn in turns:
        return turns.index(turn)
    return max(min(step or 0, len(turns) - 1), 0)


def _moment(dealing: Dealing, taken: Action, was_wrong: bool) -> Moment:
    due = dealing.due
    step: Step = next((each for each in due if _same_place(taken, each)), due[0])
    right = expected(dealing, step)
    reason = f"{step.reason} {working(step, step.settlement)}" if step.settlement else step.reason
    did = _at(dealing, taken)
    return Moment(did, _at(dealing, right) if was_wrong else did, reason, str(step.place))


def _same_place(action: Action, step: Step) -> bool:
    if action.verb in SETTLING:
        return step.settlement is not None and step.place == action.place
    return step.duty.value == action.verb.value


def _at(dealing: Dealing, action: Action) -> str:
    place = action.place
    if action.verb in (*SETTLING, Verb.REFUSE) and place.seat != DEALER:
        return f"{action.words}: {place.who}, {dealing.variant.game.wager_name(place.spot)}"
    return action.words
