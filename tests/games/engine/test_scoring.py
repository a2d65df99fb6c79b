"""Each named mistake, with the dollars that it costs. Amounts are worked from the rules."""

from decimal import Decimal

import pytest

from games.core.errors import FigureError, IllegalError, MalformedError
from games.engine.judge import RoundJudge
from games.engine.judge.actions import read_action
from games.engine.judge.marks import Kind
from games.engine.judge.matching import right_action
from games.engine.judge.score import Score, par_ms
from games.engine.scripts import read_script
from tests.games.hands import script, seat


def until(data, duty, spot=None, skip=0):
    """Deal rightly up to the first such step, or the one after `skip` of them."""
    dealing = RoundJudge(read_script(data))
    while True:
        step = dealing.due[0]
        if step.duty == duty and spot in (None, step.place.spot, step.place.seat):
            if not skip:
                return dealing
            skip -= 1
        dealing.act(right_action(dealing))


def do(dealing, words):
    """Such as "pay 1-main-0 15". Gives the marks that were wrong."""
    verb, *rest = words.split()
    marks = dealing.act(read_action(verb, *(rest or ["0-main-0"]))).marks
    return [mark for mark in marks if not mark.right]


def named(dealing, words):
    return [mark.mistake for mark in do(dealing, words)]


def stand(game, dealer, cards, **bets):
    return script(game, dealer, seat(cards, "stand", **bets))


LL, IB, SET = "lucky-lucky", "in-between", "bet-the-set"
BLACKJACK = script(LL, "9C 8D", seat("AS KD", main=35))
PUSH, WIN, LOSS = (stand(LL, "9C 9D", cards) for cards in ("TS 8H", "TS 9H", "TS 7H"))
SUITED_678 = stand(LL, "8H KD", "6H 7H", lucky_lucky=5)
SUITED_BREAK = stand(LL, "2H 3H 5H 6H KH", "TS 9D", lucky_break=1)
PAYOUTS = [
    (PUSH, "pay main 10", "paid_a_push", 10, 0),
    (PUSH, "take main", "took_a_push", 0, 10),
    (WIN, "take main", "took_a_winner", 0, 20),
    (WIN, "push main", "pushed_a_winner", 0, 10),
    (WIN, "pay main 20", "included_stake", 10, 0),
    (WIN, "pay main 11", "wrong_amount", 1, 0),
    (LOSS, "pay main 10", "paid_a_loser", 20, 0),
    (LOSS, "push main", "pushed_a_loser", 10, 0),
    (BLACKJACK, "pay main 35", "even_money_on_blackjack", 0, "17.50"),
    (BLACKJACK, "pay main 42", "other_table", 0, "10.50"),
    (script(LL, "9C 8D", seat("AS KD", main=7), blackjack_pays="6:5"), "pay main 8.40", "not_rounded", "0.15", 0),
    (script(LL, "AC 8D", seat("AS KD", "even_money")), "pay main 15", "paid_as_blackjack", 5, 0),
    (script(LL, "9C 8D", seat("AS AD KH KD", "split")), "pay main 15", "paid_as_blackjack", 5, 0),
    (SUITED_678, "pay lucky_lucky 150", "wrong_line", 0, 350),
    (SUITED_678, "pay lucky_lucky 505", "included_stake", 5, 0),
    (stand(LL, "9H KD", "TH 2H", lucky_lucky=2), "pay lucky_lucky 30", "other_table", 10, 0),
    (SUITED_BREAK, "pay lucky_break 150", "wrong_multiplier", 0, 3),
    (SUITED_BREAK, "pay lucky_break 3", "wrong_multiplier", 0, 150),
    (script(IB, "6H KC 6D", seat("TD 8D KS", "hit", buster=5)), "pay buster 10", "over_the_limit", 15, 0),
    (script("sp21", "9D KC", seat("6S 7S 8S", "double")), "pay main 60", "bonus_on_double", 40, 0),
    (script("sp21", "9D KC", seat("7S 7H 6S 8S KD", "split hit stand")), "pay main 30", "bonus_on_split", 20, 0),
    (script("sp21", "9D KC", seat("6S 7H 8S", "hit")), "pay main 10", "missed_bonus", 0, 5),
    (script("sp21", "KD 9C", seat("6S 5H 2D", "double rescue")), "take main", "took_it_all", 0, 10),
    (script("sp21", "KD 9C", seat("KS 6H", "surrender")), "take main", "took_it_all", 0, 5),
    (script("sp21", "7D KC", seat("7H 7H 7H", "hit", main=24)), "pay bonus 5000", "wrong_line", 4000, 0),
    (script("toss-one", "9D 7C 4S 8S", seat("9S 7D 4H 8H")), "push main", "pushed_a_tie", 10, 0),
]  # fmt: skip


