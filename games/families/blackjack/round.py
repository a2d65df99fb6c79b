"""A round of blackjack, with whichever side bets the game has."""

from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from functools import partial

from games.core.cards import shown
from games.core.errors import IllegalError, about
from games.core.money import HALF_DOLLAR, QUARTER, ZERO, dollars, pay_at
from games.core.totals import called, is_blackjack, is_bust
from games.engine.mistakes import Mistake
from games.engine.plays import Move, Play
from games.engine.rounds.common_steps import answering, floor_step
from games.engine.rounds.plan import Run
from games.engine.rounds.seats import Hand, Seat
from games.engine.settlement import Settlement, Trap
from games.engine.skills import Skill, line_skill
from games.engine.steps import (
    BONUS,
    GOING_ON,
    PLAYING_ON,
    Duty,
    Passed,
    Place,
    Stage,
    Step,
    WrongAnswer,
)
from games.engine.wagers import break_bet
from games.families.blackjack import free_bonus, main_bet
from games.families.blackjack.break_bets import if_all_dead, live_first, placed, tuck_step
from games.families.blackjack.calling import TwentyOneRound, call_step
from games.families.blackjack.dealer_hand import dealer_step
from games.families.blackjack.free_bonus import FREE_BONUS
from games.families.blackjack.turn import Turn, check_amount
from games.rules.game import INSURANCE, MAIN, Decided, Wager
from games.rules.own_jackpot import paid_at

INSURANCE_ODDS = Fraction(2)


