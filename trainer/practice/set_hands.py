"""Rounds that are written out beforehand: an instructor's hand, or mistakes dealt again."""

from dataclasses import dataclass
from datetime import datetime
from typing import Annotated

from cattrs import override

from games.core.stored import store_as
from games.engine.scripts import Script, read_script
from games.rules.variant import Variant
from trainer.jackpots.ledger import private_bank_for
from trainer.jackpots.linking import banks_for
from trainer.jackpots.models import Bank
from trainer.jackpots.terms import has_stax
from trainer.practice.practicing import Practicing
from trainer.tables.kinds import Counted, Plan, Planned
from trainer.variants.models import Version

store_as(Planned, Planned._asdict, lambda data: Planned(**data))


@dataclass(frozen=True)
class HandsPlan(Plan):
    """The plan of a sitting whose rounds are all written out beforehand."""

    rounds: Annotated[tuple[Planned, ...], override(omit_if_default=False)] = ()


def live_bank(script: Script, version: Version | None) -> Bank | None:
    """The bank that pays a hand which an instructor staged at this table, if one does.

    Only a room's own jackpot is linked to a bank, and a script may give its own meters instead.
    """
    if not version or script.meters or has_stax(script.variant) or not script.jackpot_bets:
        return None
    return next(iter(banks_for(script.variant, version)), None)


class SetHands(Practicing[HandsPlan]):
    """A sitting that deals a fixed list of rounds."""

    key, label, counted = "hands", "Chosen hands", Counted.STAGED
    plan_type = HandsPlan
    offers_its_mistakes = False

    @classmethod
    def name(cls, level: str) -> str:
        return f"{level}, {cls.label.lower()}"

    @classmethod
    def bank_for(cls, variant: Variant, plan: HandsPlan, picked: Bank | None) -> Bank | None:
        return picked or cls.own_bank(variant, plan, None)

    @classmethod
    def own_bank(cls, variant: Variant, plan: HandsPlan, picked: Bank | None) -> Bank | None:
        scripts = [read_script(each.script, variant=variant) for each in plan.rounds]
        lit = [script for script in scripts if script.jackpot_bets]
        return private_bank_for(variant, lit[0].meters) if lit else None

    @property
    def has_table_work(self) -> bool:  # type: ignore[override]
        return any("job" in each.script for each in self.plan.rounds)

    def next_round(self, number: int, now: datetime) -> Planned | None:
        rounds = self.plan.rounds
        return rounds[number - 1] if number <= len(rounds) else None
