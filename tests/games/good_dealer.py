"""A good dealer who picks at random among all the ways that the rules allow.

It works from the script and the table's rules, with its own idea of the order of a round. It takes
from the engine only each wager's gain or loss, which the rules' own tests prove, and never asks
the judge what is due.
"""

from collections import deque
from decimal import Decimal

from games.engine.judge.actions import Action, read_action
from games.engine.rounds import settle
from games.engine.steps import Place
from games.jackpots.terminal import Key

UP_CARD = ("lucky_lucky", "in_between", "match_up", "bet_the_set", "royal", "three")
AFTER_THE_PEEK = ("twenty",)
HOLE_CARD = ("match_down", "crown")
NEXT_CARD = ("row",)
BREAK_LIMITS = {"buster": 27, "lucky_break": 26, "bust": 99, "up_bust": 99}
DEALER = Place()


def hard(cards):
    return sum(card.points for card in cards)


def soft(cards):
    return hard(cards) <= 11 and any(card.points == 1 for card in cards)


def count(cards):
    return hard(cards) + 10 * soft(cards)


def best_threes(cards):
    """Each way to toss, as the position tossed and the three kept, that is nearest 21."""
    ways = [(at, cards[:at] + cards[at + 1 :]) for at in range(4)]
    best = max((count(kept) for _, kept in ways if count(kept) <= 21), default=0)
    return [(at, kept) for at, kept in ways if count(kept) == best]


def do(verb, place=DEALER, entry=""):
    return read_action(verb, str(place), str(entry))


class Hand:
    def __init__(self, stacks, cards):
        self.stacks, self.cards, self.doubled, self.live = list(stacks), list(cards), False, True


class AtRandom:
    """The choices that a good dealer of any game makes with its `rng`."""

    def maybe(self):
        return self.rng.random() < 0.5

    def mixed(self, *runs):
        """Each run in its own order, shuffled in with the others."""
        runs = [deque(run) for run in runs]
        while runs := [run for run in runs if run]:
            yield self.rng.choice(runs).popleft()

    @property
    def has_a_lit_sensor(self):
        jackpot = self.script.variant.game.jackpot
        return bool(jackpot) and any(jackpot.key in seat.bets for seat in self.script.seats)

    def close_betting(self):
        start = [do("start_round")] * self.has_a_lit_sensor
        start += [do("cancel_round"), do("start_round")] * bool(self.script.late_bettor)
        return self.mixed([do("close")], start)

    def pay_jackpot(self):
        out, steps = [], settle(self.script).steps if self.has_a_lit_sensor else ()
        for step in (each for each in steps if each.duty == "award"):
            place, award = step.place, step.award
            keys = [Action(Key.SEAT, place), Action(Key.HAND, line=award.line)]
            keys += map(Action, (Key.PENDING, Key.PAY_JACKPOT, Key.AGREE))
            now = min(award.amount, Decimal(self.rng.choice((5000, 5000, 6000, 10**6))))
            check = [do("check", DEALER, award.amount - now)] if award.amount > now else []
            out += self.mixed(keys, [do("floor")] * award.is_meter)
            out += [*self.mixed([do("pay", place, now)], check), do("ok")]
        envy = ([do("pay", x.place, x.settlement.net)] for x in steps if x.skill == "jackpot_envy")
        return [*out, *self.mixed(*envy), *[do("end_round")] * self.has_a_lit_sensor]


