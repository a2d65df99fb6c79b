"""Views for starting drills, past mistakes and saved hands."""

from collections.abc import Sequence
from typing import Any

from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST

from games.engine.registry import family_of
from games.rules.variant import Variant
from games.table_work.cases import works_at
from games.training.drills import Drill
from games.training.drills.rounds import drills_at, topics
from games.training.drills.sets import drill_sets
from trainer.accounts.access import signed_in
from trainer.accounts.models import Person
from trainer.common.fields import whole_number
from trainer.practice import again
from trainer.practice.choices import Choice, choice_of
from trainer.practice.drills import (
    ChosenDrill,
    DrillPlan,
    PracticeNext,
    SpotTheError,
    Sprint,
)
from trainer.practice.models import SavedHand
from trainer.practice.set_hands import HandsPlan, SetHands, live_bank
from trainer.practice.tidying import leave_earlier_tables
from trainer.tables.book import closed_during_test, closed_page
from trainer.tables.kinds import Planned
from trainer.tables.models import CHOSEN_LEVELS, Level, Round, Sitting
from trainer.tables.sittings import sit_down

SEATS_IN_A_DRILL = 3
SEATS_AT_A_WHOLE_TABLE = 5


@require_POST
@closed_during_test
def start(request: HttpRequest) -> HttpResponse:
    trainee = signed_in(request)
    choice = choice_of(trainee, request.POST.get("game", ""))
    if like := trainee.sittings.filter(pk=whole_number(request.POST.get("like", "")) or 0).first():
        choice = Choice(like.table_key, like.variant, like.version)
    procedure = family_of(choice.variant.game).procedure
    known = [*(topic.key for topic in topics(choice.variant)), *procedure]
    skill, drill = request.POST.get("skill", ""), request.POST.get("drill", "")
    chosen = request.POST.get("drill_set", "")
    mode, plan = request.POST.get("mode", ChosenDrill.key), DrillPlan()
    if mode == SpotTheError.key:
        plan = DrillPlan(drill=Drill.SPOT.value)
    elif mode == ChosenDrill.key and skill in known:
        plan = DrillPlan(skill=skill)
    elif mode == ChosenDrill.key and chosen in drill_sets(choice.variant):
        plan = DrillPlan(drill_set=chosen)
    elif mode == ChosenDrill.key and drill in (
        *drills_at(choice.variant),
        *works_at(choice.variant),
    ):
        plan = DrillPlan(drill=drill)
    elif mode not in (PracticeNext.key, Sprint.key):
        messages.error(request, f"{choice.name} has no such drill. Choose one from the list.")
        return redirect("practice")
    whole_table = plan.drill in (Drill.TABLE, Drill.SPOT)
    players = SEATS_AT_A_WHOLE_TABLE if whole_table else SEATS_IN_A_DRILL
    hints = request.POST.get("hints") and mode in (ChosenDrill.key, PracticeNext.key)
    level = Level.HINTED if hints else Level.UNAIDED
    return choice.sit(trainee, level, players, mode=mode, plan=plan)


def _deal_hands(
    trainee: Person,
    variant: Variant,
    rounds: Sequence[Planned],
    level: str = Level.UNAIDED,
    **more: Any,
) -> HttpResponse:
    plan = HandsPlan(rounds=tuple(rounds))
    players = len(rounds[0].script.get("seats", "1"))
    sitting = sit_down(trainee, variant, level, players, mode=SetHands.key, plan=plan, **more)
    leave_earlier_tables(sitting)
    return redirect("table", sitting.pk)


def _deal_again(trainee: Person, like: Sitting, rounds: Sequence[Planned]) -> HttpResponse:
    return _deal_hands(trainee, like.variant, rounds, version=like.version, name=like.variant_name)


@require_POST
def deal_again(request: HttpRequest, pk: int) -> HttpResponse:
    trainee = signed_in(request)
    stored = get_object_or_404(Round.objects.over(), pk=pk, sitting__trainee=trainee)
    return closed_page(request) or _deal_again(trainee, stored.sitting, [again.as_it_was(stored)])


@require_POST
@closed_during_test
def my_mistakes(request: HttpRequest) -> HttpResponse:
    trainee = signed_in(request)
    sittings: QuerySet[Sitting] = trainee.sittings.all()
    if picked := whole_number(request.POST.get("sitting", "")):
        sittings = sittings.filter(pk=picked)
    else:
        game = choice_of(trainee, request.POST.get("game", "")).variant.game
        sittings = sittings.filter(game_key=game.key)
    wrong = list(again.still_wrong(sittings).select_related("sitting")[:100])
    if not wrong:
        messages.success(request, "You have no mistakes to practice.")
        return redirect("practice")
    # One felt holds one set of pays, so rounds under other rules wait for the next set.
    like = wrong[0].sitting
    same = [each for each in wrong if each.sitting.variant == like.variant]
    return _deal_again(
        trainee, like, [again.just_the_mistake(r) for r in same[: again.MOST_ROUNDS]]
    )


@require_POST
@closed_during_test
def deal_saved_hand(request: HttpRequest, pk: int) -> HttpResponse:
    hand = get_object_or_404(SavedHand, pk=pk)
    level = next(
        (each for each in CHOSEN_LEVELS if each == request.POST.get("level")), Level.UNAIDED
    )
    trainee, script, rounds = signed_in(request), hand.script, [Planned(hand.script_data)]
    bank = live_bank(script, hand.live_at)
    return _deal_hands(trainee, script.variant, rounds, level, name=hand.title, bank=bank)
