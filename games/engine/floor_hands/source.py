"""Dealing a round from what a supervisor knows about one seat."""

from collections import Counter, defaultdict, deque
from dataclasses import replace
from decimal import Decimal
from itertools import islice
from typing import ClassVar, NamedTuple

from games.core.cards import Card, Cards, shown
from games.core.errors import IllegalError, about, all_of
from games.core.money import read_amount
from games.core.shoe import OutOfCardsError
from games.engine.floor_hands.hand import SEAT, Detail, FloorHand
from games.engine.mistakes import Mistake
from games.engine.plays import Play
from games.engine.rounds.result import Result
from games.engine.rounds.seats import Seat
from games.engine.scripts import Script, SeatScript
from games.engine.steps import DEALER, Step
from games.rules.game import MAIN

# Tens and aces come last, so that a card which is filled in makes no blackjack.
_FILLERS = "98765432KQJTA"


class Misdeal(NamedTuple):
    """A hand that the dealer drew to or set against the rules, with the step that was right."""

    name: str
    step: Step
    mistake: Mistake
    did: str  # what the dealer did instead, as a sentence


class FloorSource:
    """A round's source of cards and choices, which also says what a supervisor is to be asked.

    A round needs more than one seat's pay does, so this fills in the rest with what cannot change
    that pay. The defaults suit a game in which the players only bet and every card matters.
    """

    dealers_name: ClassVar[str] = "Table"
    dealers_hint: ClassVar[str] = "Tap each card's rank and then its suit, in the order dealt."
    players_hint: ClassVar[str] = dealers_hint
    split_hint: ClassVar[str] = ""
    # Where each hand is set in parts: the name and size of each, in the order of entry.
    hand_parts: ClassVar[tuple[tuple[str, int], ...]] = ()

    def __init__(self, hand: FloorHand) -> None:
        self.hand = hand
        self.variant, self.game, self.rules = hand.variant, hand.variant.game, hand.variant.rules
        self.left = {SEAT: deque(self.in_dealing_order()), DEALER: deque(hand.dealer)}
        self.dealt: dict[int, list[Card]] = defaultdict(list)
        self.plays: dict[int, list[Play]] = defaultdict(list)
        self._in_shoe = Counter(self.variant.shoe_cards)
        self._in_shoe.subtract(hand.cards)

    # What to ask.

    @property
    def most_hands(self) -> int:
        """How many hands one seat can hold, where seats get cards."""
        return 1

    def details(self) -> list[Detail]:
        """What else could have happened with these cards and bets, which may be unfinished."""
        return []

    def answer(self, key: str) -> str:
        """The answer for a detail. One that no longer fits the cards counts for nothing."""
        asked = self.details() if self.hand.details.get(key) else ()
        return next((self.hand.answer(each) for each in asked if each.key == key), "")

    def amount(self, key: str) -> Decimal | None:
        if not (text := self.answer(key)):
            return None
        with about(next(each.label for each in self.details() if each.key == key)):
            return read_amount(text)

    def held(self) -> list[tuple[str, Cards]]:
        """The name and cards of each hand that was entered, or of each part of it."""
        hands = [(self.hand.hand_name(at), cards) for at, cards in enumerate(self.hand.hands)]
        hands.append((self.dealers_name, self.hand.dealer))
        return [part for name, cards in hands if cards for part in self._in_parts(name, cards)]

    def _in_parts(self, name: str, cards: Cards) -> list[tuple[str, Cards]]:
        left = iter(cards)
        parts = [(f"{name} {p.lower()}", tuple(islice(left, size))) for p, size in self.hand_parts]
        return parts or [(name, cards)]

    # Before the round.

    def check(self) -> None:
        """Refuse what could not have happened, whatever else was dealt."""
        for card in dict.fromkeys(self.hand.cards):
            if card not in self.game.deck:
                raise IllegalError(f"{self.game.name} has no {card.corner}s, so {card} is wrong")
            if self._in_shoe[card] < 0:
                raise IllegalError(
                    f"{card} is entered {self.hand.cards.count(card)} times, "
                    f"but this table's cards have only {self.rules.decks}"
                )
        if len(self.hand.hands) > self.most_hands:
            raise IllegalError(f"a player cannot have {len(self.hand.hands)} hands at this table")

    def in_dealing_order(self) -> Cards:
        return self.hand.hands[0] if self.hand.hands else ()

    def betting(self) -> Script:
        """The round's bets, with a main bet if none was entered."""
        main = self.game.main_of(self.hand.bets) or next(iter(self.game.main_bets))
        bets = {main: self.filled_main_bet(), **self.hand.bets}
        return Script(self.variant, (SeatScript(SEAT, bets),))

    def with_neighbor(self, betting: Script, seat: SeatScript) -> Script:
        """The round's bets with those of a made-up seat, whose cards are then dealt to it."""
        self._in_shoe.subtract(seat.cards)
        if min(self._in_shoe.values()) < 0:
            raise OutOfCardsError
        self.left[seat.seat] = deque(seat.cards)
        seats = sorted((replace(seat, cards=()), *betting.seats), key=lambda each: each.seat)
        return replace(betting, seats=tuple(seats))

    def filled_main_bet(self) -> Decimal:
        wagers = self.game.wagers
        within = [
            bet for key, bet in self.hand.bets.items() if key in wagers and wagers[key].within_main
        ]
        return max([self.rules.table_min, *within])

    # The round.

    def card(self, seat: int, held: Cards) -> Card:
        card = self.left[seat].popleft() if self.left[seat] else self._filler(seat, held)
        self.dealt[seat].append(card)
        return card

    def jackpot(self, seat: Seat) -> Decimal | None:
        return None

    def needing(self, held: Cards) -> list[str]:
        """The entered bets that could turn on the dealer's next card, after these."""
        return list(self.hand.bets)

    def missing(self, seat: int, held: Cards) -> str:
        """The words that ask for the next card of the seat or the dealer."""
        whose = (self.dealers_name if seat == DEALER else "Player").lower()
        if not held:
            return f"Add the {whose}'s cards"
        return f"Add the {whose}'s next card, after {shown(held)}"

    def _filler(self, seat: int, held: Cards) -> Card:
        if seat != DEALER:
            raise IllegalError(self.missing(seat, held))
        if needing := self.needing(held):
            names = all_of(map(self.game.wager_name, needing))
            raise IllegalError(f"{self.missing(seat, held)}. We need that to settle the {names}")
        card = min(+self._in_shoe, key=lambda each: _FILLERS.index(each.rank))
        self._in_shoe[card] -= 1
        return card

    # After the round.

    def check_nothing_left(self) -> None:
        if self.left[SEAT]:
            raise IllegalError(self.extra(SEAT))
        # A dealer may have drawn for other seats, which is nothing to a bet that was over by then.
        if self.left[DEALER] and self.needing(tuple(self.dealt[DEALER])):
            raise IllegalError(self.extra(DEALER))

    def extra(self, seat: int) -> str:
        """The words that refuse the cards which the seat or the dealer has left over."""
        whose = (self.dealers_name if seat == DEALER else "Player").lower()
        dealt, left = shown(self.dealt[seat]), shown(self.left[seat])
        return f"The {whose} gets no more cards after {dealt}. Remove {left}"

    def written(self, betting: Script) -> Script:
        """The script of the round that has just been played."""
        seats = tuple(
            replace(each, cards=tuple(self.dealt[each.seat]), plays=tuple(self.plays[each.seat]))
            for each in betting.seats
        )
        return replace(betting, seats=seats, dealer=tuple(self.dealt[DEALER]))

    def settling(self, result: Result) -> list[Step]:
        """The steps that settle what was entered, and any prize that came with it."""
        return [
            step
            for step in result.steps
            if step.settlement and step.place.seat == SEAT
            if step.place.spot != MAIN or self.game.main_of(self.hand.bets)
        ]

    def misdeal(self, result: Result) -> Misdeal | None:
        """The draw or setting that the dealer got wrong, if the supervisor says that one was."""
        return None
