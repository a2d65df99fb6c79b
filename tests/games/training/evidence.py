"""What each skill means in cards, plays and money, worked out without any step's skill."""

from itertools import combinations

from tests.games.training import baccarat_evidence, pai_gow_evidence

ORDER = "23456789TJQKA"


def value(card):
    return 1 if card.rank == "A" else min(ORDER.index(card.rank) + 2, 10)


def hard(cards):
    return sum(map(value, cards))


def soft(cards):
    return "A" in ranks(cards) and hard(cards) <= 11


def count(cards):
    return hard(cards) + 10 * soft(cards)


def ranks(cards):
    return "".join(sorted(card.rank for card in cards))


def suited(cards):
    return len({card.suit for card in cards}) == 1


def natural(cards):
    return count(cards[:2]) == 21


def best(four):
    return max((n for n in map(count, combinations(four, 3)) if n <= 21), default=0)


def keeps(four):
    return [three for three in combinations(four, 3) if count(three) == best(four)]


def toss_blackjack(three):
    return sorted(map(value, three)) == [1, 10, 10]


def shows(result):
    script = result.script
    seat = next((s for s in script.seats if s.seat == script.focus), script.seats[0])
    if script.variant.game.key == "baccarat":
        return baccarat_evidence.shows(script, seat, result.net[seat.seat])
    if script.variant.game.key == "pai-gow":
        return pai_gow_evidence.shows(result, seat)
    table, _, line = script.skill.partition(".")
    if line:
        own = table not in seat.bets and table in script.variant.game.wagers
        return not own and line in LINES[table](script, seat)
    traps = toss_traps if script.variant.game.key == "toss-one" else blackjack_traps
    return traps(script, seat, result.net[seat.seat])[table]()


def lucky_lucky(script, seat):
    three = (*seat.cards[:2], script.dealer[0])
    if count(three) == 21:
        return [
            "suited_" * suited(three) + (ranks(three) if ranks(three) in ("678", "777") else "21")
        ]
    return [{18: "loses", 19: "19", 20: "20", 22: "loses"}.get(count(three))]


def in_between(script, seat):
    low, high = sorted(ORDER.index(card.rank) for card in seat.cards[:2])
    up = ORDER.index(script.dealer[0].rank)
    if low < up < high:
        return [f"spread_{high - low - 1}" if high - low < 5 else "wider"]
    return ["triple"] if low == up == high else ["loses"] * (low - 1 <= up <= high + 1)


def match(script, seat):
    names = {
        "SS": "two_suited",
        "SU": "suited_and_unsuited",
        "S": "one_suited",
        "UU": "two_unsuited",
        "U": "one_unsuited",
        "": "loses",
    }
    against = [
        card
        for key, card in zip(("match_up", "match_down"), script.dealer, strict=False)
        if key in seat.bets
    ]
    return [
        names["".join(sorted("US"[c == card] for c in seat.cards[:2] if c.rank == card.rank))]
        for card in against
    ]


def bonus_21(script, seat):
    cards = seat.cards
    if count(cards) != 21 or set(moves(seat)) - {"insure"} != {"hit"}:
        return []
    if ranks(cards) in ("678", "777"):
        return ["mixed" if not suited(cards) else "spades" if cards[0].suit == "S" else "suited"]
    return [{5: "five_cards", 6: "six_cards", 7: "seven_cards"}[min(len(cards), 7)]]


def super_bonus(script, seat):
    winners = [
        s
        for s in script.seats
        if ranks(s.cards) == "777" and suited(s.cards) and script.dealer[0].rank == "7"
    ]
    return ["envy" if s is not seat else "high" if s.bets["main"] >= 25 else "low" for s in winners]


