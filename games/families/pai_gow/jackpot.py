"""The results that a room's own jackpot can name at pai gow poker, and their chances."""

from fractions import Fraction
from functools import cache

from games.core.cards import JOKER, Cards, read_cards, shown
from games.core.poker import groups
from games.engine.odds.chances import Outcome
from games.engine.wagers.finding import SideBetCards
from games.families.pai_gow.hands import pai_gow_top
from games.families.pai_gow.side_bets import lines_by_runs
from games.rules.family_folders import read_data
from games.rules.named_results import SeenResults

RESULTS = "results"  # the table of counts.toml that has a sample of each mix of them
_STRAIGHT_FLUSH = ("straight flush", "flush")
# By a line of Fortune, the results that its cards have.
_OF_A_RUN = {
    "seven_natural": ("seven-card straight flush",),
    "seven_joker": ("seven-card straight flush",),
    "royal_match": ("royal match", "royal flush"),
    "royal": ("royal flush",),
    "straight_flush": _STRAIGHT_FLUSH,
    "flush": ("flush",),
    "straight": ("straight",),
}


def names_of(cards: Cards) -> frozenset[str]:
    """Every result that these seven cards can make, however they are set."""
    (most, _), (second, _), *_ = groups(cards)
    has = {
        "five aces": most == 5,
        "four of a kind": most >= 4,
        "full house": most >= 3 and second >= 2,
        "three of a kind": most >= 3,
        "pai gow": pai_gow_top(cards),
        "joker" if JOKER in cards else "no joker": True,
    }
    runs = (name for line in lines_by_runs(cards) for name in _OF_A_RUN[line])
    return frozenset((*runs, *(name for name, holds in has.items() if holds)))


def results_of(cards: Cards) -> SeenResults:
    return SeenResults(cards, names_of(cards), shown(cards))


@cache
def every_result() -> tuple[Outcome, ...]:
    counts = read_data(__package__, "counts")[RESULTS]
    hands = sum(counts.values())
    return tuple(
        Outcome(SideBetCards(read_cards(sample), (), ()), Fraction(count, hands))
        for sample, count in counts.items()
    )
