"""The form for sitting down at a practice table."""

from typing import Any

from django import forms
from django.conf import settings

from games.core.errors import RefusedError
from games.files.variants.cells import table_options
from games.rules.game import Game
from games.rules.house_rules import OPTIONS
from games.rules.variant import Variant, check_rules
from trainer.common.fields import sentence, whole_number
from trainer.jackpots.ledger import private_bank_for
from trainer.jackpots.linking import banks_for
from trainer.jackpots.models import Bank
from trainer.practice.shoes import SHOES
from trainer.tables.models import CHOSEN_LEVELS, Level
from trainer.variants.models import Version

_ONLY_A_NORMAL_SHOE = "Only a normal shoe uses shared meters. With any other, you get your own."


class SitDownForm(forms.Form):
    """The choices for a practice table: level, shoe, players, house options and meters."""

    level = forms.ChoiceField(
        choices=[(each, each.label) for each in CHOSEN_LEVELS], initial=Level.GUIDED
    )
    mode = forms.ChoiceField(label="Shoe", choices=list(SHOES.items()), required=False)
    players = forms.TypedChoiceField(coerce=int, initial=3)

    def __init__(self, game: Game, version: Version | None, *args: Any, **kwargs: Any) -> None:
        """Build the fields for a game. A published `version` has fixed the house options."""
        super().__init__(*args, **kwargs)
        self.game, self.version = game, version
        seats = (version.variant.rules if version else game.defaults).seat_numbers
        self.fields["players"].choices = [(n, n) for n in seats]  # type: ignore[attr-defined]
        # The last table, or the one picked before this, may have had more seats.
        if (whole_number(str(self.initial.get("players", ""))) or 0) > len(seats):
            self.initial = {**self.initial, "players": len(seats)}
        self.options = [] if version else [k for k in table_options(game) if OPTIONS[k].choices]
        for key in self.options:
            choices = OPTIONS[key].choices
            if key == "decks":
                choices = {str(count): str(count) for count in game.decks}
            self.fields[key] = forms.ChoiceField(
                label=OPTIONS[key].name,
                choices=list(choices.items()),
                initial=game.defaults.written(key),
                required=False,
            )
            if only_if := game.defaults.only_if(key):
                self.fields[key].widget.attrs["data-only-if"] = only_if
        if jackpot := game.jackpot:
            variant = version.variant if version else Variant.approved(game)
            self.banks = {str(bank.pk): bank for bank in banks_for(variant, version)}
            alone = "My own meters" if variant.meters else f"With {jackpot.name}"
            self.fields["meters"] = forms.ChoiceField(
                label=f"{jackpot.name} meters" if variant.meters else jackpot.name,
                choices=[*self.banks.items(), ("private", alone), ("none", f"No {jackpot.name}")],
                help_text=_ONLY_A_NORMAL_SHOE if self.banks else "",
                required=False,
            )
        if game.continuous_shuffler and not (version and version.variant.rules.is_pitched):
            self.fields["shoe"] = forms.ChoiceField(
                label="Deal from",
                choices=[("shoe", "A shoe"), ("continuous", "A continuous shuffler")],
                required=False,
            )
            if "dealing" in self.fields:
                self.fields["shoe"].widget.attrs["data-only-if"] = "dealing=shoe"

    @property
    def paytable_fields(self) -> list[forms.BoundField]:
        return [self[key] for key in (*self.game.paytable_options, "meters") if key in self.fields]

    @property
    def house_fields(self) -> list[forms.BoundField]:
        shown_apart = ("level", "mode", "players", *(field.name for field in self.paytable_fields))
        return [self[key] for key in self.fields if key not in shown_apart]

    def bank(self) -> Bank | None:
        """The meter bank that was picked, if any. Picking private meters opens a new bank."""
        picked = self.cleaned_data.get("meters", "none") or next(iter(self.banks), "private")
        if picked == "private":
            return private_bank_for(self.cleaned_data["variant"])
        return None if picked == "none" else self.banks[picked]

    def clean(self) -> dict[str, Any]:
        cleaned = super().clean() or {}
        chosen = {key: cleaned[key] for key in self.options if cleaned.get(key)}
        try:
            if self.version:
                check_rules(self.game, self.version.variant.rules, settings.WAGER_CAP)
                cleaned["variant"] = self.version.variant
            else:
                cleaned["variant"] = Variant.approved(self.game, chosen, settings.WAGER_CAP)
        except RefusedError as refusal:
            raise forms.ValidationError(f"That table cannot open. {sentence(refusal)}") from None
        return cleaned
