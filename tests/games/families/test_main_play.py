"""The main bet under best play: published figures, and a plain count of a tiny shoe."""

import pickle
import subprocess
import sys
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from functools import cache
from pathlib import Path

import pytest

from games.families.blackjack.odds import main_play
from tests.games.variants import approved, edited

BLACKJACK = "lucky-lucky"
work_out = cache(main_play.work_out)


def lines(variant):
    return main_play.lines(variant, work_out(main_play.terms(variant)))


def edge(variant):
    return float(1 - sum(line.returns for line in lines(variant))) * 100


@pytest.mark.parametrize(
    ("game", "options", "published", "within"),
    [
        (BLACKJACK, {}, 0.615, 0.001),
        ("sp21", {"soft17": "stand"}, 0.40, 0.05),
        ("sp21", {"soft17": "hit"}, 0.76, 0.05),
    ],
)
def test_the_published_edges(game, options, published, within):
    assert edge(approved(game, **options)) == pytest.approx(published, abs=within)


# Published effects are rounded, and most are for a dealer who stands on soft 17.
@pytest.mark.parametrize(
    ("game", "options", "published", "within"),
    [
        (BLACKJACK, {"blackjack_pays": "6:5"}, 1.36, 0.005),
        (BLACKJACK, {"soft17": "stand"}, -0.22, 0.01),
        (BLACKJACK, {"surrender": True}, -0.08, 0.01),
        (BLACKJACK, {"double_after_split": False}, 0.14, 0.01),
        (BLACKJACK, {"double_on": "9-11"}, 0.09, 0.02),
        (BLACKJACK, {"double_on": "10-11"}, 0.18, 0.03),
        (BLACKJACK, {"decks": 8}, 0.02, 0.015),
        ("sp21", {"redouble": True}, 0.42 - 0.78, 0.01),
        ("sp21", {"decks": 8}, 0.80 - 0.78, 0.01),
    ],
)
def test_what_a_rule_is_worth(game, options, published, within):
    effect = edge(approved(game, **options)) - edge(approved(game))
    assert effect == pytest.approx(published, abs=within)


def test_the_old_single_deck_game_is_about_even():
    """Published as 0.00 for a chart of totals, and 0.04 to the player who heeds each card."""
    variant = approved(BLACKJACK, decks=1, soft17="stand", double_after_split=False)
    assert edge(variant) == pytest.approx(-0.04, abs=0.005)


def test_the_lines_cover_every_deal():
    priced = {line.key: line for line in lines(approved(BLACKJACK, surrender=True))}
    assert sum(line.chance for line in priced.values()) == 1
    natural = Fraction(2 * 24 * 96, 312 * 311)
    assert priced["both_blackjack"].chance == natural * Fraction(2 * 23 * 95, 310 * 309)
    assert priced["blackjack"].chance + priced["both_blackjack"].chance == natural
    assert priced["dealer_blackjack"].chance == priced["blackjack"].chance
    assert (priced["surrender"].net, priced["surrender"].pay_words) == (-0.5, "loses half")
    assert {"stand", "hit", "double", "split"} < set(priced)


def test_tables_that_play_alike_share_their_terms():
    usual = main_play.terms(approved(BLACKJACK))
    other = main_play.terms(approved("in-between", blackjack_pays="6:5", table_max=50, seats=9))
    assert {usual} == {other, pickle.loads(pickle.dumps(usual))}
    assert b"numpy" not in pickle.dumps(work_out(usual))


def test_only_the_slow_part_loads_numpy():
    check = "import sys, games.families.blackjack.odds.main_play; sys.exit('numpy' in sys.modules)"
    subprocess.run([sys.executable, "-c", check], cwd=Path(__file__).parents[3], check=True)


def test_the_notes_say_what_sp21_leaves_out():
    assert "Super Bonus" not in " ".join(main_play.notes(approved(BLACKJACK)))
    said = " ".join(main_play.notes(approved("sp21", redouble=True)))
    assert "Super Bonus" in said
    assert "table maximum" in said


