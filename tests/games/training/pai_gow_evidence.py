"""What each pai gow skill means in cards and money, worked out without any step's skill."""

from collections import Counter
from itertools import combinations

from games.engine.steps import Duty
from games.families.pai_gow.tests import by_the_book as book
from tests.games.other_evaluator import FIVE_ACES, RUNS, evaluate

FORTUNE = {
    FIVE_ACES: "five_aces",
    "Royal Flush": "royal",
    "Straight Flush": "straight_flush",
    "Four of a Kind": "four_of_a_kind",
    "Full House": "full_house",
    "Flush": "flush",
    "Three of a Kind": "three_of_a_kind",
    "Straight": "straight",
}
ENVY = ("seven_natural", "royal_match", "seven_joker", *list(FORTUNE.values())[:4])
TOP_CARDS = {9: "9", 10: "10", 11: "jack", 12: "queen", 13: "king", 14: "ace"}
BY_SHAPE = {
    "52": "five_aces",
    "511": "five_aces",
    "43": "four_and_pair",
    "421": "four_and_pair",
    "331": "two_threes",
    "322": "three_two_pairs",
    "3211": "full_house",
    "2221": "three_pairs",
}


def fortune(cards):
    naturals = [card for card in cards if card.code != "JK"]
    held = set(book.values(naturals))
    in_a_row = any(held <= {n if n > 1 else 14 for n in range(at, at + 7)} for at in range(1, 9))
    seven = in_a_row and len({card.suit for card in naturals}) == 1
    kinds = {low: evaluate(book.rest(cards, low))[1] for low in combinations(cards, 2)}
    beside_a_royal = (low for low, kind in kinds.items() if kind == "Royal Flush")
    if seven and len(naturals) == 7:
        return "seven_natural"
    if any(book.values(low) == [13, 12] and low[0].suit == low[1].suit for low in beside_a_royal):
        return "royal_match"
    lines = (line for kind, line in FORTUNE.items() if kind in kinds.values())
    return "seven_joker" if seven else next(lines, "loses")


def row_of(cards, rules):
    held = Counter(book.values(cards)).most_common()
    shape, runs = "".join(str(count) for _, count in held), book.runs(cards)
    starts = [int(each) for each in rules.value("way_pair_groups").split("-")]
    first, second = (("low", "medium", "high", "top")[sum(v >= at for at in starts)] for v, _ in held[:2])  # fmt: skip
    if shape in BY_SHAPE:
        return BY_SHAPE[shape]
    if shape == "4111":
        return f"four_{first}"
    if shape == "31111":
        if any(book.values(low) == [held[0][0]] * 2 for low in runs):
            return "three_straight"
        return "three_aces" if held[0][0] == book.ACE else "three"
    if runs:
        return {"22111": "two_pairs_", "211111": "pair_", "1111111": ""}[shape] + "straight"
    if shape == "22111":
        return "top_pair" if first == "top" else f"{second}_{first}"
    return "one_pair" if shape == "211111" else "no_pair"


def shows(result, seat):
    script, rules, net = result.script, result.script.variant.rules, result.net[seat.seat]
    skill, _, line = script.skill.partition(".")
    others = [each.cards for each in script.seats if each is not seat]
    if skill.startswith("way_"):
        return skill == f"way_{row_of(script.dealer, rules)}"
    if skill == "fortune":
        return skill in seat.bets and fortune(seat.cards) == line
    if skill == "pai_gow_insurance":
        top = book.pai_gow_top(seat.cards)
        return skill in seat.bets and line == (f"{TOP_CARDS[top]}_high" if top else "loses")
    if skill == "envy":
        return seat.bets["fortune"] >= 5 and line in map(fortune, others)
    if skill == "envy_due":
        hands = (*others, seat.cards, script.dealer)
        return seat.bets["fortune"] >= 5 and any(fortune(cards) in ENVY for cards in hands)
    # How each hand is set is held to the rules by the family's own tests.
    lows = {pile.seat: pile.low for step in result.steps for pile in step.piles}
    lows |= {step.place.seat: step.low for step in result.steps if step.duty is Duty.SET}
    low, dealers_low, bet = lows[seat.seat], lows[0], seat.bets["main"]
    highs = book.rest(seat.cards, low), book.rest(script.dealer, dealers_low)
    (mine, kind), (theirs, their_kind) = (evaluate(h, rules.value("wheel") == "second") for h in highs)  # fmt: skip
    low_copy = book.low_strength(low) == book.low_strength(dealers_low)
    foul = book.is_foul(seat.cards, low)
    owed = book.main_net(bet, seat.cards, low, script.dealer, dealers_low, rules)
    return net["main"] == owed and {
        "name_groups": kind not in (*RUNS, "High Card"),
        "name_runs": kind in (*RUNS, "High Card"),
        "joker": "JK" in [card.code for card in highs[0]],
        "higher_rank": kind != their_kind,
        "same_rank": kind == their_kind,
        "wheel": [14, 5, 4, 3, 2] in map(book.values, highs),
        "low_hands": True,
        "first_seat": True,
        "win": owed > 0,
        "odd_commission": 0 < owed < bet and bet % 5,
        "loss": owed < 0 and not foul,
        "push": not owed,
        "copy": (low_copy or mine == theirs) and not foul,
        "foul": foul and owed < 0,
        "queen_push": book.pai_gow_top(script.dealer) == 12 and not owed,
        "bad_bets": seat.turned_away,
    }[skill]  # fmt: skip
