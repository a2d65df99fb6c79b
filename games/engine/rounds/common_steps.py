"""Builders for the steps that every game has.

Each step declares what happens if it is skipped, and which actions answer it wrongly.
"""

from games.core.cards import Card
from games.engine.mistakes import Mistake
from games.engine.plays import Play
from games.engine.settlement import Settlement
from games.engine.skills import Skill
from games.engine.steps import (
    BONUS,
    DEALER,
    GOING_ON,
    Duty,
    Passed,
    Place,
    Stage,
    Step,
    WrongAnswer,
)
from games.rules.house_rules import HouseRules

_MISDEALING = (WrongAnswer(Duty.DEAL, mistake=Mistake.MISDEAL), *GOING_ON)
# What passes a bet over, by when it is settled. At other times, anything that goes on does.
_FORGETTING = {
    Stage.UP_CARD_BETS: (*map(WrongAnswer, (Duty.INSURANCE, Duty.PEEK, Duty.END_ROUND)), *GOING_ON),
    Stage.EVEN_MONEY: (WrongAnswer(Duty.PEEK), *GOING_ON),
    Stage.PEEK: (WrongAnswer(Duty.END_ROUND), *GOING_ON),
    Stage.HOLE_CARD_BETS: (WrongAnswer(Duty.END_ROUND), *GOING_ON),
    Stage.PAYOFF: (WrongAnswer(Duty.SWEEP),),
}


def settle_step(
    place: Place,
    name: str,
    settlement: Settlement,
    signal: Play | None = None,
    stage: Stage = Stage.PLAY,
) -> Step:
    if settlement.wins:
        prompt = f"Pay the {name} at {place.who}"
    elif settlement.takes_part:
        prompt = f"Take part of the {name} at {place.who}"
    elif settlement.net:
        prompt = f"Take the {name} at {place.who}"
    else:
        prompt = f"Push the {name} at {place.who}"
    cue = f"settle the {name} at {place.who}"
    if place.spot == BONUS:  # To name a bonus would say that it has been won.
        cue = f"settle what is left at {place.who}"
    return Step(
        Duty.SETTLE,
        place,
        settlement.skill,
        prompt,
        f"{place.heading}, {name}: {settlement.words} {settlement.outcome}",
        Mistake.MISSED_ON_LOSING_HAND if settlement.hand_lost else Mistake.FORGOT_WAGER,
        signal=signal,
        settlement=settlement,
        cue=cue,
        if_passed=Passed.BET,
        instead=_FORGETTING.get(stage, GOING_ON),
    )


def deal_step(place: Place, prompt: str, why: str, card: Card, face_down: bool = False) -> Step:
    return Step(
        Duty.DEAL,
        place,
        Skill.DEALING,
        prompt,
        why,
        Mistake.MISDEAL,
        card=card,
        face_down=face_down,
        if_passed=Passed.GATE,
        instead=_MISDEALING,
    )


def answering(signal: Play, step: Step) -> Step:
    cue = f"answer the signal at {step.place.who}"
    return step.but(skill=Skill.SIGNALS, lapse=Mistake.MISREAD_SIGNAL, signal=signal, cue=cue)


def floor_step(seat: int, prize: str) -> Step:
    why = f"Seat {seat} has {prize}. The floor must see it before you pay."
    return Step(Duty.FLOOR, Place(seat), Skill.FLOOR, "Call the floor", why, Mistake.NO_FLOOR)


def if_not_called(rules: HouseRules, place: Place) -> Passed:
    owed = {"all": True, "dealer": place.seat == DEALER, "none": False}[rules.totals_called]
    return Passed.CHORE if owed else Passed.FREE
