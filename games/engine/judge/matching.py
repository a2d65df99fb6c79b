"""Which step an action is an attempt at, and which action a step calls for."""

from games.core.money import ZERO
from games.engine.judge.actions import CARD, SETTLING, Action, Verb, paying, setting
from games.engine.judge.keypad import ROUND_KEYS
from games.engine.judge.payouts import settling
from games.engine.judge.progress import RoundProgress
from games.engine.steps import DEALER, Duty, Place, Step, WrongAnswer
from games.jackpots.terminal import Key, Screen


def attempts(action: Action, step: Step) -> bool:
    at = action.place
    if step.also and action.verb.value in step.also:
        return True
    if action.verb in SETTLING:
        return step.duty is Duty.SETTLE and step.place == at
    if step.duty.value != action.verb.value:
        return False
    if step.duty in (Duty.DEAL, Duty.CALL):
        return step.place == at.its_hand
    if step.duty is Duty.OPEN:
        return at.seat in (DEALER, step.place.seat)  # with no seat pointed at, it is the next one
    if step.duty is Duty.TURN:
        return step.place.seat in (DEALER, at.seat)  # the dealer's own cards need no pointing
    if step.duty in (Duty.SIGN, Duty.DROP, Duty.LAY):
        return step.place == at
    if step.duty is Duty.REFUSE:
        return step.place.seat == at.seat and at.spot in step.bad_spots
    return step.duty not in (Duty.TUCK, Duty.PARLAY, Duty.SET) or step.place.seat == at.seat


def wrong_answer(action: Action, step: Step) -> WrongAnswer | None:
    """The entry in the step's `instead` that lists this action as a wrong answer, or None."""
    duty, at = Duty.SETTLE if action.verb in SETTLING else action.verb.value, action.place
    for each in step.instead:
        there = each.seats is None or at.seat in each.seats
        if each.duty == duty and there and each.hand in (None, at.hand):
            return each
    return None


def right_action(progress: RoundProgress, step: Step | None = None) -> Action:
    """The action that a correct dealer takes for a step that is due.

    With no step given, it is for the usual next step.
    """
    step = step or progress.due[0]
    if step.wanted:
        return paying(step.place, step.wanted.usual)
    if due := step.settlement:
        so_far = progress.so_far(step)
        return settling(step.place, due.stake + min(so_far, ZERO), due.net - so_far)
    if step.duty is Duty.TOSS and step.card:
        return Action(Verb.TOSS, Place(DEALER, CARD, progress.layout.dealer.cards.index(step.card)))
    if step.award:
        return _next_key(progress, step.place, step.award.line)
    if step.duty in ROUND_KEYS:
        stuck = progress.terminal.refusal(Key(step.duty.value))
        return Action(Key.BACK if stuck else Key(step.duty.value))
    if step.duty in (Duty.RESULT, Duty.NAME):
        return Action(Verb(step.duty.value), said=min(step.calls))
    if step.duty is Duty.DELIVER:
        return Action(Verb.DELIVER, Place(int(min(step.calls))))
    if step.duty is Duty.SET:
        return setting(step.place, step.low)
    return Action(Verb(step.duty.value), step.place, step.by_check or step.counts, step.total)


def _next_key(progress: RoundProgress, place: Place, line: str) -> Action:
    terminal = progress.terminal
    if terminal.screen in (Screen.PENDING, Screen.VERIFY):
        if (terminal.seat, terminal.line) != (place.seat, line):
            return Action(Key.BACK)
        return Action(Key.PAY_JACKPOT if terminal.screen is Screen.PENDING else Key.AGREE)
    if terminal.seat != place.seat:
        return Action(Key.SEAT, place)
    return Action(Key.PENDING) if terminal.line == line else Action(Key.HAND, line=line)