def stax(script, seat):
    mine, theirs = seat.cards[:2], script.dealer[:2]
    both, flush = natural(mine) and natural(theirs), suited(mine + theirs)
    alike = ranks(mine) == ranks(theirs) or script.variant.rules.spade_match == "suit"
    hands = {
        "star": flush and ranks(mine) == ranks(theirs) == "AK",
        "spade": both and flush and alike,
        "heart": ranks((*mine, theirs[0])) == "AAA",
        "diamond": ranks((*mine, theirs[0])) == "KKK",
        "both_suited": both and suited(mine) and suited(theirs),
        "both_blackjack": both,
        "suited_blackjack": natural(mine) and suited(mine),
        "blackjack": natural(mine),
        "any_ace": "A" in ranks(mine),
        "loses": hard(mine) == 20,
    }
    return [name for name, made in hands.items() if made][:1]


def lucky_3(script, seat):
    def line(three):
        kind = (
            "suited_" if suited(three) else "colored_" * (len({c.suit in "HD" for c in three}) == 1)
        )
        return {20: "loses", 21: kind + ("blackjack" if toss_blackjack(three) else "21")}.get(
            count(three)
        )

    return map(line, keeps(seat.cards))


def bonus_4(script, seat):
    bands = {4: "4", 5: "5", 8: "8", 10: "10", 16: "16", 21: "21", 23: "loses"}
    return [name for top, name in bands.items() if hard(seat.cards) <= top][:1]


def dealer_bust(line):
    return lambda script, seat: (
        [str(line(script.dealer, seat))]
        if hard(script.dealer) > 21
        else ["loses"] * (count(script.dealer) >= 20)
    )


def bet_the_set(script, seat):
    one, other = seat.cards[:2]
    if one.rank == other.rank:
        return ["suited_pair" if one == other else "pair"]
    return ["loses"] * (value(one) == value(other) or one.suit == other.suit)


LINES = {
    "lucky_lucky": lucky_lucky,
    "in_between": in_between,
    "match": match,
    "bonus_21": bonus_21,
    "super_bonus": super_bonus,
    "stax": stax,
    "lucky_3": lucky_3,
    "bonus_4": bonus_4,
    "bet_the_set": bet_the_set,
    "buster": dealer_bust(lambda dealer, seat: min(len(dealer), 8)),
    "lucky_break": dealer_bust(lambda dealer, seat: not suited(dealer) and hard(dealer)),
    "lucky_break_suited": dealer_bust(lambda dealer, seat: suited(dealer) and min(len(dealer), 5)),
    "free_bonus": dealer_bust(
        lambda dealer, seat: (
            natural(seat.cards) and seat.bets["buster"] >= 5 and min(len(dealer), 8)
        )
    ),
}


def moves(seat):
    return [str(play.move) for play in seat.plays]


def toss_traps(script, seat, net):
    mine, theirs = best(seat.cards), best(script.dealer)

    def kicker(four):
        return hard(four) - hard(keeps(four)[0])

    return {
        "win": lambda: mine > theirs,
        "loss": lambda: 0 < mine < theirs,
        "bust": lambda: not mine,
        "blackjack_3_2": lambda: any(map(toss_blackjack, keeps(seat.cards))),
        "blackjack_6_5": lambda: any(map(toss_blackjack, keeps(seat.cards))),
        "dealer_blackjack": lambda: (
            mine == 21 and toss_blackjack(keeps(script.dealer)[0]) and net["main"] < 0
        ),
        "kicker": lambda: mine == theirs and kicker(seat.cards) != kicker(script.dealer),
        "losing_tie": lambda: (
            mine == theirs and kicker(seat.cards) == kicker(script.dealer) and net["main"] < 0
        ),
        "totals": lambda: "A" not in ranks(keeps(seat.cards)[0]),
        "soft_totals": lambda: "A" in ranks(keeps(seat.cards)[0]),
        "toss": lambda: len(script.dealer) == 4,
        "bad_bets": lambda: seat.turned_away,
    }


