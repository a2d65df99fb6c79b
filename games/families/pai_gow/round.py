"""A round of pai gow poker, from the shuffle to the last envy."""

from functools import partial

from games.core.cards import Cards
from games.engine.mistakes import Mistake
from games.engine.rounds.base import Round
from games.engine.rounds.seats import Seat
from games.engine.skills import Skill
from games.engine.steps import (
    DEALER,
    Duty,
    Passed,
    Pile,
    Place,
    Stage,
    Step,
    WrongAnswer,
)
from games.engine.wagers.finding import SideBetCards
from games.families.pai_gow import dice, envy
from games.families.pai_gow.hands import CARDS_IN_A_HAND, Setting
from games.families.pai_gow.house_way import HouseSetting, set_hand
from games.families.pai_gow.main_bet import settle_main_bet
from games.families.pai_gow.players import ASKS_FOR_HELP, PaiGowSource, low_in
from games.families.pai_gow.reading import question_for
from games.families.pai_gow.setting import setting_step
from games.rules.game import Decided

FIRST_SEAT = Skill("first_seat")
_DICE_MS, _ENVY_MS = 5_000, 6_000
_SWEEPING = (WrongAnswer(Duty.SWEEP),)


class PaiGowRound(Round):
    """One round as a correct dealer deals it."""

    source: PaiGowSource
    settings: dict[int, Setting]  # by seat, with the dealer's

    def burn(self) -> None:
        """No card is burned: four are left over after the piles are dealt."""

    def deal_out(self) -> None:
        for seat in self.seats:
            seat.first = self._seven_cards(seat.number)
        self.dealer = self._seven_cards(DEALER)
        house = set_hand(self.dealer, self.rules)
        self.settings = {DEALER: house.usual}
        helped = {s.number: way for s in self.from_the_right if (way := self._player_sets(s))}
        self._deal_piles(helped)
        self.plan.stage = Stage.PLAY
        steps = (setting_step(seat, way, self.rules) for seat, way in helped.items())
        self.plan.in_any_order(partial(self.plan.add, step) for step in steps)
        self.plan.stage = Stage.DEALER
        self._turn_over()
        self.plan.add(setting_step(DEALER, house, self.rules))
        self.plan.stage = Stage.PAYOFF
        self._settle()

    def showing(self, seat: Seat) -> SideBetCards:
        return SideBetCards(seat.first, self.settings[seat.number].high, self.dealer)

    def _seven_cards(self, seat: int) -> Cards:
        cards: Cards = ()
        for _ in range(CARDS_IN_A_HAND):
            cards += (self.source.card(seat, cards),)
        return cards

    def _player_sets(self, seat: Seat) -> HouseSetting | None:
        """Set a seat's hand as its player does. For one who asks for help, return the house way."""
        plays = self.source.choices(seat, self.rules)
        if low := low_in(plays):
            self.settings[seat.number] = Setting.of(seat.first, low, self.rules)
            return None
        house = set_hand(seat.first, self.rules)
        self.settings[seat.number] = house.usual
        return house if ASKS_FOR_HELP in plays else None

    def _deal_piles(self, helped: dict[int, HouseSetting]) -> None:
        rolled = dice.rolled(self.script, self.dealer)
        why = "Deal seven piles of seven cards, and check that four cards are left."
        step = Step(Duty.PILES, Place(), Skill.DEALING, "Deal the piles", why, Mistake("no_piles"))
        self.plan.add(step.but(dice=rolled, if_passed=Passed.GATE, instead=_SWEEPING))
        piles = [Pile(DEALER, self.dealer)]
        for seat in self.seats:
            shown = seat.number in helped
            low = () if shown else self.settings[seat.number].low
            piles.append(Pile(seat.number, seat.first, low, shown))
        self.chore(
            Duty.DELIVER,
            FIRST_SEAT,
            "Count the dice, and deliver the piles",
            dice.count_words(rolled),
            Mistake("not_delivered"),
            piles=tuple(piles),
            calls=frozenset({str(dice.first_seat(rolled))}),
            miscalled=Mistake("wrong_first_seat"),
            asks="Add up the dice. Who gets the first pile?",
            target_ms=_DICE_MS,
            if_passed=Passed.GATE,
            instead=_SWEEPING,
        )

    def _turn_over(self) -> None:
        why = "Every player's hands are set, so turn over your own seven cards."
        prompt, lapse = "Turn over the dealer's cards", Mistake.HOLE_CARD_DOWN
        instead = (WrongAnswer(Duty.OPEN), *_SWEEPING)
        self.chore(
            Duty.TURN, Skill.DEALING, prompt, why, lapse, if_passed=Passed.GATE, instead=instead
        )

    def _settle(self) -> None:
        """Open and settle every seat. The order is only a custom, so hints follow it."""
        plan, hand_is_set = self.plan, self.plan.so_far
        opens: dict[int, int] = {}  # by seat, the bit of the step that opens its hands

        def settle_seat(seat: Seat) -> None:
            opens[seat.number] = 1 << len(plan.steps)
            plan.add(_open_step(seat.number))
            self._settle_bets(seat)

        plan.in_any_order(partial(settle_seat, seat) for seat in self.from_the_right)
        # A question comes before envy, since envy that has been paid would give its answer away.
        focus = self.script.focus or self.seats[0].number
        if question := question_for(self.script.skill, focus, self.settings, self.variant):
            plan.aside(hand_is_set | sum(opens.values()), [partial(plan.add, question)])
        earning = envy.envied(self.variant, {seat.number: seat.first for seat in self.seats})
        for seat in self.from_the_right if earning else ():
            owed = envy.settle_envy(self.variant, seat.number, earning)
            if owed and envy.has_button(self.variant, seat.bets):
                others = [at for at in earning if at != seat.number]
                step = envy.envy_step(seat.number, owed).but(
                    reads=tuple(map(Place, (*others, seat.number))),
                    waits_for_any=sum(opens[at] for at in others),
                    target_ms=_ENVY_MS,
                )
                plan.wait_for(plan.aside(hand_is_set, [partial(plan.add, step)]))

    def _settle_bets(self, seat: Seat) -> None:
        place, first = Place(seat.number), len(self.plan.steps)
        player, dealer = self.settings[seat.number], self.settings[DEALER]
        main = settle_main_bet(seat.hands[0].bet, player, dealer, self.rules)
        sides = self.side_bets(seat, self.game.wagers_decided(Decided.AFTER_MAIN))
        self.plan.in_any_order([partial(self.settle_hand, seat, 0, main), *sides])
        self.plan.steps[first:] = [
            step.but(reads=(Place(), place) if step.place == place else (place,))
            for step in self.plan.steps[first:]
        ]


def _open_step(seat: int) -> Step:
    why = "Once your own hand is set, open each player's hands and settle their bets."
    prompt, lapse = f"Open seat {seat}'s hands", Mistake("hands_left_down")
    step = Step(Duty.OPEN, Place(seat), Skill.DEALING, prompt, why, lapse)
    return step.but(if_passed=Passed.GATE, instead=_SWEEPING)
