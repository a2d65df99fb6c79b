"""Forms for setting up a meter bank and adjusting a meter."""

import secrets
from decimal import Decimal
from typing import Any

from django import forms

from games.core.errors import IllegalError, RefusedError
from games.core.money import dollars, read_number
from games.rules.house_rules import OPTIONS, HouseRules
from trainer.accounts.names import is_taken
from trainer.common.fields import MoneyField, ReadField
from trainer.jackpots.models import Bank
from trainer.jackpots.terms import Terms

LARGEST_ADJUSTMENT = Decimal(10_000_000)
# $5 at a rate with four places is exact in the ledger's six.
_RATE_PLACES = 4


def _star_reseed(text: str) -> int:
    try:
        return int(OPTIONS["star_reseed"].read(text))
    except RefusedError:
        raise IllegalError("the approval allows a Star reseed of $50,000 or $25,000") from None


def _star_rate(text: str) -> Decimal:
    rate: Decimal = OPTIONS["star_rate"].read(text)
    if rate.scaleb(_RATE_PLACES) % 1:
        raise IllegalError(f"give the rate to {_RATE_PLACES} decimal places at most")
    return rate


def _change(text: str) -> Decimal:
    change = read_number(text, "an amount: write it like 125.50, or -125.50 to lower the meter")
    if not change or abs(change) > LARGEST_ADJUSTMENT:
        raise IllegalError(
            f"an adjustment cannot be zero, or more than {dollars(LARGEST_ADJUSTMENT)}"
        )
    if change.scaleb(MoneyField.PLACES) % 1:
        raise IllegalError(f"use {MoneyField.PLACES} decimal places at most")
    return change


class BankForm(forms.Form):
    """Creates or edits a shared bank: its name, and for STAX the Star meter's reseed and rate."""

    name = forms.CharField(max_length=60)
    star_reseed = ReadField(
        _star_reseed,
        label="Star reseed",
        widget=forms.Select(choices=list(OPTIONS["star_reseed"].choices.items())),
    )
    star_rate = ReadField(
        _star_rate,
        label="Star primary rate, in percent",
        initial=HouseRules().written("star_rate"),
        help_text="Enter 0 to 4.5. The Star and its reserve share 6%. The reserve gets the rest.",
    )

    def __init__(self, data: Any, bank: Bank | None = None) -> None:
        super().__init__(data)
        if bank:
            self.initial = {key: bank.rules.written(key) for key in ("star_reseed", "star_rate")}
            self.initial["name"] = bank.name
        if bank and not bank.is_stax:
            del self.fields["star_reseed"], self.fields["star_rate"]
        self.others = Bank.objects.filter(shared=True).exclude(pk=bank.pk if bank else 0)

    def clean_name(self) -> str:
        name: str = self.cleaned_data["name"]
        if "name" in self.changed_data and is_taken(name, self.others):
            raise forms.ValidationError("Another bank has that name.")
        return name


class AdjustmentForm(forms.Form):
    """Adjusts one meter by hand, with a reason for the ledger."""

    key = forms.SlugField(
        max_length=40, widget=forms.HiddenInput, initial=lambda: secrets.token_hex(12)
    )
    meter = forms.ChoiceField()
    change = ReadField(
        _change, label="Change, in dollars", help_text="Start with a minus sign to lower the meter."
    )
    reason = forms.CharField(
        max_length=200, help_text="The ledger keeps this reason, with your name."
    )

    def __init__(self, data: Any = None, bank: Bank | None = None) -> None:
        super().__init__(data)
        terms = bank.terms if bank else Terms.of_stax(HouseRules())
        choices = [(each.key, each.name) for each in terms.meters]
        self.fields["meter"] = forms.ChoiceField(choices=choices)
