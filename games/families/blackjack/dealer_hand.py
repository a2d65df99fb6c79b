"""Whether the dealer's own hand draws, and why."""

from games.core.cards import Cards, shown
from games.core.totals import called, dealer_must_draw, is_soft, total
from games.engine.mistakes import Mistake
from games.engine.skills import Skill
from games.engine.steps import DEALER, Duty, Passed, Place, Step, WrongAnswer
from games.rules.house_rules import HouseRules

_CUE = "play the dealer's hand"


def dealer_step(cards: Cards, rules: HouseRules, hands: bool, breaks: list[str]) -> Step:
    """The dealer's next step with these cards: draw or stand.

    `hands` says whether any player's hand is still in action. `breaks` names the break bets that
    are.
    """
    step = _draw_or_stand(cards, rules, hands, breaks)
    if rules.is_pitched and step.duty is Duty.DEAL:
        # Turning over a player's cards is going on to the payoff.
        return step.but(instead=(*step.instead, WrongAnswer(Duty.TURN)))
    return step


def _draw_or_stand(cards: Cards, rules: HouseRules, hands: bool, breaks: list[str]) -> Step:
    seen = f"Dealer: {shown(cards)} is {called(cards)}."
    soft_17 = total(cards) == 17 and is_soft(cards)
    if not dealer_must_draw(cards, rules.hits_soft_17):
        if soft_17:
            return _stand(
                Skill.STAND_SOFT_17,
                f"{seen} At this table, you stand on soft 17.",
                Mistake.HIT_SOFT_17,
            )
        return _stand(Skill.DEALER_DRAWS, f"{seen} You must stand on that total.", Mistake.OVERDREW)
    if not hands and not breaks:
        why = "No hand or bet is left to win or lose, so do not draw."
        return _stand(Skill.NOTHING_IN_ACTION, why, Mistake.DREW_FOR_NOTHING)
    if soft_17:
        return _draw(
            Skill.SOFT_17, f"{seen} At this table, you must hit soft 17.", Mistake.STOOD_ON_SOFT_17
        )
    if not hands:
        why = f"{seen} No player has a hand left, but you must draw for the {breaks[0]} bet."
        return _draw(Skill.FINISH_FOR_BREAK, why, Mistake.LEFT_BREAK_BET)
    return _draw(Skill.DEALER_DRAWS, f"{seen} You must hit on 16 or less.", Mistake.STOOD_SHORT)


def _stand(skill: Skill, why: str, lapse: Mistake) -> Step:
    step = Step(Duty.STAND, Place(), skill, "Stand on the dealer's hand", why, lapse, cue=_CUE)
    # Going on to the payoff is standing.
    return step.but(if_passed=Passed.RIGHT, instead=(WrongAnswer(Duty.DEAL, [DEALER]),))


def _draw(skill: Skill, why: str, lapse: Mistake) -> Step:
    step = Step(Duty.DEAL, Place(), skill, "Draw a card for the dealer", why, lapse, cue=_CUE)
    instead = tuple(map(WrongAnswer, (Duty.STAND, Duty.SETTLE, Duty.SWEEP)))
    return step.but(if_passed=Passed.GATE, instead=instead)
