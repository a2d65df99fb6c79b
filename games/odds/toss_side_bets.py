"""Lucky 3 and Bonus 4. A bust loses both, whatever its cards."""

from collections.abc import Iterator
from functools import cache

from games.cards import Card, Cards
from games.odds.chances import Chances, ChancesKey, Outcome, tally
from games.odds.edge import PricedLine
from games.odds.side_bets import settled
from games.odds.stock import by_value, hands
from games.odds.toss_one import DEALT
from games.toss import best_tosses, kept_after
from games.variant import Variant
from games.wagers import bonus_4, lucky_3
from games.wagers.finding import Showing


def work_out_bonus_4(key: ChancesKey) -> Chances:
    deals = (
        (bonus_4.line(cards) if best_tosses(cards) else None, Showing(cards, (), ()), ways)
        for cards, ways in hands(by_value(key.variant.shoe_cards), DEALT)
    )
    return Chances(key, tally(deals))


def work_out_lucky_3(key: ChancesKey) -> Chances:
    """Hands are merged by the lines that their tosses offer, so the pays can choose later."""
    line = cache(lucky_3.line)
    toss_ranks: dict[str, set[str]] = {}

    def deals() -> Iterator[tuple[frozenset[str | None], Showing, int]]:
        for cards, ways in hands(by_value(key.variant.shoe_cards, keep_suits=True), DEALT):
            ranks = "".join([card.rank for card in cards])
            if ranks not in toss_ranks:
                toss_ranks[ranks] = {card.rank for card in best_tosses(cards)}
            offered = [
                line(kept_after(cards, card)) for card in cards if card.rank in toss_ranks[ranks]
            ]
            yield frozenset(offered), Showing(cards, (), ()), ways

    return Chances(key, tally(deals()))


def lucky_3_lines(variant: Variant, chances: Chances) -> list[PricedLine]:
    paytable = variant.paytables["lucky_3"]
    best_first = [*paytable.lines, None]

    def kept(cards: Cards) -> Cards:
        def place(tossed: Card) -> int:
            return best_first.index(lucky_3.line(kept_after(cards, tossed)))

        # Where two lines pay the same the first toss is taken: let that be the higher line.
        return kept_after(cards, lucky_3.best_toss(tuple(sorted(cards, key=place)), paytable))

    tossed = (
        Outcome(sample._replace(hand=kept(sample.first)), chance)
        for sample, chance in chances.outcomes
        if best_tosses(sample.first)
    )
    return settled(variant, chances.key.wager, tossed)
