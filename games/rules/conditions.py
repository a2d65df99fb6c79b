"""The conditions that a paytable line sets on the cards. docs/side-bets.md lists them."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from enum import StrEnum, auto
from typing import NamedTuple

from games.core.cards import RANKS, SUIT_NAMES, one_color, one_suit, ranks_of
from games.core.errors import all_of, with_article
from games.core.totals import hard_total, is_blackjack
from games.rules.card_scopes import (
    AT_BLACKJACK,
    ON_THE_PLAYER,
    ONE_CARD,
    PARTS,
    SEVERAL_CARDS,
    CardScope,
    Part,
    Seen,
)

NO_TOP = 99  # the top of a range such as 8+


class Takes(StrEnum):
    """The kind of argument that a condition takes."""

    NOTHING = auto()
    NUMBERS = auto()
    RANKS = auto()
    RANK = auto()
    SUIT = auto()


class Condition(NamedTuple):
    """One condition of a paytable line, such as "suited" or "up total 2-6"."""

    word: str
    letters: str = ""  # ranks from low to high, or a suit
    low: int = 0
    high: int = 0
    part: Part = Part.ALL

    @property
    def is_a_clause(self) -> bool:
        """Whether its `words` stand alone, and do not follow the name of its cards."""
        return False

    def holds(self, seen: Seen) -> bool:
        test = TESTS[self.word]
        found = test.of(seen.narrowed(self.part) if self.part else seen, self.letters)
        return self.low <= found <= self.high if test.takes is Takes.NUMBERS else bool(found)

    def closeness(self, seen: Seen) -> float:
        """How close the cards come to meeting the condition, from 0 up to 1 where it holds.

        It is used to find the losers that look like winners.
        """
        if self.holds(seen):
            return 1
        test, seen = TESTS[self.word], seen.narrowed(self.part)
        if test.takes is Takes.NUMBERS:
            found = test.of(seen, self.letters)
            return 1 / (1 + max(self.low - found, found - self.high))
        if test.takes is Takes.RANKS:
            return (Counter(self.letters) & Counter(seen.ranks)).total() / len(self.letters)
        return test.nearly(seen) / 2

    def __str__(self) -> str:
        """The condition as a file writes it."""
        return f"{self.part} {self.word} {self.letters or self._numbers('-', '+')}".strip()

    @property
    def rule(self) -> tuple[str | int, ...]:
        """The condition as a skill's identity holds it. Stored credits depend on this shape."""
        return tuple(self) if self.part else self[:-1]

    @property
    def words(self) -> str:
        """The condition as a phrase that follows its cards, such as "are all one suit"."""
        test = TESTS[self.word]
        says = test.says_of_one if self.part in ONE_CARD else test.says
        if test.takes is Takes.SUIT:
            return says.format(SUIT_NAMES[self.letters])
        ranks = "-".join(self.letters).replace("T", "10")
        if ranks and self.part in ONE_CARD:
            ranks = with_article(ranks)
        return says.format(ranks or self._numbers(" to ", " or more"))

    def _numbers(self, to: str, or_more: str) -> str:
        if TESTS[self.word].takes is not Takes.NUMBERS:
            return ""
        if self.high == NO_TOP:
            return f"{self.low}{or_more}"
        return f"{self.low}{to}{self.high}" if self.high > self.low else str(self.low)


When = tuple[Condition, ...]


class Test(NamedTuple):
    """One kind of condition: how it is checked, what argument it takes and how it is worded."""

    of: Callable[[Seen, str], int]  # a truth, or the number that a range is held against
    says: str
    means: str
    takes: Takes = Takes.NOTHING
    example: str = ""
    by_suit: bool = False  # it asks nothing of the ranks but which of them are alike
    only: tuple[CardScope, ...] = tuple(CardScope)
    nearly: Callable[[Seen], bool] = lambda seen: False  # what a hurried eye takes for it
    parts: tuple[Part, ...] = SEVERAL_CARDS
    says_of_one: str = ""  # where it can also be asked of a single card

    def narrows_to(self, part: Part) -> bool:
        return bool(self.says_of_one) if part in ONE_CARD else part in self.parts


def _one_value_twice(seen: Seen) -> bool:
    return len({card.points for card in seen.cards}) < len(seen.cards)


def _red_or_black(seen: Seen) -> bool:
    return one_color(seen.cards)


def _all_but_a_run(seen: Seen) -> bool:
    return RANKS.index(seen.ranks[-1]) - RANKS.index(seen.ranks[0]) == len(seen.ranks)


def _straight(seen: Seen, _: str) -> bool:
    ace_low = seen.ranks[-1] + seen.ranks[:-1]
    return seen.ranks in RANKS or (ace_low[0] == "A" and ace_low in f"A{RANKS}")


def _ends(seen: Seen) -> list[int]:
    return sorted(RANKS.index(card.rank) for card in seen.cards[:2])


def _between(seen: Seen, _: str) -> bool:
    low, high = _ends(seen)
    return low < RANKS.index(seen.cards[2].rank) < high


def _spread(seen: Seen, _: str) -> int:
    low, high = _ends(seen)
    return high - low - 1


