"""A sketch of a blackjack round, with the ways to give a seat or the dealer a hand."""

from games.core.cards import Cards
from games.core.totals import total
from games.engine.plays import Move
from games.engine.sketches.sketch import Part, Sketch
from games.families.blackjack.staging.hands import BUSTS, Goal, HandStock

ANY_FINISH = range(17, 27)

GOOD_HANDS = range(18, 21)


class BlackjackSketch(Sketch):
    """A sketch whose hands are drawn toward blackjack totals."""

    stock_class = HandStock
    stock: HandStock

    def blackjack(self) -> Cards:
        return self.shuffled((self.stock.worth(1), self.stock.worth(10)))

    def holds(self, cards: Cards, part: Part | None = None) -> None:
        """Have a player hit to these cards, and then stand if there is still a choice."""
        part = part or self.player
        part.cards = cards
        part.moves += [Move.HIT] * (len(cards) - 2) + [Move.STAND] * (total(cards) < 21)

    def makes(self, goal: Goal, part: Part | None = None) -> None:
        self.holds(self.stock.hand(goal), part)

    def stands(self) -> None:
        self.makes(Goal(range(17, 21)))

    def dealer_goal(
        self, totals: range | tuple[int, ...], lengths: range | tuple[int, ...] = range(2, 7)
    ) -> Goal:
        return Goal(totals, lengths, hits_soft_17=self.rules.hits_soft_17)

    def dealer_makes(
        self,
        totals: range | tuple[int, ...] = ANY_FINISH,
        lengths: range | tuple[int, ...] = range(2, 7),
    ) -> None:
        self.dealer.cards = self.stock.hand(self.dealer_goal(totals, lengths), self.dealer.cards)

    def dealer_loses(self) -> None:
        self.dealer_makes((*range(17, total(self.player.cards)), *BUSTS))
