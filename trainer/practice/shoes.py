"""Kinds of sitting that deal whole rounds, from a normal shoe or a staged one."""

from abc import abstractmethod
from datetime import datetime
from random import Random

from django.utils.http import urlencode

from games.core.cards import Cards
from games.core.shoe import Shoe
from games.engine.scripts import write_script
from games.engine.topics import skill_keys
from games.rules.variant import Variant
from games.training.staging import rich_skill, stage
from trainer.accounts.models import Person
from trainer.common import prepared
from trainer.jackpots.ledger import private_bank_for
from trainer.jackpots.models import Bank
from trainer.practice.practicing import Practicing
from trainer.tables.kinds import USUAL_KIND, Counted, Plan, Planned


class WholeRounds(Practicing[Plan]):
    """The base class for practice that deals whole rounds."""

    plan_type = Plan
    summary_page = "practice/shoe_summary.html"

    def summary(self, viewer: Person) -> dict[str, object]:
        sitting = self.sitting
        same = {
            "game": sitting.table_key,
            "level": sitting.level,
            "mode": self.key,
            "players": sitting.players,
            "shoe": "continuous" if sitting.shoe["continuous"] else "shoe",
        }
        return {"same_table": urlencode(same | sitting.variant_data["rules"])}


class HonestShoe(WholeRounds):
    """Whole rounds from a normally shuffled shoe, with nothing staged."""

    key, label, counted = USUAL_KIND, "Normal shoe", Counted.UNAIDED
    stages_rounds = False

    @classmethod
    def name(cls, level: str) -> str:
        return level

    @classmethod
    def shoe_cards(cls, variant: Variant) -> Cards:
        return variant.shoe_cards

    @classmethod
    def bank_for(cls, variant: Variant, plan: Plan, picked: Bank | None) -> Bank | None:
        return picked

    def next_round(self, number: int, now: datetime) -> Planned:
        shoe = Shoe.from_data(self.sitting.shoe)
        script = self.table.deal_with_steps(shoe, number)
        self.sitting.shoe = shoe.to_data()
        prepared.update(self.sitting, ("shoe",))
        return Planned(write_script(script), as_dealt=script)


class StagedShoe(WholeRounds):
    """The base class for whole rounds that are each staged to bring up one skill."""

    counted = Counted.STAGED

    @classmethod
    def name(cls, level: str) -> str:
        return f"{level}, {cls.label.lower()}"

    @classmethod
    def own_bank(cls, variant: Variant, plan: Plan, picked: Bank | None) -> Bank | None:
        return private_bank_for(variant) if picked else None

    @abstractmethod
    def skill_for(self, number: int, now: datetime, rng: Random) -> str: ...

    def next_round(self, number: int, now: datetime) -> Planned:
        rng = self.rng(number)
        skill, seats = self.skill_for(number, now, rng), tuple(self.table.habits)
        return Planned(write_script(stage(self.sitting.variant, skill, rng, seats, self.has_stax)))


class RichShoe(StagedShoe):
    """Whole rounds, staged so that rare hands come up often."""

    key, label = "rich", "More rare hands"

    def skill_for(self, number: int, now: datetime, rng: Random) -> str:
        return rich_skill(self.sitting.variant, number, self.sitting.seed, self.has_stax)


class WeakSpots(StagedShoe):
    """Whole rounds, staged for the skills that the trainee most needs to practice."""

    key, label = "weak", "Weak spots"

    def skill_for(self, number: int, now: datetime, rng: Random) -> str:
        return self.most_needed(skill_keys(self.sitting.variant, self.has_stax), number, now, rng)


SHOES = {kind.key: kind.label for kind in (HonestShoe, RichShoe, WeakSpots)}
