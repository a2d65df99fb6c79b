"""The judge for a question that takes exactly one answer, so that a class can compare answers."""

from dataclasses import replace
from decimal import Decimal
from zlib import crc32

from games.core.cards import write_cards
from games.engine.judge.part_round import PartRoundJudge
from games.engine.judge.payouts import wrong_line
from games.engine.registry import family_of
from games.engine.scripts import Script
from games.engine.steps import DEALER, Duty, Passed, Step
from games.jackpots.awards import in_dollars
from games.training.drills.drill_judge import DrillJudge
from games.training.drills.kinds import PUT_AS, Drill, drill_for
from games.training.drills.questions import ASKED_BEFORE


class OneAnswerJudge(DrillJudge):
    """Asks for one pay, one total, or one hit or stand, which the script's skill and focus pick.

    A bet of several stacks, or a jackpot of two parts, is answered as one amount. If the skill has
    no such step, the judge is finished from the start.
    """

    def __init__(self, script: Script) -> None:
        if (drill := drill_for(script.skill or "")) in ASKED_BEFORE:
            super().__init__(script, Drill(drill))
            return
        PartRoundJudge.__init__(self, script)
        self.is_asked = lambda each: False
        if (index := self._pick()) is not None:
            step = self._as_one_amount(self.steps[index])
            self.steps, self.drill = (*self.steps[:index], step), _put_as(step) or Drill.PAY
            self.is_asked = lambda each: each is step
            self.do_chores()

    def _pick(self) -> int | None:
        script = self.script
        own = [
            at
            for at, step in enumerate(self.steps)
            if step.skill == script.skill
            and (not script.focus or step.place.seat in (script.focus, DEALER))
            and step.if_passed is not Passed.FREE
            and _put_as(step)
        ]
        own = [at for at in own if self.steps[at].settlement] or own
        # By the cards, so that it is the same each time, and is not always the dealer's stand.
        return own[crc32(write_cards(script.dealer).encode()) % len(own)] if own else None

    def _as_one_amount(self, step: Step) -> Step:
        if not (step.award and step.settlement):
            return step
        naming = next(s for s in self.steps if s.duty is Duty.AWARD and s.place == step.place)
        lines = in_dollars(self.variant, self.script.meters).lines
        others = (line for key, line in lines.items() if key != step.award.line)
        misnamed = (wrong_line(line, line.prize) for line in others)
        traps = (*step.settlement.traps, *misnamed)
        whole = replace(step.settlement, net=step.award.amount, traps=traps)
        return step.but(settlement=whole, jackpot=None, reason=naming.reason)

    def parts_left(self, step: Step) -> tuple[Decimal, ...]:
        return ()

    def do_chore(self, index: int) -> None:
        if self.steps[index].duty in (Duty.AWARD, Duty.CHECK, Duty.OK):
            self.drop([index])  # the terminal would show the answer
        else:
            super().do_chore(index)

    @property
    def prompt(self) -> str:
        layout, step = self.as_asked
        if self.looking or not step.settlement:
            return super().prompt
        if step.award:
            return f"This hand wins on {layout.game.wager_name(step.place.spot)}. How much is that?"
        hand = layout.hand(step.place) if step.place == step.place.its_hand else None
        if hand and sum(map(bool, hand.stacks)) > 1:
            return f"{super().prompt} Give one answer for all of its stacks."
        if hand and family_of(layout.game).commission(self.variant.rules):
            return f"{super().prompt} Take any commission off the pay."
        return super().prompt


def _put_as(step: Step) -> Drill | None:
    if step.settlement:
        return Drill.PAY
    return Drill.DRAW if step.is_dealers_choice else PUT_AS.get(step.duty)
