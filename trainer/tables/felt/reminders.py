"""What a lesson says at the whole table about the next step, without giving its answer."""

from typing import NamedTuple

from games.core.errors import either
from games.engine.judge import RoundJudge
from games.engine.steps import Duty, Step
from games.rules.game import MAIN
from games.training.drills import Drill, DrillJudge
from games.training.hints import next_step
from trainer.tables.felt.controls import result_controls
from trainer.tables.felt.guide import guide_for
from trainer.tables.table import Table


class Reminder(NamedTuple):
    """A step of a first round: its name, how to do it, and the place and button to outline."""

    words: str
    how: str
    place: str = ""
    verb: str = ""


def reminder_for(table: Table) -> Reminder:
    """The reminder for the next step. It leaves every total, pay and draw to the trainee."""
    step, game = _next_in_sight(table.dealing), table.dealing.variant.game
    words, place = f"{step.cue[0].upper()}{step.cue[1:]}.", str(step.place)
    if (hand := table.dealing.layout.hand(step.place)) and hand.is_paid and step.place.spot == MAIN:
        how = "Tap the gold outline. Type the commission, and press “Take”."
        return Reminder(f"Finish the bet at {step.place.who}.", how, place)
    if step.duty is Duty.BURN and step.calls:
        return Reminder(words, "Type how many, and press “Burn”.", verb=step.duty.value)
    if step.duty is Duty.DELIVER:
        return Reminder(step.asks, "Count from yourself to your right, and tap where you stop.")
    if step.duty is Duty.SET:
        return Reminder(words, step.asks)
    if step.duty is Duty.RESULT:
        buttons = either([f"“{each.label}”" for each in result_controls(game)])
        return Reminder(step.asks, f"Press {buttons}.")
    if step.is_dealers_choice and game.table_hands:
        how = "To draw, tap the gold outline and press “Deal”. If not, press “Stand”."
        return Reminder(step.asks, how, place)
    if step.settlement:
        how = "Tap the gold outline. Press “Take” or “Push”, or type the amount and press “Pay”."
        return Reminder(words, how, place)
    if step.duty is Duty.CALL:
        return Reminder(words, "Tap the gold outline. Type the total, and press “Call”.", place)
    if step.duty is Duty.TOSS:
        return Reminder(words, "Tap the card that you will not keep, and press “Toss”.")
    if step.is_dealers_choice:
        how = "Tap your hand. Press “Deal” to hit, or press “Stand”."
        return Reminder("Does the dealer hit or stand?", how, place)
    guide = guide_for(table)
    how = f"{step.reason} {guide.by_hand}" if step.signal else guide.by_hand
    return Reminder(f"{step.prompt}.", how, guide.place, guide.verb)


def _next_in_sight(dealing: RoundJudge) -> Step:
    """The next step, with shared hands' bets taken from the right. Losers first would tell."""
    step = next_step(dealing)
    if not (step.settlement and dealing.variant.game.table_hands):
        return step
    bets = (each for each in dealing.due if each.settlement)
    return min(bets, key=lambda s: (-s.place.seat, s.place.spot != MAIN, s.place.spot))


def how_to_answer(dealing: RoundJudge, in_a_lesson: bool) -> str:
    """How to use the table for a question that needs all of it. A lesson adds the rule."""
    if not isinstance(dealing, DrillJudge):
        return ""
    if dealing.drill is Drill.TABLE and in_a_lesson:
        return f"{dealing.due[0].turns} The highest seat number is on your right.".strip()
    if dealing.drill is Drill.NEXT:
        return "Press a button. If the step is for one hand or bet, tap that first."
    return ""
