"""A round of Toss One 21."""

from functools import partial

from games.core.calls import ANY_BUST
from games.core.cards import Card, Cards, kept_after, shown
from games.core.errors import IllegalError, about
from games.core.money import ZERO
from games.core.totals import total
from games.engine.mistakes import Mistake
from games.engine.plays import Move, Play
from games.engine.rounds.common_steps import if_not_called, settle_step
from games.engine.rounds.seats import Hand, Seat
from games.engine.settlement import Settlement, Trap
from games.engine.skills import Skill
from games.engine.steps import GOING_ON, Duty, Passed, Place, Stage, Step, WrongAnswer
from games.families.blackjack import main_bet
from games.families.blackjack.calling import TwentyOneRound, call_step
from games.families.toss_one.toss import best_tosses, is_toss_blackjack, kicker_value, lowest_three
from games.families.toss_one.tossing import best_toss, paytable_on
from games.rules.card_scopes import CardScope
from games.rules.game import MAIN, Decided
from games.rules.house_rules import HouseRules

_CUE = "play the dealer's hand"


class TossOneRound(TwentyOneRound):
    """Builds the steps that a correct dealer takes in one round of Toss One 21."""

    def deal_out(self) -> None:
        for _ in range(self.game.first_cards):
            self.deal_to_each_seat()
            why = "After each player gets a card, deal one to yourself, face down."
            self.deal_to_dealer("Deal a card to the dealer", why, face_down=True)
        self.plan.stage = Stage.PLAY
        # A bust needs no toss, so it may be taken at any time until the dealer turns.
        cards_out, busts = self.plan.so_far, 0
        for seat in self.seats:
            if best_tosses(seat.first):
                self.play_seat(seat)
            else:
                busts |= self.plan.aside(cards_out, [partial(self.take_bust, seat)])
        self.plan.wait_for(busts)
        self.plan.stage = Stage.DEALER
        kicker = self.play_dealer()
        self.plan.stage = Stage.PAYOFF
        self.settle_from_the_right(
            partial(self.pay_off, kicker), "At each seat, the main bet comes first."
        )

    def pay_off(self, dealers_kicker: Card | None, seat: Seat) -> None:
        hand = seat.hands[0]
        if not seat.kicker:
            return
        if hand.in_action:
            settled = showdown(hand, seat.kicker, self.dealer, dealers_kicker, self.rules)
            self.settle_hand(seat, 0, settled)
        self.plan.in_any_order(self.side_bets(seat, self.game.wagers_decided(Decided.AFTER_MAIN)))

    def play_seat(self, seat: Seat) -> None:
        hand = seat.hands[0]
        with about(f"Seat {seat.number}"):
            seat.kicker = self.choose_toss(seat)
        hand.cards = kept_after(seat.first, seat.kicker)
        toss, blackjack = Play(Move.TOSS, card=seat.kicker), is_toss_blackjack(hand.cards)
        call = call_step(self.rules, Place(seat.number), hand.cards, toss, blackjack)
        if not call.is_silent:
            # The next player tosses only once this hand is called.
            instead = (WrongAnswer(Duty.SETTLE, [seat.number] if blackjack else []), *GOING_ON)
            call = call.but(if_passed=Passed.GATE, instead=instead)
        self.plan.add(call)
        if blackjack:
            self.settle_hand(seat, 0, main_bet.blackjack(hand, self.rules))

    def choose_toss(self, seat: Seat) -> Card:
        tosses = best_tosses(seat.first)
        play = self.source.toss(seat)
        if not play or not play.card:
            return best_toss(seat.first, paytable_on(self.variant, CardScope.KEPT))
        if play.card not in seat.first:
            raise IllegalError(f"{play.card} cannot be tossed: it is not in {shown(seat.first)}")
        if play.card not in tosses:
            raise IllegalError(
                f"tossing {play.card} leaves {total(kept_after(seat.first, play.card))}, "
                f"but the toss must leave {total(kept_after(seat.first, tosses[0]))}"
            )
        return play.card

    def take_bust(self, seat: Seat) -> None:
        words = f"{_bust_words(seat.first)} A bust loses every bet."

        def take(wager: str) -> None:
            stake = seat.bets[wager]
            lost = Settlement(wager, stake, -stake, Skill.BUST, words, hand_lost=wager != MAIN)
            name = self.game.wager_name(wager)
            step = settle_step(Place(seat.number, wager), name, lost, Play(Move.TOSS))
            self.plan.add(step.but(ends_hand=wager == MAIN))

        # In the game's order, not the script's, which PostgreSQL does not keep.
        placed = [wager for wager in (MAIN, *self.game.wagers) if wager in seat.bets]
        self.plan.in_any_order(partial(take, wager) for wager in placed)

    def play_dealer(self) -> Card | None:
        """Add the steps for the dealer's hand, and return its kicker, or None for a bust."""
        why = "Every player has tossed, so show all four of your cards."
        self.turn_over("Turn over the dealer's cards", why)
        tosses = best_tosses(self.dealer)
        if not tosses:
            prompt, why = (
                "Call the dealer's bust",
                f"Dealer: {_bust_words(self.dealer)} Call “bust”.",
            )
            self.chore(
                Duty.CALL,
                Skill.TOSS,
                prompt,
                why,
                Mistake.NO_CALL,
                total=lowest_three(self.dealer),
                calls=ANY_BUST,
                cue=_CUE,
                if_passed=if_not_called(self.rules, Place()),
            )
            return None
        kept = kept_after(self.dealer, tosses[0])
        why = (
            f"You have {shown(self.dealer)}. "
            f"Toss {tosses[0]} to keep the best total, {total(kept)}."
        )
        prompt = f"Toss the dealer's {tosses[0]}"
        step = Step(Duty.TOSS, Place(), Skill.TOSS, prompt, why, Mistake.NO_TOSS, cue=_CUE)
        self.plan.add(step.but(card=tosses[0], tosses=tosses))
        self.plan.add(call_step(self.rules, Place(), kept, blackjack=is_toss_blackjack(kept)))
        return tosses[0]


