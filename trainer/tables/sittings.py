"""Sitting down, each new round, replaying one, and leaving."""

import secrets
from dataclasses import replace
from datetime import datetime
from time import monotonic
from typing import Any

from django.db import transaction
from django.utils import timezone

from games.game import STAX
from games.players import LiveTable
from games.scripts import read_script, write_script
from games.shoe import Shoe
from games.variant import Variant
from trainer.accounts.models import Person
from trainer.assessments.grading import grade
from trainer.jackpots.ledger import private_bank
from trainer.jackpots.models import Bank, Hold
from trainer.practice.next_round import Planned, next_round
from trainer.sockets import tell
from trainer.tables.models import FLOOR_GROUP, WHOLE_ROUNDS, Mode, Round, Sitting
from trainer.tables.record import replay as replay
from trainer.variants.models import Version

FLOOR_QUIET_SECONDS = 1  # static/reports/floor.js waits this long, so it misses nothing
_floor_told = 0.0


def tell_the_floor() -> None:
    global _floor_told
    if monotonic() - _floor_told >= FLOOR_QUIET_SECONDS:
        _floor_told = monotonic()
        tell(FLOOR_GROUP, {"type": "floor.changed"})


def new_seed() -> str:
    return secrets.token_hex(16)


@transaction.atomic
def sit_down(
    trainee: Person,
    variant: Variant,
    level: str,
    players: int,
    *,
    mode: str = Mode.HONEST,
    plan: dict[str, Any] | None = None,
    continuous: bool = False,
    bank: Bank | None = None,
    version: Version | None = None,
    name: str = "",
    seed: str = "",
    now: datetime | None = None,
) -> Sitting:
    """At a table with a shoe of any kind, nobody bets on STAX unless there is a `bank`."""
    plan, now = plan or {}, now or timezone.now()
    if bank := _bank_for(variant, mode, plan, bank):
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
        mode=mode,
        plan=plan,
        players=players,
        bank=bank,
        started=now,
        seed=seed or new_seed(),
        shoe=Shoe.unshuffled(
            variant.shoe_cards if mode == Mode.HONEST else (), continuous
        ).to_data(),
    )
    deal_round(sitting, 1, now)
    tell_the_floor()
    return sitting


def _bank_for(
    variant: Variant, mode: str, plan: dict[str, Any], picked: Bank | None
) -> Bank | None:
    """Staged jackpots are certain, so only an honest shoe may play for a shared bank."""
    if mode == Mode.HONEST or (picked and not picked.shared):
        return picked
    if mode == Mode.HANDS:
        scripts = [read_script(each["script"], variant=variant) for each in plan["rounds"]]
        lit = [script for script in scripts if any(STAX in seat.bets for seat in script.seats)]
        return private_bank(variant.rules, lit[0].meters) if lit else None
    wanted = picked if mode in WHOLE_ROUNDS else mode in (Mode.DRILL, Mode.NEXT)
    return private_bank(variant.rules) if wanted and STAX in variant.game.wagers else None


def deal_round(sitting: Sitting, number: int, now: datetime) -> Round | None:
    """None once the sitting has no more."""
    if number > sitting.plan.get("last_round", number):
        return None
    planned = (
        _honest(sitting, number)
        if sitting.mode == Mode.HONEST
        else next_round(sitting, number, now)
    )
    if not planned:
        return None
    return sitting.rounds.create(
        number=number, script_data=planned.script, drill=planned.drill, again_of_id=planned.again_of
    )


def _honest(sitting: Sitting, number: int) -> Planned:
    shoe, stax = Shoe.from_data(sitting.shoe), sitting.bank_id is not None
    script = LiveTable(sitting.variant, sitting.players, sitting.seed, stax).deal(shoe, number)
    sitting.shoe = shoe.to_data()
    sitting.save(update_fields=["shoe"])
    return Planned(write_script(script))


def start_over(sitting: Sitting, stored: Round) -> None:
    """The same cards from the top, for an open round that today's judge cannot take up."""
    # The turn moves on, so that an action resent by a page left open does not count.
    turn = sitting.turn + 1
    if Sitting.objects.filter(pk=sitting.pk, turn=sitting.turn).update(turn=turn, banked_ms=0):
        Round.objects.filter(pk=stored.pk).update(restarted_at=turn)
        Hold.objects.filter(sitting=sitting).delete()


@transaction.atomic
def leave(sitting: Sitting, now: datetime | None = None) -> None:
    sitting.ended = sitting.ended or now or timezone.now()
    ending = Sitting.objects.filter(pk=sitting.pk, ended=None).update(ended=sitting.ended)
    if ending and sitting.assessed:
        grade(sitting)
    tell_the_floor()
    Hold.objects.filter(sitting=sitting).delete()
    tell(sitting.group, {"type": "table.changed", "by": ""})
