"""The short questions that can be asked about a hand that someone has written down."""

from dataclasses import replace
from typing import NamedTuple

from games.engine.rounds import settle
from games.engine.scripts import Script
from games.training.drills import judge_for
from games.training.drills.kinds import Drill, drill_for


class HandQuestion(NamedTuple):
    """A script that is labeled with one skill and one seat, and the drill that asks for it."""

    script: Script
    drill: Drill


def questions_about(script: Script) -> list[HandQuestion]:
    """One question for each bet that the hand settles, in the dealer's order.

    A hand that is labeled with a skill gives just that question, if a drill can ask it.
    """
    if script.skill and (own := _question(script)):
        return [own]
    settled = (step for step in settle(script).steps if step.settlement)
    bets = dict.fromkeys((str(step.skill), step.place.seat) for step in settled)
    asked = (_question(replace(script, skill=skill, focus=seat)) for skill, seat in bets)
    return [each for each in asked if each]


def _question(script: Script) -> HandQuestion | None:
    drill = drill_for(script.skill or "", script.variant.game)
    return HandQuestion(script, drill) if drill and not judge_for(script, drill).finished else None
