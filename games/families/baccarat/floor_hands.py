"""A round of baccarat from the floor: both hands as they lay, checked against the drawing rule."""

from collections import deque
from functools import cached_property

from games.core.cards import Cards
from games.core.errors import IllegalError
from games.engine.floor_hands.hand import Detail, FloorHand
from games.engine.floor_hands.source import FloorSource, Misdeal
from games.engine.rounds.result import Result
from games.engine.steps import DEALER, Duty, Step
from games.families.baccarat.drawing import choice_for
from games.families.baccarat.hands import Hands, Side

_DEALT_THIS_WAY = Detail("misdealt", "The dealer broke the drawing rule")


class BaccaratFloorSource(FloorSource):
    """The source of a round whose two hands are known, with the bets of one seat."""

    dealers_name = Side.BANKER.label
    players_hint = "Tap Player’s two cards, and then any third card. Then tap “Banker”."
    dealers_hint = "Tap Banker’s two cards, and then any third card."

    def __init__(self, hand: FloorHand) -> None:
        super().__init__(hand)
        self.seen = Hands(hand.hands[0] if hand.hands else (), hand.dealer)
        self.is_whole = all(2 <= len(cards) <= 3 for cards in self.seen)
        self.left = {DEALER: deque(self.seen.in_dealing_order if self.is_whole else ())}

    @cached_property
    def _wrong_choice(self) -> Step | None:
        """The first draw or stand that the cards go against."""
        if not self.is_whole:
            return None
        hands = Hands(*(cards[:2] for cards in self.seen))
        for side in Side:
            step, third = choice_for(side, hands), self.seen.of(side)[2:]
            if bool(third) != (step.duty is Duty.DEAL):
                return step
            hands = hands.with_card(side, *third) if third else hands
        return None

    def details(self) -> list[Detail]:
        return [_DEALT_THIS_WAY] if self._wrong_choice else []

    def check(self) -> None:
        super().check()
        for side, cards in zip(Side, self.seen, strict=True):
            if len(cards) < 2:
                raise IllegalError(f"Add {side.label}'s {'second card' if cards else 'cards'}")
            if len(cards) > 3:
                raise IllegalError(f"{side.label} has {len(cards)} cards, but a hand has 3 at most")
        if (step := self._wrong_choice) and not self.answer(_DEALT_THIS_WAY.key):
            name = self.game.table_hands[step.place.hand]
            has = "no third card" if step.duty is Duty.DEAL else "a third card"
            raise IllegalError(
                f"These cards break the drawing rule, because {name} has {has}. {step.reason} "
                f"Correct the cards. If they were dealt this way, check “{_DEALT_THIS_WAY.label}”"
            )

    def needing(self, held: Cards) -> list[str]:
        # Only a misdealt round lacks a card, and none of its bets is settled.
        return []

    def check_nothing_left(self) -> None:
        """Nothing can be left, since `check` has held both hands against the drawing rule."""

    def misdeal(self, result: Result) -> Misdeal | None:
        if not (step := self._wrong_choice):
            return None
        name = f"{self.game.table_hands[step.place.hand]}’s draw"
        did = "The dealer stood." if step.duty is Duty.DEAL else "The dealer drew a card."
        return Misdeal(name, step, step.lapse, did)
