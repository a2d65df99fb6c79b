"""A good dealer of a pitch game, who keeps track of which hands are face down."""

from games.engine.steps import Place
from tests.games.good_dealer import (
    AFTER_THE_PEEK,
    BREAK_LIMITS,
    HOLE_CARD,
    NEXT_CARD,
    UP_CARD,
    GoodDealer,
    count,
    do,
)


class PitchDealer(GoodDealer):
    def __init__(self, script, rng):
        super().__init__(script, rng)
        self.hidden = [self.hands[n][0] for n in self.seats if not self.shows_at_once(n)]

    def shows_at_once(self, number):
        one, other = self.seats[number].cards[:2]
        may_parlay = "bet_the_set" in self.bets[number] and one.rank == other.rank
        return may_parlay or count((one, other)) == 21

    def side_bets(self, number, *kinds):
        if self.hands[number][0] in self.hidden:
            kinds = [kind for kind in kinds if kind in BREAK_LIMITS]
        return super().side_bets(number, *kinds)

    def turned_up(self, number, hand, later=()):
        """The side bets that waited for this hand."""
        self.hidden = [each for each in self.hidden if each is not hand]
        return self.side_bets(number, *UP_CARD, *AFTER_THE_PEEK, *later)

    def shown_for(self, number, hand, actions, later=()):
        return self.whole([actions, *(run for _, run in self.turned_up(number, hand, later))])

    def play(self, number, at, shoe):
        hands, place, rules = self.hands[number], Place(number, "main", at), self.rules
        hand = hands[at]
        while hand.live:
            if len(hand.cards) == 1:
                hand.cards.append(shoe.popleft())
                yield do("deal", place)
            if count(hand.cards) > 21:
                yield from self.call(place, hand.cards) if hand in self.hidden else ()
                yield from self.shown_for(number, hand, self.at_once(number, at), NEXT_CARD)
                return
            if len(hand.cards) > 2 or len(hands) > 1:
                yield from self.with_next_card_bets(number)
            one_card = len(hands) > 1 and hand.cards[0].points == 1 and not rules.hit_split_aces
            resplits = rules.resplit_aces and hand.cards[1].points == 1 and len(hands) < rules.max_hands  # fmt: skip
            if count(hand.cards) == 21 or hand.doubled or (one_card and not resplits):
                self.waving += hand in self.hidden and not hand.doubled
                return
            play = self.plays[number].popleft()
            if play.move == "stand":
                self.waving += 1
                yield from self.with_next_card_bets(number)
                return
            if play.move == "surrender":
                yield from self.shown_for(number, hand, self.at_once(number, at), NEXT_CARD)
            elif play.move == "split":
                hands.insert(at + 1, type(hand)(hand.stacks, [hand.cards.pop()]))
                yield from self.shown_for(number, hand, [do("split")])
            elif play.move == "double":
                hand.stacks.append(play.amount or sum(hand.stacks))
                hand.cards.append(shoe.popleft())
                yield from self.shown_for(number, hand, [do("deal", place)])
                hand.doubled = True
                self.hidden.append(hand)
            else:
                hand.cards.append(shoe.popleft())
                yield do("deal", place)
                yield from () if hand in self.hidden else self.call(place, hand.cards)

    def turn_over(self, number):
        """The actions that turn a seat's cards up and call them, and the bets that waited."""
        hidden = [(at, hand) for at, hand in enumerate(self.hands[number]) if hand in self.hidden]
        calls = [self.call(Place(number, "main", at), hand.cards) for at, hand in hidden]
        if count(self.script.dealer[:2]) == 21:
            calls = []
        bets = [
            bet
            for _, hand in hidden
            for bet in self.turned_up(number, hand, (*HOLE_CARD, *NEXT_CARD))
        ]
        return [do("turn", Place(number))] * bool(hidden) + self.whole(calls), bets

    def payoff(self):
        seats = [(*self.turn_over(number), self.left_at(number)) for number in self.right]
        if self.rules.settling_order == "by_seat":
            return [a for turn, bets, left in seats for a in turn + self.in_turn([bets + left])]
        turning = [action for turn, _, _ in seats for action in turn]
        return turning + self.in_turn([bets + left for _, bets, left in seats])
