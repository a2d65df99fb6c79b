"""Rebuilding the moments for actions from release 0.1.0, which stored none.

Nothing is judged again. That release's marks tell what moved: a right mark is a step done, and the
last words of a correction say whether the floor stepped in or the action was undone.
"""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from games.engine.judge import RoundJudge
from games.engine.judge.actions import SETTLING, Action, Verb
from games.engine.judge.answers import as_done
from games.engine.judge.keypad import NAMING_KEYS
from games.engine.judge.marks import Mark
from games.engine.judge.matching import attempts
from games.engine.judge.part_round import PartRoundJudge
from games.engine.skills import Skill
from games.engine.steps import Duty, Stage
from games.jackpots.terminal import Key
from games.training.records.moment import Moment


class Taken(NamedTuple):
    """One stored action, with its marks and the jackpot bank's answers to it."""

    action: Action
    marks: Sequence[Mark]
    bank_answers: Sequence[Decimal | None]


def moments_of(dealing: RoundJudge, history: Iterable[Taken]) -> Iterator[Moment]:
    """Rebuild a moment for each action in a round's history.

    `dealing` must be a new judge for the round, and is advanced along the way.
    """
    follower, recorded = _Follower(dealing), 0
    for taken in history:
        moment = Moment(taken.action.words, taken.action.words, "", str(taken.action.place))
        if not dealing.finished:
            moment = Moment.facing(dealing, taken.action, recorded)
            recorded = len(dealing.moves)
            follower.follow(taken)
        yield moment


class _Follower:
    def __init__(self, dealing: RoundJudge) -> None:
        self.dealing = dealing
        self.owed: int | None = None  # missed and marked, but still to be done
        # A drill's chores included the hole card, before any side bet.
        if isinstance(dealing, PartRoundJudge) and not dealing.finished:
            asked = dealing.due[0].stage
            for index in list(dealing.left()) if asked is Stage.UP_CARD_BETS else ():
                if dealing.steps[index].stage is Stage.FIRST_DEAL:
                    self._do(index)

    def follow(self, taken: Taken) -> None:
        dealing = self.dealing
        if not isinstance(dealing, PartRoundJudge):
            self._move(taken)
        elif dealing.looking:
            dealing.looking = False
        else:
            self._move(taken)
            dealing.do_chores()
            dealing.looking = dealing.finished and not all(mark.right for mark in taken.marks)

    def _move(self, taken: Taken) -> None:
        action, own = taken.action, []
        for mark in taken.marks:
            if " Next: " in mark.correction or "The floor voids it." in mark.correction:
                return
            if " Now: " in mark.correction:
                self.owed = self._first(mark.skill)
                return
            if mark.correction.endswith("The floor does it for you."):
                self._by_the_floor(self._first(mark.skill))
            elif "The floor pays " in mark.correction:
                self._award(taken, to_the_end=True)
            elif mark.skill != Skill.ORDER:
                own.append(mark)
        if action.verb is Key.AGREE and own:
            self._award(taken, to_the_end=False)
        elif action.verb not in NAMING_KEYS:
            self._attempt(taken, own)

    def _attempt(self, taken: Taken, own: list[Mark]) -> None:
        dealing, action, owed = self.dealing, taken.action, self.owed
        index = self._attempted(action)
        if owed is not None and owed != index and not dealing.is_done(owed):
            jumps = action.verb in SETTLING and dealing.steps[owed].settlement
            passes = bool(taken.marks) and index is not None and owed in dealing.blockers(index)
            # Passed a second time, it was done by the floor with no mark.
            if (passes and not jumps) or (not taken.marks and action.verb is not Verb.CALL):
                self._by_the_floor(owed)
                index = self._attempted(action)
        # Going on to the payoff was standing, and has a mark of its own.
        for mark in own[:-1]:
            self._do(self._first(mark.skill))
        if own or index == owed:
            self._do(self._first(own[-1].skill) if index is None and own else index, action)

    def _attempted(self, action: Action) -> int | None:
        steps = self.dealing.steps
        return next((i for i in self.dealing.left() if attempts(action, steps[i])), None)

    def _first(self, skill: str) -> int | None:
        return next((i for i in self.dealing.left() if self.dealing.steps[i].skill == skill), None)

    def _do(self, index: int | None, action: Action | None = None) -> None:
        if index is not None:
            step, layout = self.dealing.steps[index], self.dealing.layout
            self.dealing.complete(index, None, as_done(layout, step, action) if action else None)

    def _by_the_floor(self, index: int | None) -> None:
        self._do(index)
        if index is not None and self.dealing.steps[index].duty is Duty.CANCEL_ROUND:
            self._do(index + 1)

    def _award(self, taken: Taken, to_the_end: bool) -> None:
        """Complete the step that names the next jackpot winner.

        With `to_the_end`, the floor has stepped in, and pays that winner too.
        """
        dealing = self.dealing
        index = next((i for i in dealing.left() if dealing.steps[i].duty is Duty.AWARD), None)
        if index is None:
            return
        step = dealing.steps[index]
        paid = next(filter(None, taken.bank_answers), None)
        if paid and step.award and step.award.is_meter and step.place.seat not in dealing.jackpots:
            dealing.fix_jackpot(step.award.sharing, paid)
        self._do(index)
        for rest in list(dealing.left()) if to_the_end else ():
            other = dealing.steps[rest]
            if other.stage is Stage.JACKPOT and other.place.seat == step.place.seat:
                self._do(rest)
