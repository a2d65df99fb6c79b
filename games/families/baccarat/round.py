"""A round of baccarat, from the burn to the last bet."""

from functools import partial
from zlib import crc32

from games.core.cards import Card, Cards, deck, read_card, shown, write_cards
from games.engine.mistakes import Mistake
from games.engine.rounds.base import Round
from games.engine.rounds.common_steps import deal_step
from games.engine.rounds.plan import Run
from games.engine.rounds.seats import Seat
from games.engine.skills import Skill
from games.engine.steps import (
    BURNED,
    DEALER,
    GOING_ON,
    Duty,
    Passed,
    Place,
    Stage,
    Step,
    WrongAnswer,
)
from games.families.baccarat.drawing import choice_for, place_of
from games.families.baccarat.hands import TIE, Hands, Side, total, value
from games.families.baccarat.main_bets import settle_main_bet
from games.rules.game import Decided

TWO_CARD_TOTAL, THREE_CARD_TOTAL = Skill("two_card_total"), Skill("three_card_total")
RESULT = Skill("result")
_GOING_ON = (*GOING_ON, WrongAnswer(Duty.RESULT))


def total_skill(cards: Cards) -> Skill:
    return THREE_CARD_TOTAL if len(cards) > 2 else TWO_CARD_TOTAL


def more_to_burn(first: Card) -> int:
    return first.points


def sum_words(cards: Cards) -> str:
    """How a hand's total is found, as in "7 + 8 is 15. Keep the last digit"."""
    added = sum(map(value, cards))
    values = " + ".join(str(value(card)) for card in cards)
    if added > 9:
        return f"{values} is {added}. Keep only the last digit."
    return f"Add the values: {values}."


class BaccaratRound(Round):
    """One round as a correct dealer deals it. `dealer` has every card, as it left the shoe."""

    hands = Hands()

    def burn(self) -> None:
        first, place = self._burn_card(), Place(DEALER, BURNED)
        why = "After a shuffle, turn up the first card. It says how many more to burn."
        self.plan.add(
            Step(Duty.BURN, place, Skill.SHOE, "Turn up a card to burn", why, Mistake.NO_BURN).but(
                card=first,
                cue="finish getting the new shoe ready",
                asks="The cards have just been shuffled. What does the dealer do next?",
            )
        )
        more = more_to_burn(first)
        counts = ", which counts 10 here" if more == 10 else ", which counts 1" * first.is_ace
        self.chore(
            Duty.BURN,
            Skill.SHOE,
            "Burn more cards",
            f"The first card is {first}{counts}. So burn {more} more.",
            Mistake.NO_BURN,
            total=more,
            calls=frozenset({str(more)}),
            miscalled=Mistake("wrong_burn"),
            cue="burn as many more cards as that one is worth",
            asks="How many more cards do you burn? Type the number, and press “Burn”.",
        )

    def _burn_card(self) -> Card:
        """The card that is turned up. Where a script gives none, its other cards pick one."""
        if written := self.script.shoe.burn_card:
            return read_card(written)
        cards = deck()
        return cards[crc32(write_cards(self.script.dealer).encode()) % len(cards)]

    def deal_out(self) -> None:
        for side in (*Side, *Side):
            why = f"The cards go Player, Banker, Player, Banker. So this one is for {side.label}."
            step = deal_step(
                place_of(side), f"Deal a card to {side.label}", why, self._draw(side), True
            )
            self.plan.add(step)
        self.plan.stage = Stage.DEALER
        for side in Side:
            self._turn(side)
            self._call(side)
        for side in Side:
            self._choose(side)
        self._call_the_result()
        self.plan.stage = Stage.PAYOFF
        self.settle_in_any_order([run for s in self.from_the_right for run in self._bets(s)])

    def _draw(self, side: Side) -> Card:
        card = self.dealer_card()
        self.hands = self.hands.with_card(side, card)
        return card

    def _turn(self, side: Side) -> None:
        why = "Turn over Player's cards and call the total. Then do the same for Banker."
        prompt, lapse = f"Turn over {side.label}'s cards", Mistake("cards_left_down")
        step = Step(Duty.TURN, place_of(side), Skill.DEALING, prompt, why, lapse)
        instead = (WrongAnswer(Duty.DEAL, [DEALER]), *_GOING_ON)
        self.plan.add(step.but(if_passed=Passed.GATE, instead=instead))

    def _call(self, side: Side) -> None:
        cards = self.hands.of(side)
        why = f"{side.label}: {shown(cards)} is {total(cards)}."
        prompt = f"Call {side.label}'s {'new ' * (len(cards) > 2)}total"
        step = Step(Duty.CALL, place_of(side), total_skill(cards), prompt, why, Mistake.NO_CALL)
        self.plan.add(
            step.but(
                total=total(cards),
                calls=frozenset({str(total(cards))}),
                adds_up=cards,
                asks=f"What is {side.label}'s total?",
                instead=(),
            )
        )

    def _choose(self, side: Side) -> None:
        step = choice_for(side, self.hands)
        if step.duty is Duty.STAND:
            self.plan.add(step)
            return
        self.plan.add(step.but(card=self._draw(side)))
        self._call(side)

    def _call_the_result(self) -> None:
        held = (f"{side.label} has {total(self.hands.of(side))}" for side in Side)
        self.chore(
            Duty.RESULT,
            RESULT,
            "Call the result",
            f"{', and '.join(held)}. The call is “{self.hands.result}”.",
            Mistake("no_result"),
            calls=frozenset({str(self.hands.winner or TIE)}),
            miscalled=Mistake("wrong_result"),
            asks="Which hand wins, or is it a tie?",
            instead=(WrongAnswer(Duty.SWEEP),),
        )

    def _bets(self, seat: Seat) -> list[Run]:
        side = Side(self.game.main_of(seat.bets) or "")
        main = settle_main_bet(side, seat.bets[side], self.hands, self.rules)
        return [
            partial(self.settle_hand, seat, 0, main),
            *self.side_bets(seat, self.game.wagers_decided(Decided.AFTER_MAIN)),
        ]
