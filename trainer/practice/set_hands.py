"""Rounds that are written out beforehand: an instructor's hand, or mistakes dealt again."""

from dataclasses import dataclass
from datetime import datetime
from typing import Annotated

from cattrs import override

from games.core.stored import store_as
from games.engine.scripts import read_script
from games.rules.variant import Variant
from trainer.jackpots.ledger import private_bank_for
from trainer.jackpots.models import Bank
from trainer.practice.practicing import Practicing
from trainer.tables.kinds import Counted, Plan, Planned

store_as(Planned, Planned._asdict, lambda data: Planned(**data))


@dataclass(frozen=True)
class HandsPlan(Plan):
    """The plan of a sitting whose rounds are all written out beforehand."""

    rounds: Annotated[tuple[Planned, ...], override(omit_if_default=False)] = ()


class SetHands(Practicing[HandsPlan]):
    """A sitting that deals a fixed list of rounds."""

    key, label, counted = "hands", "Chosen hands", Counted.STAGED
    plan_type = HandsPlan
    offers_its_mistakes = False

    @classmethod
    def name(cls, level: str) -> str:
        return f"{level}, {cls.label.lower()}"

    @classmethod
    def own_bank(cls, variant: Variant, plan: HandsPlan, picked: Bank | None) -> Bank | None:
        scripts = [read_script(each.script, variant=variant) for each in plan.rounds]
        sensor = variant.game.jackpot.key if variant.game.jackpot else ""
        lit = [script for script in scripts if any(sensor in seat.bets for seat in script.seats)]
        return private_bank_for(variant, lit[0].meters) if lit else None

    @property
    def has_table_work(self) -> bool:  # type: ignore[override]
        return any("job" in each.script for each in self.plan.rounds)

    def next_round(self, number: int, now: datetime) -> Planned | None:
        rounds = self.plan.rounds
        return rounds[number - 1] if number <= len(rounds) else None
