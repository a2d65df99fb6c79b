"""Sitting down, each new round, replaying one, and leaving."""

import secrets
from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime

from django.db import transaction
from django.utils import timezone

from games.game import STAX
from games.players import LiveTable
from games.progressive.bank import RecordedBank
from games.scoring import Dealing
from games.scoring.progress import Verdict
from games.scripts import Script, write_script
from games.shoe import Shoe
from games.variant import Variant
from trainer.accounts.models import Person
from trainer.jackpots.ledger import private_bank
from trainer.jackpots.models import Bank, Hold
from trainer.sockets import tell
from trainer.tables.models import Action, Round, Sitting
from trainer.variants.models import Version


@transaction.atomic
def sit_down(
    trainee: Person,
    variant: Variant,
    level: str,
    players: int,
    *,
    continuous: bool = False,
    bank: Bank | None = None,
    version: Version | None = None,
    name: str = "",
    seed: str = "",
    now: datetime | None = None,
) -> Sitting:
    """With no `bank`, nobody bets on STAX."""
    if bank:
        rules = replace(variant.rules, star_reseed=bank.star_reseed, star_rate=bank.star_rate)
        variant = replace(variant, rules=rules)
    sitting = Sitting.objects.create(
        trainee=trainee,
        game_key=variant.game.key,
        variant_data=variant.to_data(),
        variant_name=str(version) if version else name,
        version=version,
        approved=variant.is_approved,
        level=level,
        players=players,
        bank=bank,
        started=now or timezone.now(),
        seed=seed or secrets.token_hex(16),
        shoe=Shoe.unshuffled(variant.shoe_cards, continuous).to_data(),
    )
    deal_round(sitting, 1)
    return sitting


@transaction.atomic
def sit_down_to(trainee: Person, script: Script, level: str) -> Sitting:
    """A table whose first round is staged. Its jackpots are certain, so its bank is private."""
    variant = script.variant
    stax = any(STAX in seat.bets for seat in script.seats)
    bank = private_bank(variant.rules, script.meters) if stax else None
    sitting = sit_down(trainee, variant, level, len(script.seats), bank=bank)
    sitting.rounds.update(script_data=write_script(script))
    return sitting


def deal_round(sitting: Sitting, number: int) -> Round:
    shoe = Shoe.from_data(sitting.shoe)
    stax = sitting.bank_id is not None
    script = LiveTable(sitting.variant, sitting.players, sitting.seed, stax).deal(shoe, number)
    sitting.shoe = shoe.to_data()
    sitting.save(update_fields=["shoe"])
    return sitting.rounds.create(number=number, script_data=write_script(script))


def replay(stored: Round, dealing: Dealing) -> Iterator[tuple[Action, Verdict]]:
    """Take each stored action again on a fresh `dealing` of the round's script."""
    for action in stored.actions.all():
        yield action, dealing.act(action.as_taken, RecordedBank(action.answers))


@transaction.atomic
def leave(sitting: Sitting, now: datetime | None = None) -> None:
    Sitting.objects.filter(pk=sitting.pk, ended=None).update(ended=now or timezone.now())
    Hold.objects.filter(sitting=sitting).delete()
    tell(sitting.group, {"type": "table.changed", "by": ""})
