"""A round of blackjack that is pitched: dealt from the hand, to players who hold their cards.

The cards, the choices and the pays are those of a shoe game, so one script serves for both. What
differs is what the dealer can see, and when. No step names a card before it is face up.
"""

from collections import defaultdict
from functools import partial

from games.core.cards import Cards
from games.core.totals import is_blackjack, is_bust
from games.engine import wagers
from games.engine.mistakes import Mistake
from games.engine.plays import Move, Play
from games.engine.rounds.plan import Run
from games.engine.rounds.seats import Seat
from games.engine.rounds.source import Source
from games.engine.scripts import Script
from games.engine.steps import Duty, Passed, Place, Step, WrongAnswer
from games.families.blackjack import pitch
from games.families.blackjack.round import BlackjackRound
from games.rules.game import MAIN, Decided, Wager


class PitchRound(BlackjackRound):
    """Builds the steps that a correct dealer takes in one round of a pitch game."""

    def __init__(self, script: Script, source: Source) -> None:
        super().__init__(script, source)
        # By seat, the side bets that are decided but wait for its cards to be turned up.
        self._waiting: dict[int, list[Wager]] = defaultdict(list)

    # The deal.

    def deal_to_each_seat(self) -> None:
        for seat in self.seats:
            self.deal_to(seat, 0, "Deal one card at a time, face down, starting from your left.")
            self.plan.amend(-1, face_down=True)
            seat.first = seat.hands[0].cards
            seat.hands[0].face_down = not self._shows_at_once(seat)

    def _shows_at_once(self, seat: Seat) -> bool:
        """Whether the player has a blackjack, or has won a bet that may be parlayed."""
        if len(seat.first) < self.game.first_cards:
            return False
        pairs = (each for key, each in self.game.wagers.items() if each.parlay and key in seat.bets)
        won = (wagers.find(each, self.showing(seat), self.variant).odds for each in pairs)
        return is_blackjack(seat.first) or any(won)

    def deal_to_dealer(self, prompt: str, reason: str, face_down: bool) -> None:
        if not face_down:
            super().deal_to_dealer(prompt, reason, face_down)
            return
        why = "Every player has two cards, so deal your own second card face down."
        super().deal_to_dealer(prompt, why, face_down)
        showing = (seat for seat in self.seats if not seat.hands[0].face_down)
        self.plan.amend(-1, shown=tuple(Place(seat.number) for seat in showing))

    def side_bets(self, seat: Seat, offered: list[Wager]) -> list[Run]:
        if seat.hands[0].face_down:
            waiting = self._waiting[seat.number]
            waiting += [w for w in offered if w.decided is not Decided.BREAK and w not in waiting]
            offered = [wager for wager in offered if wager.decided is Decided.BREAK]
        return super().side_bets(seat, offered)

    def _waiting_bets(self, seat: Seat) -> list[Run]:
        return self.side_bets(seat, self._waiting.pop(seat.number, []))

    # The players' turns.

    def _once_shown(self, seat: Seat, index: int, *then: Run) -> None:
        """Add steps that a player turns a hand up for, and the side bets that waited for that."""
        hand, first = seat.hands[index], len(self.plan.steps)
        was_down, hand.face_down = hand.face_down, False
        self.plan.in_any_order([*self._waiting_bets(seat), *then])
        if was_down:
            self.plan.amend(first, shown=(Place(seat.number, MAIN, index),))

    def make_play(self, seat: Seat, index: int, play: Play) -> None:
        if play.move is Move.HIT:
            super().make_play(seat, index, play)
        else:
            self._once_shown(seat, index, partial(super().make_play, seat, index, play))

    def deal_to(self, seat: Seat, index: int, reason: str, signal: Play | None = None) -> None:
        hand, move, at = seat.hands[index], signal and signal.move, len(self.plan.steps)
        hand.face_down |= move is Move.DOUBLE
        super().deal_to(seat, index, reason, signal)
        if move is Move.DOUBLE:
            self.plan.amend(at, face_down=True, reason=f"{reason} Deal one card face down.")
        elif move is Move.HIT and hand.face_down:
            why = f"Seat {seat.number} scratches the felt with the cards. That means hit."
            self.plan.amend(at, skill=pitch.SIGNALS, reason=why)

    def call(self, place: Place, cards: Cards, signal: Play | None = None) -> None:
        seat = next(each for each in self.seats if each.number == place.seat)
        if not seat.hands[place.hand].face_down:
            super().call(place, cards, signal)

    def answer_signal(self, duty: Duty, seat: Seat, index: int, play: Play) -> None:
        super().answer_signal(duty, seat, index, play)
        if duty is Duty.STAND and seat.hands[index].face_down:
            why = f"Seat {seat.number} tucks the cards under the bet. That means stand."
            self.plan.amend(-1, skill=pitch.SIGNALS, reason=why)

    def finish_hand(self, seat: Seat, index: int) -> None:
        hand, take_a_bust = seat.hands[index], partial(super().finish_hand, seat, index)
        if not hand.face_down:
            take_a_bust()
        elif is_bust(hand.cards):
            first = len(self.plan.steps)
            hand.face_down = False
            self.call(Place(seat.number, MAIN, index), hand.cards)
            self.plan.amend(first, shown=(Place(seat.number, MAIN, index),))
            self._once_shown(seat, index, take_a_bust)
        elif not hand.doubles:
            # The dealer cannot see that it is 21, so the player still has to stand.
            self.answer_signal(Duty.STAND, seat, index, Play(Move.STAND))

    # The payoff.

    def pay_everyone(self) -> None:
        if self.rules.settling_order == "losers_first":
            # Nobody knows the losers until every hand is face up.
            for seat in self.from_the_right:
                self._turn_up(seat)
        super().pay_everyone()

    def pay_off(self, seat: Seat) -> None:
        self._turn_up(seat)
        self.plan.in_any_order([*self._waiting_bets(seat), partial(super().pay_off, seat)])

    def _turn_up(self, seat: Seat) -> None:
        hidden = [(at, hand) for at, hand in enumerate(seat.hands) if hand.face_down]
        if not hidden:
            return
        self.plan.add(_turn_step(seat.number))
        for _, hand in hidden:
            hand.face_down = False
        # Against a blackjack, no total matters.
        if not is_blackjack(self.dealer):
            self.plan.in_any_order(
                partial(self.call, Place(seat.number, MAIN, at), hand.cards)
                for at, hand in reversed(hidden)
            )


def _turn_step(seat: int) -> Step:
    why = "Your hand is finished. Starting from your right, turn over each player's cards."
    prompt = f"Turn over the cards at seat {seat}"
    step = Step(Duty.TURN, Place(seat), pitch.TURNING_UP, prompt, why, Mistake("left_face_down"))
    instead = (
        WrongAnswer(Duty.TURN, mistake=Mistake("turned_out_of_order")),
        WrongAnswer(Duty.SWEEP),
    )
    return step.but(if_passed=Passed.GATE, instead=instead)