def count_of(values):
    hard = sum(values)
    return hard + 10 if 1 in values and hard <= 11 else hard


def less(shoe, value):
    at = shoe.index(value)
    return shoe[:at] + shoe[at + 1 :]


class PlainCount:
    """Deals card by card, in the table's order, with the rules written afresh.

    A shoe is a sorted tuple of values. The hole card stays in it, unseen, and each draw is
    weighed by what the peek has ruled out.
    """

    def __init__(self, variant, up):
        self.rules, self.up = variant.rules, up
        self.spanish = variant.game.family == "sp21"
        bonuses = variant.paytables["bonus_21"].lines if self.spanish else {}
        self.pays = {key: float(line.pay) for key, line in bonuses.items()}
        self.barred = {1: 10, 10: 1}.get(up)
        for name in ("draws", "dealer", "moves", "split"):
            setattr(self, name, cache(getattr(self, name)))

    def holes(self, shoe):
        holes = Counter(value for value in shoe if value != self.barred)
        return [(value, n / holes.total()) for value, n in holes.items()]

    def draws(self, shoe):
        chances = Counter()
        for hole, chance in self.holes(shoe):
            for value, n in Counter(less(shoe, hole)).items():
                chances[value] += chance * n / (len(shoe) - 1)
        return [(value, chance, less(shoe, value)) for value, chance in chances.items()]

    def dealer(self, shoe, held):
        count = count_of(held)
        if count > 17 or (count == 17 and (sum(held) == 17 or self.rules.soft17 == "stand")):
            return {count: 1}
        anything = [(value, n / len(shoe)) for value, n in Counter(shoe).items()]
        ends = Counter()
        for value, chance in self.holes(shoe) if len(held) == 1 else anything:
            for end, then in self.dealer(less(shoe, value), tuple(sorted((*held, value)))).items():
                ends[end] += chance * then
        return ends

    def showdown(self, shoe, count):
        ends = self.dealer(shoe, (self.up,)).items()
        return sum(p * (1 if end > 21 else (count > end) - (count < end)) for end, p in ends)

    def allowed(self, held, stake, kept):
        rules, count = self.rules, count_of(held)
        if count >= 21 or (kept == 1 and not rules.hit_split_aces):
            return ["stand"]
        if stake > 1:
            again = ["double"] if rules.redouble and stake < 8 else []
            return ["stand", *again, "rescue"] if self.spanish else ["stand"]
        moves = ["stand", "hit"]
        least = {"any": None, "9-11": 9, "10-11": 10}[rules.double_on]
        doubles = (self.spanish or len(held) == 2) and (not kept or rules.double_after_split)
        if doubles and (not least or least <= count <= 11):
            moves.append("double")
        if rules.surrender and len(held) == 2 and not kept:
            moves.append("surrender")
        return moves

    def settled_at_once(self, move, held, stake, kept):
        if move == "surrender":
            return -0.5
        if move == "rescue":
            return -1 if self.rules.rescue_forfeits == "original" else -stake / 2
        if count_of(held) > 21:
            return -stake
        if self.spanish and count_of(held) == 21:
            long = {5: "five_cards", 6: "six_cards"}.get(len(held), "seven_cards")
            return self.pays[long] if len(held) >= 5 and stake == 1 and not kept else stake
        return None

    def moves(self, shoe, held, stake=1, kept=None):
        worths = {}
        for move in self.allowed(held, stake, kept):
            if move in ("hit", "double"):
                after = stake * 2 if move == "double" else stake
                worths[move] = sum(
                    p * max(self.moves(rest, tuple(sorted((*held, value))), after, kept).values())
                    for value, p, rest in self.draws(shoe)
                )
            elif (net := self.settled_at_once(move, held, stake, kept)) is not None:
                worths[move] = net
            else:
                worths[move] = stake * self.showdown(shoe, count_of(held))
        return worths

    def split(self, start, shoe, kept, spare, waiting, held, stake=1, stood=()):
        """Each hand in turn from the one shoe, played as if it were the first of them."""
        if held is None:
            if not waiting:
                return sum(each * self.showdown(shoe, count) for count, each in stood)
            return self.split(start, shoe, kept, spare, waiting - 1, (kept,), 1, stood)
        if held == (kept, kept) and spare:
            return self.split(start, shoe, kept, spare - 1, waiting + 1, (kept,), 1, stood)
        move = "hit"
        if len(held) > 1:
            alone = tuple(sorted((Counter(start) - Counter(less(held, kept))).elements()))
            worths = self.moves(alone, held, stake, kept)
            move = next(each for each in worths if worths[each] > max(worths.values()) - 1e-12)
        if move in ("hit", "double"):
            stake *= 2 if move == "double" else 1
            return sum(
                p * self.split(start, rest, kept, spare, waiting, tuple(sorted((*held, value))), stake, stood)
                for value, p, rest in self.draws(shoe)
            )  # fmt: skip
        net = self.settled_at_once(move, held, stake, kept)
        if net is None:
            stood = tuple(sorted((*stood, (count_of(held), stake))))
        return (net or 0) + self.split(start, shoe, kept, spare, waiting, None, 1, stood)

    def first_play(self, shoe, first, suits):
        held = tuple(sorted(first))
        worths = dict(self.moves(shoe, held))
        if self.spanish and sorted((*held, 21 - sum(held))) in ([6, 7, 8], [7, 7, 7]):
            worths["hit"] += self.suited_bonus(shoe, first, suits)
        if held[0] == held[1]:
            most = self.rules.max_hands if held[0] != 1 or self.rules.resplit_aces else 2
            splits = [self.split(shoe, shoe, held[0], n, 2, None) for n in range(most - 1)]
            worths["split"] = max(splits)
        return max(worths.values())

    def suited_bonus(self, shoe, first, suits):
        """With one deck. The up card's suit is not looked at."""
        third = 21 - sum(first)
        chance = sum(p for value, p, _ in self.draws(shoe) if value == third)
        alike = 1 / 4 if suits[0] == suits[1] else 0
        best = self.pays["spades" if suits[0] == "S" else "suited"]
        return chance * (alike * best + (1 - alike) * self.pays["mixed"] - 1)