class GoodDealer(AtRandom):
    def __init__(self, script, rng):
        self.script, self.rng, self.rules = script, rng, script.variant.rules
        self.steps = settle(script).steps
        self.nets = {}
        for step in self.steps:
            if step.settlement and step.skill != "jackpot_envy":
                self.nets.setdefault(step.place, deque()).append(step.settlement.net)
        self.seats = {seat.seat: seat for seat in script.seats}
        self.right = sorted(self.seats, reverse=True)
        self.bets = {n: [bet for bet in s.bets if bet != "main"] for n, s in self.seats.items()}
        self.plays = {n: deque(seat.plays) for n, seat in self.seats.items()}
        self.hands = {n: [Hand([s.bets["main"]], s.cards[:2])] for n, s in self.seats.items()}
        self.spanish = script.variant.game.key == "sp21"

    def actions(self):
        toss_one = self.script.variant.game.key == "toss-one"
        return [*self.opening(), *(self.toss_one() if toss_one else self.blackjack()), do("sweep")]

    def opening(self):
        script = self.script
        shoe = [do("shuffle"), do("burn")] * script.shoe.shuffle
        bad = [do("refuse", step.place) for step in self.steps if step.duty == "refuse"]
        return self.mixed(shoe, [*bad, *self.close_betting()])

    def call(self, place, cards):
        owed = {"all": True, "dealer": not place.seat, "none": False}[self.rules.totals_called]
        if not owed and self.maybe():
            return []
        total = count(cards)
        ways = [total, f"soft {total}", f"{total - 10} or {total}"] if soft(cards) else [total]
        ways += ["bust", "too many"] * (total > 21)
        case = self.rng.choice([str.lower, str.upper, str.capitalize])
        return [do("call", place, case(str(self.rng.choice(ways))))]

    def settle(self, place, stacks=(), stake=None):
        """The bet's gain or loss, and the actions that settle it."""
        net, stacks = self.nets[place].popleft(), self.rng.sample(list(stacks), len(stacks))
        stake = stake or sum(stacks) or self.seats[place.seat].bets.get(place.spot)
        if not net:
            return net, [do("push", place)]
        if len(stacks) > 1 and abs(net) == stake and self.maybe():
            return net, [do("pay" if net > 0 else "take", place, each) for each in stacks]
        return net, [do("pay", place, net) if net > 0 else do("take", place, "" if -net == stake else -net)]  # fmt: skip

    def in_turn(self, by_seat):
        """`by_seat` is groups from the right. The bets of one group go in any order."""
        if self.rules.settling_order == "by_seat":
            return [each for group in by_seat for each in self.whole(run for _, run in group)]
        losers, winners = (
            [self.rng.sample(runs, len(runs)) for group in by_seat for runs in [[run for net, run in group if net * sign > 0]]]
            for sign in (-1, 1)
        )  # fmt: skip
        pushes = [[run] for group in by_seat for net, run in group if not net]
        runs = self.mixed([run for group in (*losers, *winners) for run in group], *pushes)
        return [action for run in runs for action in run]

    def whole(self, runs):
        return list(self.mixed(*runs))

    def side_bets(self, number, *kinds):
        mine = [bet for bet in self.bets[number] if bet.removesuffix("_toke") in kinds]
        self.bets[number] = [bet for bet in self.bets[number] if bet not in mine]
        return [self.settle(Place(number, bet)) for bet in mine]

    def all_side_bets(self, *kinds):
        return self.in_turn([self.side_bets(number, *kinds) for number in self.right])

    def toss_one(self):
        out = [do("deal", Place(number)) for _ in range(4) for number in (*self.seats, 0)]
        calls, busts, payoff = [], [], []
        for number, seat in self.seats.items():
            place, ways = Place(number), best_threes(seat.cards)
            if not ways:
                busts += [self.settle(Place(number, bet))[1] for bet in seat.bets]
                continue
            [step] = [s for s in self.steps if s.duty == "call" and s.place == place]
            kept = list(seat.cards)
            kept.remove(step.signal.card)  # the player's own choice
            calls += self.call(place, kept)
            blackjack = sorted(card.points for card in kept) == [1, 10, 10]
            calls += self.settle(place)[1] if blackjack else []
            main = [] if blackjack else [self.settle(place)]
            payoff = [main, self.side_bets(number, "lucky_3", "bonus_4"), *payoff]
        out += [*self.mixed(calls, *busts), do("turn")]
        if ways := best_threes(self.script.dealer):
            at, kept = self.rng.choice(ways)
            out += [do("toss", Place(0, "card", at)), *self.call(DEALER, kept)]
        else:
            out += self.call(DEALER, sorted(self.script.dealer, key=lambda card: card.points)[:3])
        return out + self.in_turn(payoff)

    def blackjack(self):
        dealer, lap = self.script.dealer, [do("deal", Place(number)) for number in self.seats]
        out, peeks = [*lap, do("deal"), *lap], dealer[0].points in (1, 10)
        out += [*(self.all_side_bets("in_between") if self.maybe() else []), do("deal")]
        # With no peek to wait for, a bet on a dealer blackjack goes with the rest, or after them.
        out += self.all_side_bets(*UP_CARD, *(() if peeks or self.maybe() else AFTER_THE_PEEK))
        insured = {}
        if dealer[0].points == 1:
            answers = {n: self.choice(n, "insure", "even_money") for n in self.right}
            insured = {n: play for n, play in answers.items() if play and play.move == "insure"}
            out.append(do("insurance"))
            for number in (n for n, play in answers.items() if play and n not in insured):
                out += self.at_once(number, 0)
        found = count(dealer[:2]) == 21
        out += [do("peek")] * (dealer[0].points in (1, 10)) + [do("turn")] * found
        half = {n: play.amount or self.seats[n].bets["main"] / 2 for n, play in insured.items()}
        insurance = [[self.settle(Place(n, "insurance"), stake=half[n])] for n in half]
        out += self.mixed(self.in_turn(insurance), self.all_side_bets(*AFTER_THE_PEEK))
        out += self.all_side_bets(*HOLE_CARD, *NEXT_CARD) if found else []
        out += [] if self.rules.is_pitched else self.pay_jackpot()
        if not found:
            out += self.players() + self.own_hand()
        return out + self.payoff() + (self.pay_jackpot() if self.rules.is_pitched else [])

    def payoff(self):
        return self.in_turn([self.left_at(number) for number in self.right])

    def choice(self, number, *moves):
        plays = self.plays[number]
        return plays.popleft() if plays and plays[0].move in moves else None

    def break_bets(self, number):
        return [bet for bet in self.bets[number] if bet.removesuffix("_toke") in BREAK_LIMITS]

    def at_once(self, number, at):
        hand = self.hands[number][at]
        hand.live, main = False, self.settle(Place(number, "main", at), hand.stacks)[1]
        dead = [bet for bet, most in BREAK_LIMITS.items() if count(hand.cards) > most]
        taken = self.side_bets(number, *dead) if at == 0 and dead and self.maybe() else []
        tuck = [do("tuck", Place(number))] * bool(at == 0 and self.break_bets(number))
        return self.whole([main + tuck, *(run for _, run in taken)])

    def natural(self, number):
        main = [(1, self.at_once(number, 0))] if self.hands[number][0].live else []
        return main + self.side_bets(number, *NEXT_CARD)

    def with_next_card_bets(self, number, actions=()):
        return self.whole([actions, *(run for _, run in self.side_bets(number, *NEXT_CARD))])

    def players(self):
        out = self.in_turn([self.natural(n) for n in self.right if count(self.seats[n].cards[:2]) == 21])  # fmt: skip
        asked = [step.place for step in self.steps if step.duty == "parlay"]
        out += [do("parlay", place) for place in self.rng.sample(asked, len(asked))]
        self.waving = 0
        for number, seat in self.seats.items():
            if parlay := self.choice(number, "parlay"):
                self.hands[number][0].stacks.append(parlay.amount)
            shoe, at = deque(seat.cards[2:]), 0
            while at < len(self.hands[number]):
                for action in self.play(number, at, shoe):
                    out += [*self.answer_waves(), action]
                at += 1
        return out + self.answer_waves()

    def answer_waves(self):
        """Any number of the players who have waved may be answered, or none."""
        waving, self.waving = self.waving, 0
        return [do("stand")] * self.rng.randint(0, waving)

    def play(self, number, at, shoe):
        hands, place, rules = self.hands[number], Place(number, "main", at), self.rules
        hand = hands[at]
        while hand.live:
            if len(hand.cards) == 1:
                hand.cards.append(shoe.popleft())
                yield do("deal", place)
            if count(hand.cards) > 21 or (self.spanish and count(hand.cards) == 21):
                yield from self.with_next_card_bets(number, self.at_once(number, at))
                yield from self.super_bonus(number)
                return
            if len(hand.cards) > 2 or len(hands) > 1:
                yield from self.with_next_card_bets(number)
            one_card = len(hands) > 1 and hand.cards[0].points == 1 and not rules.hit_split_aces
            resplits = rules.resplit_aces and hand.cards[1].points == 1 and len(hands) < rules.max_hands  # fmt: skip
            doubled = hand.doubled and not self.spanish
            if count(hand.cards) == 21 or doubled or (one_card and not resplits):
                return
            play = self.plays[number].popleft()
            if play.move == "stand":
                self.waving += 1
                yield from self.with_next_card_bets(number)
                return
            if play.move in ("surrender", "rescue"):
                yield from self.with_next_card_bets(number, self.at_once(number, at))
            elif play.move == "split":
                hands.insert(at + 1, Hand(hand.stacks, [hand.cards.pop()]))
                yield do("split")
            else:
                if play.move == "double":
                    full = min(sum(hand.stacks), rules.table_max) if self.spanish else sum(hand.stacks)  # fmt: skip
                    hand.stacks.append(play.amount or full)
                    hand.doubled = True
                hand.cards.append(shoe.popleft())
                yield do("deal", place)
                yield from self.call(place, hand.cards)

    def super_bonus(self, number):
        hand, up = self.hands[number][0], self.script.dealer[0]
        sevens = len(hand.cards) == 3 and set(hand.cards) == {hand.cards[0]} and up.points == 7
        plain = len(self.hands[number]) == 1 and not hand.doubled
        if self.spanish and sevens and plain and hand.cards[0].points == 7:
            yield do("floor")
            for each in (number, *(other for other in self.right if other != number)):
                yield from self.settle(Place(each, "bonus"))[1]

    def own_hand(self):
        cards, rest = list(self.script.dealer[:2]), deque(self.script.dealer[2:])
        hands = any(hand.live for hands in self.hands.values() for hand in hands)
        in_action = hands or any(map(self.break_bets, self.seats))
        call = self.call(DEALER, cards) if in_action else []
        out = [do("turn"), *self.mixed(call, self.all_side_bets(*HOLE_CARD))]
        hits_soft = self.rules.soft17 == "hit"
        while in_action and (count(cards) < 17 or (hits_soft and count(cards) == 17 and soft(cards))):  # fmt: skip
            cards.append(rest.popleft())
            out += [do("deal"), *self.call(DEALER, cards)]
        return out + [do("stand")] * (count(cards) <= 21 and self.maybe())

    def left_at(self, number):
        hands = [(at, hand) for at, hand in enumerate(self.hands[number]) if hand.live]
        bets = [self.settle(Place(number, "main", at), hand.stacks) for at, hand in hands]
        if self.nets.get(bonus := Place(number, "bonus")):
            net, pay = self.settle(bonus)
            bets.append((net, [do("floor"), *pay]))
        return bets + self.side_bets(number, *BREAK_LIMITS)
