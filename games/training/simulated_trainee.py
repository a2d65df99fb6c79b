"""A simulated trainee, for demonstrations: mostly right, with the slips that people make."""

from dataclasses import dataclass, replace
from random import Random

from games.engine.judge import RoundJudge
from games.engine.judge.actions import Action, Verb, setting
from games.engine.judge.matching import right_action
from games.engine.judge.payouts import traps
from games.engine.steps import Duty, Place, Stage
from games.jackpots.awards import hand_names
from games.jackpots.terminal import Key


@dataclass(frozen=True)
class SimulatedTrainee:
    """Chooses a simulated trainee's actions, and how long each one takes."""

    slips: float  # the chance of getting a hard step wrong
    seconds: float  # the usual time for an easy one
    rng: Random

    def act(self, dealing: RoundJudge) -> Action:
        action, terminal = right_action(dealing), dealing.terminal
        if terminal.line and action.verb in (Key.HAND, Key.BACK):
            # Having picked the wrong hand, the trainee goes through with it.
            return next(
                Action(key)
                for key in (Key.PENDING, Key.PAY_JACKPOT, Key.AGREE)
                if not terminal.refusal(key)
            )
        return self._slip(dealing, action) if self.rng.random() < self.slips else action

    def think(self, action: Action) -> float:
        return self.seconds * self.rng.uniform(0.6, 1.5) * (3 if action.amount else 1)

    def _slip(self, dealing: RoundJudge, right: Action) -> Action:
        step, rng = dealing.due[0], self.rng
        if due := step.settlement:
            likely = [t.net for t in traps(due, dealing.variant) if t.net > 0 and t.net != due.net]
            if likely or not due.net:
                return Action(Verb.PAY, step.place, rng.choice(likely[:3] or [due.stake]))
        elif right.verb is Key.HAND:
            return replace(right, line=rng.choice(list(hand_names(dealing.variant))[-3:]))
        elif right.total and step.duty is Duty.CALL and rng.random() < 0.4:
            return replace(right, total=right.total + rng.choice((-1, 1)))
        elif step.choices:
            return replace(right, said=rng.choice(step.choices)[0])
        elif step.duty is Duty.DELIVER:
            return replace(right, place=Place(rng.choice(dealing.variant.rules.seat_numbers)))
        elif step.duty is Duty.SET and (hand := dealing.layout.hand(step.place)):
            other = rng.choice([card for card in hand.cards if card not in step.low])
            return setting(step.place, (step.low[0], other))
        elif step.cell:
            return Action(Verb.STAND if step.duty is Duty.DEAL else Verb.DEAL, step.place)
        elif step.duty is Duty.DEAL and step.stage is Stage.DEALER and rng.random() < 0.4:
            return Action(Verb.STAND)
        return right
