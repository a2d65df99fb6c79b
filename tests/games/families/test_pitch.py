"""Pitch games, and odd dollars at 6 to 5."""

from dataclasses import replace
from decimal import Decimal
from random import Random

import pytest

from games.core.errors import IllegalError
from games.engine.judge import RoundJudge
from games.engine.judge.matching import right_action
from games.engine.payout_methods import payout_method
from games.engine.players import LiveTable
from games.engine.registry import family_of
from games.engine.rounds import settle
from games.engine.scripts import read_script
from games.families.blackjack.printing import printed_rules
from games.rules.catalog import GAMES
from games.rules.variant import Variant
from games.training.course import course_for
from games.training.drills import judge_for
from games.training.exams import AssessedSkill
from games.training.exams.questions import question
from games.training.exams.touched import touched
from tests.games.good_dealer import do
from tests.games.hands import net, refused, script, seat
from tests.games.own_jackpots import sevens_table
from tests.games.own_tables import CROWN, ROW, TWENTY
from tests.games.pitch_dealer import PitchDealer
from tests.games.training.test_any_table import MODES

FIRST_TWO = ("crown", "twenty", "lucky_lucky", "lucky_lucky_toke")
PITCH = {"dealing": "pitch", "decks": 2}
EVEN = {"blackjack_pays": "6:5", "odd_dollars": "even_money"}


def table(game="blackjack", **rules):
    return Variant.approved(GAMES[game], rules)


def after_the_deal(*round_, **rules):
    """A judge at the first step after the hole card."""
    dealing = RoundJudge(read_script(script(*round_, **PITCH | rules)))
    while len(dealing.layout.dealer.cards) < 2:
        dealing.act(right_action(dealing))
    return dealing


def told(*round_, **rules):
    """Each step from there on, with a star if its hand has a card face down when it is due."""
    dealing, steps = after_the_deal(*round_, **rules), []
    while not dealing.finished:
        duty, place = dealing.due[0].duty, dealing.due[0].place
        star = "*" * bool(place.seat and dealing.layout.hand(place).is_hidden)
        steps.append(f"{duty} {place.seat}{star} {place.spot}".removesuffix(" main"))
        dealing.act(right_action(dealing))
    return ", ".join(steps[:-1])


def mistakes(dealing, *actions):
    marks = [mark for each in actions for mark in dealing.act(do(*each.split())).marks]
    return [mark.mistake.value for mark in marks if not mark.right]


DEALER = "turn 0, call 0, stand 0"
LUCKY = "settle 1 lucky_lucky"


@pytest.mark.parametrize(
    ("cards", "plays", "steps"),
    [
        ("TS 3H 6D", "hit stand", f"deal 1*, stand 1*, {DEALER}, turn 1*, call 1, {LUCKY}, settle 1"),
        ("TS 3H 8D", "hit", f"deal 1*, stand 1*, {DEALER}, turn 1*, call 1, {LUCKY}, settle 1"),
        ("TS 3H KD", "hit", f"deal 1*, call 1, {LUCKY}, settle 1, turn 0, stand 0"),
        ("AS KH", "", f"{LUCKY}, settle 1, turn 0, stand 0"),
        ("6S 5H 9D", "double", f"{LUCKY}, deal 1, {DEALER}, turn 1*, call 1, settle 1"),
        ("TS 2H KD", "double", f"{LUCKY}, deal 1, call 1, settle 1, turn 0, stand 0"),
        ("TS 6H", "surrender", f"{LUCKY}, settle 1, turn 0, stand 0"),
        ("9S 9H TD TC", "split stand stand", f"{LUCKY}, split 1, deal 1, stand 1, deal 1, stand 1, {DEALER}, settle 1, settle 1"),
    ],
)  # fmt: skip
def test_a_hand_is_called_and_its_side_bet_settled_only_once_it_is_face_up(cards, plays, steps):
    assert told("lucky-lucky", "9C 9D", seat(cards, plays, lucky_lucky=5), surrender=True) == steps


TWO = ("blackjack", "9C 9D", seat("TS 7H", "stand"), seat("TD KH", "stand"))


