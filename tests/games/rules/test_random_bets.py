"""Bets made at random, held against side-bets.md read plainly, with none of the engine's code."""

from collections import Counter
from fractions import Fraction
from random import Random

import pytest

from games.analysis.odds import Concern, price
from games.engine.rounds import settle
from games.training.staging import skills_of, stage
from tests.games.own_tables import bet, table

ORDER = "A23456789TJQKA"


def value(card):
    return min(ORDER.index(card[0]) + 1, 10)


def total(cards):
    hard = sum(map(value, cards))
    return hard + 10 * (hard <= 11 and any(rank == "A" for rank, _ in cards))


def within(number, numbers):
    low, _, high = numbers.replace("+", "-99").partition("-")
    return int(low) <= number <= int(high or low)


def holds(condition, cards, blackjack, dealer=()):
    word, _, rest = condition.partition(" ")
    parts = {"first": cards[:1], "player": cards[:2], "up": dealer[:1], "dealer": dealer[:2]}
    parts["both"] = (*cards[:2], *dealer[:2])
    if word in parts and condition != "dealer blackjack":
        return holds(rest, parts[word], blackjack)
    ranks, suits = sorted(rank for rank, _ in cards), {suit for _, suit in cards}
    match condition.split():
        case ["one", "rank"]:
            return len(set(ranks)) == 1
        case ["pair"]:
            return len(set(ranks)) < len(ranks)
        case ["straight"]:
            return any(ranks == sorted(ORDER[at : at + len(ranks)]) for at in range(14))
        case ["ranks", these]:
            return ranks == sorted(these)
        case ["suited"]:
            return len(suits) == 1
        case ["suit", this]:
            return suits == {this}
        case ["colored"]:
            return suits <= set("HD") or suits <= set("SC")
        case ["total", numbers]:
            return within(total(cards), numbers)
        case ["bust"]:
            return total(cards) > 21
        case ["count", numbers]:
            return within(len(cards), numbers)
        case ["last", numbers]:
            return within(value(cards[-1]), numbers)
        case ["blackjack"]:
            return len(cards) == 2 and total(cards) == 21
        case ["match", "in", "rank"]:
            return sorted(rank for rank, _ in cards[:2]) == sorted(rank for rank, _ in cards[2:])
    assert condition == "dealer blackjack"
    return blackjack


def first_line(lines, *seen):
    made = (line for line in lines if all(holds(each, *seen) for each in line[2].split(", ")))
    return next(made, ("Loses", -1))


def any_lines(rng, cards, ranks):
    size = {"player": 2, "player and up card": 3}.get(cards) or rng.choice((2, 3))
    low = rng.randint(16, 24) if cards == "dealer" else rng.randint(6 * size, 21)

    def conditions():
        return [
            *("one rank", "pair", "straight", "suited", "colored", "bust", "dealer blackjack"),
            f"ranks {''.join(rng.choices(ranks, k=size))}",
            f"suit {rng.choice('SHDC')}",
            f"total {rng.choice((low, f'{low}-{low + 2}', f'{low}+'))}",
            f"count {rng.choice((size, size + 1, f'{size}+'))}",
            f"last {value(rng.choice(ranks))}",
        ]

    return [
        (f"Line {at}", rng.randint(0, 50), ", ".join(rng.sample(conditions(), rng.randint(1, 3))))
        for at in range(rng.randint(1, 6))
    ]


def draws(shoe, enough, cards=(), chance=Fraction(1)):
    """Every order of cards, one at a time. The shoe lacks them while they are yielded."""
    if enough(cards):
        yield cards, chance
        return
    left = shoe.total()
    for card in [card for card in shoe if shoe[card]]:
        drawn = chance * shoe[card] / left
        shoe[card] -= 1
        yield from draws(shoe, enough, (*cards, card), drawn)
        shoe[card] += 1