def plain_edge(variant):
    cards, gain = variant.shoe_cards, 0
    shoe = tuple(sorted(card.points for card in cards))
    twos = Counter(((a.points, b.points), (a.suit, b.suit)) for a in cards for b in cards if a != b)
    for up in set(shoe):
        count = PlainCount(variant, up)
        for (first, suits), ways in twos.items():
            left = less(less(shoe, first[0]), first[1])
            chance, left = ways / twos.total() * left.count(up) / len(left), less(left, up)
            found = left.count(count.barred) / len(left)
            if count_of(first) == 21:
                gain += chance * 1.5 * (1 if count.spanish else 1 - found)
            else:
                gain += chance * ((1 - found) * count.first_play(left, first, suits) - found)
    return -gain * 100


@pytest.mark.parametrize(
    ("game", "ranks", "options"),
    [
        (BLACKJACK, "A589K", {"surrender": True, "resplit_aces": True}),
        (BLACKJACK, "A69QK", {"soft17": "stand", "hit_split_aces": True, "max_hands": 3, "double_on": "9-11"}),
        (BLACKJACK, "A459K", {"double_after_split": False, "max_hands": 2, "double_on": "10-11"}),
        ("sp21", "A678K", {"max_hands": 3, "redouble": True}),
        ("sp21", "A27QK", {"max_hands": 2, "redouble": True, "rescue_forfeits": "original"}),
    ],
)  # fmt: skip
def test_a_plain_count_of_a_tiny_shoe_agrees(game, ranks, options):
    variant = approved(game, **options)
    if game == "sp21":
        pays = {"five_cards": 4, "six_cards": 6, "seven_cards": 9, "spades": 8, "suited": 5}
        variant = edited(variant, "bonus_21", pays)
    tiny = replace(variant, game=replace(variant.game, ranks=ranks), rules=replace(variant.rules, decks=1))  # fmt: skip
    assert edge(tiny) == pytest.approx(plain_edge(tiny), abs=1e-8)
