"""The judge for a practice drill."""

from dataclasses import replace

from games.core.errors import FigureError, IllegalError
from games.core.money import dollars
from games.engine.judge.actions import SETTLING, Action, Verb
from games.engine.judge.matching import attempts
from games.engine.judge.part_round import PartRoundJudge
from games.engine.judge.possible import impossible
from games.engine.judge.progress import Verdict
from games.engine.layout import Layout
from games.engine.scripts import Script
from games.engine.skills import Skill
from games.engine.steps import BONUS, Duty, Place, Step
from games.jackpots.bank import Bank
from games.jackpots.terminal import Key
from games.rules.game import MAIN
from games.training.drills.kinds import Drill, asked
from games.training.drills.questions import ASKED_BEFORE, question

_NAMING = (Key.SEAT, Key.HAND, Key.PENDING, Key.PAY_JACKPOT, Key.AGREE)
_PROMPTS = {
    Drill.PAY: "Do you pay, take or push this bet?",
    Drill.TOTAL: "What is the total of this hand?",
    Drill.DRAW: "Does the dealer hit or stand?",
    Drill.RESULT: "What is the result?",
    Drill.TABLE: "Settle every bet on the table, then press “Sweep”.",
    Drill.NEXT: "What does the dealer do next?",
}


class DrillJudge(PartRoundJudge):
    """Judges the steps of a round that one drill asks for, and does the others itself."""

    def __init__(self, script: Script, drill: Drill) -> None:
        super().__init__(script)
        if drill in ASKED_BEFORE:
            before = next(at for at, s in enumerate(self.steps) if s.duty in ASKED_BEFORE[drill])
            self.steps = (*self.steps[:before], question(drill, script))
            self.is_asked = lambda step: step.counts is not None
        else:
            self.is_asked = asked(drill, script, self.steps)
        self.do_chores()
        # A skill's own steps decide what is asked: the parlay is a question as well as a pay.
        settles = not self.finished and self.due[0].settlement
        self.drill = Drill.NEXT if drill is Drill.PAY and not settles else drill

    def do_chore(self, index: int) -> None:
        step = self.steps[index]
        wanted = next(each for at in self.left() if self.is_asked(each := self.steps[at]))
        prize = wanted.settlement and wanted.settlement.wager == "super_bonus"
        if prize and step.settlement and step.place == wanted.place._replace(spot=MAIN):
            # The prize goes by the size of the bet, which therefore stays on the felt.
            self.drop([index])
        elif step.duty is Duty.AWARD and wanted.duty is Duty.FLOOR:
            self.enter_award(step)
        else:
            super().do_chore(index)

    def enter_award(self, step: Step) -> None:
        """Enter a winner for the trainee, so that the terminal shows the amount."""
        assert step.award
        for key in _NAMING:
            self._keypad.press(key, Action(key, step.place, line=step.award.line), self._bank)

    @property
    def prompt(self) -> str:
        """The instruction for the trainee, which names neither the skill nor the answer."""
        step, jackpot = self.due[0], self.variant.game.jackpot
        if self.so_far(step) and self.drill is Drill.PAY:
            return "Settle the rest of this bet, or press “Done” if you have finished."
        if self.drill is Drill.PAY and step.skill == Skill.JACKPOT_ENVY and jackpot:
            return f"Seat {step.place.seat} bet {jackpot.name}. How much envy do they get?"
        if self.drill is Drill.PAY and step.place.spot == BONUS:
            return f"How much is the prize for seat {step.place.seat}?"
        if self.drill is Drill.PAY and step.award:
            return "Pay the award that the terminal shows."
        if self.looking or step.counts:
            return step.prompt
        if self.drill is Drill.KEYPAD and jackpot:
            return step.asks or f"Use the {jackpot.name} terminal for this round."
        return step.asks or _PROMPTS[self.drill]

    @property
    def asked_at(self) -> Place | None:
        """The place to highlight, or None if finding the place is part of the drill."""
        open_ended = self.drill in (Drill.TABLE, Drill.KEYPAD, Drill.NEXT)
        return None if self.looking or open_ended else self.due[0].place

    @property
    def as_asked(self) -> tuple[Layout, Step]:
        """The felt and the step that the question is about.

        A wrong answer is corrected at once, but its correction is read against the felt as it was.
        """
        return self._last_asked if self.looking else (self.layout, self.due[0])

    def act(self, action: Action, bank: Bank | None = None) -> Verdict:
        if not (self.looking or self.finished):
            self._last_asked = self.layout.copy(), self.due[0]
        return super().act(action, bank)

    def answer(self, action: Action, bank: Bank | None) -> Verdict:
        index = next(self.left())
        step = self.steps[index]
        if not self._belongs(action, step):
            raise IllegalError(f"That does not answer this question. {self.prompt}")
        if step.counts:
            return self._count(index, action)
        if self.drill in (Drill.NEXT, Drill.PAY) and not self._is_due(action):
            if refusal := impossible(self, action):
                raise IllegalError(refusal)
            self.verdict = Verdict()
            self.put_right(index, action)
            return self.verdict
        if self.drill is Drill.DRAW:
            action = replace(action, place=step.place)
        verdict = super().answer(action, bank)
        if self.drill is not Drill.TABLE:
            # The chores kept the order, so it earns the trainee nothing.
            verdict.marks = [m for m in verdict.marks if not (m.right and m.skill == Skill.ORDER)]
        return verdict

    def _is_due(self, action: Action) -> bool:
        """Whether a whole round would accept this action now, such as going on after a wave."""
        ahead = self.ahead(lambda index: self.steps[index].is_silent)
        return any(attempts(action, self.steps[index]) for index in ahead)

    def _belongs(self, action: Action, step: Step) -> bool:
        verb = action.verb
        if self.drill is Drill.KEYPAD:
            spot = action.place.spot
            is_envy = spot == BONUS and self.variant.jackpot_pays_envy
            paying = verb in SETTLING and (is_envy or self.variant.game.is_jackpot(spot))
            return isinstance(verb, Key) or verb in (Verb.FLOOR, Verb.CHECK) or paying
        if self.drill is Drill.TABLE:
            reading = (Verb.TURN, Verb.CALL) if self.variant.rules.is_pitched else ()
            return verb in (*SETTLING, *reading, Verb.OPEN, Verb.FLOOR, Verb.SWEEP)
        if self.drill is Drill.DRAW:
            return verb in (Verb.DEAL, Verb.STAND)
        if self.drill is Drill.NEXT:
            return not isinstance(verb, Key) and (verb is not Verb.CALL or step.duty is Duty.CALL)
        return attempts(action, step) or (verb is Verb.SWEEP and bool(self.so_far(step)))

    def _count(self, index: int, action: Action) -> Verdict:
        step, called = self.steps[index], action.figure
        if action.said or not called:
            raise FigureError(f"“{action.call}” is not an amount. Type a number, such as 37.50.")
        self.verdict = Verdict()
        if called == step.counts:
            self.right(index)
        else:
            self.wrong(index, step.lapse, f"You answered {dollars(called)}.")
        return self.verdict