def test_the_payoff_goes_hand_by_hand_unless_the_house_takes_the_losers_first():
    assert told(*TWO).endswith("turn 2*, call 2, settle 2, turn 1*, call 1, settle 1")
    losers_first = told(*TWO, settling_order="losers_first")
    assert losers_first.endswith("turn 2*, call 2, turn 1*, call 1, settle 1, settle 2")


def test_a_pair_that_may_be_parlayed_is_shown_before_anyone_plays():
    steps = told("bet-the-set", "9C 9D", seat("KS KH", "parlay:10 stand", bet_the_set=5))
    assert steps == f"settle 1 bet_the_set, parlay 1, stand 1, {DEALER}, settle 1"


@pytest.mark.parametrize("action", ["call 1-main-0 17", "call 1-main-0 5", "take 1-main-0"])
def test_guessing_at_a_hand_that_is_face_down_is_refused_and_tells_nothing(action):
    with pytest.raises(IllegalError, match=r"because seat 1 has cards face down\.$"):
        mistakes(after_the_deal(*TWO), action)


@pytest.mark.parametrize(
    ("action", "mistake"), [("turn 1-main-0", "turned_out_of_order"), ("sweep", "left_face_down")]
)
def test_a_slip_at_the_payoff_has_its_own_name(action, mistake):
    assert mistakes(after_the_deal(*TWO), "turn", "call 0-main-0 18", action) == [mistake]


def test_a_double_card_stays_down_when_it_is_dealt_before_the_side_bet_is_settled():
    dealing = after_the_deal("lucky-lucky", "9C 9D", seat("6S 5H 9D", "double", lucky_lucky=5))
    assert mistakes(dealing, "deal 1-main-0") == []
    assert [card.code for card in dealing.layout.seats[1].hands[0].face_up] == ["6S", "5H"]


def test_pitch_needs_one_or_two_decks():
    assert "uses 1 or 2 decks, not 6" in refused(*TWO, dealing="pitch")


@pytest.mark.parametrize("game", ["lucky-lucky", "in-between", "bet-the-set"])
def test_pitch_changes_no_pay_and_a_good_dealer_makes_no_mistake(game):
    live, rng = LiveTable(table(game, **PITCH, surrender=True), 5, game), Random(game)
    shoe, face_up = live.new_shoe(), table(game, decks=2, surrender=True)
    for number in range(15):
        dealt = live.deal(shoe, number)
        assert settle(dealt).net == settle(replace(dealt, variant=face_up)).net
        dealing = RoundJudge(dealt)
        marks = [m for each in PitchDealer(dealt, rng).actions() for m in dealing.act(each).marks]
        assert dealing.finished
        assert [mark.correction for mark in marks if not mark.right] == []


def test_a_jackpot_is_paid_once_every_hand_is_face_up():
    sevens = script("blackjack", "9C 9D", seat("7S 7H", "stand", sevens=5), seat("TD KH", "stand"))
    steps = settle(read_script(sevens | {"rules": {}}, variant=sevens_table(**PITCH))).steps
    assert [step.duty for step in steps[-8:]] == [
        *("turn", "call", "settle", "award", "settle", "ok", "end_round", "sweep")
    ]


def test_a_jackpot_can_be_paid_by_a_dealer_who_goes_on_without_pressing_stand():
    bust = script("blackjack", "9C 9D", seat("7S 8H KD", "hit", sevens=5))
    dealing = RoundJudge(read_script(bust, variant=sevens_table(**PITCH)))
    while not dealing.finished:
        step = next(each for each in dealing.due if not each.is_silent)
        assert all(mark.right for mark in dealing.act(right_action(dealing, step)).marks)


