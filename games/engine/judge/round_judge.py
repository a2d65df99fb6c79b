"""Judging a round as a trainee deals it. After a mistake, the round is corrected and goes on.

Each step declares what happens if it is skipped, and which actions answer it wrongly. The judge
reads those fields, and knows no game, wager or prompt.
"""

from collections import defaultdict
from decimal import Decimal
from itertools import takewhile

from games.core.errors import IllegalError
from games.engine.judge.actions import SETTLING, Action
from games.engine.judge.answers import as_done, judge_answer, stacks_settled
from games.engine.judge.bounds import check_pay, check_total
from games.engine.judge.jackpots import divide
from games.engine.judge.keypad import NAMING_KEYS, Keypad
from games.engine.judge.lapses import lapse, one_for_a_slip
from games.engine.judge.marks import Mark
from games.engine.judge.matching import attempts, wrong_answer
from games.engine.judge.possible import impossible
from games.engine.judge.progress import RoundProgress, Verdict
from games.engine.judge.strays import mark_stray
from games.engine.judge.turns import Turns
from games.engine.scripts import Script
from games.engine.steps import Duty, Passed, Place, Step
from games.jackpots.bank import Bank, MemoryBank
from games.jackpots.terminal import Key

_IN_THE_WAY = (Passed.BET, Passed.GATE)


