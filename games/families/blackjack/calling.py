"""The step of calling a hand's total, which all the games of 21 share."""

from games.core.calls import ways_to_call
from games.core.cards import Cards, shown
from games.core.totals import called, is_soft, total
from games.engine.mistakes import Mistake
from games.engine.plays import Play
from games.engine.rounds.base import Round
from games.engine.rounds.common_steps import if_not_called
from games.engine.skills import Skill
from games.engine.steps import Duty, Place, Step
from games.families.blackjack.choices import Choices
from games.rules.house_rules import HouseRules


class TwentyOneRound(Round):
    """A round whose players make choices, and whose hands are added up toward 21."""

    source: Choices

    def call(self, place: Place, cards: Cards, signal: Play | None = None) -> None:
        self.plan.add(call_step(self.rules, place, cards, signal))


def call_step(
    rules: HouseRules,
    place: Place,
    cards: Cards,
    signal: Play | None = None,
    blackjack: bool = False,
) -> Step:
    skill = Skill.LONG_TOTALS if len(cards) >= 5 else Skill.TOTALS
    why = f"{place.heading}: {shown(cards)} is {called(cards)}."
    if any(card.is_ace for card in cards):
        skill = Skill.SOFT_TOTALS
        aces = "One ace counts as 11." if is_soft(cards) else "Here an ace counts as 1."
        why = f"{why} {aces}"
    return Step(
        Duty.CALL,
        place,
        skill,
        f"Call the total for {place.who}",
        why,
        Mistake.NO_CALL,
        signal,
        total=total(cards),
        adds_up=cards,
        calls=ways_to_call(cards, blackjack),
        if_passed=if_not_called(rules, place),
        # Whatever else went wrong with an action says more than that it skipped a call.
        instead=(),
    )
