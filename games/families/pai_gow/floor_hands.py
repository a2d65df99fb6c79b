"""A hand of pai gow poker from the floor: a seat's cards and the dealer's, as each was set."""

from collections import deque
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from random import Random

from games.core.cards import Card, Cards, shown, write_cards
from games.core.errors import IllegalError
from games.core.money import ZERO
from games.core.poker import HAND_SIZE
from games.core.shoe import OutOfCardsError
from games.engine.floor_hands.hand import SEAT, Detail, Takes
from games.engine.floor_hands.source import FloorSource, Misdeal
from games.engine.judge.actions import low_call
from games.engine.plays import Play
from games.engine.rounds.result import Result
from games.engine.rounds.seats import Seat
from games.engine.scripts import Script, SeatScript
from games.engine.settlement import Settlement, Trap
from games.engine.steps import BONUS, DEALER, Step
from games.families.pai_gow import envy
from games.families.pai_gow.hands import CARDS_IN_A_HAND
from games.families.pai_gow.house_way import set_hand
from games.families.pai_gow.players import putting_low
from games.families.pai_gow.reading import ENVY_DUE
from games.families.pai_gow.setting import name_wrong_setting, setting_step
from games.families.pai_gow.staging.side_bet_hands import fortune_hand
from games.rules.game import MAIN
from games.rules.house_rules import HouseRules

_SET_THIS_WAY = Detail("misdealt", "The dealer did not follow the house way")
_NEIGHBOR = SEAT - 1  # who holds the hand that earns envy


class PaiGowFloorSource(FloorSource):
    """The source of a round in which each hand that is known has its two low cards last."""

    dealers_name = "Dealer"
    hand_parts = (("High", HAND_SIZE), ("Low", CARDS_IN_A_HAND - HAND_SIZE))
    players_hint = "Tap the five cards of the player’s high hand, and then the two of the low hand."
    dealers_hint = "Tap the cards as the dealer set them. For a side bet, you can leave them out."

    @cached_property
    def _rng(self) -> Random:
        """Seeded by the cards, so that the same entry always gives the same round."""
        return Random(write_cards(self.hand.cards))

    @cached_property
    def _wrong_setting(self) -> Misdeal | None:
        cards = self.hand.dealer
        if not len(cards) == len(set(cards)) == CARDS_IN_A_HAND:
            return None
        step = setting_step(DEALER, set_hand(cards, self.rules), self.rules)
        if (call := low_call(low := cards[HAND_SIZE:])) in step.calls:
            return None
        mistake = name_wrong_setting(cards, step, call, self.rules)
        did = f"The dealer put {shown(low)} in the low hand."
        return Misdeal("Dealer’s setting", step, mistake, did)

    def details(self) -> list[Detail]:
        if self._wrong_setting:
            return [_SET_THIS_WAY]
        if not envy.has_button(self.variant, self.hand.bets):
            return []
        lines = list(self.variant.paytables[envy.ENVY].lines.values())[::-1]
        options = (("", "None"), *((line.key, line.name) for line in lines))
        return [Detail(envy.ENVY, "Envy hand at another seat", Takes.OPTION, options=options)]

    def check(self) -> None:
        super().check()
        wrong = self._wrong_setting
        _check_count("player", self.in_dealing_order(), is_needed=not wrong)
        _check_count("dealer", self.hand.dealer, is_needed=MAIN in self.hand.bets)
        if wrong and not self.answer(_SET_THIS_WAY.key):
            raise IllegalError(
                f"The dealer's cards are not set by this table's house way. {wrong.step.reason} "
                f"Correct the cards. If they were set this way, check “{_SET_THIS_WAY.label}”"
            )

    def betting(self) -> Script:
        script = super().betting()
        if not (line := self.answer(envy.ENVY)):
            return script
        try:
            cards = fortune_hand(line, tuple(+self._in_shoe), self.rules, self._rng)
        except OutOfCardsError:
            name = self.variant.paytables[envy.ENVY][line].name
            raise IllegalError(
                f"another seat cannot have “{name}”, because you entered a card that it needs"
            ) from None
        self._in_shoe.subtract(cards)
        self.left[_NEIGHBOR] = deque(cards)
        return replace(
            script, seats=(SeatScript(_NEIGHBOR, {MAIN: self.rules.table_min}), *script.seats)
        )

    def choices(self, seat: Seat, rules: HouseRules) -> Sequence[Play]:
        if seat.number == SEAT:
            self.plays[SEAT] += putting_low(self.in_dealing_order()[HAND_SIZE:])
        return self.plays[seat.number]

    def _filler(self, seat: int, held: Cards) -> Card:
        """Any card will do, since `check` has asked for every hand that decides a bet."""
        card = self._rng.choice(list(+self._in_shoe))
        self._in_shoe[card] -= 1
        return card

    def settling(self, result: Result) -> list[Step]:
        bets = [step for step in super().settling(result) if step.place.spot != BONUS]
        due = self._envy() if envy.has_button(self.variant, self.hand.bets) else None
        return [*bets, envy.envy_step(SEAT, due)] if due else bets

    def _envy(self) -> Settlement | None:
        """The seat's envy. It is zero where its own hand is the only one that could be envied."""
        hands = {at: tuple(self.dealt[at]) for at in (_NEIGHBOR, SEAT) if self.dealt[at]}
        earning = envy.envied(self.variant, hands)
        own = f" {envy.NOT_ON_OWN_HAND}" * (SEAT in earning)
        if owed := envy.settle_envy(self.variant, SEAT, earning):
            line = earning[_NEIGHBOR]  # whose seat is made up, so the words do not name it
            words = f"Another seat has “{line.name}”, which pays {line.pay_words}.{own}"
            return replace(owed, words=words)
        if SEAT not in earning:
            return None
        words = f"No other seat has a hand that earns envy.{own}"
        trap = Trap(earning[SEAT].prize, envy.ON_OWN_HAND)
        return Settlement(envy.ENVY, ZERO, ZERO, ENVY_DUE, words, traps=(trap,))

    def misdeal(self, result: Result) -> Misdeal | None:
        return self._wrong_setting


def _check_count(who: str, cards: Cards, is_needed: bool) -> None:
    if not cards and is_needed:
        raise IllegalError(f"Add the {who}'s seven cards")
    if cards and len(cards) != CARDS_IN_A_HAND:
        raise IllegalError(f"The {who} needs seven cards, and you entered {len(cards)}")
