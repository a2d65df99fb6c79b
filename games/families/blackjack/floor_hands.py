"""A hand of blackjack from the floor: the hits and stands are worked out from its cards."""

from decimal import ROUND_UP, Decimal
from typing import ClassVar

from games.core.cards import Card, Cards, shown
from games.core.errors import IllegalError
from games.core.money import ZERO
from games.core.totals import called, is_blackjack, is_bust, total
from games.engine import wagers
from games.engine.floor_hands.hand import SEAT, Detail, Takes
from games.engine.floor_hands.source import FloorSource
from games.engine.plays import Move, Play
from games.engine.registry import family_of
from games.engine.rounds.seats import Hand, Seat
from games.engine.skills import Skill
from games.engine.steps import DEALER
from games.engine.wagers.break_bet import is_dead
from games.engine.wagers.finding import SideBetCards
from games.engine.wagers.jackpot import jackpot_line
from games.families.blackjack.turn import Turn
from games.rules.card_scopes import CardScope
from games.rules.conditions import DEALER_BLACKJACK, asks_for, needs_hole_card
from games.rules.game import INSURANCE, MAIN, Decided

FIRST_RESPLIT = "first-resplit"


def of_hand(move: Move, index: int) -> str:
    """The key of a detail that each hand of a split has."""
    return f"{move}-{index + 1}"


def peek_comes_next(dealer: Cards) -> bool:
    """Whether the dealer holds only an up card, and it is one that could make a blackjack."""
    return len(dealer) == 1 and dealer[0].points in (1, 10)


