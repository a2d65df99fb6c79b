"""What the page shows moving after an action: cards, chips, and a jackpot's moment."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from games.core.chips import as_bet, fewest_chips
from games.core.money import dollars
from games.engine.judge.actions import SETTLING, Action, Verb
from games.engine.judge.progress import Verdict
from games.engine.steps import DEALER, Duty, Place, Step
from games.rules.variant import Variant
from trainer.tables.felt import drawing

_MOST_CHIPS_IN_FLIGHT = 30
# Besides a meter, these get the moment: a prize this large, or a pay at these odds.
_GRAND_PRIZE, _LONG_ODDS = 1000, 200

_MOVE_CARDS = (Duty.DEAL, Duty.BURN, Duty.SWEEP, Duty.PILES, Duty.SET, Duty.OPEN)


class Motion(NamedTuple):
    """One animation for the page to play, at one place on the felt."""

    kind: str
    place: str
    colors: str = ""
    hand: str = ""  # a jackpot's, with its sum
    amount: str = ""


def motions(variant: Variant, verdict: Verdict, moves: Sequence[Step] = ()) -> Iterator[Motion]:
    """The animations of an action. `moves` is all that has changed the felt in its round."""
    right = all(mark.right for mark in verdict.marks)
    for step in (*verdict.steps, *verdict.parts):
        if step.duty is Duty.DELIVER:
            yield Motion(step.duty.value, str(Place(int(min(step.calls)))))
        elif step.duty in _MOVE_CARDS:
            yield Motion(step.duty.value, str(step.place))
        elif step.settlement and step.place.seat == DEALER:
            yield Motion("pass", str(step.place))
        elif step.settlement and (owed := _commission_owed(moves, step)):
            yield _chips(Verb.TAKE, step, owed)
        elif due := step.settlement:
            kind = Verb.PAY if due.wins else Verb.TAKE if due.net else Verb.PUSH
            yield _chips(kind, step, abs(due.net))
            if right and (jackpot := _jackpot(variant, step)):
                yield jackpot


def _commission_owed(moves: Sequence[Step], step: Step) -> Decimal | None:
    """The commission that this step takes back, if its bet was paid in full before."""
    if step.partly or not (step.settlement and step.settlement.commission):
        return None
    was_paid = any(move.partly and move.place == step.place for move in moves)
    return step.settlement.commission if was_paid else None


def motions_as_done(action: Action, verdict: Verdict) -> Iterator[Motion]:
    """The animations of what the trainee actually did, right or wrong.

    They are for an assessment, where chips that moved as they should have would give the answer.
    """
    for step in (*verdict.steps, *verdict.parts):
        if step.duty is Duty.DELIVER:
            yield Motion(step.duty.value, str(action.place))
        elif step.duty in _MOVE_CARDS:
            yield Motion(step.duty.value, str(step.place))
        elif (
            step.settlement
            and action.verb in SETTLING
            and step.place.seat != DEALER
            and step.place == action.place
        ):
            yield _chips(Verb(action.verb), step, action.amount or step.settlement.stake)


def _chips(verb: Verb, step: Step, amount: Decimal) -> Motion:
    # Even money is sized into the bet, so it is cut as the player stacked it.
    sized_in = step.settlement and amount == step.settlement.stake
    chips = as_bet(amount, step.place.seat) if sized_in else fewest_chips(amount)
    colors = "" if verb is Verb.PUSH else drawing.colors([chips[:_MOST_CHIPS_IN_FLIGHT]])
    return Motion(verb.value, str(step.place), colors)


def _jackpot(variant: Variant, step: Step) -> Motion | None:
    due, award = step.settlement, step.award
    assert due
    grand = due.net >= (due.stake * _LONG_ODDS or _GRAND_PRIZE)
    if not (grand or (award and award.is_meter)):
        return None
    table = variant.paytables.get(due.paytable)
    line = table.lines.get(due.line) if table else None
    hand = award.name if award else line.name if line else ""
    return Motion("jackpot", str(step.place), "", hand, dollars(award.amount if award else due.net))
