"""The census of a side bet at one table."""

from collections.abc import Iterable

from games import wagers
from games.census import Census, Terms, census
from games.conditions import AT_BLACKJACK, Looks, When
from games.game import Wager
from games.variant import Variant


def is_counted(wager: Wager, variant: Variant) -> bool:
    """Whether a census can price and stage it. Toss One and STAX have their own ways."""
    return variant.paytables[wager.rule].cards in AT_BLACKJACK


def terms_for(variant: Variant, paytable: str, whens: Iterable[When]) -> Terms:
    looks, rules = variant.paytables[paytable].cards, variant.rules
    assert looks, "only a paytable with conditions is counted"
    hits = rules.hits_soft_17 and looks is Looks.DEALER
    return Terms(looks, tuple(whens), variant.game.ranks, rules.decks, hits)


def terms_of(wager: Wager, variant: Variant) -> Terms:
    return terms_for(variant, wager.rule, (way.when for way in wagers.ways(wager, variant)))


def census_of(wager: Wager, variant: Variant) -> Census:
    """Its lines are the wager's ways to win."""
    return census(terms_of(wager, variant))
