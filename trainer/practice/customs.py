"""The page where an instructor sets the company's customs, and the amounts at which they apply."""

from django import forms
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from games.core.errors import MalformedError
from games.core.money import CENT, plain, read_number
from games.engine.jobs.customs import Customs
from games.jackpots.paying import read_cap
from games.rules.house_rules import LEAST_PAID_AT_ONCE
from trainer.accounts.access import signed_in
from trainer.accounts.models import AuditEntry, CardRoom, audit
from trainer.common.fields import ReadField, changes_in
from trainer.practice.models import RoomCustoms

_HIGHEST = 1_000_000


def _switch(label: str) -> forms.Field:
    return forms.BooleanField(label=label, required=False)


def _threshold(typed: str) -> str:
    amount = read_number(typed, "an amount: write it like 100")
    if not 0 <= amount <= _HIGHEST or amount % CENT:
        raise MalformedError(f"Enter dollars and cents, from $0 to ${_HIGHEST:,}")
    return plain(amount)


def _cap(typed: str) -> str:
    return plain(read_cap(_threshold(typed)) if typed else LEAST_PAID_AT_ONCE)


class CustomsForm(forms.Form):
    """A switch for each of the room's customs, with its amounts."""

    nothing_from_a_hand = _switch("Take nothing from a player’s hand")
    spread_bills = _switch("Spread the bills")
    state_amounts = _switch("Call the amount of a buy-in, change or color-up")
    call_buy_ins = _switch("Call the floor for a large buy-in")
    call_buy_ins_from = ReadField(_threshold, label="Smallest buy-in that needs the floor ($)")
    drop_cash_last = _switch("Drop the cash last")
    usable_mix = _switch("Give chips that suit the player’s bet")
    call_color = _switch("Call the floor for a color-up")
    call_color_from = ReadField(_threshold, label="Smallest color-up that needs the floor ($)")
    prove_chips = _switch("Prove chips before counting them")
    fewest_chips = _switch("Pay a color-up in the fewest chips")
    guard_bets = _switch("Watch for capping, pinching, past-posting and other casinos’ chips")
    hand_signals = _switch("Wait for a hand signal")
    cap_at_once = _switch("Limit how much of a jackpot is paid at the table")
    most_at_once = ReadField(_cap, label="Most that is paid at the table ($)", required=False)
    tax_form = _switch("Ask for form W-2G on a large jackpot")
    tax_form_from = ReadField(_threshold, label="Smallest jackpot that needs the form ($)")
    tax_form_times = forms.IntegerField(
        label="It must also be at least this many times the bet", min_value=0, max_value=10_000
    )
    tax_year = forms.IntegerField(label="Tax year of these amounts", min_value=2000, max_value=2200)

    @property
    def groups(self) -> list[tuple[str, list[forms.BoundField]]]:
        fields = [self[name] for name in self.base_fields]
        return [
            ("Buy-ins and change", fields[:7]),
            ("Color-ups and counts", fields[7:11]),
            ("Protecting the game", fields[11:13]),
            ("Jackpots", fields[13:15]),
            ("Tax form", fields[15:]),
        ]


def customs(request: HttpRequest) -> HttpResponse:
    instructor = signed_in(request, "instructor", "manager")
    if not (instructor.is_instructor or instructor.manages_the_company):
        raise PermissionDenied(
            "These are the whole company’s customs. Set your own on your room’s page."
        )
    several = CardRoom.objects.count() > 1
    posted = request.POST if request.method == "POST" else None
    form = CustomsForm(posted, initial=RoomCustoms.ours().to_data())
    if not form.is_valid():
        return render(request, "work/customs.html", {"form": form, "several": several})
    with transaction.atomic():
        chosen = Customs.from_data(form.cleaned_data).to_data()
        RoomCustoms.objects.update_or_create(pk=1, defaults={"data": chosen})
        if changes := changes_in(form):
            words = "Changed the company’s customs." if several else "Changed the room’s customs."
            audit(instructor, AuditEntry.Kind.PUBLISHING, f"{words} {changes}")
    messages.success(
        request,
        "The customs are saved. A task, shift or test that has started keeps the old ones.",
    )
    return redirect("table-work")
