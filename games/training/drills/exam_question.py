"""The judges for questions that must give no clue by ending or by staying open."""

from dataclasses import replace
from decimal import Decimal

from games.core.errors import IllegalError
from games.core.money import ZERO, dollars
from games.engine.judge.actions import SETTLING, Action, Verb
from games.engine.judge.answers import is_even_money, stacks_settled
from games.engine.judge.matching import attempts
from games.engine.judge.payouts import settling
from games.engine.judge.progress import Verdict
from games.engine.registry import family_of
from games.engine.scripts import Script
from games.engine.steps import Duty, Place, Step
from games.jackpots.bank import Bank
from games.rules.game import MAIN
from games.training.drills.drill_judge import DrillJudge
from games.training.drills.kinds import Drill
from games.training.drills.question_judge import QuestionJudge


class WaitingJudge(DrillJudge):
    """Judges a drill, waiting for the sweep to judge a bet of several stacks.

    Such a bet may be settled stack by stack. If the question stayed open only after one stack, it
    would warn the dealer who forgets the other. So until the sweep, the felt stays as it is.
    It waits in the same way after even money, where a commission might still be taken back.
    """

    def __init__(self, script: Script, drill: Drill) -> None:
        self._settling: Step | None = None  # the bet, once the dealer has begun on it
        self._paid, self._taken = ZERO, ZERO
        super().__init__(script, drill)

    @property
    def waits_for_a_sweep(self) -> bool:
        """Whether the dealer has begun on the bet, or it has several stacks in plain sight."""
        step = self._settling or self.due[0]
        is_a_main_bet = self.drill is Drill.PAY and step.place.spot == MAIN
        hand = self.layout.hand(step.place) if is_a_main_bet else None
        return bool(self._settling) or (hand is not None and sum(map(bool, hand.stacks)) > 1)

    def _may_take_commission(self, step: Step, action: Action) -> bool:
        """Whether this is even money on a main bet, at a table that takes commission from some."""
        due, takes_some = (
            step.settlement,
            family_of(self.variant.game).commission(self.variant.rules),
        )
        is_a_main_bet = self.drill is Drill.PAY and step.place.spot == MAIN
        return bool(takes_some and due and is_a_main_bet and is_even_money(due, action))

    @property
    def has_gone_wrong(self) -> bool:
        """Whether what has been paid or taken is neither the right sum nor some of its stacks."""
        step = self._settling
        if not (step and step.settlement) or step.place in self._parts_left:
            return False
        return self._paid - self._taken != step.settlement.net

    @property
    def due(self) -> list[Step]:
        if (step := self._settling) and step.place not in self._parts_left:
            why = f"{step.reason}{' That is not what you did.' * self.has_gone_wrong} Press “Done”."
            return [step.but(duty=Duty.SWEEP, settlement=None, asks=self.prompt, reason=why)]
        return super().due

    @property
    def prompt(self) -> str:
        if self._settling:
            net = self._paid - self._taken
            if not net:
                return "You pushed. Press “Done” when this bet is settled."
            if net > 0:
                return f"You paid {dollars(net)}. Press “Done” when this bet is settled."
            return f"You took {dollars(-net)}. Press “Done” when this bet is settled."
        if self.waits_for_a_sweep:
            return "Pay, take or push this bet, and then press “Done”."
        return super().prompt

    def has_paid(self, place: Place) -> bool:
        return bool(self._paid)

    def index_of(self, step: Step) -> int:
        return super().index_of(self._settling or step)

    def do_chores(self) -> None:
        # It must go on being put as a payout, although a faultless dealer would now sweep.
        if not self._settling:
            super().do_chores()

    def answer(self, action: Action, bank: Bank | None) -> Verdict:
        step = self._settling or self.due[0]
        stays_open = self.waits_for_a_sweep or self._may_take_commission(step, action)
        if stays_open and action.verb in SETTLING and attempts(action, step):
            self._add(step, action)
            return Verdict()
        if not self._settling:
            return super().answer(action, bank)
        if action.verb is not Verb.SWEEP:
            raise IllegalError(f"That does not answer this question. {self.prompt}")
        self._settling = None
        self._parts_left.pop(step.place, None)
        whole = settling(step.place, self.layout.stake(step.place), self._paid - self._taken)
        self._paid = self._taken = ZERO
        verdict = super().answer(whole, bank)
        return super().answer(action, bank) if self.so_far(step) else verdict

    def _add(self, step: Step, action: Action) -> None:
        self._check_possible(action)
        paid, left = action.amount or ZERO, self.layout.stake(step.place) - self._taken
        if action.verb is Verb.TAKE:
            self._take(action.amount or left, left)
        elif action.verb is Verb.PAY:
            # The sweep judges the sum, and must not find it too large to accept.
            self._check_possible(replace(action, amount=self._paid + paid))
            self._paid += paid
        in_step = not self._settling or step.place in self._parts_left
        left_to_settle = self.parts_left(step)
        self._settling = step
        self._parts_left.pop(step.place, None)
        if in_step and (parts := stacks_settled(left_to_settle, action)):
            pairs = zip(left_to_settle, parts, strict=True)
            self._parts_left[step.place] = tuple(was - part for was, part in pairs)

    def _take(self, amount: Decimal, left: Decimal) -> None:
        if not left:
            raise IllegalError("You have taken the whole bet. Press “Done” when it is settled.")
        if amount > left:
            raise IllegalError(f"There is less than {dollars(amount)} left on that spot.")
        self._taken += amount


class ExamQuestionJudge(WaitingJudge, QuestionJudge):
    """Judges a short question on one skill, and waits for the sweep where that is needed."""