_WITH_THE_UP_CARD = (CardScope.UP_CARD,)
DEALER_BLACKJACK = "dealer blackjack"
TESTS = {
    "one rank": Test(
        lambda seen, _: seen.ranks[0] == seen.ranks[-1],
        "are all the same rank",
        "All are the same rank (K-Q is not)",
        nearly=_one_value_twice,
    ),
    "pair": Test(
        lambda seen, _: len(set(seen.ranks)) < len(seen.ranks),
        "include a pair",
        "At least two are the same rank",
        nearly=_one_value_twice,
    ),
    "straight": Test(
        _straight,
        "make a straight",
        "The ranks make a straight, ace high or low",
        nearly=_all_but_a_run,
    ),
    "ranks": Test(
        lambda seen, ranks: seen.ranks == ranks,
        "are {}",
        "Ranks in any order:",
        Takes.RANKS,
        "KQ",
        says_of_one="is {}",
    ),
    "has": Test(
        lambda seen, rank: rank in seen.ranks,
        "include at least one {}",
        "At least one is this rank",
        Takes.RANK,
        "A",
        says_of_one="is {}",
    ),
    "suited": Test(
        lambda seen, _: one_suit(seen.cards),
        "are all one suit",
        "All are one suit",
        by_suit=True,
        nearly=_red_or_black,
    ),
    "suit": Test(
        lambda seen, suit: seen.cards[0].suit == suit and one_suit(seen.cards),
        "are all {}",
        "All are this suit",
        Takes.SUIT,
        "H",
        by_suit=True,
        nearly=_red_or_black,
        says_of_one="is in {}",
    ),
    "colored": Test(
        lambda seen, _: one_color(seen.cards),
        "are all one color",
        "All are red or all are black",
        by_suit=True,
    ),
    "total": Test(
        lambda seen, _: seen.total,
        "total {}",
        "The best blackjack total is",
        Takes.NUMBERS,
        "20",
        says_of_one="is worth {}",
    ),
    "hard total": Test(
        lambda seen, _: hard_total(seen.cards),
        "total {} with aces as 1",
        "The total with aces as 1 is",
        Takes.NUMBERS,
        "6-8",
        says_of_one="is worth {} with an ace as 1",
    ),
    "blackjack": Test(
        lambda seen, _: is_blackjack(seen.cards),
        "are a blackjack",
        "They are a blackjack",
        nearly=lambda seen: "A" in seen.ranks,
        parts=(Part.ALL, Part.PLAYER, Part.DEALER),
    ),
    "bust": Test(
        lambda seen, _: seen.total > 21,
        "bust",
        "The total is over 21",
        nearly=lambda seen: len(seen.cards) > 3,
    ),
    "count": Test(
        lambda seen, _: len(seen.cards),
        "are {} cards",
        "The number of cards is",
        Takes.NUMBERS,
        "3",
    ),
    "last": Test(
        lambda seen, _: seen.cards[-1].points,
        "end with a card worth {}",
        "The last card (ace as 1) is worth",
        Takes.NUMBERS,
        "10",
        says_of_one="is worth {} with an ace as 1",
    ),
    DEALER_BLACKJACK: Test(
        lambda seen, _: seen.dealer_blackjack,
        "come with a dealer blackjack",
        "The dealer has a blackjack",
        parts=(Part.ALL,),
    ),
    "spread": Test(
        _spread,
        "have a spread of {}",
        "Ranks between the player's two:",
        Takes.NUMBERS,
        "1",
        only=ON_THE_PLAYER,
        parts=(Part.ALL, Part.PLAYER, Part.DEALER),
    ),
    "between": Test(
        _between,
        "have the up card between the other two",
        "The up card ranks between the player's two",
        only=_WITH_THE_UP_CARD,
        parts=(Part.ALL,),
    ),
    "matches": Test(
        lambda seen, _: sum(card.rank == seen.cards[2].rank for card in seen.cards[:2]),
        "have {} matching the up card in rank",
        "Cards matching the up card's rank:",
        Takes.NUMBERS,
        "1",
        only=_WITH_THE_UP_CARD,
        parts=(Part.ALL,),
    ),
    "suited matches": Test(
        lambda seen, _: seen.cards[:2].count(seen.cards[2]),
        "have {} matching the up card in rank and suit",
        "Cards matching the up card's rank and suit:",
        Takes.NUMBERS,
        "1",
        by_suit=True,
        only=_WITH_THE_UP_CARD,
        parts=(Part.ALL,),
    ),
    "match in rank": Test(
        lambda seen, _: ranks_of(seen.cards[:2]) == ranks_of(seen.cards[2:]),
        "are the same two ranks",
        "The two hands are the same ranks",
        parts=(Part.BOTH,),
    ),
}


def all_hold(when: When, seen: Seen) -> bool:
    for condition in when:  # noqa: SIM110  A generator would double the time to count hands.
        if not condition.holds(seen):
            return False
    return True


def first_to_hold(whens: Sequence[When], seen: Seen) -> int | None:
    return next((at for at, when in enumerate(whens) if all_hold(when, seen)), None)


def asks_for(whens: Iterable[When], *words: str) -> bool:
    return any(condition.word in words for when in whens for condition in when)


def parts_of(whens: Iterable[When]) -> set[Part]:
    return {condition.part for when in whens for condition in when}


def needs_hole_card(whens: Iterable[When]) -> bool:
    """Whether a condition reads the hole card itself, which the peek does not show."""
    return not parts_of(whens).isdisjoint((Part.DEALER, Part.BOTH))


def written(when: When) -> str:
    return ", ".join(map(str, when))


def in_words(when: When, looks: CardScope | None = None) -> str:
    """The conditions as a clause, such as "the cards bust, and the up card is 6"."""
    if when and when[0].is_a_clause:
        return all_of(condition.words for condition in when)
    whole = AT_BLACKJACK[looks] if looks else "the cards"
    said: dict[str, list[str]] = {}
    for condition in when:
        if condition.word == DEALER_BLACKJACK and any(each.part for each in when):
            said["the dealer"] = ["has a blackjack"]
        else:
            cards = PARTS[condition.part].name if condition.part else whole
            said.setdefault(cards, []).append(condition.words)
    return ", and ".join(f"{cards} {all_of(words)}" for cards, words in said.items())