def test_no_bet_falls_due_on_a_card_that_is_face_down_and_each_pays_as_from_a_shoe():
    bets = (ROW, CROWN, TWENTY, "lucky_lucky")
    variant, face_up = sevens_table(*bets, **PITCH), sevens_table(*bets, decks=2)
    live = LiveTable(variant, 4, "hidden", True)
    shoe = live.new_shoe()
    for number in range(25):
        dealing = RoundJudge(dealt := live.deal(shoe, number))
        assert settle(dealt).net == settle(replace(dealt, variant=face_up)).net
        while not dealing.finished:
            for step in dealing.due:
                reads = step.settlement or step.award or step.duty == "call"
                if reads and step.place.seat and step.place.spot != "insurance":
                    hand = dealing.layout.hand(step.place)
                    # Only a bet on the first two cards can be settled beside a double card.
                    assert not (hand.held if step.place.spot in FIRST_TWO else hand.is_hidden)
            dealing.act(right_action(dealing))


@pytest.mark.slow
@pytest.mark.parametrize("mode", MODES)
def test_a_pitch_table_works_in_every_mode(mode):
    mode(sevens_table(ROW, CROWN, "bet_the_set", "lucky_break", **PITCH, **EVEN), Random(0), 200)


def test_a_pass_at_a_shoe_table_leaves_only_what_differs():
    def left(old, new):
        return sorted(map(str, touched(old, new, same_table=False)))

    shoe, pitch = table(decks=2), table(**PITCH)
    assert left(shoe, pitch) == ["dealing", "pitch_signals", "signals", "turning_up"]
    assert left(pitch, shoe) == ["dealing", "signals"]
    assert left(table(blackjack_pays="6:5"), table(**EVEN)) == ["blackjack_6_5"]


@pytest.mark.parametrize(
    ("bet", "pay"),
    [("7", "8"), ("7.50", "8.50"), ("10", "12"), ("39", "46"), ("4", "4"), ("124.50", "148.50")],
)
def test_odd_dollars_pay_even_money_and_the_working_adds_up(bet, pay):
    data = script("blackjack", "9C 9D", seat("AS KH", main=bet), table_min=1, **EVEN)
    dealt = read_script(data)
    [step] = (step for step in settle(dealt).steps if step.settlement)
    cuts = payout_method(step, dealt.variant).cuts
    [charted] = family_of(dealt.variant.game).main_bet_chart(dealt.variant, [Decimal(bet)])[0][2]
    assert step.settlement.net == sum(cut.amount for cut in cuts) == charted == Decimal(pay)


def test_odd_dollars_change_nothing_at_3_to_2():
    paid = net("blackjack", "9C 9D", seat("AS KH", main=7), odd_dollars="even_money")
    assert paid == {"main": Decimal("10.50")}


def test_paying_6_to_5_on_the_odd_dollars_has_its_own_name():
    dealing = after_the_deal("blackjack", "9C 9D", seat("AS KH", main=7), **EVEN)
    assert mistakes(dealing, "pay 1-main-0 8.25") == ["odd_dollars_at_odds"]


@pytest.mark.parametrize("game", ["blackjack", "toss-one"])
def test_the_lesson_and_the_test_follow_the_rooms_odd_dollars(game):
    quarter, even = table(game, blackjack_pays="6:5"), table(game, **EVEN)
    credits = [
        {each.credits.get("blackjack_6_5") for each in course_for(variant).lessons} - {None}
        for variant in (quarter, even)
    ]
    assert all(credits)
    assert credits[0].isdisjoint(credits[1])
    for seed in range(8):
        asked, _ = question(even, AssessedSkill("blackjack_6_5"), Random(seed))
        assert asked.seats[0].bets["main"] % 5 >= 2


def test_odd_dollars_are_printed_on_a_rooms_own_felt():
    assert "Odd dollars pay even money" in printed_rules(table(**EVEN)).lines[0]


def test_the_question_on_turning_up_goes_on_to_the_total():
    asked = judge_for(*question(table(**PITCH), AssessedSkill("turning_up"), Random(0))).asked
    assert [step.duty for step in asked] == ["turn", "call"]


def test_pressing_tuck_for_a_player_who_tucks_is_explained_and_not_marked():
    dealing = after_the_deal("lucky-lucky", "9C 9D", seat("TS 9H", "stand", lucky_break=5), **PITCH)
    with pytest.raises(IllegalError, match="who tucks the cards stands"):
        mistakes(dealing, "tuck 1-main-0")
