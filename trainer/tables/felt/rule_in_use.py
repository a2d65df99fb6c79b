"""The row of a rule chart that explains a step, at the table and after it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from games.core.poker import in_rank_order
from games.engine.judge.actions import Verb
from games.engine.judge.marks import Mark
from games.engine.registry import family_of
from games.engine.rounds import settle
from games.engine.rule_chart import RuleCell
from games.engine.scripts import Script
from games.engine.steps import DEALER, Step
from trainer.tables import models
from trainer.tables.felt.set_hands import Boxes


@dataclass(frozen=True)
class RuleInUse:
    """The row of a rule chart that lies on the felt, to explain a step. Usually there is none."""

    cell: RuleCell | None = None
    hand: Boxes | None = None  # set by that row, where the step is to set one


def rule_for(script: Script, step: Step) -> RuleInUse:
    """The row that decides a step, with the hand as it sets it."""
    if not step.low:
        return RuleInUse(step.cell)
    held = {DEALER: script.dealer, **{seat.seat: seat.cards for seat in script.seats}}
    high = [card for card in held[step.place.seat] if card not in step.low]
    return RuleInUse(step.cell, Boxes(in_rank_order(high), in_rank_order(step.low)))


def wrongly_set(script: Script, steps: Iterable[Step], wrong: Sequence[Mark]) -> RuleInUse:
    """The rule for the hand that these steps set, if one of these mistakes is about it."""
    skills = {mark.skill for mark in wrong}
    step = next((each for each in steps if each.low and each.skill in skills), None)
    return rule_for(script, step) if step else RuleInUse()


def rule_missed(stored: models.Round, taken: models.Action, wrong: Sequence[Mark]) -> RuleInUse:
    """The rule that a stored action's mistakes went against, if a chart has it."""
    script = stored.script
    if not family_of(script.variant.game).rule_charts(script.variant):
        return RuleInUse()
    steps = settle(script).steps
    if taken.verb == Verb.SET:
        return wrongly_set(script, (s for s in steps if str(s.place) == taken.place), wrong)
    missed = {(mark.skill, mark.mistake) for mark in wrong}
    cells = (s.cell for s in steps if (s.skill, s.lapse) in missed and not s.low)
    return RuleInUse(next(filter(None, cells), None))
