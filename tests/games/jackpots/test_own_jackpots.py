"""A room's own jackpot: what it pays, when it is paid, and how the judge follows it."""

import json
from decimal import Decimal
from fractions import Fraction
from random import Random

import pytest

from games.analysis.odds import Concern, price
from games.core.cards import read_cards
from games.core.errors import RefusedError
from games.engine.judge import RoundJudge
from games.engine.judge.matching import right_action
from games.engine.rounds import report, settle
from games.engine.scripts import read_script
from games.engine.skills import LOSES
from games.engine.topics import skill_keys
from games.families.pai_gow.jackpot import names_of
from games.jackpots.meters import Meters
from games.rules.catalog import GAMES
from games.rules.own_jackpot import with_jackpot
from games.rules.variant import Variant
from games.training.staging import stage
from tests.games.engine.test_scoring import named
from tests.games.hands import script, seat
from tests.games.jackpots.test_keypad import enter, finish
from tests.games.own_jackpots import ACES, SEVENS, TIES, jackpot, sevens_table, table_of
from tests.games.own_tables import table

TOP = {"top": "12345.67"}
SUITED, COLORED = seat("7H 7H", "stand", sevens=5), seat("7D 7H", "stand", sevens=5)
LOSER, NO_BET = seat("KS QS", "stand", sevens=5), seat("KD QD", "stand")
KINGS = jackpot("Kings", "player", ("Both pairs", 500, "ranks KK, dealer ranks KK"))
IN_A_ROW = jackpot("Row", "player and next card", ("Three", "100% of top", "ranks 777"))
BUSTS = jackpot("Busts", "dealer", ("Long", 300, "bust, count 4+"))


def sevens(*seats, meters=TOP):
    return read_script(script("blackjack", "7H TC", *seats, meters=meters), variant=sevens_table())


def paid(round_):
    data = report.as_data(settle(round_))
    nets = [{k: v for k, v in net.items() if k != "main"} for net in data["net"].values()]
    return nets, data["meters"]


def up_to(round_, duty):
    dealing = RoundJudge(round_)
    while dealing.due[0].duty != duty:
        dealing.act(right_action(dealing))
    return dealing


@pytest.mark.parametrize(
    ("on_it", "award", "after"),
    [("12345.67", "1229.56", "11112.11"), ("10500", "1045.00", "10001"), (None, "995.00", "10001")],
)
def test_a_tenth_comes_off_the_meter_which_is_topped_up_to_its_seed(on_it, award, after):
    round_ = sevens(COLORED, meters=on_it and {"top": on_it})
    assert paid(round_) == ([{"sevens": award}], {"top": after})


def test_winners_are_paid_from_the_right_and_envy_goes_to_the_others_who_bet():
    nets, meters = paid(sevens(COLORED, LOSER, NO_BET, SUITED))
    assert nets == [
        {"sevens": "995.00", "envy": "500.00"},
        {"sevens": "-5.00", "envy": "500.00"},
        {},
        {"sevens": "12340.67"},
    ]
    assert meters == {"top": "10003"}


@pytest.mark.parametrize(("prize", "by_check"), [(5000, []), (7500, [2500])])
def test_a_fixed_prize_over_5000_dollars_needs_the_floor_and_may_go_by_check(prize, by_check):
    variant = table(jackpot("Big", "player", ("Aces", prize, "ranks AA"), meters=()))
    round_ = script("blackjack", "7H TC", seat("AS AD", "stand", big=5))
    steps = settle(read_script(round_, variant=variant)).steps
    assert [step.by_check for step in steps if step.duty == "check"] == by_check
    assert sum(step.duty == "floor" for step in steps) == len(by_check)
    assert ("check" in skill_keys(variant), "floor" in skill_keys(variant)) == (bool(by_check),) * 2


def test_the_terminal_pays_a_share_and_the_bank_agrees_with_the_script():
    dealing = up_to(sevens(COLORED, COLORED), "award")
    assert enter(dealing, 2, "three_of_a_color") == []
    assert dealing.terminal.amount == Decimal("1234.56")
    assert finish(dealing) == Meters({"top": Decimal("10002")})


def test_a_wrong_hand_is_quoted_its_own_share_and_moves_no_meter():
    dealing = up_to(sevens(seat("7S 7H", "stand", sevens=5)), "award")
    [mark] = enter(dealing, 1, "three_of_a_color")
    assert (mark.mistake, mark.overpaid) == ("wrong_hand", Decimal("234.56"))
    assert finish(dealing)["top"] == Decimal("12346.67")


def test_envy_waits_for_the_award_and_may_be_paid_one_hand_at_a_time():
    dealing = up_to(sevens(LOSER, SUITED, SUITED), "award")
    assert named(dealing, "pay 1-bonus-0 1000") == ["too_early"]
    while dealing.due[0].place.spot != "bonus":
        dealing.act(right_action(dealing))
    for words in ("pay 1-bonus-0 500", "pay 2-bonus-0 500", "pay 1-bonus-0 500"):
        assert named(dealing, words) == []
    assert named(dealing, "end_round") == ["missed_envy"]


