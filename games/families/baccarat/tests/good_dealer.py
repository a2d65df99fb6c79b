"""A good baccarat dealer, who picks at random among all the ways that the rules allow.

It works from the script and the written rules, and never asks the judge what is due.
"""

from games.engine.judge.actions import read_action
from games.families.baccarat.tests import by_the_book as book
from tests.games.good_dealer import AtRandom
from tests.games.own_jackpots import TIES

HANDS = ("0-main-0", "0-main-1")
RESULTS = {1: "player", 0: "tie", -1: "banker"}


def do(verb, place=HANDS[0], entry=""):
    return read_action(verb, place, str(entry))


class GoodDealer(AtRandom):
    def __init__(self, script, rng):
        self.script, self.rng, self.rules = script, rng, script.variant.rules
        self.hands = book.dealt(card.code for card in script.dealer)

    def actions(self):
        made = ((s.seat, *bet) for s in self.script.seats for bet in s.bets.items())
        bets = self.mixed(*(self.settle(*bet) for bet in made if bet[1] != TIES.key))
        return [*self.opening(), *self.cards(), *bets, *self.pay_jackpot(), do("sweep")]

    def opening(self):
        note, shoe = self.script.shoe, []
        if note.shuffle:
            shoe = [
                do("shuffle"),
                do("burn"),
                do("burn", entry=book.WORTH[note.burn_card[0]] or 10),
            ]
        bad = [self.turn_away(seat) for seat in self.script.seats if seat.turned_away]
        return self.mixed(shoe, [*bad, *self.close_betting()])

    def turn_away(self, seat):
        if {"player", "banker"} <= seat.turned_away.keys():  # either one may go
            return do("refuse", f"{seat.seat}-{self.rng.choice(['main', 'banker'])}-0")
        changed = [key for key, bet in seat.turned_away.items() if seat.bets.get(key) != bet]
        [wager] = changed or seat.turned_away  # a side bet with no main bet is unchanged
        is_main = wager in ("player", "banker")
        return do("refuse", f"{seat.seat}-{'main' if is_main else wager}-0")

    def call(self, at, cards):
        words = self.rng.choice(["{}", "{} ", f"{('Player', 'Banker')[at]} has {{}}"])
        return do("call", HANDS[at], words.format(book.count(cards)))

    def cards(self):
        yield from (do("deal", place) for place in HANDS * 2)
        for at, hand in enumerate(self.hands):
            yield from (do("turn"), self.call(at, hand[:2]))
        for at, hand in enumerate(self.hands):
            if len(hand) == 3:
                yield from (do("deal", HANDS[at]), self.call(at, hand))
            elif self.maybe():
                yield do("stand", HANDS[at])
        player, banker = map(book.count, self.hands)
        yield do("result", entry=RESULTS[(player > banker) - (player < banker)])

    def settle(self, seat, wager, stake):
        options = (self.rules.value(key) for key in ("banker_pays", "commission_to"))
        net = book.net(wager, stake, *self.hands, *options)
        place = f"{seat}-{'main' if wager in ('player', 'banker') else wager}-0"
        if 0 < net < stake and self.maybe():
            return [do("pay", place, stake), do("take", place, stake - net)]
        return [do("pay", place, net) if net > 0 else do("take" if net else "push", place)]
