"""Counting the seven-card hands that make each line of the side bets.

It takes a few seconds, so the counts are stored in counts.toml. To write that file again, run
`.venv/bin/python -m games.families.pai_gow.counting`.
"""

from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import combinations, combinations_with_replacement, cycle
from math import comb, prod
from pathlib import Path

from games.core.cards import JOKER, RANKS, SUITS, Card, Cards, write_cards
from games.core.poker import HAND_SIZE
from games.engine.skills import LOSES
from games.families.pai_gow.hands import CARDS_IN_A_HAND
from games.families.pai_gow.jackpot import RESULTS, names_of
from games.families.pai_gow.side_bets import FORTUNE, INSURANCE, line_of

_HEADING = (
    "# How many seven-card hands make each line."
    " games.families.pai_gow.counting writes this file: do not edit it."
)
_FLUSH_SUIT, _OTHER_SUITS = SUITS[0], SUITS[1:]
Counted = Iterator[tuple[Cards, int]]


def every_hand() -> Counted:
    """A sample of each kind of hand, with the number of hands that every line treats alike."""
    for joker in ((), (JOKER,)):
        for ranks in combinations_with_replacement(RANKS, CARDS_IN_A_HAND - len(joker)):
            held = Counter(ranks)
            if ways := prod(comb(len(SUITS), count) for count in held.values()):
                for cards, each in _with_a_flush(held, HAND_SIZE - len(joker)):
                    ways -= each
                    yield cards + joker, each
                yield tuple(map(Card, ranks, cycle(SUITS))) + joker, ways


def _with_a_flush(held: Mapping[str, int], needed: int) -> Counted:
    """The hands of these ranks that have a flush. Only one suit can have enough cards for it."""
    for size in range(needed, len(held) + 1):
        for suited in combinations(held, size):
            flush = tuple(Card(rank, _FLUSH_SUIT) for rank in suited)
            rest = [rank for rank, count in held.items() for _ in range(count - (rank in suited))]
            ways = len(SUITS) * prod(comb(len(_OTHER_SUITS), n) for n in Counter(rest).values())
            if len(set(rest)) == 2 == len(rest):
                # The last two cards can matter, if they are of one suit.
                matching = len(SUITS) * len(_OTHER_SUITS)
                yield flush + tuple(Card(rank, _OTHER_SUITS[0]) for rank in rest), matching
                ways -= matching
            yield flush + tuple(map(Card, rest, cycle(_OTHER_SUITS))), ways


def count_lines() -> dict[str, Counter[str]]:
    """By wager and by line, the number of hands out of every seven cards from the deck."""
    counts = {wager: Counter[str]() for wager in (FORTUNE, INSURANCE)}
    for cards, ways in every_hand():
        for wager, lines in counts.items():
            lines[line_of(wager, cards) or LOSES] += ways
    return counts


def count_results() -> Counter[str]:
    """The number of hands that have each mix of a jackpot's named results, by a sample of it."""
    samples: dict[frozenset[str], str] = {}
    counts = Counter[str]()
    for cards, ways in every_hand():
        if ways:
            counts[samples.setdefault(names_of(cards), write_cards(cards))] += ways
    return counts


def main() -> None:
    lines = [_HEADING]
    for wager, counts in count_lines().items():
        lines += ["", f"[{wager}]", *(f"{key} = {n:_}" for key, n in counts.most_common()[::-1])]
    samples = count_results().most_common()[::-1]
    lines += ["", f"[{RESULTS}]", *(f'"{cards}" = {n:_}' for cards, n in samples)]
    Path(__file__).with_name("counts.toml").write_text("\n".join([*lines, ""]), "utf-8")


if __name__ == "__main__":
    main()
