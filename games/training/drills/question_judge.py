"""The judge for a short question, which asks for one skill's own steps and no others."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from games.core.errors import IllegalError
from games.engine.judge.actions import Action, Verb
from games.engine.judge.keypad import NAMING_KEYS, ROUND_KEYS
from games.engine.judge.marks import Kind
from games.engine.judge.matching import attempts, wrong_answer
from games.engine.judge.part_round import PartRoundJudge
from games.engine.judge.progress import Verdict
from games.engine.scripts import Script
from games.engine.skills import Skill
from games.engine.steps import DEALER, Duty, Passed, Stage, Step
from games.jackpots.bank import Bank
from games.rules.game import MAIN
from games.training.drills.drill_judge import DrillJudge
from games.training.drills.kinds import PUT_AS, Drill, among, with_adding_up

QUESTIONS = (Drill.QUESTION, Drill.NAMING)
_CARDS_TO_DEAL = 3
_PROMPTS: dict[str, str] = {
    Skill.ORDER: "Settle every bet on the table.",
    Skill.DEALING: "Finish dealing the first cards.",
    Skill.CHECK: "You paid the least allowed at the table. Type the rest, and press “By check”.",
}


def own_steps(script: Script, drill: Drill, steps: Sequence[Step]) -> list[Step]:
    """The fewest steps of a round that show the script's skill.

    Each is one that a good dealer may not leave out.
    """
    if script.skill == Skill.ORDER:
        # A hand that was turned over for the trainee would show which seat comes next.
        payoff = (step for step in steps if step.stage is Stage.PAYOFF)
        return [step for step in payoff if step.settlement or step.duty is Duty.TURN]
    own = [
        step
        for step in steps
        if step.skill == script.skill
        and (script.focus == DEALER or step.place.seat in (script.focus, DEALER))
        and (step.duty is Duty.AWARD) == (drill is Drill.NAMING)
        and step.if_passed is not Passed.FREE
        and not step.only_for
    ]
    match script.skill:
        case Skill.DEALING:
            return [step for step in own if step.stage is Stage.FIRST_DEAL][-_CARDS_TO_DEAL:]
        case Skill.SHOE:
            return [step for step in own if step.stage is Stage.BETS]
        case Skill.SIGNALS:
            # The card that follows a split is a chore, which a dealer would deal from habit.
            return own[: 1 if own and own[0].duty is Duty.SPLIT else 2]
        case Skill.DEALER_DRAWS:
            return own
    first = [step for at, step in enumerate(own) if all(s.duty is not step.duty for s in own[:at])]
    return with_adding_up(first, steps)


class QuestionJudge(DrillJudge):
    """Judges a short question on one skill.

    It uses the script's own meters, so that a jackpot is a different amount each time it is asked.
    """

    def __init__(self, script: Script, drill: Drill) -> None:
        PartRoundJudge.__init__(self, script)
        self._naming = drill is Drill.NAMING
        self.asked = own_steps(script, drill, self.steps)
        self.is_asked = among(self.asked)
        self.do_chores()

    @property
    def amount(self) -> Decimal:
        """The amount of the bet that the question is about."""
        place = self.asked[-1].place
        seats = {seat.seat: seat.bets for seat in self.script.seats}
        bets = seats.get(place.seat, self.script.seats[0].bets)
        game = self.variant.game
        is_a_side_bet = (
            place.spot in bets and place.spot != MAIN and not game.is_jackpot(place.spot)
        )
        return bets[place.spot] if is_a_side_bet else game.main_stake(bets)

    def do_chores(self) -> None:
        super().do_chores()
        if not self.finished:
            self.drill = self._put_as(self.due[0])

    def do_chore(self, index: int) -> None:
        step = self.steps[index]
        if step.duty is Duty.AWARD:
            self.enter_award(step)
        else:
            super().do_chore(index)

    def _put_as(self, step: Step) -> Drill:
        if self.script.skill == Skill.ORDER:
            return Drill.TABLE
        if step.settlement:
            return Drill.PAY
        if step.duty in (Duty.AWARD, Duty.CHECK, *ROUND_KEYS):
            return Drill.KEYPAD
        if step.duty in PUT_AS and step.skill != Skill.TOSS:
            return PUT_AS[step.duty]
        return Drill.DRAW if step.is_dealers_choice else Drill.NEXT

    @property
    def prompt(self) -> str:
        # Piles are dealt in one step, so there is no deal to finish.
        is_general = self.looking or any(step.duty is Duty.PILES for step in self.asked)
        own = "" if is_general else _PROMPTS.get(self.script.skill or "")
        return own or super().prompt

    def act(self, action: Action, bank: Bank | None = None) -> Verdict:
        verdict = super().act(action)
        if self._naming:
            # Rightly named, it is no payout. So it must not be one when it is wrong.
            verdict.marks = [replace(m, kind=Kind.PROCEDURE, winner=False) for m in verdict.marks]
        return verdict

    def answer(self, action: Action, bank: Bank | None) -> Verdict:
        if self._repeats_a_chore(action):
            raise IllegalError(f"That step has been done for you. {self.prompt}")
        if self.drill is not Drill.KEYPAD or action.verb in NAMING_KEYS or self._is_due(action):
            return super().answer(action, bank)
        # To refuse a wrong step would show which one is right.
        if not self._belongs(action, self.due[0]):
            raise IllegalError(f"That does not answer this question. {self.prompt}")
        self._check_possible(action)
        self.verdict = Verdict()
        self.put_right(next(self.left()), action)
        return self.verdict

    def _repeats_a_chore(self, action: Action) -> bool:
        """Whether the action repeats a step that was already done for the trainee.

        That is not a mistake, because the trainee did not see it done. Dealing is the exception:
        one more card is a misdeal.
        """
        if action.verb is Verb.DEAL or self._is_due(action) or wrong_answer(action, self.due[0]):
            return False
        done = (step for at, step in enumerate(self.steps) if self.is_done(at))
        return any(attempts(action, step) and not self.is_asked(step) for step in done)

    def _belongs(self, action: Action, step: Step) -> bool:
        if self.drill is Drill.KEYPAD:
            return action.verb is not Verb.CALL
        return super()._belongs(action, step)