@pytest.mark.parametrize(("data", "words", "mistake", "over", "under"), PAYOUTS)
def test_a_wrong_payout_is_named_and_costed(data, words, mistake, over, under):
    verb, spot, *amount = words.split()
    dealing = until(data, "settle", spot)
    place = dealing.due[0].place
    [mark] = do(dealing, " ".join([verb, str(place), *amount]))
    assert (mark.kind, mark.mistake) == (Kind.PAYOUT, mistake)
    assert (mark.overpaid, mark.underpaid) == (Decimal(over), Decimal(under))
    assert not dealing.layout.stake(place), "the bet is put right and leaves the felt"


def test_a_3_to_2_correction_shows_the_working_by_chips():
    [mark] = do(until(script(LL, "9C 8D", seat("AS KD", main=30)), "settle"), "pay 1-main-0 30")
    assert mark.correction == (
        "Seat 1, main bet: A♠ K♦ is a blackjack, which pays 3 to 2. $30 pays $45. "
        "Each green pays $37.50. Each red pays $7.50. You paid $30. That is only even money."
    )


@pytest.mark.parametrize("typed", ["$1,000", "1,000", "1000.00", " 1000 "])
def test_amounts_are_read_as_people_type_them(typed):
    assert read_action("pay", "1-main-0", typed).amount == 1000


@pytest.mark.parametrize("typed", ["", "abc", "-5", "0", "37,5", "1e3", "12.345", "NaN"])
def test_what_is_not_an_amount_is_refused(typed):
    with pytest.raises(MalformedError):
        read_action("pay", "1-main-0", typed)