def showdown(
    hand: Hand, my_kicker: Card, dealer: Cards, their_kicker: Card | None, rules: HouseRules
) -> Settlement:
    """Settle a main bet by comparing the player's three kept cards with the dealer's hand.

    `dealer` is all four of the dealer's cards. A bust dealer has no kicker.
    """
    mine = total(hand.cards)
    if not their_kicker:
        seen = f"{shown(hand.cards)} is {mine}, and the dealer busted."
        return main_bet.won_plainly(hand, Skill.WIN, seen)
    kept = kept_after(dealer, their_kicker)
    theirs = total(kept)
    seen = main_bet.compared(hand.cards, theirs)
    if mine > theirs:
        return main_bet.won_plainly(hand, Skill.WIN, seen)
    if mine < theirs:
        return main_bet.loses(hand, Skill.LOSS, seen)
    pushed = Trap(ZERO, Mistake.PUSHED_A_TIE)
    if is_toss_blackjack(kept) and rules.dealer_blackjack == "wins":
        words = (
            f"{shown(hand.cards)} is {mine}, but the dealer's blackjack beats it. "
            "The kickers do not matter."
        )
        return main_bet.loses(hand, Skill.DEALER_BLACKJACK, words, pushed)
    ace_high = rules.ace_kicker == "high"
    lead = kicker_value(my_kicker, ace_high) - kicker_value(their_kicker, ace_high)
    if lead > 0:
        words = f"{seen} The player's {my_kicker} kicker beats the dealer's {their_kicker}."
        return main_bet.won_plainly(hand, Skill.KICKER, words, pushed)
    if lead < 0:
        words = f"{seen} The player's {my_kicker} kicker loses to the dealer's {their_kicker}."
        return main_bet.loses(hand, Skill.KICKER, words, pushed)
    words = f"{seen} The kickers, {my_kicker} and {their_kicker}, also tie. A full tie loses."
    return main_bet.loses(hand, Skill.LOSING_TIE, words, pushed)


def _bust_words(cards: Cards) -> str:
    return f"The lowest three cards of {shown(cards)} make {lowest_three(cards)}, which is over 21."
