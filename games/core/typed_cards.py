"""Reading one hand from a single deck, in any of the ways that people type cards."""

import re
from collections import Counter
from itertools import cycle
from unicodedata import normalize

from games.core.cards import JOKER, RANKS, SUIT_NAMES, SUITS, Card, Cards
from games.core.errors import IllegalError, MalformedError, quoted

_RANK_WORDS = "two three four five six seven eight nine ten jack queen king ace"
_RANKS = (
    dict(zip(_RANK_WORDS.split(), RANKS, strict=True))
    | {"deuce": "2", "10": "T"}
    | {rank.lower(): rank for rank in RANKS}
)
_SUITS = {
    spelling: suit
    for suit, filled, hollow in zip(SUITS, "♠♥♦♣", "♤♡♢♧", strict=True)
    for spelling in (SUIT_NAMES[suit], SUIT_NAMES[suit][:-1], suit.lower(), filled, hollow)
} | {"❤": "H"}
# "JK" is the joker, except where it can be a jack and then a king, as in "TJKA" or "JKH".
_CARD = re.compile(
    r"(?P<joker>joker|jkr|wild|[*🃏]|(?<![2-9atjqk0])jk(?![shdc♠♥♦♣]))"
    rf"|(?P<rank>{'|'.join(_RANKS)})"
    rf"(?:(?:\s+of\s+|\s+(?!six|seven|deuce)|-)?(?P<suit>{'|'.join(_SUITS)}))?"
)
_BETWEEN = re.compile(r"(?:[\s,.;:/|+&()\[\]\"'“”‘’–—-]|\band\b)*")
_UNSEEN = dict.fromkeys(map(ord, "\ufe0e\ufe0f\u200b"))


def read_typed_hand(text: str, size: int) -> Cards:
    """The cards in text such as "AS 10h joker", "as10h", "ace of spades" or "K K 7 7".

    Where no card has a suit, they are given suits that make no flush.
    """
    typed = _split(normalize("NFKC", text).translate(_UNSEEN).lower())
    if len(typed) != size:
        raise MalformedError(f"a hand has {size} cards, and you have typed {len(typed)}")
    bare = [card for card in typed if not card.suit and card != JOKER]
    if any(card.suit for card in typed) and bare:
        raise MalformedError(
            f"the {bare[0].corner} has no suit. Give a suit for every card, or for none"
        )
    for card, count in Counter(typed).items():
        if count > (most := len(SUITS) if card in bare else 1):
            name = card.corner if card in bare else card.spoken
            raise IllegalError(f"you have typed the {name} {count} times, but a deck has {most}")
    suits = cycle(SUITS)
    return tuple(c._replace(suit=next(suits)) if c in bare else c for c in sorted(typed))


def _split(text: str) -> list[Card]:
    """The cards that the text names. One that was typed with no suit has none."""
    cards, at = [], 0
    while (at := _BETWEEN.match(text, at).end()) < len(text):  # type: ignore[union-attr]
        if not (found := _CARD.match(text, at)):
            word = re.findall(r"[^\s,]*$", text[:at])[0] + re.split(r"[\s,]", text[at:])[0]
            raise MalformedError(
                f"{quoted(word)} is not a card. Type a rank and then a suit, like KS or 10H"
            )
        rank, suit = _RANKS.get(found["rank"], ""), _SUITS.get(found["suit"], "")
        cards.append(JOKER if found["joker"] else Card(rank, suit))
        at = found.end()
    return cards
