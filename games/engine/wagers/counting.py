"""The hand counts of a side bet at one table."""

from collections.abc import Iterable

from games.engine import wagers
from games.engine.wagers.hand_counts import HandCounts, Terms, count_hands
from games.rules.card_scopes import AT_BLACKJACK, CardScope
from games.rules.conditions import When
from games.rules.game import Wager
from games.rules.variant import Variant


def is_counted(wager: Wager, variant: Variant) -> bool:
    """Whether hand counts can price and stage this wager. Other families have their own ways."""
    return variant.paytables[wager.rule].cards in AT_BLACKJACK


def terms_for(variant: Variant, paytable: str, whens: Iterable[When]) -> Terms:
    looks, rules = variant.paytables[paytable].cards, variant.rules
    assert looks, "only a paytable with conditions is counted"
    hits = rules.hits_soft_17 and looks is CardScope.DEALER
    return Terms(looks, tuple(whens), variant.game.ranks, rules.decks, hits)


def terms_of(wager: Wager, variant: Variant) -> Terms:
    return terms_for(variant, wager.rule, (way.when for way in wagers.ways(wager, variant)))


def hand_counts_of(wager: Wager, variant: Variant) -> HandCounts:
    """The hand counts of this wager, with one line for each of its ways to win."""
    return count_hands(terms_of(wager, variant))