class BlackjackFloorSource(FloorSource):
    """The source of a blackjack round in which only one seat is known.

    After a split, the first cards of hands 1 and 2 are the two that were first dealt. If hand 1
    was split again, which matters only to a bet on the next card, that card starts hand 2.
    """

    dealers_name = "Dealer"
    dealers_hint = "Tap the up card first. Add the hole card and any draws if the bet needs them."
    split_hint = "Hand 1 starts with the first card that was dealt, and hand 2 with the second."
    spanish: ClassVar[bool] = False

    @property
    def most_hands(self) -> int:
        return self.rules.max_hands

    @property
    def first(self) -> Cards:
        return self.in_dealing_order()[:2]

    def in_dealing_order(self) -> Cards:
        hands = self.hand.hands
        order = hands[0][:1] if hands else ()
        if self._first_was_resplit():
            order += hands[2][:1] + hands[1][:1] + hands[0][1:] + hands[1][1:]
            hands = hands[2:]
        for this, following in zip(hands, (*hands[1:], ()), strict=False):
            order += following[:1] + this[1:]
        return order

    def _asks_about_resplit(self) -> bool:
        bets = (each for key, each in self.game.wagers.items() if key in self.hand.bets)
        scopes = (self.variant.paytables[each.rule].cards for each in bets)
        return len(self.hand.hands) > 2 and CardScope.NEXT_CARD in scopes

    def _first_was_resplit(self) -> bool:
        return bool(self.hand.details.get(FIRST_RESPLIT)) and self._asks_about_resplit()

    # What to ask.

    def details(self) -> list[Detail]:
        hand, asked = self.hand, []
        if len(self.first) < 2:
            return []
        if MAIN in hand.bets and not is_blackjack(hand.dealer[:2]):
            asked += [each for at in range(len(hand.hands)) for each in self.details_of_hand(at)]
            if self._may_parlay():
                hint = "If the player added winnings to the main bet, enter them."
                asked.append(Detail(Move.PARLAY, "Parlay", Takes.AMOUNT, hint))
        if self._asks_about_resplit():
            hint = (
                "If it was, enter the hands as they lay. Hand 2 starts with the card that hand 1 "
                "drew, and hand 3 with the second card that was dealt."
            )
            asked.append(Detail(FIRST_RESPLIT, "Hand 1 was split again", hint=hint))
        if hand.dealer and hand.dealer[0].is_ace:
            hint = "If the player took insurance, enter that bet."
            asked.append(Detail(Move.INSURE, "Insurance", Takes.AMOUNT, hint))
            has_it = Skill.EVEN_MONEY in family_of(self.game).skills(self.variant, ())
            if has_it and MAIN in hand.bets and is_blackjack(self.first):
                asked.append(Detail(Move.EVEN_MONEY, "The player took even money"))
        return asked

    def details_of_hand(self, index: int) -> list[Detail]:
        cards = self.hand.hands[index]
        if len(cards) == 3 or (len(cards) > 3 and self.spanish):
            label, hint = (
                self.label("Double", index),
                "If the player doubled, enter what they added.",
            )
            return [Detail(of_hand(Move.DOUBLE, index), label, Takes.AMOUNT, hint)]
        if self.rules.surrender and self.hand.hands == (self.first,) and total(cards) < 21:
            return [Detail(of_hand(Move.SURRENDER, index), "The player surrendered")]
        return []

    def label(self, words: str, index: int) -> str:
        return f"{words} on hand {index + 1}" if len(self.hand.hands) > 1 else words

    def _may_parlay(self) -> bool:
        showing = SideBetCards(self.first, self.first, self.hand.dealer)
        pairs = (each for key, each in self.game.wagers.items() if key in self.hand.bets)
        return any(each.parlay and wagers.find(each, showing, self.variant).odds for each in pairs)

    # Before the round.

    def check(self) -> None:
        super().check()
        if self.answer(Move.EVEN_MONEY) and self.answer(Move.INSURE):
            raise IllegalError("a player who takes even money has no insurance. Remove one")
        hands = self.hand.hands
        for at, cards in enumerate(hands):
            if len(hands) > 1 and len(cards) < 2:
                raise IllegalError(f"Hand {at + 1} needs at least two cards")
            self._check_draws(cards, self.hand.hand_name(at))
        for at in range(1, len(hands)):
            pair = Hand(ZERO, (hands[at - 1][0], hands[at][0]), split=at > 1)
            if refusal := Turn(pair, at, self.rules, self.spanish).refusal(Move.SPLIT):
                raise IllegalError(f"{shown(pair.cards)} cannot be split: {refusal}")

    def _check_draws(self, cards: Cards, name: str) -> None:
        """Refuse a card that a hand could not have taken, before it is dealt to the next hand."""
        hands = len(self.hand.hands)
        for count in range(2, len(cards)):
            held = Hand(ZERO, cards[:count], split=hands > 1)
            turn = Turn(held, hands, self.rules, self.spanish)
            why = turn.refusal(Move.HIT) if total(held.cards) < 21 else f"it is {total(held.cards)}"
            if why:
                raise IllegalError(
                    f"{name}: {shown(held.cards)} gets no more cards, because {why}. "
                    f"Remove {shown(cards[count:])}"
                )

    def filled_main_bet(self) -> Decimal:
        insured = 2 * (self.amount(Move.INSURE) or ZERO)
        return max(super().filled_main_bet(), insured.to_integral_value(ROUND_UP))

    # The round.

    def insurance(self, seat: Seat, may_take_even_money: bool) -> Play | None:
        if seat.number != SEAT:
            return None
        amount = self.amount(Move.INSURE)
        if self.answer(Move.EVEN_MONEY):
            return self.made(Play(Move.EVEN_MONEY))
        return self.made(Play(Move.INSURE, amount)) if amount else None

    def parlay(self, seat: Seat) -> Play | None:
        amount = self.amount(Move.PARLAY)
        return self.made(Play(Move.PARLAY, amount)) if amount else None

    def play(self, seat: Seat, turn: Turn, up: Card) -> Play:
        if seat.number != SEAT:  # a neighbor, who is there only for a hand that pays envy
            return self.made(Play(Move.HIT if self.left[seat.number] else Move.STAND), seat.number)
        index = next(at for at, each in enumerate(seat.hands) if each is turn.hand)
        again = self._first_was_resplit() and len(seat.hands) == 2
        if again or len(seat.hands) == index + 1 < len(self.hand.hands):
            return self.made(Play(Move.SPLIT))
        if to_come := len(self.hand.hands[index]) - len(turn.hand.cards):
            return self.made(self.draw(index, to_come))
        ending = (Move.SURRENDER, Move.RESCUE)
        return self.made(
            Play(next((m for m in ending if self.answer(of_hand(m, index))), Move.STAND))
        )

    def draw(self, index: int, to_come: int) -> Play:
        """The play that brought a hand its next card, when it has this many still to come."""
        amount = self.amount(of_hand(Move.DOUBLE, index))
        return Play(Move.DOUBLE, amount) if amount and to_come == 1 else Play(Move.HIT)

    def made(self, play: Play, seat: int = SEAT) -> Play:
        self.plays[seat].append(play)
        return play

    # Which of the dealer's cards matter.

    def needing(self, held: Cards) -> list[str]:
        if len(self.first) < 2:
            return []  # The player's missing card is asked for first.
        placed = [*self.hand.bets, *([INSURANCE] if self.answer(Move.INSURE) else [])]
        return [wager for wager in placed if self.turns_on_next_card(wager, held)]

    def turns_on_next_card(self, key: str, held: Cards) -> bool:
        if key == MAIN:
            return any(self.hand_needs(at, held) for at in range(len(self.hand.hands)))
        if key == INSURANCE:
            return len(held) < 2
        wager = self.game.wagers[key]
        if wager.stake:
            return self._jackpot_needs(held)
        if wager.decided is Decided.BREAK:
            return not is_dead(wager, self.hand.hands[0])
        if wager.decided is Decided.HOLE_CARD:
            return len(held) < 2
        paytable = self.variant.paytables[wager.rule]
        # A player who got a next card cannot have met a dealer blackjack.
        drew = wager.decided is Decided.NEXT_CARD and len(self.in_dealing_order()) > 2
        if asks_for(paytable.whens, DEALER_BLACKJACK) and not drew:
            return not held or peek_comes_next(held)
        return not held and paytable.cards not in (CardScope.PLAYER, CardScope.NEXT_CARD)

    def _jackpot_needs(self, held: Cards) -> bool:
        """Whether the jackpot's line could turn on the dealer's next card."""
        assert self.game.jackpot
        paytable = self.variant.paytables[self.game.jackpot.rule]
        if paytable.cards is CardScope.DEALER:
            return True
        whens = paytable.whens
        reads_both = needs_hole_card(whens) or asks_for(whens, DEALER_BLACKJACK)
        if not held:
            return reads_both or paytable.cards is CardScope.UP_CARD
        if len(held) > 1 or not reads_both:
            return False
        first, third = self.first, self.in_dealing_order()[2:3]
        could_be = (SideBetCards(first, first, (*held, hole), third) for hole in self.game.deck)
        return len({jackpot_line(self.variant, each) for each in could_be}) > 1

    def hand_needs(self, index: int, held: Cards) -> bool:
        """Whether this hand's main bet could turn on the dealer's next card."""
        cards = self.hand.hands[index]
        given_up = (of_hand(Move.SURRENDER, index), of_hand(Move.RESCUE, index), Move.EVEN_MONEY)
        if is_bust(cards) or any(map(self.answer, given_up)):
            return False
        if is_blackjack(cards) and len(self.hand.hands) == 1:
            return not held or peek_comes_next(held)
        return True

    def missing(self, seat: int, held: Cards) -> str:
        if seat != DEALER:
            return "Add the player's second card" if held else "Add the player's cards"
        if len(held) < 2:
            return f"Add the dealer's {'hole' if held else 'up'} card"
        return f"The dealer must draw to {shown(held)}, which is {called(held)}. Add the next card"

    def extra(self, seat: int) -> str:
        dealer = tuple(self.dealt[DEALER])
        if seat == DEALER:
            return (
                f"The dealer's {shown(dealer)} is {called(dealer)}, so the dealer does not draw. "
                f"Remove {shown(self.left[DEALER])}"
            )
        return "The dealer has blackjack, so the player gets only two cards and cannot split"
