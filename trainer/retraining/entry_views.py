"""Views for entering a floor hand, and for correcting or deleting it.

The hand travels in the address until it is stored, so a reload or Back loses none of it.
"""

from dataclasses import replace

from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from games.core.cards import SUIT_NAMES, SUIT_SIGNS, Card, write_cards
from games.core.errors import RefusedError
from games.engine.floor_hands.hand import FloorHand
from games.engine.floor_hands.settling import source_for
from games.engine.registry import family_of
from trainer.accounts.access import signed_in
from trainer.accounts.models import Person
from trainer.accounts.search import matching
from trainer.common.fields import sentence, whole_number
from trainer.retraining import entering
from trainer.retraining.case_views import STAFF, staff_case
from trainer.retraining.entry_forms import HandForm, PaidForm, as_typed
from trainer.retraining.models import Case
from trainer.tables.book import closed_during_test
from trainer.tables.felt.page import artwork

DEALERS_LISTED = 12


@closed_during_test
def new_case(request: HttpRequest) -> HttpResponse:
    staff = signed_in(request, *STAFF)
    dealers = Person.objects.seen_by(staff).filter(is_trainee=True, is_active=True)
    dealers = dealers.exclude(pk=staff.pk)
    if "dealer" not in request.GET:
        return _choose_dealer(request, dealers)
    dealer = get_object_or_404(dealers, pk=whole_number(request.GET["dealer"]) or 0)
    return _enter(request, staff, dealer, None)


@closed_during_test
def edit_case(request: HttpRequest, pk: int) -> HttpResponse:
    staff, case = staff_case(request, pk)
    if not entering.can_be_changed(case):
        messages.error(request, sentence(entering.ASSIGNED))
        return redirect(case)
    return _enter(request, staff, case.dealer, case)


@require_POST
def delete_case(request: HttpRequest, pk: int) -> HttpResponse:
    staff, case = staff_case(request, pk)
    try:
        entering.delete(case, staff)
    except RefusedError as refusal:
        messages.error(request, sentence(refusal))
    else:
        messages.success(request, "The hand is deleted.")
    return redirect("retraining")


def _choose_dealer(request: HttpRequest, dealers: QuerySet[Person]) -> HttpResponse:
    find = request.GET.get("find", "")
    found = matching(dealers, find).select_related("room")
    context = {
        "find": find,
        "dealers": found[:DEALERS_LISTED],
        "more": max(found.count() - DEALERS_LISTED, 0),
    }
    return render(request, "retraining/choose_dealer.html", context)


def _enter(request: HttpRequest, staff: Person, dealer: Person, case: Case | None) -> HttpResponse:
    typed = as_typed(case) if case and not request.GET else request.GET
    form = HandForm(typed, dealer, finished="next" in typed)
    context: dict[str, object] = {"dealer": dealer, "case": case, "form": form}
    if form.chosen:
        context |= _card_picker(form.hand)
    if not (form.is_valid() and form.chosen):
        return render(request, "retraining/enter_hand.html", context)
    posted = request.POST if request.method == "POST" else None
    paid = PaidForm(posted, form.bets, form.hand.variant, case.findings.all() if case else ())
    if paid.is_valid():
        day = form.cleaned_data["happened"]
        entry = entering.Entry(dealer, day, form.chosen, form.hand, paid.gains)
        if not case:
            return redirect(entering.enter(entry, staff))
        try:
            entering.correct(case, entry, staff)
        except RefusedError as refusal:
            messages.error(request, sentence(refusal))
        return redirect(case)
    return render(request, "retraining/enter_paid.html", context | {"paid": paid})


def _card_picker(hand: FloorHand) -> dict[str, object]:
    game = hand.variant.game
    ranks = sorted(game.ranks, key=lambda rank: rank != "A")
    has_two = family_of(game).deals_to_seats or len(game.table_hands) > 1
    return {
        "artwork": artwork(hand.variant.rules),
        "source": source_for(hand),
        "hands": [*map(write_cards, hand.hands or ((),))] if has_two else [],
        "first_name": replace(hand, hands=()).hand_name(0),
        "dealers": write_cards(hand.dealer),
        "ranks": [Card(rank, "S") for rank in ranks],
        "has_joker": game.has_joker,
        "suits": [(suit, sign, SUIT_NAMES[suit]) for suit, sign in SUIT_SIGNS.items()],
    }