THREE = script(LL, "9C 9D", *[seat(f"T{suit} 2{suit}", "stand", lucky_lucky=1) for suit in "SHC"])
BUST = script(IB, "6H KC 6D", seat("TS 7D KH", "hit", buster=5))
ACE_UP = script(LL, "AC 7D", seat("9S TD", "stand"))
BAD_BET = script(LL, "9C 9D", {**seat("9S TD", "stand"), "turned_away": {"main": 3}})
NEW_SHOE = {**WIN, "shoe": {"shuffle": True}}
TOSS = script("toss-one", "9D 7C 4S 8S", seat("9S 7D 4H 8H"))
PROCEDURE = [
    ((NEW_SHOE, "shuffle"), "deal 1-main-0", ["no_shuffle"]),
    ((BAD_BET, "refuse"), "close", ["booked_bad_bet"]),
    ((WIN, "close"), "refuse 1-main-0", ["refused_good_bet"]),
    ((THREE, "deal"), "deal 3-main-0", ["misdeal"]),
    ((WIN, "stand"), "shuffle", ["not_called_for"]),
    ((WIN, "stand"), "peek", ["not_called_for"]),
    ((WIN, "stand"), "deal 1-main-0", ["misread_signal"]),
    ((WIN, "stand"), "pay 1-main-0 10", ["too_early"]),
    ((WIN, "stand"), "pay 1-bonus-0 50", ["unearned_bonus"]),
    ((WIN, "stand"), "call 1-main-0 18", ["wrong_total"]),
    ((WIN, "stand"), "call 1-main-0 19", []),
    ((ACE_UP, "insurance"), "peek", ["no_insurance"]),
    ((ACE_UP, "peek"), "stand", ["no_peek"]),
    ((BUST, "call"), "call 1-main-0 17", ["wrong_total"]),
    ((BUST, "call"), "take 1-main-0", ["no_call"]),
    ((BUST, "tuck"), "take 1-buster-0", ["no_tuck"]),
    ((BUST, "deal", 0, 2), "sweep", ["left_break_bet"]),
    ((stand(LL, "6C AD 2S", "TS 8D"), "call"), "stand", ["stood_on_soft_17"]),
    ((stand(LL, "6C TD 2S", "TS 8D"), "deal", 0, 2), "stand", ["stood_short"]),
    ((WIN, "stand", 0), "deal 0-main-0", ["overdrew"]),
    ((WIN, "stand", 0), "pay 1-main-0 10", []),
    ((script(LL, "6C AD", seat("TS 8D", "stand"), soft17="stand"), "stand", 0), "deal 0-main-0", ["hit_soft_17"]),
    ((script(LL, "6C 5D", seat("AS KD")), "stand", 0), "deal 0-main-0", ["drew_for_nothing"]),
    ((script("sp21", "7D KC", seat("7H 7H 7H", "hit")), "floor"), "pay 1-bonus-0 1000", ["no_floor"]),
    ((stand(SET, "9C 9D", "KS KH", bet_the_set=5), "parlay"), "stand", ["no_parlay"]),
    ((TOSS, "toss"), "toss 0-card-0", ["wrong_toss"]),
    ((THREE, "settle"), "sweep", ["forgot_wager"]),
    ((THREE, "settle", "main"), "sweep", ["forgot_wager"]),
    ((THREE, "settle", "main"), "stand", ["not_called_for"]),
    ((THREE, "settle"), "peek", ["forgot_wager"]),
    ((BUST, "settle"), "tuck 1-main-0", ["forgot_wager"]),
    ((script("toss-one", "9D 7C 4S 8S", seat("9S 7D 4H 8H"), seat("KH QH 9C 8C")), "call"), "turn", ["no_call"]),
]  # fmt: skip


@pytest.mark.parametrize(("at", "words", "mistakes"), PROCEDURE)
def test_a_slip_in_procedure_is_named_and_the_round_goes_on(at, words, mistakes):
    dealing = until(*at)
    assert named(dealing, words) == mistakes
    while not dealing.finished:
        assert all(mark.right for mark in dealing.act(right_action(dealing)).marks)


@pytest.mark.parametrize("then", [["deal 2-main-0", "deal 3-main-0"], ["deal 3-main-0"]])
def test_one_misdeal_is_one_mark_whether_or_not_the_correction_is_obeyed(then):
    dealing = until(THREE, "deal", 2)
    [mark] = do(dealing, "deal 3-main-0")
    assert mark.correction.endswith("You dealt to seat 3 instead.")
    assert dealing.standing_order == "Now: deal a card to seat 2."
    assert [named(dealing, words) for words in [*then, "deal 0-main-0"]] == [[]] * (len(then) + 1)
    assert dealing.layout.dealt == 4


def test_a_forgotten_bet_stays_on_the_felt_and_is_marked_once():
    dealing = until(BUST, "settle", "buster")
    assert named(dealing, "sweep") == ["missed_on_losing_hand"]
    assert dealing.layout.seats[1].bets == {"buster": 5}
    assert dealing.act(read_action("pay", "1-buster-0", "10")).marks == []


def test_repeating_what_the_floor_just_did_is_no_mistake():
    dealing = until(NEW_SHOE, "burn")
    assert named(dealing, "close") + named(dealing, "deal 1-main-0") == ["no_burn"]
    with pytest.raises(IllegalError, match="already done"):
        do(dealing, "burn")


