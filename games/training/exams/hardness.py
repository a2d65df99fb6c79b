"""How hard a question is, so that one which was open during a break can be replaced fairly."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import NamedTuple, Self

from games.core.chips import fewest_chips
from games.core.money import QUARTER
from games.engine.judge import RoundJudge
from games.engine.judge.part_round import PartRoundJudge
from games.engine.scripts import Script
from games.engine.steps import Step
from games.training.drills import expected, judge_for
from games.training.exams.pace import par_ms
from games.training.staging import Amounts

Staged = tuple[Script, str]  # a round, and the drill that it is put as
_TRIES_FOR_AN_EQUAL = 12
_MOST_TRIES = 120
_MOST_COLORS = 3
_MOST_CARDS = 5


class Hardness(NamedTuple):
    """The things that make one asking of a skill harder than another."""

    par_ms: int
    cards: int  # to add up
    stacks: int
    colors: int  # of chips in the bet
    cents: int  # 1 if the answer is not whole dollars

    @classmethod
    def of(cls, dealing: RoundJudge) -> Self:
        steps = dealing.asked if isinstance(dealing, PartRoundJudge) else dealing.steps
        return cls.of_steps(steps)._replace(par_ms=par_ms(dealing))

    @classmethod
    def of_steps(cls, steps: Sequence[Step]) -> Self:
        bets = [step.settlement for step in steps if step.settlement]
        # A whole loser or a push takes no arithmetic, whatever its chips are.
        worked = [bet for bet in bets if bet.wins or bet.takes_part]
        return cls(
            0,
            min(max((len(step.adds_up) for step in steps), default=0), _MOST_CARDS),
            max((sum(map(bool, bet.parts)) for bet in worked), default=0),
            min(max((_colors(bet.stake) for bet in worked), default=0), _MOST_COLORS),
            any(bet.net % 1 for bet in worked),
        )

    def at_least(self, other: "Hardness") -> Self:
        return type(self)(*map(max, self, other))

    def short_of(self, other: "Hardness") -> int:
        """The number of ways in which this question is easier than the other."""
        return sum(ours < theirs for ours, theirs in zip(self, other, strict=True))


def as_hard_as(wanted: Hardness | None, stage: Callable[[Amounts | None], Staged]) -> Staged:
    """A question from `stage` that is no easier than wanted, and as little harder as can be."""
    if not wanted:
        return stage(None)
    graded = Amounts.AWKWARD if wanted.cents else Amounts(max(wanted.colors, 1))
    tried: list[tuple[tuple[int, int], Staged]] = []
    for number in range(_MOST_TRIES):
        staged = stage(graded if number % 2 and wanted.colors else None)
        hardness = Hardness.of(judge_for(*staged))
        tried.append(((hardness.short_of(wanted), wanted.short_of(hardness)), staged))
        (easier, harder), best = min(tried, key=lambda each: each[0])
        if not easier and (not harder or number >= _TRIES_FOR_AN_EQUAL):
            break
    return best


def right_answer(script: Script, drill: str) -> list[tuple[str, str]]:
    """What a faultless dealer presses and types, leaving out where they point."""
    dealing, actions = judge_for(script, drill), []
    while not dealing.finished:
        actions.append(expected(dealing))
        dealing.act(actions[-1])
    return [(action.verb.value, action.entry) for action in actions]


def _colors(amount: Decimal) -> int:
    return len(set(fewest_chips(amount - amount % QUARTER)))