def every_deal(cards, ranks, decks, hits_soft_17):
    shoe = Counter({(rank, suit): decks for rank in ranks for suit in "SHDC"})

    def stands(hand):
        soft = total(hand) != sum(map(value, hand))
        return total(hand) >= 17 + (soft and hits_soft_17)

    if cards == "dealer":
        for hand, chance in draws(shoe, stands):
            yield hand, len(hand) == 2 and total(hand) == 21, chance
        return
    size = 2 if cards == "player" else 3
    for hand, chance in draws(shoe, lambda hand: len(hand) == size):
        by_rank = Counter((rank, "") for rank, _ in shoe.elements())
        for dealer, more in draws(by_rank, lambda dealt: len(dealt) == 2, hand[2:]):
            yield hand, total(dealer) == 21, chance * more


CARDS = ("player", "player and up card", "dealer")
SMALL_SHOES = ("A6K", "AQK", "678", "789T", "TJQK")


@pytest.mark.parametrize("seed", range(15))
def test_the_edge_is_that_of_a_plain_enumeration(seed):
    rng, cards, ranks = Random(seed), CARDS[seed % 3], SMALL_SHOES[seed % 5]
    decks, soft17 = rng.choice((1, 2)), rng.choice(("hit", "stand"))
    if cards == "dealer" and "A" in ranks:
        decks = 1  # More aces make too many orders to list.
    deals = Counter()
    for hand, blackjack, chance in every_deal(cards, ranks, decks, soft17 == "hit"):
        deals[(*sorted(hand[:-1]), hand[-1]), blackjack] += chance
    for _ in range(6):
        lines, chances, gain = any_lines(rng, cards, ranks), Counter(), 0
        for (hand, blackjack), chance in deals.items():
            name, pay, *_ = first_line(lines, hand, blackjack)
            chances[name] += chance
            gain += chance * pay
        variant = table(bet("Mine", cards, *lines), ranks=ranks, decks=decks, soft17=soft17)
        edge = price(variant, "mine")
        assert edge.house_edge == -gain, lines
        assert [line.chance for line in edge.lines[:-1]] == [chances[line[0]] for line in lines]
        never = [each.line for each in edge.warnings if each.concern is Concern.NEVER_PAYS]
        assert never == [f"line_{at}" for at, line in enumerate(lines) if not chances[line[0]]]


@pytest.mark.parametrize("seed", range(24))
def test_every_line_that_can_pay_is_staged(seed):
    rng, cards = Random(f"staged {seed}"), CARDS[seed % 3 if seed < 12 else seed % 2]
    lines = any_lines(rng, cards, ORDER)
    variant = table(bet("Mine", cards, *lines), decks=rng.choice((1, 2, 6)), seats=9)
    can_come = [f"mine.{line.key}" for line in price(variant, "mine").lines if line.chance]
    assert [each.key for each in skills_of(variant) if each.group == "Mine"] == can_come
    for skill in can_come * 3:
        script = stage(variant, skill, rng, rng.sample(range(1, 10), rng.choice((1, 3, 9))))
        [seat] = [seat for seat in script.seats if seat.seat == script.focus]
        seen = {"player": seat.cards[:2], "dealer": script.dealer}.get(cards)
        seen = seen or (*seat.cards[:2], script.dealer[0])
        name, pay, *_ = first_line(lines, seen, total(script.dealer[:2]) == 21)
        assert f"mine.{name.lower().replace(' ', '_')}" == skill, lines
        assert settle(script).net[seat.seat]["mine"] == seat.bets["mine"] * pay


NEXT_CARD = "player and next card"
NARROWING = {
    "player": ("first", "player", "dealer", "both"),
    "player and up card": ("first", "player", "up", "dealer", "both"),
    NEXT_CARD: ("first", "player"),
    "dealer": ("up", "dealer"),
}