def test_settling_from_the_left_is_one_mistake_and_the_pays_still_count():
    dealing = until(THREE, "settle")
    marks = []
    for number, pay in ((1, 3), (2, 3), (3, 10)):
        marks += dealing.act(read_action("pay", f"{number}-lucky_lucky-0", str(pay))).marks
    assert [mark.mistake for mark in marks if not mark.right] == ["out_of_order"]
    assert Score.of(marks).payout == (3, 3)


def test_one_seats_bets_go_in_any_order_but_in_toss_one():
    dealing = until(stand(IB, "9C 9D", "TS 9H", buster=5), "settle", "main")
    assert named(dealing, "take 1-buster-0") + named(dealing, "pay 1-main-0 10") == []
    dealing = until(script("toss-one", "9D 7C 4S 8S", seat("9S 7D 4H 8H", bonus_4=1)), "settle")
    assert named(dealing, "take 1-bonus_4-0") == ["out_of_order"]


@pytest.mark.parametrize(("game", "bet", "mistakes"), [(IB, "in_between", []), (LL, "lucky_lucky", ["too_early"])])  # fmt: skip
def test_only_in_between_may_be_settled_before_the_hole_card(game, bet, mistakes):
    dealing = until(stand(game, "9C 9D", "2S 3H", **{bet: 5}), "deal", 1, 1)
    do(dealing, "deal 1-main-0")
    assert named(dealing, f"take 1-{bet}-0") == mistakes


def test_either_of_two_equal_cards_may_be_tossed():
    dealing = until(script("toss-one", "KD QC 5S 6S", seat("9S 7D 4H 8H")), "toss")
    assert named(dealing, "toss 0-card-1") == []
    assert dealing.layout.dealer.kicker.code == "QC"


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("deal 5-main-0", "Nobody is playing at seat 5"),
        ("take 1-lucky_lucky-0", "no bet on that spot"),
        ("take 1-main-1", "does not have that hand"),
        ("take 1-main-0 11", r"less than \$11"),
        ("take 0-main-0", "Point at a player"),
        ("close", "already closed"),
        ("refuse 1-main-0", "Betting is closed"),
        ("call 0-main-0 18", "Turn over the dealer's cards first"),
        ("tuck 1-main-0", "no break bet"),
        ("start_round", "no jackpot"),
    ],
)
def test_an_impossible_action_changes_nothing(words, cause):
    dealing = until(WIN, "stand")
    due = dealing.due
    with pytest.raises(IllegalError, match=cause):
        do(dealing, words)
    assert dealing.due == due


def test_overpaid_and_underpaid_are_never_netted():
    dealing = until(script(LL, "9C 9D", seat("TS 9H", "stand"), seat("TD 9S", "stand")), "settle")
    score = Score.of(do(dealing, "pay 2-main-0 15") + do(dealing, "pay 1-main-0 5"))
    assert (score.overpaid, score.underpaid, score.payout, score.winning) == (5, 5, (0, 2), (0, 2))


def test_only_a_faultless_score_shows_100():
    assert Score(payouts=1000, payouts_right=999).payout.percent == 99


def test_par_allows_for_each_side_bet_paid():
    assert par_ms(1, RoundJudge(read_script(WIN)).steps) == 17_200
    assert par_ms(3, RoundJudge(read_script(THREE)).steps) == 34_400 + 3 * 4_000


def test_match_down_keeps_the_first_two_cards_of_a_bust_hand_in_sight():
    data = script("sp21", "KD 6C", seat("KS 6H QS", "hit", match_down=3))
    layout = until(data, "settle", "match_down").layout
    at_seat = layout.seats[1]
    assert [card.code for card in layout.cards_showing(at_seat, at_seat.hands[0])] == ["KS", "6H"]


def test_0_is_a_slip_of_the_finger_in_a_game_that_has_no_such_total():
    with pytest.raises(FigureError, match="“0” is not a total"):
        do(until(WIN, "call"), "call 0-main-0 0")