def test_the_floor_paying_a_winner_leaves_that_seats_envy_to_the_dealer():
    dealing = up_to(sevens(SUITED, COLORED), "award")
    enter(dealing, 2, "one_seven")
    left = [str(dealing.steps[index].place) for index in dealing.left()]
    assert "2-bonus-0" in left


@pytest.mark.parametrize(
    ("bet", "dealer", "cards", "plays", "before", "after"),
    [
        (SEVENS, "KD 9C", "7S 9H", "stand", "peek", "stand"),
        (KINGS, "KD KC", "KS KH", "stand", "call", "stand"),
        (IN_A_ROW, "9D 9C", "7S 7H 7D", "hit", "call", "stand"),
        (BUSTS, "2D 3C TC TD", "KS KH", "stand", "settle", "sweep"),
    ],
)
def test_it_is_paid_once_its_cards_are_known(bet, dealer, cards, plays, before, after):
    data = script("blackjack", dealer, seat(cards, plays, **{bet.key: 5}))
    duties = [step.duty for step in settle(read_script(data, variant=table(bet))).steps]
    assert duties[duties.index("award") - 1] == before
    assert duties[duties.index("end_round") + 1] == after


def test_baccarat_pays_every_seat_that_bet_on_its_result():
    seats = [{"seat": n, "bets": {"player": 10, "ties": "2.50"}} for n in (1, 2)]
    data = {"game": "baccarat", "cards": "4S 9H 5S KH", "seats": seats, "meters": TOP}
    nets, meters = paid(read_script(data, variant=table_of("baccarat", TIES)))
    assert [net["ties"] for net in nets] == ["1108.61", "1232.06"]
    assert meters == {"top": "10001"}


@pytest.mark.parametrize(
    ("cards", "names"),
    [
        ("AS AH AD AC JK 2D 7C", "five aces, four of a kind, three of a kind, joker"),
        (
            "AS KS QS JS TS KH QH",
            "royal match, royal flush, straight flush, flush, straight, no joker",
        ),
        ("9S 9H 9D 4C 4D 2S KH", "full house, three of a kind, no joker"),
        ("2S 3H 4D 7C 8S 9H JK", "pai gow, joker"),
    ],
)
def test_seven_cards_have_every_result_that_they_can_make(cards, names):
    assert names_of(read_cards(cards)) == set(names.split(", "))


def test_the_sevens_edge_and_its_break_even_amount():
    edge = price(sevens_table(), "sevens")
    assert round(float(edge.house_edge) * 100, 4) == 47.3467
    even = edge.jackpot.break_even
    edges = [price(sevens_table(), "sevens", Meters({"top": even + n})).house_edge for n in (-1, 1)]
    assert edges[0] > 0 > edges[1]


def test_named_results_have_their_known_chances():
    chances = [line.chance for line in price(table_of("pai-gow", ACES), "aces").lines]
    # Four aces, the joker and any two of the other 48 cards, out of every seven cards from 53.
    assert chances[0] == Fraction(48 * 47 // 2, 154_143_080)
    ties = price(table_of("baccarat", TIES), "ties").lines[:-1]
    assert round(float(sum(line.chance for line in ties)), 6) == 0.095156


def test_a_named_result_that_a_higher_line_takes_is_warned_of():
    bet = jackpot("Aces", "seven cards", ("Four", 50, "four of a kind"), ("Five", 90, "five aces"))
    [warning] = price(table_of("pai-gow", bet), "aces").warnings
    assert (warning.concern, warning.line) == (Concern.NEVER_PAYS, "five")


TABLES = {
    "sevens": sevens_table,
    "kings": lambda: table(KINGS),
    "row": lambda: table(IN_A_ROW),
    "busts": lambda: table(BUSTS),
    "ties": lambda: table_of("baccarat", TIES),
    "aces": lambda: table_of("pai-gow", ACES),
}


@pytest.mark.parametrize("key", TABLES)
def test_every_line_is_staged_and_dealt_at_a_table_that_was_stored(key):
    variant = Variant.from_data(json.loads(json.dumps(TABLES[key]().to_data())))
    assert variant == TABLES[key]()
    for line in (*variant.jackpot_lines, LOSES):
        round_ = stage(variant, f"{key}.{line}", Random(line), (2, 3, 5))
        result = settle(round_)
        won = [s.award.line for s in result.steps if s.award and s.place.seat == round_.focus]
        assert set(won) == {line} - {LOSES}
        assert finish(RoundJudge(round_)) == result.meters


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: sevens_table(KINGS), "only one jackpot"),
        (lambda: with_jackpot(GAMES["toss-one"], [SEVENS]), "cannot take"),
        (lambda: table_of("baccarat", SEVENS), "needs cards = both hands"),
        (lambda: table_of("baccarat", TIES._replace(key="tie")), 'already uses the name "tie"'),
        (lambda: jackpot("A", "seven cards", ("Five", 1, "five ace")), "use five aces"),
        (lambda: sevens(seat("7H 7H", "stand", sevens=10)), r"exactly \$5"),
        (lambda: sevens(LOSER, meters={"star": "1"}), '"star" is not a meter; use top'),
        (lambda: sevens(LOSER, meters={"top": "-1"}), "below zero"),
    ],
)
def test_what_is_refused(make, words):
    with pytest.raises(RefusedError, match=words):
        make()
