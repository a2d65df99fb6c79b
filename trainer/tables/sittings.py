"""Sitting down, each new round, replaying one, and leaving."""

import secrets
from datetime import datetime
from time import monotonic
from typing import Any

from django.db import transaction
from django.utils import timezone

from games.core.errors import IllegalError
from games.core.money import plain
from games.core.shoe import Shoe
from games.rules.variant import Variant
from games.training.drills import Drill
from games.training.drills.question_judge import QUESTIONS
from trainer.accounts.models import Person, TrainingClass
from trainer.accounts.sockets import recheck_sockets, tell
from trainer.common import prepared
from trainer.common.transactions import brief_transaction
from trainer.jackpots.ledger import set_private
from trainer.jackpots.models import Bank, Hold
from trainer.tables.kinds import USUAL_KIND, Plan, Planned, kind_named
from trainer.tables.models import FLOOR_GROUP, Round, Sitting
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


@brief_transaction
def sit_down(
    trainee: Person,
    variant: Variant,
    level: str,
    players: int,
    *,
    mode: str = USUAL_KIND,
    plan: Plan | dict[str, Any] | None = None,
    continuous: bool = False,
    bank: Bank | None = None,
    version: Version | None = None,
    name: str = "",
    seed: str = "",
    now: datetime | None = None,
    set_for: TrainingClass | None = None,
) -> Sitting:
    """Create a sitting and deal its first round.

    At a table with a shoe of any kind, nobody bets on the jackpot unless there is a `bank`.
    """
    data, now = plan.to_data() if isinstance(plan, Plan) else plan or {}, now or timezone.now()
    kind = kind_named(mode).for_plan(data)
    bank = kind.bank_for(variant, kind.plan_type.from_data(data), bank)
    bank = bank if variant.game.jackpot else None
    if bank and not bank.fits(variant):
        raise IllegalError(f"the bank “{bank}” does not have this table's stake and meters")
    variant = bank.adapt(variant) if bank else variant
    sitting = Sitting.objects.create(
        trainee=trainee,
        game_key=variant.game.key,
        variant_data=variant.to_data(),
        variant_name=str(version) if version else name,
        version=version,
        approved=variant.is_approved,
        no_letter=not (variant.is_approved or variant.has_other_pays),
        level=level,
        mode=mode,
        plan=data,
        set_for=set_for,
        players=players,
        bank=bank,
        started=now,
        seed=seed or new_seed(),
        shoe=Shoe.unshuffled(kind.shoe_cards(variant), continuous).to_data(),
    )
    deal_round(sitting, 1, now)
    if sitting.purpose.closes_the_book:
        recheck_sockets(trainee)
    tell_the_floor()
    return sitting


def deal_round(sitting: Sitting, number: int, now: datetime) -> Round | None:
    """Deal and store the sitting's next round. None once the sitting has no more."""
    last = sitting.purpose.plan.last_round
    planned = sitting.purpose.next_round(number, now) if last is None or number <= last else None
    if not planned:
        return None
    planned = _under_the_cap(sitting, planned)
    stored = Round(sitting=sitting, number=number, script_data=planned.script, drill=planned.drill)
    stored.again_of_id, stored.as_dealt = planned.again_of, planned.as_dealt
    prepared.insert(stored)
    has_own_meters = planned.drill in (*QUESTIONS, Drill.ONE_ANSWER)
    if sitting.bank_id and has_own_meters and (meters := stored.script.meters):
        set_private(sitting.bank_id, meters, f"staged-{stored.pk}")
    return stored


def _under_the_cap(sitting: Sitting, planned: Planned) -> Planned:
    """The planned round, with the jackpot cap written into its script if one applies.

    A later change to the cap then does not alter the marks.
    """
    if not sitting.bank_id or "job" in planned.script or "most_at_once" in planned.script:
        return planned
    if not (cap := sitting.purpose.jackpot_cap):
        return planned
    return planned._replace(script={**planned.script, "most_at_once": plain(cap)}, as_dealt=None)


def start_over(sitting: Sitting, stored: Round) -> None:
    """Restart an open round with the same cards, because today's judge cannot resume it."""
    # The turn moves on, so that an action resent by a page left open does not count.
    turn = sitting.turn + 1
    unmoved = Sitting.objects.filter(pk=sitting.pk, turn=sitting.turn)
    if unmoved.update(turn=turn, banked_ms=0, hints=0):
        Round.objects.filter(pk=stored.pk).update(restarted_at=turn)
        Hold.objects.filter(sitting=sitting).delete()


@transaction.atomic
def leave(sitting: Sitting, now: datetime | None = None, cut_short: str = "") -> None:
    sitting.ended = sitting.ended or now or timezone.now()
    still_open = Sitting.objects.filter(pk=sitting.pk, ended=None)
    if still_open.update(ended=sitting.ended, cut_short=cut_short):
        sitting.cut_short = cut_short
        sitting.purpose.sitting_over()
    tell_the_floor()
    Hold.objects.filter(sitting=sitting).delete()
    tell(sitting.group, {"type": "table.changed", "by": ""})
