"""The odds of Toss One 21's two side bets. A bust loses both, whatever its cards."""

from collections.abc import Callable, Iterator
from functools import cache

from games.core.cards import Card, Cards, kept_after
from games.engine.odds.chances import Chances, ChancesKey, Outcome, tally
from games.engine.odds.edge import PricedLine
from games.engine.odds.side_bets import settled
from games.engine.odds.stock import by_value, hands
from games.engine.wagers.finding import SideBetCards
from games.families.toss_one.main_bet_odds import DEALT
from games.families.toss_one.toss import best_tosses
from games.families.toss_one.tossing import best_toss, paytable_on
from games.rules.card_scopes import CardScope, Seen
from games.rules.paytable import Paytable
from games.rules.variant import Variant


def _reader(paytable: Paytable) -> Callable[[Cards], str | None]:
    @cache
    def line(cards: Cards) -> str | None:
        won = paytable.line_for(Seen(cards))
        return won.key if won else None

    return line


def work_out_all_four(key: ChancesKey) -> Chances:
    line = _reader(paytable_on(key.variant, CardScope.FOUR))
    deals = (
        (line(cards) if best_tosses(cards) else None, SideBetCards(cards, (), ()), ways)
        for cards, ways in hands(by_value(key.variant.shoe_cards), DEALT)
    )
    return Chances(key, tally(deals))


def all_four_lines(variant: Variant, chances: Chances) -> list[PricedLine]:
    return settled(variant, chances.key.wager, chances.outcomes)


def work_out_three_kept(key: ChancesKey) -> Chances:
    """The chances for the bet on the three cards that the player keeps.

    Hands are grouped by the lines that their tosses can make, so the best toss can be chosen later,
    when the pays are known.
    """
    line = _reader(paytable_on(key.variant, CardScope.KEPT))
    toss_ranks: dict[str, set[str]] = {}

    def deals() -> Iterator[tuple[frozenset[str | None], SideBetCards, int]]:
        for cards, ways in hands(by_value(key.variant.shoe_cards, keep_suits=True), DEALT):
            ranks = "".join([card.rank for card in cards])
            if ranks not in toss_ranks:
                toss_ranks[ranks] = {card.rank for card in best_tosses(cards)}
            offered = [
                line(kept_after(cards, card)) for card in cards if card.rank in toss_ranks[ranks]
            ]
            yield frozenset(offered), SideBetCards(cards, (), ()), ways

    return Chances(key, tally(deals()))


def three_kept_lines(variant: Variant, chances: Chances) -> list[PricedLine]:
    paytable = paytable_on(variant, CardScope.KEPT)
    line, best_first = _reader(paytable), [*paytable.lines, None]

    def kept(cards: Cards) -> Cards:
        def place(tossed: Card) -> int:
            return best_first.index(line(kept_after(cards, tossed)))

        # Where two lines pay the same the first toss is taken: let that be the higher line.
        return kept_after(cards, best_toss(tuple(sorted(cards, key=place)), paytable))

    tossed = (
        Outcome(sample._replace(hand=kept(sample.first)), chance)
        for sample, chance in chances.outcomes
        if best_tosses(sample.first)
    )
    return settled(variant, chances.key.wager, tossed)
