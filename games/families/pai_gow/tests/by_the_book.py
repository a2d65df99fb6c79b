"""Pai gow poker as its written rules have it. It shares no code with the family."""

from collections import Counter
from decimal import ROUND_CEILING, Decimal
from itertools import combinations

from games.engine.scripts import read_script
from tests.games.other_evaluator import RUNS, evaluate

VALUE = {rank: at for at, rank in enumerate("23456789TJQKA", 2)} | {"JK": 14}
KING, ACE = 13, 14
DEALER = "KS KD 9H 7C 5S 3D 2H"  # a pair of kings, and 9-7
INSURANCE = {9: 100, 10: 25, 11: 15, 12: 7, KING: 5, ACE: 3}
# The odds and the envy for the lines of Fortune that five cards make.
FORTUNE = {
    "Five Aces": (400, 250),
    "Royal Flush": (150, 50),
    "Straight Flush": (50, 20),
    "Four of a Kind": (25, 5),
    "Full House": (5, 0),
    "Flush": (4, 0),
    "Three of a Kind": (3, 0),
    "Straight": (2, 0),
}


def script(cards, bets=None, plays="", dealer=DEALER, others=(), **rules):
    seat = {"seat": 1, "cards": cards, "plays": plays, "bets": bets or {"main": 20}}
    return {"game": "pai-gow", "rules": rules, "dealer": dealer, "seats": [seat, *others]}


def read(*args, **kwargs):
    return read_script(script(*args, **kwargs))


def values(cards):
    return sorted((VALUE[card.rank] for card in cards), reverse=True)


def low_strength(low):
    return len(set(values(low))) == 1, values(low)


def rest(cards, low):
    return [card for card in cards if card not in low]


def runs(cards):
    """Every low hand that leaves a straight or a flush."""
    return [low for low in combinations(cards, 2) if evaluate(rest(cards, low))[1] in RUNS]


def is_foul(cards, low):
    high = rest(cards, low)
    is_pair, low_values = low_strength(low)
    if evaluate(high)[1] == "High Card":
        return is_pair or low_values > values(high)[:2]
    pair = Counter(values(high)).most_common(1)[0][0]
    return evaluate(high)[1] == "Pair" and is_pair and low_values[0] > pair


def _standard_low(cards):
    """The values of the low hand, by the first row of the standard house way that fits."""
    held = Counter(values(cards))
    five, four, three, pairs, singles = ([v for v in held if held[v] == n] for n in (5, 4, 3, 2, 1))
    keep = singles[:2]
    if five:
        return [KING, KING] if pairs == [KING] else [ACE, ACE]
    if four and (three or pairs):
        return (three or pairs) * 2
    if four:
        needs = 0 if four[0] <= 6 else KING if four[0] <= 10 else ACE if four[0] <= KING else 99
        return keep if singles[0] >= needs else four * 2
    if len(three) == 2:
        return three[:1] * 2
    if three and pairs:
        return keep if (pairs, singles) == ([2], [ACE, KING]) else pairs[:1] * 2
    if three:
        if any(values(low) == three * 2 for low in runs(cards)):
            return three * 2
        return [ACE, singles[0]] if three == [ACE] else keep
    if len(pairs) == 3:
        return pairs[:1] * 2
    if len(pairs) == 2:
        kinds = "".join(
            "L" if v <= 6 else "M" if v <= 10 else "H" if v < ACE else "A" for v in pairs
        )
        needs = {"LL": KING, "ML": KING, "HL": ACE, "MM": ACE}.get(kinds, 99)
        return keep if singles[0] >= needs else pairs[1:] * 2
    if leaving := runs(cards):
        return values(max(leaving, key=low_strength))
    return keep if pairs else singles[1:3]


def standard_lows(cards, wheel_second=True):
    """Every low hand that is right by the standard house way."""
    return best_lows(cards, _standard_low(cards), wheel_second)


def best_lows(cards, wanted, wheel_second):
    """Every low hand of the wanted values that leaves the best high hand."""
    lows = {low: evaluate(rest(cards, low), wheel_second)[0] for low in combinations(cards, 2) if values(low) == wanted}  # fmt: skip
    return {frozenset(low) for low, high in lows.items() if high == max(lows.values())}


def pai_gow_top(cards):
    return values(cards)[0] if len(set(values(cards))) == 7 and not runs(cards) else None


def fortune(cards):
    """The odds that Fortune pays on seven cards, which are -1 if it loses, and the hand's envy."""
    kinds = {low: evaluate(rest(cards, low))[1] for low in combinations(cards, 2)}
    made = [FORTUNE.get(kind, (-1, 0)) for kind in kinds.values()]
    royals = (low for low, kind in kinds.items() if kind == "Royal Flush")
    if any(values(low) == [KING, 12] and low[0].suit == low[1].suit for low in royals):
        made.append((2000, 1000))
    naturals = [card for card in cards if card.code != "JK"]
    ace_low = [1 if value == ACE else value for value in values(naturals)]
    in_a_row = any(max(each) - min(each) < 7 for each in (values(naturals), ace_low))
    if in_a_row and len({card.suit for card in naturals}) == 1:
        made.append((8000, 5000) if len(naturals) == 7 else (1000, 500))
    return max(made)


def main_net(stake, cards, low, dealer, dealers_low, rules):
    second = rules.value("wheel") == "second"
    takes_commission = rules.value("main_pays") == "commission"
    if not takes_commission and pai_gow_top(dealer) == 12:
        return Decimal(0)
    if is_foul(cards, low):
        return -stake
    highs = [evaluate(rest(*hand), second)[0] for hand in ((cards, low), (dealer, dealers_low))]
    won = (highs[0] > highs[1]) + (low_strength(low) > low_strength(dealers_low))
    if won < 2 or not takes_commission:
        return stake * (won - 1)
    coin = Decimal(rules.value("commission_to"))
    return stake - (stake / 20 / coin).to_integral(ROUND_CEILING) * coin
