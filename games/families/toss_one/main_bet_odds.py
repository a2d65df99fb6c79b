"""The odds of Toss One 21's main bet, counting every four cards against every other four."""

from collections import Counter
from collections.abc import Hashable, Iterator
from decimal import Decimal
from math import comb

from games.core.cards import Card, Cards, kept_after
from games.core.totals import total
from games.engine.odds.chances import Chances, ChancesKey, tally
from games.engine.odds.edge import PricedLine
from games.engine.odds.stock import Stock, by_value, hands
from games.engine.rounds.seats import Hand
from games.engine.settlement import Settlement
from games.engine.skills import Skill
from games.engine.wagers.finding import SideBetCards
from games.families.blackjack import main_bet
from games.families.toss_one.round import showdown
from games.families.toss_one.toss import best_tosses, is_toss_blackjack
from games.rules.house_rules import HouseRules
from games.rules.variant import Variant

DEALT = 4
_ANY_BET = Decimal(1)


def work_out(key: ChancesKey) -> Chances:
    def deals() -> Iterator[tuple[Hashable, SideBetCards, int]]:
        for mine, theirs, ways in _match_ups(by_value(key.variant.shoe_cards)):
            settled = _settle(mine, theirs, key.rules)
            yield (settled.skill, settled.wins), SideBetCards(mine, (), theirs), ways

    return Chances(key, tally(deals()))


def _match_ups(stock: Stock) -> Iterator[tuple[Cards, Cards, int]]:
    """Each pairing of a player's and a dealer's hand, and the number of ways to deal it.

    One example hand stands for all the hands that have the same `_standing`.
    """
    alike: dict[Hashable, list[tuple[Cards, int]]] = {}
    for cards, ways in hands(stock, DEALT):
        alike.setdefault(_standing(cards), []).append((cards, ways))
    # Half a million pairs of hands, so a hand's ways are four look-ups in one list.
    draws = [(card, copies) for card in stock for copies in range(DEALT + 1)]
    places = {
        group[0][0]: [_places(cards, draws) for cards, _ in group] for group in alike.values()
    }
    for group in alike.values():
        against = Counter[Cards]()
        for cards, ways in group:
            left = [comb(stock[card] - cards.count(card), copies) for card, copies in draws]
            for theirs, each in places.items():
                against[theirs] += ways * sum(
                    [left[a] * left[b] * left[c] * left[d] for a, b, c, d in each]
                )
        yield from ((group[0][0], theirs, ways) for theirs, ways in against.items())


def _places(cards: Cards, draws: list[tuple[Card, int]]) -> list[int]:
    """The index in `draws` of each card of the hand, with its number of copies.

    The list is padded to four with index 0, a draw of no cards, which can be made in one way.
    """
    places = [draws.index(draw) for draw in Counter(cards).items()]
    return places + [0] * (DEALT - len(places))


def _standing(cards: Cards) -> Hashable:
    """The facts that decide a showdown (total, blackjack and kicker), or None for a bust."""
    kicker = _kicker(cards)
    if not kicker:
        return None
    kept = kept_after(cards, kicker)
    return total(kept), is_toss_blackjack(kept), kicker.points


def _kicker(cards: Cards) -> Card | None:
    # Tosses that leave one total are of one value, so the choice cannot move the main bet.
    return next(iter(best_tosses(cards)), None)


def _settle(mine: Cards, theirs: Cards, rules: HouseRules) -> Settlement:
    kicker = _kicker(mine)
    if not kicker:
        return main_bet.bust(Hand(_ANY_BET, mine))
    hand = Hand(_ANY_BET, kept_after(mine, kicker))
    if is_toss_blackjack(hand.cards):
        return main_bet.blackjack(hand, rules)
    return showdown(hand, kicker, theirs, _kicker(theirs), rules)


def lines(variant: Variant, chances: Chances) -> list[PricedLine]:
    priced = []
    for sample, chance in chances.outcomes:
        settled = _settle(sample.first, sample.dealer, variant.rules)
        key, name = str(settled.skill), Skill(settled.skill).label
        if settled.skill == Skill.KICKER:
            ends = "wins" if settled.wins else "loses"
            key, name = f"{key}_{ends}", f"{name} {ends}"
        priced.append(
            PricedLine.losing(chance, key, name)
            if settled.odds is None
            else PricedLine.at_odds(key, name, chance, settled.odds)
        )
    return sorted(priced, key=lambda line: (-line.net, -line.chance))