def blackjack_traps(script, seat, net):
    cards, dealer, said, bet = seat.cards, script.dealer, moves(seat), seat.bets["main"]
    rules, doubles = script.variant.rules, said.count("double")
    limits = {key: top for key, top in (("buster", 27), ("lucky_break", 26)) if key in seat.bets}
    capped = doubles > 1 and bet * 2 ** (doubles - 1) > rules.table_max
    nobody_left = all(hard(s.cards) > 21 or natural(s.cards) for s in script.seats)
    soft_17s = [
        n for n in range(2, len(dealer) + 1) if count(dealer[:n]) == 17 and soft(dealer[:n])
    ]
    first_of_split = [(cards[0], *cards[2:n]) for n in range(3, len(cards) + 1)]

    def is_six_to_five(paid):
        if rules.has("odd_dollars=even_money"):
            return paid == bet // 5 * 6 + bet % 5
        return 0 <= bet * 6 / 5 - paid < 0.25

    def bonus(hand):
        return count(hand) == 21 and (len(hand) >= 5 or ranks(hand) in ("678", "777"))

    return {
        "win": lambda: net["main"] == bet,
        "loss": lambda: count(cards) < count(dealer) <= 21,
        "push": lambda: count(cards) == count(dealer) and not net["main"],
        "bust": lambda: hard(cards) > 21,
        "blackjack_3_2": lambda: natural(cards) and net["main"] * 2 == bet * 3,
        "blackjack_6_5": lambda: natural(cards) and is_six_to_five(net["main"]),
        "dealer_blackjack": lambda: natural(dealer) and not natural(cards),
        "double": lambda: doubles and net["main"] == bet * 2,
        "split_21": lambda: "split" in said and natural(first_of_split[0]),
        "insurance": lambda: "insurance" in net,
        "even_money": lambda: natural(cards) and dealer[0].rank == "A" and net["main"] == bet,
        "surrender": lambda: net["main"] == -bet / 2,
        "player_21": lambda: count(cards) == 21 and net["main"] == bet,
        "no_bonus_doubled": lambda: doubles and bonus(cards) and net["main"] == bet * 2,
        "no_bonus_split": lambda: "split" in said and any(map(bonus, first_of_split)),
        "rescue": lambda: said[-1] == "rescue" and net["main"] == -bet,
        "capped_redouble": lambda: capped and net["main"] > 0,
        "capped_rescue": lambda: capped and said[-1] == "rescue",
        "parlay": lambda: "parlay" in said and net["main"] > bet,
        "tuck": lambda: limits and (hard(cards) > 21 or natural(cards)),
        "finish_for_break": lambda: nobody_left and len(dealer) > 2,
        "nothing_in_action": lambda: nobody_left and count(dealer) < 17,
        "within_limit": lambda: any(hard(cards) == limits[k] and net[k] > 0 for k in limits),
        "break_limit": lambda: (
            hard(dealer) > 21 and any(hard(cards) == limits[k] + 1 and net[k] < 0 for k in limits)
        ),
        "toke": lambda: any(wager.endswith("_toke") and won > 0 for wager, won in net.items()),
        "totals": lambda: "hit" in said and "A" not in ranks(cards),
        "soft_totals": lambda: "hit" in said and "A" in ranks(cards),
        "long_totals": lambda: len(cards) >= 5 and "split" not in said,
        "dealer_draws": lambda: len(dealer) > 2,
        "soft_17": lambda: soft_17s[0] < len(dealer),
        "stand_soft_17": lambda: soft_17s == [len(dealer)],
        "bad_bets": lambda: seat.turned_away,
        "signals": lambda: {"hit", "double", "split"} & set(said),
        "pitch_signals": lambda: {"hit", "stand"} & set(said),
        "turning_up": lambda: "stand" in said or doubles,
        "peek": lambda: value(dealer[0]) in (1, 10),
        "floor": lambda: "super_bonus" in net or "free_bonus" in net,
        "keypad": lambda: net["stax"] > -5,
        "late_bettor": lambda: script.late_bettor == seat.seat,
        "check": lambda: net["stax"] > 5000,
    }