class BlackjackRound(TwentyOneRound):
    """Builds the steps that a correct dealer takes in one round of blackjack."""

    spanish = False

    def deal_out(self) -> None:
        self.first_deal()
        self.insurance_and_peek()
        if is_blackjack(self.dealer):
            self.settle_hole_card_bets()
            self.after_the_peek()
            self.pay_jackpot_if(Decided.HOLE_CARD)
        else:
            self.after_the_peek()
            self.pay_blackjacks()
            self.ask_about_parlays()
            self.plan.stage = Stage.PLAY
            for seat in self.seats:
                self.play_seat(seat)
            self.play_dealer()
        self.plan.stage = Stage.PAYOFF
        self.pay_everyone()

    def after_the_peek(self) -> None:
        self.pay_jackpot_if(Decided.PEEK)

    def pay_jackpot_if(self, moment: Decided) -> None:
        """Pay the table's jackpot, if this is the moment at which its cards are known."""
        bet = self.game.jackpot
        if bet and paid_at(self.variant.paytables[bet.rule], self.rules.is_pitched) is moment:
            self.pay_jackpot()

    def first_deal(self) -> None:
        self.deal_to_each_seat()
        why = "Every player has one card, so deal your own first card face up."
        self.deal_to_dealer("Deal the dealer's up card", why, face_down=False)
        self.deal_to_each_seat()
        why = "Every player has two cards, so deal your own second card face down."
        offered = self.game.wagers_decided(Decided.UP_CARD)
        early = [wager for wager in offered if wager.before_hole_card]
        if self.game.settles_before_hole_card:
            why = "Settle the side bets that use your up card. Then deal your hole card face down."

        def side_bets(wagers: list[Wager]) -> None:
            self.plan.stage = Stage.UP_CARD_BETS
            self.settle_each(wagers)

        def hole_card() -> None:
            self.plan.stage = Stage.FIRST_DEAL
            self.deal_to_dealer("Deal the hole card", why, face_down=True)
            later = [wager for wager in offered if wager not in early]
            # With no peek to wait for, a bet on a dealer blackjack is decided already.
            unwaited = [] if self.peeks else self.game.wagers_decided(Decided.PEEK)
            self.plan.in_any_order(partial(side_bets, each) for each in (later, unwaited))

        self.plan.in_any_order([partial(side_bets, early), hole_card])

    @property
    def peeks(self) -> bool:
        return self.dealer[0].points in (1, 10)

    def settle_side_bet(self, seat: Seat, wager: Wager) -> Settlement:
        settled = super().settle_side_bet(seat, wager)
        if wager.parlay and settled.wins:
            riding = settled.stake if self.rules.parlay_limit == "proceeds" else ZERO
            seat.most_parlay = min(settled.net + riding, self.rules.table_max)
        return settled

    def insurance_and_peek(self) -> None:
        up = self.dealer[0]
        if up.is_ace:
            self.offer_insurance()
        self.plan.stage = Stage.PEEK
        found = is_blackjack(self.dealer)
        if self.peeks:
            why = f"Your up card is {up}, so check for a blackjack before anyone plays."
            prompt = "Peek at the hole card"
            step = Step(Duty.PEEK, Place(), Skill.PEEK, prompt, why, Mistake.NO_PEEK)
            instead = (WrongAnswer(Duty.SETTLE), *PLAYING_ON)
            self.plan.add(step.but(blackjack=found, if_passed=Passed.GATE, instead=instead))
        if found:
            self.turn_hole_card("You have blackjack, so show it right away. It ends the round.")
        waiting = self.game.wagers_decided(Decided.PEEK) if self.peeks else []
        insurance = partial(self.settle_from_the_right, self.settle_insurance)
        self.plan.in_any_order([insurance, partial(self.settle_each, waiting)])

    def settle_insurance(self, seat: Seat) -> None:
        if seat.insurance:
            settled = _insurance(seat.insurance, is_blackjack(self.dealer))
            self.settle_bet(Place(seat.number, INSURANCE), "insurance", settled)

    def offer_insurance(self) -> None:
        self.plan.stage = Stage.EVEN_MONEY
        answers = {seat.number: self.insurance_answer(seat) for seat in self.seats}
        why = "Your up card is an ace, so offer insurance before you peek."
        step = Step(
            Duty.INSURANCE, Place(), Skill.PEEK, "Offer insurance", why, Mistake.NO_INSURANCE
        )
        given = tuple((seat, play) for seat, play in answers.items() if play)
        instead = (WrongAnswer(Duty.PEEK), *PLAYING_ON)
        self.plan.add(step.but(answers=given, if_passed=Passed.GATE, instead=instead))

        def pay_even_money(seat: Seat) -> None:
            if answers[seat.number] == Play(Move.EVEN_MONEY):
                self.settle_at_once(seat, 0, main_bet.even_money(seat.hands[0], self.rules))

        self.settle_from_the_right(pay_even_money)

    def insurance_answer(self, seat: Seat) -> Play | None:
        refusal = self.even_money_refusal(seat.hands[0])
        play = self.source.insurance(seat, may_take_even_money=not refusal)
        with about(f"Seat {seat.number}"):
            if play and play.move is Move.INSURE:
                half = seat.bets[MAIN] / 2
                seat.insurance = play.amount or half
                check_amount("insurance", seat.insurance, half, QUARTER)
                return Play(Move.INSURE, seat.insurance)
            if play and refusal:
                raise IllegalError(refusal)
        return play

    def even_money_refusal(self, hand: Hand) -> str:
        if not hand.is_blackjack:
            return f"even money needs a blackjack, not {shown(hand.cards)}"
        return "" if self.rules.blackjack_pays == "3:2" else "a 6:5 table has no even money"

    def turn_hole_card(self, why: str) -> None:
        self.turn_over("Turn over the hole card", why)

    def settle_hole_card_bets(self) -> None:
        self.plan.stage = Stage.HOLE_CARD_BETS
        # A bet on the next card is still there only if a dealer blackjack has ended the round.
        self.settle_each(self.on_next_card + self.game.wagers_decided(Decided.HOLE_CARD))

    @property
    def on_next_card(self) -> list[Wager]:
        return self.game.wagers_decided(Decided.NEXT_CARD)

    def settle_next_card_bets(self, seat: Seat, *beside: Run) -> None:
        """Settle any that the seat still has, before or after the steps that end its hand."""
        self.plan.in_any_order([*beside, *self.side_bets(seat, self.on_next_card)])

    def pay_blackjacks(self) -> None:
        self.plan.stage = Stage.BLACKJACKS
        self.settle_from_the_right(self.pay_blackjack)

    def pay_blackjack(self, seat: Seat) -> None:
        hand = seat.hands[0]
        if hand.in_action and hand.is_blackjack:
            pay = partial(self.settle_at_once, seat, 0, main_bet.blackjack(hand, self.rules))
            self.settle_next_card_bets(seat, pay)
        elif hand.is_blackjack:  # It was paid even money.
            self.settle_next_card_bets(seat)

    def ask_about_parlays(self) -> None:
        self.plan.in_any_order(
            partial(self.ask_about_parlay, seat) for seat in self.from_the_right if seat.most_parlay
        )

    def ask_about_parlay(self, seat: Seat) -> None:
        play = self.source.parlay(seat)
        if play and play.amount:
            with about(f"Seat {seat.number}"):
                check_amount("a parlay", play.amount, seat.most_parlay, HALF_DOLLAR)
            seat.hands[0].parlay = play.amount
        prompt = f"Ask seat {seat.number} about the parlay"
        why = f"Seat {seat.number} won the pair bet, and may add the winnings to the hand's bet."
        step = Step(Duty.PARLAY, Place(seat.number), Skill.PARLAY, prompt, why, Mistake.NO_PARLAY)
        answers = ((seat.number, play),) if play else ()
        self.plan.add(step.but(answers=answers, if_passed=Passed.GATE, instead=PLAYING_ON))

    def play_seat(self, seat: Seat) -> None:
        index = 0
        while index < len(seat.hands):  # a split adds to the list
            if seat.hands[index].in_action:
                self.play_hand(seat, index)
            index += 1

    def play_hand(self, seat: Seat, index: int) -> None:
        hand = seat.hands[index]
        while hand.in_action:
            if len(hand.cards) == 1:
                why = "Give a split hand its second card only when it is that hand's turn."
                self.deal_to(seat, index, why)
            turn = Turn(hand, len(seat.hands), self.rules, self.spanish)
            if not turn.has_choice:
                self.settle_next_card_bets(seat, partial(self.finish_hand, seat, index))
                return
            if seat.next_card:
                self.settle_next_card_bets(seat)
            play = self.choose(seat, turn)
            if play.move is Move.STAND:
                self.answer_signal(Duty.STAND, seat, index, play)
                self.settle_next_card_bets(seat)
                return
            self.make_play(seat, index, play)

    def choose(self, seat: Seat, turn: Turn) -> Play:
        with about(f"Seat {seat.number}"):
            play = self.source.play(seat, turn, self.dealer[0])
            if refusal := turn.refusal(play.move):
                raise IllegalError(f"{shown(turn.hand.cards)} may not {play.move}: {refusal}")
            return Play(play.move, turn.double_amount(play)) if play.move is Move.DOUBLE else play

    def make_play(self, seat: Seat, index: int, play: Play) -> None:
        hand, place = seat.hands[index], Place(seat.number, MAIN, index)
        if play.move is Move.SURRENDER:
            take_half = partial(self.settle_at_once, seat, index, main_bet.surrender(hand), play)
            self.settle_next_card_bets(seat, take_half)
        elif play.move is Move.RESCUE:
            self.settle_at_once(seat, index, main_bet.rescue(hand, self.rules), play)
        elif play.move is Move.SPLIT:
            self.answer_signal(Duty.SPLIT, seat, index, Play(Move.SPLIT, hand.stake))
            seat.hands.insert(index + 1, replace(hand, cards=hand.cards[1:], split=True))
            hand.cards, hand.split = hand.cards[:1], True
        else:
            why = f"{place.heading} taps the table. That means hit: one more card."
            if play.amount:
                hand.doubles += (play.amount,)
                why = (
                    f"{place.heading} adds {dollars(play.amount)} and shows one finger. "
                    "That means double."
                )
            self.deal_to(seat, index, why, play)
            self.call(place, hand.cards)

    def answer_signal(self, duty: Duty, seat: Seat, index: int, play: Play) -> None:
        place, cards = Place(seat.number, MAIN, index), seat.hands[index].cards
        if duty is Duty.SPLIT:
            prompt = f"Split the cards at {place.who}"
            why = f"{place.heading} matches the bet and shows two fingers. That means split."
            if_passed, instead = Passed.GATE, (WrongAnswer(Duty.DEAL), *GOING_ON)
        else:
            prompt = f"Let {place.who} stand"
            why = (
                f"{place.heading} waves a hand. That means stand on {called(cards)}: no more cards."
            )
            if_passed = Passed.RIGHT
            instead = (WrongAnswer(Duty.DEAL, [seat.number], index), WrongAnswer(Duty.SPLIT))
        step = Step(duty, place, Skill.SIGNALS, prompt, why, Mistake.MISREAD_SIGNAL)
        self.plan.add(answering(play, step.but(if_passed=if_passed, instead=instead)))

    def finish_hand(self, seat: Seat, index: int) -> None:
        """Finish a hand that has no choice left, taking its bet if it is bust."""
        if is_bust(seat.hands[index].cards):
            self.settle_at_once(seat, index, main_bet.bust(seat.hands[index]))

    def break_bets(self, seat: Seat) -> list[Wager]:
        return placed(self.game, seat)

    def settle_at_once(
        self, seat: Seat, index: int, settlement: Settlement, signal: Play | None = None
    ) -> None:
        # A break bet goes by the first hand, so only that one is tucked.
        under = self.break_bets(seat) if index == 0 else []
        dead = [each.key for each in under if break_bet.is_dead(each, seat.hands[index].cards)]
        seat.dead |= dict.fromkeys(dead, self.plan.so_far)
        self.settle_hand(seat, index, settlement, signal, ends_hand=not under)
        if under:
            self.plan.add(tuck_step(self.game, seat))

    def play_dealer(self) -> None:
        self.plan.stage = Stage.DEALER
        self.turn_hole_card("The players are finished. Always turn over your hole card.")
        hands = any(hand.in_action for seat in self.seats for hand in seat.hands)
        breaks = [wager.name for _, wager in live_first(self.game, self.seats)]
        # With only dead bets on the felt, taking them leaves nothing to draw for.
        only_for = () if hands else if_all_dead(self.game, self.seats)

        def call() -> None:
            self.plan.add(call_step(self.rules, Place(), self.dealer).but(only_for=only_for))

        self.plan.in_any_order([*([call] if hands or breaks else []), self.settle_hole_card_bets])
        self.pay_jackpot_if(Decided.HOLE_CARD)
        self.plan.stage = Stage.DEALER
        while not is_bust(self.dealer):
            step = dealer_step(self.dealer, self.rules, hands, breaks)
            if only_for:
                otherwise = dealer_step(self.dealer, self.rules, hands, [])
                step = step.but(only_for=only_for, otherwise=otherwise)
            if step.duty is Duty.STAND:
                self.plan.add(step)
                return
            self.plan.add(step.but(card=self.dealer_card()))
            call()

    def pay_everyone(self) -> None:
        self.settle_from_the_right(self.pay_off)

    def pay_off(self, seat: Seat) -> None:
        hands = [
            partial(self.settle_hand, seat, index, self.showdown(hand))
            for index, hand in reversed(list(enumerate(seat.hands)))
            if hand.in_action
        ]
        bets = [partial(self.settle_break_bet, seat, wager) for wager in self.break_bets(seat)]
        self.plan.in_any_order([*hands, *bets, partial(self.pay_free_bonus, seat)])

    def settle_break_bet(self, seat: Seat, wager: Wager) -> None:
        after = seat.dead.get(wager.key, self.plan.so_far)
        self.plan.wait_for(self.plan.aside(after, self.side_bets(seat, [wager])))

    def showdown(self, hand: Hand) -> Settlement:
        return main_bet.against_dealer(hand, self.dealer, self.rules)

    def pay_free_bonus(self, seat: Seat) -> None:
        if not (prizes := self.variant.paytables.get(FREE_BONUS)):
            return
        terms = self.game.paytables[FREE_BONUS]
        stake = seat.bets.get(terms.with_wager, ZERO)
        if line := free_bonus.line(terms, prizes, stake, self.showing(seat)):
            words = (
                f"The player has a blackjack and a {self.game.wager_name(terms.with_wager)} bet of "
                f"{dollars(terms.least_bet)} or more. "
                f"The dealer busted with {len(self.dealer)} cards."
            )
            self.plan.add(floor_step(seat.number, "a Free Bonus"))
            self.pay_prize(seat, FREE_BONUS, FREE_BONUS, line.key, words)

    def pay_prize(self, seat: Seat, wager: str, paytable: str, line: str, words: str) -> None:
        prize = self.variant.paytables[paytable][line].prize
        skill = line_skill(paytable, line)
        settlement = Settlement(wager, ZERO, prize, skill, words, paytable=paytable, line=line)
        name = self.game.wager_name(wager)
        self.settle_bet(Place(seat.number, BONUS), name, settlement)


def _insurance(stake: Decimal, dealer_blackjack: bool) -> Settlement:
    if not dealer_blackjack:
        return Settlement(
            INSURANCE, stake, -stake, Skill.INSURANCE, "The dealer does not have blackjack."
        )
    return Settlement(
        INSURANCE,
        stake,
        pay_at(stake, INSURANCE_ODDS),
        Skill.INSURANCE,
        "The dealer has blackjack, so insurance pays 2 to 1.",
        odds=INSURANCE_ODDS,
        traps=(Trap(stake, Mistake.WRONG_AMOUNT, "That is only even money."),),
    )
