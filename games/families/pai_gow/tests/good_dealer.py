"""A good pai gow dealer, who picks at random among all the ways that the rules allow.

It works from the script and the written rules, and never asks the judge what is due. It takes from
the family only how the dice fell, and the ranks that go low where a room has its own house way.
"""

from collections import deque
from itertools import cycle, islice

from games.engine.judge.actions import read_action
from games.families.pai_gow.dice import rolled
from games.families.pai_gow.house_way import ROWS, set_hand, terms_of
from games.families.pai_gow.tests import by_the_book as book
from tests.games.good_dealer import AtRandom
from tests.games.own_jackpots import ACES

DEALER = 0


def do(verb, seat=DEALER, entry="", spot="main"):
    return read_action(verb, f"{seat}-{spot}-0", str(entry))


class GoodDealer(AtRandom):
    def __init__(self, script, rng):
        self.script, self.rng, self.rules = script, rng, script.variant.rules
        self.seats = {seat.seat: seat for seat in script.seats}
        usual = script.variant.game.defaults
        self.is_standard = all(terms_of(row, self.rules) == terms_of(row, usual) for row in ROWS)
        self.lows = {DEALER: self.house_low(script.dealer)}
        for number, seat in self.seats.items():
            own = [play.card for play in seat.plays if play.card]
            self.lows[number] = own or self.house_low(seat.cards)

    def house_low(self, cards):
        second = self.rules.value("wheel") == "second"
        if self.is_standard:
            lows = book.standard_lows(cards, second)
        else:
            lows = book.best_lows(cards, book.values(set_hand(cards, self.rules).usual.low), second)
        return self.rng.sample(self.rng.choice(sorted(map(sorted, lows))), 2)

    def actions(self):
        bad = ([self.turn_away(seat)] for seat in self.script.seats if seat.turned_away)
        yield from self.mixed(
            [do("shuffle")] * self.script.shoe.shuffle, [*self.mixed(*bad), *self.close_betting()]
        )
        count = sum(rolled(self.script, self.script.dealer))
        *_, first = islice(cycle((DEALER, 6, 5, 4, 3, 2, 1)), count)
        yield from (do("piles"), do("deliver", first))
        asking = (n for n, seat in self.seats.items() if "help" in map(str, seat.plays))
        yield from self.mixed(*([self.set(number)] for number in asking))
        yield from (do("turn"), self.set(DEALER), *self.payoff(), *self.pay_jackpot(), do("sweep"))

    def turn_away(self, seat):
        changed = [key for key, bet in seat.turned_away.items() if seat.bets.get(key) != bet]
        [wager] = changed or seat.turned_away  # a side bet with no main bet is unchanged
        return do("refuse", seat.seat, spot=wager)

    def set(self, number):
        return do("set", number, " ".join(card.code for card in self.lows[number]))

    def payoff(self):
        """Open seats, settle their bets and pay the envy that has been seen, all in any order."""
        face_down, bets = sorted(self.seats), []
        owed = {n: [] for n, seat in self.seats.items() if seat.bets.get("fortune", 0) >= 5}
        envy_is_last = self.maybe()
        while face_down or any(bets) or any(owed.values()):
            jobs = ["open"] * bool(face_down) + ["settle"] * any(bets)
            jobs += ["envy"] * (any(owed.values()) and not (envy_is_last and jobs))
            match self.rng.choice(jobs):
                case "open":
                    number = self.rng.choice(face_down)
                    is_next = number == face_down[-1]
                    yield do("open", DEALER if is_next and self.maybe() else number)
                    face_down.remove(number)
                    seat = self.seats[number]
                    bets += (
                        deque(self.settle(seat, wager)) for wager in seat.bets if wager != ACES.key
                    )
                    prize = book.fortune(seat.cards)[1]
                    for other in owed.keys() - {number} if prize else ():
                        owed[other].append(prize)
                case "settle":
                    yield self.rng.choice([each for each in bets if each]).popleft()
                case "envy":
                    number = self.rng.choice([n for n in owed if owed[n]])
                    self.rng.shuffle(prizes := owed[number])
                    now = [prizes.pop() for _ in range(self.rng.randint(1, len(prizes)))]
                    yield do("pay", number, sum(now), "bonus")

    def settle(self, seat, wager):
        number, stake = seat.seat, seat.bets[wager]
        if wager == "main":
            hands = (seat.cards, self.lows[number], self.script.dealer, self.lows[DEALER])
            net = book.main_net(stake, *hands, self.rules)
        elif wager == "fortune":
            net = stake * book.fortune(seat.cards)[0]
        else:
            net = stake * book.INSURANCE.get(book.pai_gow_top(seat.cards), -1)
        if 0 < net < stake and self.maybe():
            return [do("pay", number, stake), do("take", number, stake - net)]
        verb = "pay" if net > 0 else "take" if net else "push"
        return [do(verb, number, net if net > 0 else "", wager)]
