"""What a blackjack hand is worth when played as well as the house rules allow.

Approximate, so in floats: the first three cards are out of the shoe, and the dealer's hand is
exact from there, but the player's draws do not thin the shoe further.
"""

from collections import defaultdict
from decimal import Decimal
from functools import cache

from games.core.cards import Card, Cards
from games.core.totals import hard_total, is_blackjack, is_bust, is_soft, total
from games.engine.odds.stock import Stock
from games.engine.plays import Move
from games.engine.rounds.seats import Hand
from games.families.blackjack import main_bet
from games.families.blackjack.odds.dealer_hands import DealerHand, finished_hands
from games.families.blackjack.turn import Turn
from games.rules.house_rules import HouseRules

_BET = Decimal(1)

Endings = list[list[DealerHand]]


def dealer_endings(rules: HouseRules, stock: Stock, up: Card) -> Endings:
    """The dealer's finished hands that are no blackjack, gathered by total."""
    by_total = defaultdict(list)
    for hand in finished_hands(stock, rules.hits_soft_17, (up,)):
        if not is_blackjack(hand.cards):
            by_total[total(hand.cards)].append(hand)
    return list(by_total.values())


class BestPlay:
    """The expected value of hands under best play against one up card.

    It assumes that the peek has found no blackjack. Values are in units of the original bet.
    """

    def __init__(self, rules: HouseRules, stock: Stock, dealer: Endings) -> None:
        self.rules = rules
        left = stock.total()
        self.draws = {card: count / left for card, count in stock.items()}
        self.endings = {
            alike[0].cards: sum(hand.ways(stock) / hand.deals(left) for hand in alike)
            for alike in dealer
        }
        self.no_blackjack = sum(self.endings.values())
        self._stood: dict[int, float] = {}
        self._drawn: dict[tuple[int, bool], float] = {}

    def worth(self, first: Cards) -> float:
        hand = Hand(_BET, first)
        unsplit = self._unsplit(hand)
        return max(unsplit, self._split(first[0])) if self._may_split(hand, 1) else unsplit

    def _may_split(self, hand: Hand, hands_held: int) -> bool:
        return not Turn(hand, hands_held, self.rules, spanish=False).refusal(Move.SPLIT)

    def _unsplit(self, hand: Hand) -> float:
        turn = Turn(hand, 1, self.rules, spanish=False)
        moves = turn.allowed if turn.has_choice else []
        worths = [self._stand(hand.cards)]
        if Move.HIT in moves:
            worths.append(sum(p * self._after_hit((*hand.cards, c)) for c, p in self.draws.items()))
        if Move.DOUBLE in moves:
            stakes = float((hand.stake + turn.full_double) / _BET)
            one_card = sum(p * self._stand((*hand.cards, c)) for c, p in self.draws.items())
            worths.append(stakes * one_card)
        if Move.SURRENDER in moves:
            worths.append(float(main_bet.surrender(hand).net))
        return max(worths)

    def _after_hit(self, cards: Cards) -> float:
        state = hard_total(cards), is_soft(cards)
        if state not in self._drawn:
            self._drawn[state] = self._unsplit(Hand(_BET, cards))
        return self._drawn[state]

    def _stand(self, cards: Cards) -> float:
        count = total(cards)
        if count not in self._stood:
            hand = Hand(_BET, cards)
            if is_bust(cards):
                self._stood[count] = float(main_bet.bust(hand).net)
            else:
                self._stood[count] = sum(
                    chance / self.no_blackjack * float(self._net(hand, dealer))
                    for dealer, chance in self.endings.items()
                )
        return self._stood[count]

    def _net(self, hand: Hand, dealer: Cards) -> Decimal:
        return main_bet.against_dealer(hand, dealer, self.rules).net

    def _split(self, kept: Card) -> float:
        hands = {card: Hand(_BET, (kept, card), split=True) for card in self.draws}
        played = {card: self._unsplit(hand) for card, hand in hands.items()}

        @cache
        def rest(waiting: int, held: int) -> float:
            """The expected value of the split hands that still need a second card."""
            if not waiting:
                return 0
            worth = 0.0
            for card, chance in self.draws.items():
                best = played[card] + rest(waiting - 1, held)
                if self._may_split(hands[card], held):
                    best = max(best, rest(waiting + 1, held + 1))
                worth += chance * best
            return worth

        return rest(2, 2)
