"""Reading a paytable line's conditions from the text that people write.

Conditions are looked up by name, and never run as code.
"""

import re
from functools import lru_cache

from games.core.cards import RANKS, SUIT_NAMES, SUIT_SIGNS
from games.core.errors import IllegalError, MalformedError, either, quoted, unknown
from games.rules.card_scopes import PARTS, CardScope, Part
from games.rules.conditions import NO_TOP, TESTS, Condition, Takes, When
from games.rules.named_results import NAMED_RESULTS, read_result

MOST_CONDITIONS = 6

_SPELLINGS = {"coloured": "colored", "same rank": "one rank", "flush": "suited", "rank": "ranks"}
_NAMES = {word: word for word in TESTS} | _SPELLINGS
_NAME = re.compile(rf"({'|'.join(sorted(_NAMES, key=len, reverse=True))})(?![a-z]) ?(.*)")
_NUMBERS = re.compile(r"(\d\d?)(?: ?(?:-|to) ?(\d\d?)| ?(\+|or more))?", re.ASCII)
_RANK_WORDS = {"10": "t", "ten": "t", "jack": "j", "queen": "q", "king": "k", "ace": "a"}
_SUITS = {
    spelling: suit
    for suit, name in SUIT_NAMES.items()
    for spelling in (suit.lower(), name, name[:-1], SUIT_SIGNS[suit])
}
_WANTS = {
    Takes.NUMBERS: "it needs a number, such as 3, 19-21 or 8+",
    Takes.RANKS: "it needs ranks, such as K Q or 7 7 7",
    Takes.RANK: "it needs one rank, such as A",
    Takes.SUIT: "it needs a suit: S, H, D or C",
}
_PLAIN = str.maketrans("–—−_", "--- ", "\ufe0e\ufe0f")


@lru_cache(maxsize=512)  # The editor reads every line again at each key.
def read_when(text: str, looks: CardScope) -> When:
    parts = re.split(r"[,;]|\band\b", text.lower().translate(_PLAIN))
    when = tuple(dict.fromkeys(_read(" ".join(p.split()), looks) for p in parts if p.strip()))
    if not when:
        raise MalformedError("a line needs a condition, such as suited or total 20")
    if len(when) > MOST_CONDITIONS:
        raise IllegalError(f"a line has at most {MOST_CONDITIONS} conditions, not {len(when)}")
    return when


def _read(text: str, looks: CardScope) -> Condition:
    if looks in NAMED_RESULTS:
        return read_result(text, looks)
    part, bare = _narrowing(text)
    found = _NAME.fullmatch(bare)
    if not found:
        if part and not bare:
            raise MalformedError(f"{quoted(text)} needs a condition after it, such as {part} has A")
        raise unknown("a condition", bare, TESTS)
    word, rest = _NAMES[found[1]], found[2]
    test = TESTS[word]
    _check_cards(text, word, part, looks)
    if test.takes is Takes.NOTHING:
        if rest:
            raise MalformedError(f"{quoted(text)} is not a condition; put a comma after {word}")
        return Condition(word, part=part)
    read = (
        _numbers if test.takes is Takes.NUMBERS else _suit if test.takes is Takes.SUIT else _ranks
    )
    condition = read(word, rest)
    if not condition:
        raise MalformedError(f"{quoted(text)} is not a condition: {_WANTS[test.takes]}")
    return condition._replace(part=part)


def _narrowing(text: str) -> tuple[Part, str]:
    """The narrowing word that the text starts with, if any, and the condition after it."""
    word, _, rest = text.partition(" ")
    # "dealer blackjack" is a condition of its own, since the peek decides it.
    if word in PARTS and not _NAME.fullmatch(text):
        return Part(word), rest
    return Part.ALL, text


def _check_cards(text: str, word: str, part: Part, looks: CardScope) -> None:
    test = TESTS[word]
    if part and looks not in PARTS[part].seen_by:
        name, seen_by = PARTS[part]
        raise IllegalError(
            f"this bet does not see {name}. Change the condition {quoted(text)}, "
            f"or make the bet's cards {either(map(quoted, seen_by))}"
        )
    if not part and not test.narrows_to(part):
        raise MalformedError(f"{quoted(text)} is not a condition; use {test.parts[0]} {word}")
    if not test.narrows_to(part):
        raise IllegalError(f"{quoted(word)} cannot be asked of {PARTS[part].name}")
    if not part and looks not in test.only:
        raise IllegalError(f"{quoted(word)} needs cards = {either(test.only)}")


def _numbers(word: str, text: str) -> Condition | None:
    found = _NUMBERS.fullmatch("1" if word == "last" and text in ("a", "ace") else text)
    if not found:
        return None
    low = int(found[1])
    high = NO_TOP if found[3] else int(found[2] or low)
    if high < low:
        raise MalformedError(f"in {quoted(f'{word} {text}')}, the lower number comes first")
    return Condition(word, "", low, high)


def _suit(word: str, text: str) -> Condition | None:
    return Condition(word, _SUITS[text]) if text in _SUITS else None


def _ranks(word: str, text: str) -> Condition | None:
    for name, letter in _RANK_WORDS.items():
        text = text.replace(name, letter)
    ranks = re.sub("[ -]", "", text).upper()
    most = 1 if TESTS[word].takes is Takes.RANK else len(RANKS)
    if not 0 < len(ranks) <= most or not set(ranks) <= set(RANKS):
        return None
    return Condition(word, "".join(sorted(ranks, key=RANKS.index)))
