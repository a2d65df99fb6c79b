"""What a dealer's mistakes would cost on a real floor. docs/managers.md gives the method."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from typing import NamedTuple

from games.core.money import ZERO
from games.engine.judge.score import FEW_ANSWERS
from games.rules.catalog import GAMES
from games.rules.family_folders import PACKAGES, read_data


class Answers(NamedTuple):
    """One person's payouts on one skill."""

    given: int
    overpaid: Decimal
    underpaid: Decimal


@dataclass(frozen=True)
class Cost:
    """The estimated cost of one dealer's mistakes, in dollars for every 1,000 hands."""

    overpaid: Decimal
    underpaid: Decimal
    by_skill: list[tuple[str, Decimal]]  # costliest first
    on_few_answers: Decimal  # the part of both that comes from skills with few answers
    unmet_percent: int  # of a normal shoe's payouts, those of skills never answered

    @property
    def few_percent(self) -> int:
        both = self.overpaid + self.underpaid
        return round(100 * self.on_few_answers / both) if both else 0


@cache
def frequencies(game: str) -> Mapping[str, Decimal]:
    """How many payouts of each skill come up in 1,000 hands from a normal shoe."""
    counted = read_data(PACKAGES[GAMES[game].family], "frequencies").get(game, {})
    return {skill: Decimal(rate) for skill, rate in counted.items()}


def estimate(rates: Mapping[str, Decimal], answers: Mapping[str, Answers]) -> Cost:
    over = under = few = ZERO
    by_skill = []
    for skill, each in answers.items():
        weight = rates.get(skill, ZERO) / each.given
        over += weight * each.overpaid
        under += weight * each.underpaid
        if cost := weight * (each.overpaid + each.underpaid):
            by_skill.append((skill, cost))
            few += cost if each.given < FEW_ANSWERS else ZERO
    unmet = sum((rate for skill, rate in rates.items() if skill not in answers), ZERO)
    by_skill.sort(key=lambda row: -row[1])
    return Cost(over, under, by_skill, few, round(100 * unmet / sum(rates.values(), ZERO)))