class RoundJudge(RoundProgress):
    """Judges a trainee's actions, one at a time, against the steps of a script."""

    # Otherwise a missed step is marked and left for the trainee, who is now about to do it.
    floor_acts_at_once = False
    looking = False  # at a correction, with nothing more to answer
    when_put_right = "We did that step for you."

    def __init__(self, script: Script) -> None:
        super().__init__(script)
        self._keypad, self._turns = Keypad(self), Turns(self)
        self.own_bank = MemoryBank(script.variant, script.meters)
        self._bank: Bank = self.own_bank
        self._marked: set[int] = set()  # missed, and still to be done
        # Steps that one slip skipped, which cost nothing more if the dealer carries on regardless.
        # The step that the slip was meant for keeps its action.
        self._excused: dict[int, Action | None] = {}
        self._by_the_floor: list[Step] = []  # at the last action
        self._own: Mark | None = None  # for the step that the last action attempted
        # What the trainee's own chips were out by. The floor's and the undone ones never moved.
        self.mispaid: dict[Place, Decimal] = defaultdict(Decimal)

    def act(self, action: Action, bank: Bank | None = None) -> Verdict:
        """Judge one action, move the round on, and return the verdict.

        Raises IllegalError, changing nothing, for an action that is impossible.
        """
        self._check_possible(action)
        self.verdict, self._bank = Verdict(), bank or self.own_bank
        self._by_the_floor, self._own = [], None
        self._give_way_to(action)
        if isinstance(action.verb, Key) and action.verb in NAMING_KEYS:
            self._keypad.press(action.verb, action, self._bank)
        elif not self._reach(action):
            self._fall_short(action)
        self.verdict.marks = one_for_a_slip(self.verdict.marks, self._own)
        if self.floor_acts_at_once:
            self._turns.hold_back()
        return self.verdict

    def to_keep(self, action: Action) -> Action:
        """The action as it should be stored, with all that is needed to judge it again."""
        return action

    def _check_possible(self, action: Action) -> None:
        if self.finished:
            raise IllegalError("This round is over.")
        check_total(self.variant, action)
        repeats = any(attempts(action, step) for step in self._by_the_floor)
        if repeats and not any(attempts(action, step) for step in self.due):
            raise IllegalError("The floor has already done that.")
        if isinstance(action.verb, Key):
            self._keypad.check_possible(action.verb, action)
        elif refusal := impossible(self, action):
            raise IllegalError(refusal)
        check_pay(self, action)

    def complete(self, index: int, mark: Mark | None, as_done: Step | None = None) -> None:
        if index in self._marked:
            # A step is marked once, so a second slip on it is only told.
            self.verdict.notice = mark.correction if mark else ""
            mark = None
        super().complete(index, mark, as_done)
        self._keypad.follow(self.steps[index].duty, self._bank)

    def _give_way_to(self, action: Action) -> None:
        run = list(takewhile(lambda index: self.steps[index].only_for, self.left()))
        others = filter(None, (self.steps[index].otherwise for index in run))
        if any(attempts(action, other) for other in others):
            self.drop(run)

    def _attempted(self, action: Action) -> int | None:
        return next((i for i in self.left() if attempts(action, self.steps[i])), None)

    def _is_forgiven(self, index: int) -> bool:
        return index in self._marked or index in self._excused

    def _if_passed(self, index: int) -> Passed:
        step = self.steps[index]
        # A hand left with a stack unsettled is over, not out of turn.
        if (self._is_forgiven(index) and not step.is_silent) or self.so_far(step):
            return Passed.CHORE
        return step.if_passed

    def _in_the_way(self, index: int) -> list[int]:
        needs = self.steps[index].needs
        return [
            at
            for at in self.blockers(index)
            if self._if_passed(at) in _IN_THE_WAY or (needs >> at & 1 and not self._is_forgiven(at))
        ]

    def _all_bets(self, steps: list[int]) -> bool:
        return all(self._if_passed(each) is Passed.BET for each in steps)

    def _reach(self, action: Action) -> bool:
        """Do the step that the action attempts, and return whether that was possible.

        It is possible only if every earlier step is done or can be skipped.
        """
        index = self._attempted(action)
        if index is None:
            return False
        step, in_the_way = self.steps[index], set(self._in_the_way(index))
        # A bet settled out of turn brings its chores with it, such as the tuck.
        follows = step.if_passed is Passed.CHORE and not step.needs
        if follows and in_the_way <= self._turns.jumped:
            in_the_way.clear()
        if in_the_way and not self._all_bets([*in_the_way, index]):
            return False
        # Paying a jackpot can add a step, so the action is looked up afresh each time.
        while index is not None and (passed := self.blockers(index)):
            if self._if_passed(passed[0]) is Passed.BET:
                self._turns.jump(index, passed)
                break
            self._pass(passed[0], action)
            index = self._attempted(action)
        if index is not None:
            # Back in step, the dealer owes all that follows.
            self._excused = {at: held for at, held in self._excused.items() if at < index}
            self._do(index, action)
        return True

    def _pass(self, index: int, action: Action) -> None:
        step = self.steps[index]
        if held := self._excused.get(index):
            self._by_the_floor.append(step)
            self._do(index, held)
        elif step.if_passed is Passed.RIGHT:
            self.right(index)
        elif step.is_silent:
            self.complete(index, None)
        elif index in self._excused:
            self._by_the_floor.append(step)
            self.complete(index, None)
        else:
            self.put_right(index, action)

    def _do(self, index: int, action: Action) -> None:
        divide(self, index, action)
        step = self.steps[index]
        if parts := stacks_settled(self.parts_left(step), action):
            self.settle_parts(step, parts)
            return
        self._own = judge_answer(self, step, action)
        if (out := self._own.overpaid - self._own.underpaid) and index not in self._marked:
            self.mispaid[step.place] += out
        self.complete(index, self._own, as_done(self.layout, step, action))
        if step.settlement:
            self._turns.settled(index)

    def _fall_short(self, action: Action) -> None:
        """Judge an action that matches no reachable step, as a missed step or as a stray."""
        meant = self._attempted(action)
        skipped = self._just_short_of(meant)
        missed = self._missed_by(action, meant, skipped)
        if missed is None:
            self._mark_stray(action)
            if self.verdict.marks and meant is not None and len(skipped) == 1:
                self._excuse(meant, action)
            return
        step, again = self.steps[missed], missed in self._marked
        self._excuse(missed)
        if meant is not None and skipped == [missed]:
            self._excuse(meant, action)
        self._excused.pop(missed, None)
        if not (again or self.floor_acts_at_once or step.duty is Duty.AWARD):
            self.order(missed, f"Now: {step.order}.")
            self.verdict.marks.append(self._lapse(step, action, ""))
            self._marked.add(missed)
            return
        for earlier in self.blockers(missed):
            self._pass(earlier, action)
        self.put_right(missed, action)
        if meant is not None and self._excused.get(meant):
            self._reach(action)

    def _mark_stray(self, action: Action) -> None:
        mark_stray(self, action)

    def _just_short_of(self, meant: int | None) -> list[int]:
        """The steps that were skipped, if only one step or only bets block the `meant` step."""
        in_the_way = [] if meant is None else self._in_the_way(meant)
        one_gate = len(in_the_way) == 1 and self._if_passed(in_the_way[0]) is Passed.GATE
        return in_the_way if one_gate or self._all_bets(in_the_way) else []

    def _missed_by(self, action: Action, meant: int | None, skipped: list[int]) -> int | None:
        # In a round, chips where no bet is due are a stray, whatever else is owed.
        if meant is None and action.verb in SETTLING and not self.script.job:
            return None
        ahead = list(self.ahead(lambda index: self._if_passed(index) not in _IN_THE_WAY))
        if meant is not None:
            # On the way to a later step, a silent one was passed rightly.
            ahead = [i for i in self.blockers(meant) if i in ahead and not self.steps[i].is_silent]
        for index in ahead:
            if index not in self._excused and wrong_answer(action, self.steps[index]):
                return index
        moves_on = meant is not None and self.steps[meant].if_passed in (Passed.GATE, Passed.RIGHT)
        return skipped[0] if skipped and moves_on else None

    def _excuse(self, index: int, action: Action | None = None) -> None:
        """Excuse the steps that this one waits for, so that skipping them costs no more marks.

        Steps that move money are never excused that way. The step itself is excused if the action
        is right for it.
        """
        for each in self.blockers(index):
            step = self.steps[each]
            if not (step.settlement or step.award or step.is_silent or each in self._marked):
                self._excused[each] = None
        # A stand was chosen on other cards, and needs no action to be passed anyway.
        step = self.steps[index]
        if action and not step.is_silent and judge_answer(self, step, action).right:
            self._excused[index] = action

    def put_right(self, index: int, action: Action) -> None:
        """Have the floor do a step that the trainee missed, and mark the miss."""
        step = self.steps[index]
        self._by_the_floor.append(step)
        if step.duty is Duty.AWARD:
            self._keypad.pay_for_trainee(index, self._bank, step.lapse, "You skipped this winner.")
        else:
            self.complete(index, self._lapse(step, action, self.when_put_right))

    def _lapse(self, step: Step, action: Action, then: str) -> Mark:
        if step.settlement:
            self._turns.forgot(step)
        return lapse(self, step, action, then)
