"""Sitting down, each new round, replaying one, and leaving."""

import secrets
from collections.abc import Iterator

from django.db import transaction
from django.utils import timezone

from games.players import LiveTable
from games.progressive.bank import RecordedBank
from games.scoring import Dealing
from games.scoring.progress import Verdict
from games.scripts import write_script
from games.shoe import Shoe
from games.variant import Variant
from trainer.accounts.models import Person
from trainer.sockets import tell
from trainer.tables.models import Action, Round, Sitting


@transaction.atomic
def sit_down(
    trainee: Person,
    variant: Variant,
    level: str,
    players: int,
    *,
    continuous: bool = False,
    seed: str = "",
) -> Sitting:
    sitting = Sitting.objects.create(
        trainee=trainee,
        game_key=variant.game.key,
        variant_data=variant.to_data(),
        level=level,
        players=players,
        seed=seed or secrets.token_hex(16),
        shoe=Shoe.unshuffled(variant.shoe_cards, continuous).to_data(),
    )
    deal_round(sitting, 1)
    return sitting


def deal_round(sitting: Sitting, number: int) -> Round:
    shoe = Shoe.from_data(sitting.shoe)
    script = LiveTable(sitting.variant, sitting.players, sitting.seed).deal(shoe, number)
    sitting.shoe = shoe.to_data()
    sitting.save(update_fields=["shoe"])
    return sitting.rounds.create(number=number, script_data=write_script(script))


def replay(stored: Round, dealing: Dealing) -> Iterator[tuple[Action, Verdict]]:
    """Take each stored action again on a fresh `dealing` of the round's script."""
    for action in stored.actions.all():
        yield action, dealing.act(action.as_taken, RecordedBank(action.answers))


@transaction.atomic
def leave(sitting: Sitting) -> None:
    Sitting.objects.filter(pk=sitting.pk, ended=None).update(ended=timezone.now())
    tell(sitting.group, {"type": "table.changed", "by": ""})
