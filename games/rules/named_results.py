"""The conditions that name one of a game's own results, such as "five aces" or "banker wins".

Each family lists its words in its named_results.toml, and its code says which of them a round has.
"""

from collections.abc import Iterable, Mapping

from games.core.cards import Cards
from games.core.errors import unknown
from games.rules.card_scopes import CardScope, Seen
from games.rules.conditions import Condition
from games.rules.family_folders import from_every_family

_ANY_DIGIT = "N"


def _with_each_digit(entries: Mapping[str, str]) -> dict[str, str]:
    return {
        word.replace(_ANY_DIGIT, digit): clause.format(digit)
        for word, clause in entries.items()
        for digit in ("0123456789" if _ANY_DIGIT in word else [""])
    }


# By the cards that they are read from, each result's word and the clause that says what it means.
NAMED_RESULTS: Mapping[CardScope, Mapping[str, str]] = {
    CardScope(cards): _with_each_digit(entries)
    for cards, entries in from_every_family("named_results").items()
}
_CLAUSES = {word: clause for each in NAMED_RESULTS.values() for word, clause in each.items()}


class SeenResults(Seen):
    """Cards with every named result that they have, and the words that point them out."""

    __slots__ = ("results", "words")

    def __init__(self, cards: Cards, results: Iterable[str], words: str) -> None:
        # A joker has no blackjack total, and no named result asks for one.
        self.cards, self.dealer, self.dealer_blackjack = cards, (), False
        self.results, self.words = frozenset(results), words


class NamedResult(Condition):
    """A condition that holds if the cards have the result that is its word."""

    __slots__ = ()

    @property
    def is_a_clause(self) -> bool:
        return True

    def holds(self, seen: Seen) -> bool:
        return isinstance(seen, SeenResults) and self.word in seen.results

    def closeness(self, seen: Seen) -> float:
        return self.holds(seen)

    def __str__(self) -> str:
        return self.word

    @property
    def words(self) -> str:
        return _CLAUSES[self.word]


def read_result(text: str, looks: CardScope) -> Condition:
    words = {word.replace("-", " "): word for word in NAMED_RESULTS[looks]}
    if not (word := words.get(text.replace("-", " "))):
        raise unknown("one of this game's results", text, words.values())
    return NamedResult(word)
