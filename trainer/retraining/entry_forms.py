"""The two forms for entering a floor hand: its bets and cards, and then what the dealer did."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils import timezone

from games.core.cards import Cards, read_cards
from games.core.errors import MalformedError, RefusedError
from games.core.money import ZERO, dollars, plain, read_amount
from games.engine.floor_hands.diagnosis import diagnose
from games.engine.floor_hands.hand import YES, Detail, FloorHand, Takes
from games.engine.floor_hands.settling import SettledBet, details_asked, settle_floor_hand
from games.rules.variant import Variant
from trainer.accounts.models import Person
from trainer.common.fields import ReadField, sentence
from trainer.retraining.floor_tables import find_table, own_tables, table_groups
from trainer.retraining.models import Case, Finding

PLAYER, DEALERS = "player", "dealers"  # the names that the cards are sent under
PAID, PUSHED, TOOK = "paid", "pushed", "took"
_BET, _DETAIL = "bet-", "detail-"
_MOST_CARDS = 30
_EARLIEST = date(2000, 1, 1)


def _amount_field(label: str, hint: str = "", **attrs: object) -> forms.Field:
    return ReadField(
        lambda text: read_amount(text) if text else None,
        label=label,
        help_text=hint,
        required=False,
        widget=forms.TextInput({"inputmode": "decimal", **attrs}),
    )


def _detail_field(detail: Detail) -> forms.Field:
    if detail.takes is Takes.AMOUNT:
        # The details are fetched again after each card, perhaps while this is being typed in.
        return _amount_field(detail.label, detail.hint, **{"hx-preserve": True})
    if detail.takes is Takes.OPTION:
        widget = forms.Select(choices=detail.options)
        return forms.CharField(label=detail.label, required=False, widget=widget)
    return _tick(detail.label, YES)


def _tick(label: str, value: str) -> forms.Field:
    return forms.BooleanField(
        label=label, required=False, widget=forms.CheckboxInput({"value": value})
    )


def _cards(text: str) -> Cards:
    if len(cards := read_cards(text)) > _MOST_CARDS:
        raise MalformedError("that is more cards than one hand can hold")
    return cards


def as_typed(case: Case) -> QueryDict:
    """What `HandForm` would be sent for a stored case."""
    data, typed = case.hand.to_data(), QueryDict(mutable=True)
    typed["happened"] = case.happened.isoformat()
    typed["table"] = case.table.key if case.table else case.table_key
    typed.setlist(PLAYER, data["hands"])
    typed[DEALERS] = data["dealer"]
    typed.update({_BET + key: amount for key, amount in data["bets"].items()})
    typed.update({_DETAIL + key: answer for key, answer in data["details"].items()})
    return typed


class HandForm(forms.Form):
    """The day, the table, the bets and the cards. Its fields follow what is entered so far."""

    def __init__(self, typed: QueryDict, dealer: Person, finished: bool) -> None:
        today, own = timezone.localdate(), own_tables(dealer)
        usual = {
            "happened": today - timedelta(days=1),
            "table": own[0].key if len(own) == 1 else "",
        }
        super().__init__(typed if finished else None, initial=usual | typed.dict())
        self.fields["happened"] = forms.DateField(
            label="Date", widget=forms.DateInput({"type": "date", "max": today}, "%Y-%m-%d")
        )
        day = today
        with suppress(forms.ValidationError):
            day = self.fields["happened"].clean(self.initial["happened"])
        key, groups = str(self.initial["table"]), table_groups(dealer)
        self.chosen = find_table(dealer, key, min(max(day, _EARLIEST), today))
        choices: list[tuple[str, Any]] = [("", "Choose a table"), *groups.items()]
        if self.chosen and all(key not in dict(each) for each in groups.values()):
            choices.append((key, self.chosen.name))
        self.fields["table"] = forms.ChoiceField(label="Table", choices=choices)
        self.card_refusal = ""
        self.bets: list[SettledBet] = []
        if self.chosen:
            self.hand = self._add_hand(typed, self.chosen.variant)

    def _add_hand(self, typed: QueryDict, variant: Variant) -> FloorHand:
        """Add the fields for this table, and return as much of the hand as can be read."""
        bets = {}
        for key in (*variant.game.main_bets, *variant.game.wagers):
            name = variant.game.wager_name(key)
            field = _amount_field(name[0].upper() + name[1:])
            if (jackpot := variant.game.jackpot) and key == jackpot.key:
                field = _tick(f"{name}, {dollars(jackpot.stake)}", plain(jackpot.stake))
            self.fields[_BET + key] = field
            with suppress(RefusedError):
                bets[key] = read_amount(typed.get(_BET + key, ""))
        hand = FloorHand(variant, bets)
        try:
            hands = tuple(filter(None, map(_cards, typed.getlist(PLAYER))))
            hand = replace(hand, hands=hands, dealer=_cards(typed.get(DEALERS, "")))
        except RefusedError as refusal:
            self.card_refusal = sentence(refusal)
        details = {}
        for detail in details_asked(hand):
            self.fields[_DETAIL + detail.key] = _detail_field(detail)
            if answer := typed.get(_DETAIL + detail.key, "").strip():
                details[detail.key] = YES if detail.takes is Takes.YES else answer
        return replace(hand, details=details)

    def clean_happened(self) -> date:
        day: date = self.cleaned_data["happened"]
        if day > timezone.localdate():
            raise forms.ValidationError("That day has not come yet.")
        if day < _EARLIEST:
            raise forms.ValidationError("Check the year.")
        return day

    def clean(self) -> None:
        if self.card_refusal:
            raise forms.ValidationError(self.card_refusal)
        if self.chosen and not self.errors:
            try:
                self.bets = list(settle_floor_hand(self.hand).bets)
            except RefusedError as refusal:
                raise forms.ValidationError(sentence(refusal)) from None

    def _bet_fields(self, tokes: bool) -> list[forms.BoundField]:
        game = self.hand.variant.game
        keys = [key for key, wager in game.wagers.items() if bool(wager.toke_on) == tokes]
        keys.sort(key=game.is_jackpot)
        return [self[_BET + key] for key in (keys if tokes else [*game.main_bets, *keys])]

    @property
    def bet_fields(self) -> list[forms.BoundField]:
        return self._bet_fields(tokes=False)

    @property
    def toke_fields(self) -> list[forms.BoundField]:
        return self._bet_fields(tokes=True)

    @property
    def has_a_toke(self) -> bool:
        return any(field.value() for field in self.toke_fields)

    @property
    def detail_fields(self) -> list[forms.BoundField]:
        return [field for field in self if field.name.startswith(_DETAIL)]


@dataclass(frozen=True)
class PaidRow:
    """One bet's part of `PaidForm`."""

    bet: SettledBet
    did: forms.BoundField
    paid: forms.BoundField
    took: forms.BoundField | None


