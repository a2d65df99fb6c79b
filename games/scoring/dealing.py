"""One round being dealt by a trainee. After a mistake it is put right, and goes on."""

from dataclasses import replace

from games.errors import IllegalError
from games.game import STAX
from games.mistakes import Mistake
from games.money import ZERO, dollars
from games.progressive.bank import Bank, MemoryBank
from games.progressive.terminal import Key
from games.rounds.steps import DEALER, Duty, Stage, Step
from games.scoring.actions import SETTLING, Action, Verb
from games.scoring.keypad import Keypad
from games.scoring.marks import Kind, Mark
from games.scoring.matching import attempts
from games.scoring.payouts import judge_payout, working, wrong_payout
from games.scoring.possible import impossible
from games.scoring.progress import Progress, Verdict
from games.scoring.strays import mark_stray
from games.scripts import Script
from games.skills import Skill
from games.toss import kept_after
from games.totals import total

_NAMING_KEYS = (Key.SEAT, Key.HAND, Key.PENDING, Key.PAY_JACKPOT, Key.AGREE, Key.BACK)
# Nothing after one of these can be known until it is done, so a dealer cannot get past it.
_GATES = (Duty.DEAL, Duty.INSURANCE, Duty.PEEK, Duty.TURN, Duty.PARLAY, Duty.SPLIT)
_MOVING_ON = (Verb.DEAL, Verb.STAND, Verb.SPLIT, Verb.TURN, Verb.SWEEP)


