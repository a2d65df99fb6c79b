"""A round of Last Digit."""

from decimal import Decimal
from fractions import Fraction

from games.core.cards import shown
from games.core.money import QUARTER, round_down
from games.engine.mistakes import Mistake
from games.engine.rounds.base import Round
from games.engine.rounds.common_steps import if_not_called
from games.engine.settlement import Settlement, Trap
from games.engine.skills import Skill
from games.engine.steps import Duty, Place, Stage
from games.rules.game import MAIN

CALLING = Skill("last_digit")
FORGOT_COMMISSION = Mistake("forgot_toy_commission")


def digit(cards):
    return sum(card.points for card in cards) % 10 or 10


def wins(cards):
    return 5 <= digit(cards) <= 9


def commission_rate(rules):
    return Fraction(int(rules.value("last_digit_commission")), 100)


class LastDigitRound(Round):
    def deal_out(self):
        for _ in range(2):
            self.deal_to_dealer("Deal a card to the table", "The table gets two cards.", True)
        self.plan.stage = Stage.DEALER
        self.turn_over("Turn the cards", "Both cards are out.")
        called = digit(self.dealer)
        self.chore(
            Duty.CALL,
            CALLING,
            "Call the digit",
            f"{shown(self.dealer)} ends in {called}.",
            Mistake.NO_CALL,
            total=called,
            calls=frozenset({str(called)}),
            if_passed=if_not_called(self.rules, Place()),
            instead=(),
        )
        self.plan.stage = Stage.PAYOFF
        self.settle_from_the_right(self.pay_off)

    def pay_off(self, seat):
        self.settle_hand(seat, 0, self.main_bet(seat.bets[MAIN]))
        self.plan.in_any_order(self.side_bets(seat, self.game.side_bets))

    def main_bet(self, stake: Decimal):
        seen = f"The digit is {digit(self.dealer)}."
        if not wins(self.dealer):
            return Settlement(MAIN, stake, -stake, Skill.LOSS, seen)
        net = round_down(Fraction(stake) * (1 - commission_rate(self.rules)), QUARTER)
        words = f"{seen} Pay even money, minus the commission."
        return Settlement(
            MAIN, stake, net, Skill.WIN, words, traps=(Trap(stake, FORGOT_COMMISSION),)
        )