class PaidForm(forms.Form):
    """What the dealer did with each bet. When valid, `gains` has the player's gain on each."""

    def __init__(
        self,
        typed: QueryDict | None,
        bets: list[SettledBet],
        variant: Variant,
        before: Iterable[Finding] = (),
    ) -> None:
        super().__init__(typed)
        self.variant = variant
        self.gains: list[Decimal] = []
        self.rows = [self._add_row(bet) for bet in bets]
        for each in before:
            did = PAID if each.paid > 0 else TOOK if each.paid else PUSHED
            self.initial[f"did-{each.place}"] = did
            if each.paid not in (ZERO, -each.stake):
                self.initial[f"{did}-{each.place}"] = plain(abs(each.paid))

    def _add_row(self, bet: SettledBet) -> PaidRow:
        place, due = bet.step.place, bet.due
        ways = [(PAID, "Paid"), (PUSHED, "Pushed"), (TOOK, "Took it")]
        hint = "Enter the winnings, without the bet."
        if due.commission is not None:
            hint += " Subtract any commission that the dealer took back."
        if not due.stake:
            ways, hint = (
                [(PAID, "Paid"), (PUSHED, "Paid nothing")],
                "Include any part paid by check.",
            )
        did, paid, took = (f"{name}-{place}" for name in ("did", PAID, TOOK))
        self.fields[did] = forms.ChoiceField(
            choices=ways,
            widget=forms.RadioSelect,
            error_messages={"required": "Choose what the dealer did."},
        )
        self.fields[paid] = _amount_field("Amount paid", hint)
        if due.takes_part or (due.parts and not due.commission):
            hint = f"Leave this empty if the dealer took all {dollars(due.stake)}."
            self.fields[took] = _amount_field("Amount taken", hint)
        return PaidRow(bet, self[did], self[paid], self[took] if took in self.fields else None)

    def clean(self) -> None:
        for row in self.rows:
            did = self.cleaned_data.get(row.did.name)
            box = {PAID: row.paid, TOOK: row.took}.get(did or "")
            for other in (row.paid, row.took):
                if other is not None and other is not box:  # It is out of sight.
                    self.errors.pop(other.name, None)
            if did and (box is None or box.name not in self.errors):
                self._read_gain(row, did, box)

    def _read_gain(self, row: PaidRow, did: str, box: forms.BoundField | None) -> None:
        amount: Decimal = ZERO if box is None else self.cleaned_data[box.name] or ZERO
        if did == PAID and not amount:
            self.add_error(row.paid.name, "Enter how much the dealer paid.")
            return
        gain = -(amount or row.bet.due.stake) if did == TOOK else amount
        try:
            diagnose(row.bet, gain, self.variant)
        except RefusedError as refusal:
            self.add_error((row.did if box is None else box).name, sentence(refusal))
        self.gains.append(gain)
