"""Recipes for hands: each picks cards of some shape from those that are left."""

from collections.abc import Callable, Collection, Iterable
from random import Random

from games.core.cards import JOKER, SUITS, Card, Cards
from games.core.poker import ACE, HAND_SIZE, value_of
from games.core.shoe import OutOfCardsError
from games.families.pai_gow.hands import CARDS_IN_A_HAND
from games.rules.house_rules import HouseRules

ANY_VALUE = range(2, ACE + 1)
_WHEEL_ACE = 1


class Picker:
    """Builds one hand from the cards that are left. It takes the joker only when told to."""

    def __init__(self, cards: Iterable[Card], rules: HouseRules, rng: Random) -> None:
        self._left, self.rules, self.rng = list(cards), rules, rng
        self.held: list[Card] = []
        rng.shuffle(self._left)

    def _take(self, fits: Callable[[Card], bool]) -> "Picker":
        if not (card := next(filter(fits, self._left), None)):
            raise OutOfCardsError
        self._left.remove(card)
        self.held.append(card)
        return self

    def joker(self) -> "Picker":
        return self._take(JOKER.__eq__)

    def card(self, value: int, suit: str = "") -> "Picker":
        value = ACE if value == _WHEEL_ACE else value
        return self._take(lambda c: c != JOKER and value_of(c) == value and suit in ("", c.suit))

    def cards(self, *values: int, suit: str = "") -> "Picker":
        for value in values:
            self.card(value, suit)
        return self

    def _new_value(self, among: Collection[int]) -> int:
        if not (new := sorted(set(among) - set(map(value_of, self.held)))):
            raise OutOfCardsError
        return self.rng.choice(new)

    def groups(self, *sizes: int, among: Collection[int] = ANY_VALUE) -> "Picker":
        """Groups of these sizes, each of a rank that the hand does not have yet."""
        for size in sizes:
            self.cards(*[self._new_value(among)] * size)
        return self

    def singles(self, among: Collection[int] = ANY_VALUE, to: int = CARDS_IN_A_HAND) -> "Picker":
        """Single cards, until the hand has `to` cards."""
        return self.groups(*[1] * (to - len(self.held)), among=among)

    def match(self, *more: int) -> "Picker":
        """For each number, that many more cards of a rank that the hand has."""
        values = sorted({value_of(card) for card in self.held if card != JOKER})
        for value, count in zip(self.rng.sample(values, len(more)), more, strict=True):
            self.cards(*[value] * count)
        return self

    def run(
        self,
        length: int = HAND_SIZE,
        tops: Collection[int] = ANY_VALUE,
        suited: bool = False,
        joker: bool = False,
    ) -> "Picker":
        """Cards in a row. The joker takes the place of any one of them."""
        top = self.rng.choice([each for each in tops if each >= length])
        values = self.rng.sample(range(top - length + 1, top + 1), length - joker)
        self.cards(*values, suit=self.rng.choice(SUITS) if suited else "")
        return self.joker() if joker else self

    def flush(self, length: int = HAND_SIZE, joker: bool = False) -> "Picker":
        suit = self.rng.choice(SUITS)
        for _ in range(length - joker):
            self.card(self._new_value(ANY_VALUE), suit)
        return self.joker() if joker else self

    def any_cards(self, to: int = CARDS_IN_A_HAND) -> "Picker":
        while len(self.held) < to:
            self._take(bool)
        return self

    @property
    def hand(self) -> Cards:
        return tuple(self.held)


Recipe = Callable[[Picker], Picker]


def any_hand(picker: Picker) -> Picker:
    return picker.any_cards()


def grouped(*sizes: int, among: Collection[int] = ANY_VALUE) -> Recipe:
    """Groups of these sizes, and single cards for the rest."""
    return lambda p: p.groups(*sizes, among=among).singles()


def five_aces(picker: Picker) -> Picker:
    return picker.cards(*[ACE] * 4).joker()


def pai_gow(top: int, joker: bool = False) -> Recipe:
    """Single cards with this one on top. Most such hands are a pai gow."""
    return lambda p: (p.joker() if joker else p.card(top)).singles(range(2, top))