class Dealing(Progress):
    # Otherwise a missed step is marked and left for the trainee, who is now about to do it.
    floor_acts_at_once = False

    def __init__(self, script: Script) -> None:
        super().__init__(script)
        self._keypad = Keypad(self)
        self.own_bank = MemoryBank(script.variant.rules, script.meters)
        self._bank: Bank = self.own_bank
        self._jumped: set[int] = set()
        self._disordered: set[Stage] = set()
        self._marked: set[int] = set()  # missed, and still to be done
        self._by_the_floor: list[Step] = []  # at the last action

    def act(self, action: Action, bank: Bank | None = None) -> Verdict:
        """Raises IllegalError, changing nothing, for an action that is impossible."""
        self._check_possible(action)
        self.verdict, self._bank, self._by_the_floor = Verdict(), bank or self.own_bank, []
        if isinstance(action.verb, Key) and action.verb in _NAMING_KEYS:
            self._keypad.press(action.verb, action, self._bank)
        elif not self._reach(action):
            self._fall_short(action)
        return self.verdict

    def _check_possible(self, action: Action) -> None:
        if self.finished:
            raise IllegalError("This round is over.")
        repeats = any(attempts(action, step) for step in self._by_the_floor)
        if repeats and not any(attempts(action, step) for step in self.due):
            raise IllegalError("The floor has already done that.")
        if isinstance(action.verb, Key):
            self._keypad.check_possible(action.verb, action)
        elif refusal := impossible(self, action):
            raise IllegalError(refusal)

    def complete(self, index: int, mark: Mark | None, as_done: Step | None = None) -> None:
        if index in self._marked:
            # A step is marked once, so a second slip on it is only told.
            self.verdict.notice = mark.correction if mark else ""
            mark = None
        super().complete(index, mark, as_done)
        self._keypad.follow(self.steps[index].duty, self._bank)

    def _attempted(self, action: Action) -> int | None:
        return next((i for i in self.left() if attempts(action, self.steps[i])), None)

    def _reach(self, action: Action) -> bool:
        """Do the step that the action attempts, marking any that it passed over."""
        index = self._attempted(action)
        if index is None or not self._may_pass(action, self.blockers(index)):
            return False
        # Paying a jackpot can add a step, so the action is looked up afresh each time.
        while index is not None and (passed := self.blockers(index)):
            first = self.steps[passed[0]]
            if action.verb in SETTLING and first.settlement and first.stage is not Stage.STAX:
                self._out_of_order(index, passed)
                break
            if first.duty is Duty.STAND:
                self.right(passed[0])  # going on to the payoff is standing
            else:
                self.put_right(passed[0], action)
            index = self._attempted(action)
        if index is not None:
            self._do(index, action)
        return True

    def _may_pass(self, action: Action, blockers: list[int]) -> bool:
        passed = [self.steps[index] for index in blockers]
        if any(s.duty in _GATES or (s.duty is Duty.STAND and s.place.seat) for s in passed):
            return False
        in_stax = [step.stage is Stage.STAX for step in passed]
        if action.verb is Key.END_ROUND:
            return all(in_stax)
        if action.verb is Verb.CHECK or (action.verb in SETTLING and action.place.spot == STAX):
            return all(step.duty is Duty.FLOOR for step in passed)
        if action.verb in SETTLING:
            return all(in_stax) or not any(in_stax)
        if action.verb is Verb.FLOOR:
            return not passed
        # One slip of the hand must not cost every bet, or every call, on the table.
        calls = sum(step.duty is Duty.CALL for step in passed)
        return calls <= 1 and not any(step.settlement for step in passed)

    def _fall_short(self, action: Action) -> None:
        """The action is no step within reach: either it misses the one due, or it is a stray."""
        index = next(self.left())
        if action.verb is Key.END_ROUND:
            index = self._keypad.next_of(Duty.CANCEL_ROUND) or index
        step = self.steps[index]
        if not _misses(action, step):
            mark_stray(self, action)
            return
        gone_by = step.duty in (Duty.CALL, Duty.AWARD)
        if not (gone_by or self.floor_acts_at_once or index in self._marked):
            self.verdict.marks.append(self._missed(step, action, f"Now: {step.order}."))
            self._marked.add(index)
            return
        self.put_right(index, action)
        then = self._attempted(action)
        if then is not None and not self.blockers(then):
            self._do(then, action)
        elif step.duty is Duty.CALL and step.stage is self.due[0].stage is Stage.DEALER:
            # The draw is decided on the same cards, so the action still answers it.
            self._fall_short(action)

    def put_right(self, index: int, action: Action) -> None:
        """The floor does the step that the trainee missed."""
        step = self.steps[index]
        self._by_the_floor.append(step)
        if step.duty is Duty.AWARD:
            self._keypad.pay_for_trainee(index, self._bank, step.lapse, "You went on without it.")
            return
        self.complete(index, self._missed(step, action, "The floor does it for you."))
        if step.duty is Duty.CANCEL_ROUND:
            self.complete(index + 1, None)  # and starts the round again

    def _missed(self, step: Step, action: Action, then: str) -> Mark:
        if due := step.settlement:
            self._disordered.add(step.stage)
            more = f"{working(step, due)} You went on without settling it. {then}"
            return wrong_payout(step, due.net, ZERO, step.lapse, more)
        mistake = step.lapse
        if step.duty is Duty.CANCEL_ROUND and action.verb is Key.END_ROUND:
            mistake = Mistake.ENDED_NOT_CANCELLED
        elif step.duty is Duty.DEAL and action.verb is Verb.DEAL:
            mistake = Mistake.MISDEAL
        words = f"{step.reason} You {action.words} instead. {then}"
        return Mark(Kind.PROCEDURE, step.skill, mistake, words)

    def _do(self, index: int, action: Action) -> None:
        step = self.steps[index]
        if step.settlement:
            self.complete(index, judge_payout(step, step.settlement, action, self.variant))
            self._mark_order(step)
        elif step.duty is Duty.CALL and not self._called_rightly(step, action):
            self.wrong(index, Mistake.WRONG_TOTAL, f"You called {action.total}.")
        elif step.duty is Duty.CHECK and action.amount != step.by_check:
            self.wrong(index, Mistake.WRONG_CHECK, f"You stated {dollars(action.amount or ZERO)}.")
        elif step.duty is Duty.TOSS:
            cards = self.layout.dealer.cards
            tossed = cards[action.place.hand]
            if tossed in step.tosses:
                self.right(index, self.as_done(index, action))
            else:
                left = total(kept_after(cards, tossed))
                self.wrong(index, Mistake.WRONG_TOSS, f"You tossed {tossed}, leaving {left}.")
        else:
            self.right(index)

    def as_done(self, index: int, action: Action) -> Step:
        step = self.steps[index]
        if step.tosses and action.verb is Verb.TOSS:
            tossed = self.layout.dealer.cards[action.place.hand]
            return replace(step, card=tossed) if tossed in step.tosses else step
        return step

    def _called_rightly(self, step: Step, action: Action) -> bool:
        # Four cards that are bust have no one total: any call over 21 says so.
        if step.skill == Skill.TOSS:
            return (action.total or 0) > 21
        return action.total == step.total

    def _out_of_order(self, index: int, passed: list[int]) -> None:
        """Marked once: settling on around the same skipped bet is not a new mistake."""
        step, first = self.steps[index], self.steps[passed[0]]
        self._disordered |= {step.stage, first.stage}
        if passed[0] not in self._jumped:
            name = self.variant.game.wager_name(first.place.spot)
            why = (
                f"The {name} at {first.place.who} comes first: bets are settled step by step, "
                "and in each step from the dealer's right."
            )
            self.verdict.marks.append(Mark(Kind.PROCEDURE, Skill.ORDER, Mistake.OUT_OF_ORDER, why))
        self._jumped.update(passed)

    def _mark_order(self, settled: Step) -> None:
        """Credit a stage of several seats once its last bet is settled, all in order."""
        if settled.stage in (Stage.PLAY, Stage.STAX) or settled.stage in self._disordered:
            return
        stage = [i for i, s in enumerate(self.steps) if s.settlement and s.stage is settled.stage]
        if all(map(self.is_done, stage)) and len({self.steps[i].place.seat for i in stage}) > 1:
            self.verdict.marks.append(Mark(Kind.PROCEDURE, Skill.ORDER))


def _misses(action: Action, due: Step) -> bool:
    """Whether the action moves on past the step that is due, or is only a stray."""
    verb = action.verb
    if due.stage is Stage.DEALER and due.duty is Duty.DEAL:
        return verb in (Verb.STAND, Verb.SWEEP, *SETTLING)
    if due.stage is Stage.DEALER and due.duty is Duty.STAND:
        return verb is Verb.DEAL and action.place.seat == DEALER
    if due.stage is Stage.PAYOFF:
        return verb is Verb.SWEEP
    if verb in SETTLING:
        return due.duty is Duty.TUCK and action.place.seat == due.place.seat
    if verb in (Verb.PEEK, Verb.INSURANCE):
        before_the_peek = due.stage in (Stage.UP_CARD_BETS, Stage.EVEN_MONEY)
        return before_the_peek and (due.settlement is not None or verb is Verb.PEEK)
    if verb is Key.END_ROUND:
        return due.duty is Duty.CANCEL_ROUND
    return verb in _MOVING_ON
