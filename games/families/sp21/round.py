"""A round of SP21, in which a player's 21 always wins and is paid at once, with bonuses."""

from dataclasses import replace
from functools import partial

from games.core.cards import shown
from games.core.money import dollars, pay_at
from games.core.totals import is_blackjack, total
from games.engine.mistakes import Mistake
from games.engine.rounds.common_steps import floor_step
from games.engine.rounds.seats import Hand, Seat
from games.engine.settlement import Settlement, Trap
from games.engine.skills import Skill, line_skill
from games.families.blackjack import main_bet
from games.families.blackjack.round import BlackjackRound
from games.families.sp21 import bonus_21


class SP21Round(BlackjackRound):
    """A blackjack round with SP21's bonus 21s and Super Bonus."""

    spanish = True

    def even_money_refusal(self, hand: Hand) -> str:
        return "SP21 has no even money"

    def showdown(self, hand: Hand) -> Settlement:
        if hand.is_blackjack:
            return main_bet.blackjack(hand, self.rules, also="It beats the dealer's blackjack.")
        return super().showdown(hand)

    def finish_hand(self, seat: Seat, index: int) -> None:
        hand = seat.hands[index]
        if total(hand.cards) != 21:
            super().finish_hand(seat, index)
            return
        line = bonus_21.super_bonus_line(hand.cards, self.dealer[0], hand.bet)
        if not line or hand.split or hand.doubles:
            self.settle_at_once(seat, index, self.twenty_one(hand))
            return
        self.plan.in_any_order(
            [
                lambda: self.settle_hand(seat, index, self.twenty_one(hand)),
                lambda: self.plan.add(floor_step(seat.number, "a Super Bonus")),
            ]
        )
        words = (
            f"The player has {shown(hand.cards)}, the up card is a 7, "
            f"and the bet is {dollars(hand.bet)}."
        )
        self.pay_prize(seat, "super_bonus", "super_bonus", line, words)
        words = f"Seat {seat.number} won a Super Bonus, so every other player gets Envy."
        self.plan.in_turn(
            "Pay Envy one seat at a time, starting from your right.",
            (
                partial(self.pay_prize, other, "envy", "super_bonus", "envy", words)
                for other in self.from_the_right
                if other is not seat
            ),
        )

    def twenty_one(self, hand: Hand) -> Settlement:
        seen = f"{shown(hand.cards)} is 21, which always wins."
        key = bonus_21.line(hand.cards)
        if not key:
            if is_blackjack(hand.cards):
                return main_bet.split_21(hand, self.rules, seen)
            return main_bet.won_plainly(hand, Skill.PLAYER_21, seen)
        line = self.variant.paytables["bonus_21"][key]
        if hand.doubles or hand.split:
            why, skill, mistake = (
                ("A doubled hand gets no bonus.", Skill.NO_BONUS_DOUBLED, Mistake.BONUS_ON_DOUBLE)
                if hand.doubles
                else ("A split hand gets no bonus.", Skill.NO_BONUS_SPLIT, Mistake.BONUS_ON_SPLIT)
            )
            bonus = Trap(pay_at(hand.stake, line.pay), mistake, f"That is {line.pay_words}.")
            return main_bet.won_plainly(hand, skill, f"{shown(hand.cards)} is 21. {why}", bonus)
        paid = main_bet.wins(
            hand,
            line_skill("bonus_21", key),
            f"{shown(hand.cards)} is a bonus 21 ({line.name}), which pays {line.pay_words}.",
            Trap(hand.stake, Mistake.MISSED_BONUS, "That is only even money."),
            odds=line.pay,
        )
        return replace(paid, paytable="bonus_21", line=key)