def narrowed_lines(rng, cards, ranks):
    def narrowed():
        word = rng.choice(NARROWING[cards])
        size = {"first": 1, "up": 1, "both": 4}.get(word, 2)
        asked = [f"ranks {''.join(rng.choices(ranks, k=size))}", f"suit {rng.choice('SHDC')}"]
        asked += [f"total {8 * size}+", *("suited", "colored", "pair") * (size > 1)]
        asked += {"both": ["match in rank"], "player": ["blackjack"]}.get(word, [])
        return f"{word} {rng.choice(asked)}"

    def whole():
        return rng.choice(("suited", "colored", "pair", "total 19+", "count 3", "dealer blackjack"))

    whens = (
        [narrowed(), *rng.sample([narrowed(), whole(), whole()], rng.randint(0, 2))]
        for _ in range(4)
    )
    return [(f"Line {at}", rng.randint(0, 50), ", ".join(each)) for at, each in enumerate(whens)]


def every_narrowed_deal(cards, ranks, decks):
    """The bet's cards, whether the dealer has a blackjack, and the dealer's cards."""
    if cards == "dealer":
        for hand, blackjack, chance in every_deal(cards, ranks, decks, hits_soft_17=True):
            yield (hand, blackjack, hand), chance
        return
    shoe = Counter({(rank, suit): decks for rank in ranks for suit in "SHDC"})
    for dealt, chance in draws(shoe, lambda hand: len(hand) == 4):
        first, dealer = dealt[:2], dealt[2:]
        blackjack = total(dealer) == 21
        if cards != NEXT_CARD:
            yield (first if cards == "player" else dealt[:3], blackjack, dealer), chance
        elif blackjack or total(first) == 21:
            yield (first, blackjack), chance
        else:
            for hand, more in draws(shoe, lambda hand: len(hand) == 3, first, chance):
                yield (hand, False), more


@pytest.mark.parametrize(
    ("cards", "ranks", "decks"),
    [
        ("player", "AK", 2),
        ("player and up card", "AK", 1),
        (NEXT_CARD, "AK", 2),
        (NEXT_CARD, "A7K", 1),
        ("dealer", "A7K", 1),
        ("dealer", "58K", 2),
        ("dealer", "29K", 1),
    ],
)
def test_narrowed_lines_have_the_chances_of_a_plain_enumeration(cards, ranks, decks):
    rng, deals = Random(cards + ranks), Counter()
    for seen, chance in every_narrowed_deal(cards, ranks, decks):
        deals[seen] += chance
    for _ in range(4):
        lines, chances = narrowed_lines(rng, cards, ranks), Counter()
        for seen, chance in deals.items():
            chances[first_line(lines, *seen)[0]] += chance
        variant = table(bet("Mine", cards, *lines), ranks=ranks, decks=decks, soft17="hit")
        priced = price(variant, "mine").lines[:-1]
        assert [line.chance for line in priced] == [chances[line[0]] for line in lines], lines


@pytest.mark.parametrize("cards", NARROWING)
def test_every_narrowed_line_that_can_pay_is_staged(cards):
    rng = Random(f"staged {cards}")
    lines = narrowed_lines(rng, cards, ORDER)
    variant = table(bet("Mine", cards, *lines), decks=rng.choice((1, 2, 6)))
    can_come = [f"mine.{line.key}" for line in price(variant, "mine").lines if line.chance]
    assert len(can_come) > 1
    for skill in can_come * 4:
        script = stage(variant, skill, rng, (1, 2, 3))
        [seat] = [seat for seat in script.seats if seat.seat == script.focus]
        first, dealer = seat.cards[:2], script.dealer
        seen = {"player": first, "dealer": dealer, NEXT_CARD: seat.cards[:3]}
        held = seen.get(cards, (*first, dealer[0]))
        name, pay, *_ = first_line(lines, held, total(dealer[:2]) == 21, dealer)
        assert f"mine.{name.lower().replace(' ', '_')}" == skill, lines
        assert settle(script).net[seat.seat]["mine"] == seat.bets["mine"] * pay
