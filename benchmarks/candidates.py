"""Simulated dealers who sit an assessment: with a blind spot, or with slips at random."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import combinations
from random import Random

from games.engine.judge import RoundJudge
from games.engine.judge.actions import Action, Verb, setting
from games.engine.registry import family_of
from games.engine.skills import Skill
from games.engine.steps import DEALER, Duty, Place, Step
from games.jackpots.awards import hand_names
from games.jackpots.terminal import Key
from games.rules.game import SEATS
from games.training.drills import expected
from games.training.exams import AssessedSkill

# Gives the actions to try, in order. The table may refuse all but the last, which is right.
Candidate = Callable[[RoundJudge], list[Action]]
_ASTRAY = (Verb.STAND, Verb.SWEEP, Verb.TURN, Verb.PEEK, Verb.FLOOR, Verb.BURN, Verb.CLOSE)


def faultless(dealing: RoundJudge) -> list[Action]:
    return [expected(dealing)]


def proof_of(step: Step) -> AssessedSkill:
    return AssessedSkill(str(step.skill), step.duty is Duty.AWARD)


def wrong_answers(dealing: RoundJudge) -> list[Action]:
    """What someone who does not know the step that is due might do."""
    step, right = dealing.due[0], expected(dealing)
    if step.settlement:
        # To pay more of a jackpot at once is no mistake.
        out = -1 if step.jackpot else 1
        return [Action(Verb.PAY, step.place, (right.amount or Decimal(0)) + out)]
    if right.verb is Key.HAND:
        others = [line for line in hand_names(dealing.variant) if line != right.line]
        return [replace(right, line=others[-1])]
    if step.duty is Duty.AWARD:
        return []
    if step.choices:
        return [replace(right, said=key) for key, _ in step.choices if key not in step.calls]
    if step.duty is Duty.DELIVER:
        return [replace(right, place=Place(1 + (right.place.seat == 1)))]
    if step.duty is Duty.SET and (hand := dealing.layout.hand(step.place)):
        ways = (setting(step.place, low) for low in combinations(hand.cards, 2))
        return [each for each in ways if each.call not in step.calls]
    if step.duty is Duty.RESULT:
        results = family_of(dealing.variant.game).results
        return [replace(right, said=each) for each in results if each != right.said]
    if right.total is not None and not family_of(dealing.variant.game).lowest_total:
        return [replace(right, total=right.total % 9 + 1)]
    if right.total:
        return [replace(right, total=20 + (right.total == 20))]
    if right.amount:
        return [replace(right, amount=right.amount + 1)]
    if step.tosses:
        cards = enumerate(dealing.layout.dealer.cards)
        tosses = (right.place._replace(hand=at) for at, card in cards if card not in step.tosses)
        return [*(Action(Verb.TOSS, place) for place in tosses), Action(Verb.SWEEP)]
    if step.duty is Duty.STAND:
        return [Action(Verb.DEAL, step.place)]
    if step.duty is Duty.DEAL and step.cell:
        return [Action(Verb.STAND, step.place)]
    if step.duty is Duty.DEAL and step.place.seat == DEALER and not dealing.layout.face_down:
        return [Action(Verb.STAND), Action(Verb.DEAL, Place(dealing.script.seats[0].seat))]
    # Going on without it.
    later = (dealing.steps[index] for index in dealing.left())
    after = [s for s in later if s not in dealing.due and not s.award and s.duty is not Duty.TOSS]
    if step.duty is Duty.SHUFFLE:  # it is no mistake to close the betting first
        after = [s for s in after if s.duty is not Duty.CLOSE]
    return [*(expected(dealing, each) for each in after[:3]), Action(Verb.FLOOR)]


@dataclass
class Blind:
    """Gets one skill wrong: always, or with some chance in each round that has it."""

    proof: AssessedSkill
    rng: Random
    chance: float = 1

    def __post_init__(self) -> None:
        self._in: RoundJudge | None = None
        self._blind = False
        self._tried: list[Step] = []

    def meets(self, steps: list[Step]) -> bool:
        if self.proof.skill == Skill.ORDER:
            return sum(bool(step.turns) for step in steps) > 1
        return self.proof in map(proof_of, steps)

    def __call__(self, dealing: RoundJudge) -> list[Action]:
        if dealing is not self._in:
            self._in, self._blind, self._tried = dealing, self.rng.random() < self.chance, []
        step, right = dealing.due[0], expected(dealing)
        if carrying_on := goes_through_with_it(dealing):
            return [carrying_on]
        if not self._blind or step in self._tried:
            return [right]
        if self.proof.skill == Skill.ORDER and step.turns:
            left = (dealing.steps[index] for index in dealing.left())
            last = [s for s in left if s.turns and s.stage is step.stage][-1]
            return [expected(dealing, last), right]
        wrong = wrong_answers(dealing) if proof_of(step) == self.proof else []
        self._tried += [step] if wrong else []
        return [*wrong, right]


@dataclass
class Slipper:
    """Knows it all, and slips on some actions: a wrong answer, or a key that is astray."""

    chance: float
    rng: Random

    def __call__(self, dealing: RoundJudge) -> list[Action]:
        right = goes_through_with_it(dealing) or expected(dealing)
        if self.rng.random() >= self.chance:
            return [right]
        astray = [*map(Action, _ASTRAY), *(Action(Verb.DEAL, Place(n)) for n in (DEALER, *SEATS))]
        self.rng.shuffle(astray)
        slips = [*wrong_answers(dealing), *astray] if self.rng.random() < 0.7 else astray
        return [*(each for each in (*slips, *wrong_answers(dealing)) if each != right), right]


def goes_through_with_it(dealing: RoundJudge) -> Action | None:
    """Someone who has picked the wrong hand on the terminal does not notice."""
    terminal = dealing.terminal
    keys = (key for key in (Key.PENDING, Key.PAY_JACKPOT, Key.AGREE) if not terminal.refusal(key))
    return next(map(Action, keys), None) if terminal.line else None
