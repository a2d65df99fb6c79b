"""A room's own table: what it pays, teaches, asks and costs. Figures are from side-bets.md."""

import json
from decimal import Decimal
from fractions import Fraction
from random import Random

import pytest

from benchmarks.assessment import Room
from benchmarks.candidates import Blind, Slipper, faultless
from games.analysis.costs import frequencies
from games.analysis.costs.own_table import frequencies_at
from games.analysis.odds import Concern, chances_key, price
from games.core.errors import IllegalError
from games.engine.judge import RoundJudge
from games.engine.judge.actions import Action, Verb
from games.engine.judge.matching import right_action
from games.engine.limits import bad_bets
from games.engine.players import LiveTable
from games.engine.rounds import settle
from games.engine.scripts import read_script
from games.rules.variant import Variant
from games.training.drills import judge_for
from games.training.exams import AssessedSkill, assessed_skills_of
from games.training.exams.questions import question
from games.training.exams.touched import touched
from games.training.staging import skills_of, stage
from tests.games.own_tables import BUST, ROYAL, THREE, TWENTY, bet, table

PIT = table("lucky_break", "buster", TWENTY, BUST, limits={"twenty": (5, 25)})


def script(variant, dealer, cards, plays="", **bets):
    seat = {"seat": 1, "bets": {"main": 10, **bets}, "cards": cards, "plays": plays}
    return read_script({"game": "blackjack", "dealer": dealer, "seats": [seat]}, variant=variant)


def rules_of(variant):
    return {topic.key: topic.rule for topic in skills_of(variant)}


def test_each_break_bet_goes_by_its_own_limit():
    bets = {"lucky_break": 2, "buster": 2, "bust": 2}
    net = settle(script(PIT, "6H TC KD", "TS 7D KH", "hit", **bets)).net[1]
    assert (net["lucky_break"], net["buster"], net["bust"]) == (-2, 4, 4)
    net = settle(script(PIT, "6H TC KD", "TS QD KH", "hit", **bets)).net[1]
    assert (net["lucky_break"], net["buster"], net["bust"]) == (-2, -2, 4)


def test_a_bet_on_a_dealer_blackjack_waits_for_the_peek():
    result = settle(script(PIT, "AS KD", "QH QH", twenty=5))
    order = [step.place.spot if step.settlement else step.duty for step in result.steps]
    assert order.index("peek") < order.index("twenty")
    assert result.net[1]["twenty"] == 5000
    assert settle(script(PIT, "AS 9D", "QH QH", "stand", twenty=5)).net[1]["twenty"] == 95


@pytest.mark.parametrize(("paid", "mistake"), [(5, "wrong_line"), (52, "included_stake")])
def test_a_wrong_pay_is_named(paid, mistake):
    dealing = RoundJudge(script(table(ROYAL), "9S 9D", "KH QH", "stand", royal=2))
    while dealing.due[0].place.spot != "royal":
        dealing.act(right_action(dealing))
    [mark] = dealing.act(Action(Verb.PAY, dealing.due[0].place, Decimal(paid))).marks
    assert (mark.skill, mark.mistake) == ("royal.king_and_queen", mistake)


def test_a_bet_and_its_toke_go_by_their_own_limits():
    variant = table("lucky_lucky", ROYAL, limits={"lucky_lucky": (2, 25)})

    def refused(**bets):
        return set(bad_bets(variant, {k: Decimal(v) for k, v in {"main": 100, **bets}.items()}))

    assert refused(lucky_lucky=25, lucky_lucky_toke=2, royal=100) == set()
    assert refused(lucky_lucky=26, lucky_lucky_toke=1, royal=1) == {
        "lucky_lucky",
        "lucky_lucky_toke",
    }
    live = LiveTable(variant, 7, "limits", False)
    shoe = live.new_shoe()
    seats = [seat for number in range(30) for seat in live.deal(shoe, number).seats]
    placed = {seat.bets["lucky_lucky"] for seat in seats if "lucky_lucky" in seat.bets}
    assert 2 == min(placed) < max(placed) <= 25
    assert "(but Lucky Lucky is $2 to $25)" in rules_of(variant)["bad_bets"]


@pytest.mark.parametrize(
    ("double_on", "allowed"),
    [("any", ["5S 3D", "5S 4D", "6S 4D", "6S 5D", "AS 8D"]), ("9-11", ["5S 4D", "6S 4D", "6S 5D"]), ("10-11", ["6S 4D", "6S 5D"])],
)  # fmt: skip
def test_what_may_be_doubled(double_on, allowed):
    def may(cards):
        try:
            settle(script(table(double_on=double_on), "9S 9D", f"{cards} 2C", "double"))
        except IllegalError:
            return False
        return True

    assert [
        cards for cards in ("5S 3D", "5S 4D", "6S 4D", "6S 5D", "AS 8D") if may(cards)
    ] == allowed


def test_each_line_is_taught_in_words():
    rules = rules_of(table(ROYAL, BUST))
    assert rules["royal.king_and_queen"] == (
        "The player's first two cards are Q-K and are all one suit. Royal pays 25 to 1."
    )
    assert "If no higher line matches, Royal pays 5 to 2." in rules["royal.suited"]
    assert {"tuck", "finish_for_break"} <= rules.keys()
    assert not {"within_limit", "break_limit"} & rules.keys()


def test_a_name_is_never_taken_for_a_blank():
    variant = table(bet("{0.x} {", "dealer", ("{pays}", 2, "bust")))
    [key] = variant.game.wagers
    assert "{0.x} { pays 2 to 1" in rules_of(variant)[f"{key}.pays"]
    steps = settle(stage(variant, f"{key}.pays", Random(0))).steps
    assert any("is “{pays}”. That pays 2 to 1" in step.reason for step in steps)


def test_a_staged_loser_looks_like_a_winner():
    variant, rng = table(bet("Pair", "player", ("Pair", 11, "one rank"))), Random(0)
    hands = [stage(variant, "pair.loses", rng).seats[0].cards[:2] for _ in range(60)]
    # Two ten-values of different ranks are 8% of all losers.
    assert sum(one.points == other.points for one, other in hands) >= 20


def test_the_designers_warnings():
    def warned(*lines, **options):
        edge = price(table(bet("Mine", "player", *lines), **options), "mine")
        return [(each.concern, each.line, each.words) for each in edge.warnings]

    [(concern, line, words)] = warned(("Pair", 5, "one rank"), ("Twins", 9, "one rank, suited"))
    assert (concern, line) == (Concern.NEVER_PAYS, "twins")
    assert "paid first as Pair" in words
    [(_, _, words)] = warned(("Twins", 9, "one rank, suited"), decks=1)
    assert "No hand from 1 deck" in words
    [(concern, line, _)] = warned(("Pair", 1, "one rank"), ("Suited", 2, "suited"))
    assert (concern, line) == (Concern.RARER_PAYS_LESS, "pair")
    assert [each[0] for each in warned(("Suited", 4, "suited"))] == [Concern.PLAYERS_EDGE]
    assert warned(("Suited", 2, "suited"), ("Pair", "push", "one rank")) == []


def test_new_names_and_pays_need_no_new_count():
    renamed = bet("Crown", "player", ("Top", 9, "ranks KQ, suited"), ("Next", 1, "suited"))
    assert chances_key(table(renamed, THREE), "crown") == chances_key(table(ROYAL), "royal")


def test_the_main_bet_shows_what_an_option_costs():
    usual, six_five = (price(table(blackjack_pays=pays), "main") for pays in ("3:2", "6:5"))
    assert float(usual.house_edge * 100) == pytest.approx(0.615, abs=0.01)
    player = Fraction(2 * 24 * 96, 312 * 311)
    dealer_too = Fraction(2 * 23 * 95, 310 * 309)
    assert six_five.house_edge - usual.house_edge == player * (1 - dealer_too) * Fraction(3, 10)
    assert price(table("buster", ROYAL), "main").house_edge == usual.house_edge


def test_a_table_is_stored_whole():
    stored = json.dumps(PIT.to_data(), sort_keys=True)
    assert Variant.from_data(json.loads(stored)) == PIT


@pytest.mark.parametrize(
    ("bets", "flag"),
    [
        ((), ""),
        (("in_between", "buster"), ""),
        (("lucky_lucky", "buster"), "No approval on file"),
        ((ROYAL,), "No approval on file"),
    ],
)
def test_which_tables_a_letter_covers(bets, flag):
    assert table(*bets).flag == flag


def test_the_verdict_at_a_table_of_four_bets():
    rng, room = Random(0), Room(PIT, "own")
    assert room.sit(faultless).passed
    assert sum(room.sit(Slipper(0.01, rng)).passed for _ in range(6)) >= 5
    assert not room.sit(Slipper(0.15, rng)).passed
    for proof in assessed_skills_of(PIT):
        if proof.skill.startswith(("twenty.", "bust.")) or "limit" in proof.skill:
            assert proof in room.sit(Blind(proof, rng)).missed


@pytest.mark.parametrize("skill", ["within_limit", "break_limit"])
def test_both_break_limits_are_asked(skill):
    for seed in range(4):
        asked = (
            judge_for(*question(PIT, AssessedSkill(skill), Random(seed), side), True)
            for side in (0, 1)
        )
        assert {each.asked[0].place.spot for each in asked} == {"lucky_break", "buster"}


def test_a_bets_own_limit_is_asked():
    for seed in range(6):
        [seat] = question(PIT, AssessedSkill("bad_bets"), Random(seed), side=1)[0].seats
        assert not 5 <= seat.turned_away["twenty"] <= 25


def test_what_a_change_leaves_to_be_shown():
    top, suited = ("King and queen", 25, "ranks KQ, suited"), ("Suited", "5:2", "suited")
    every = {"royal.king_and_queen", "royal.suited", "royal.loses"}

    def left(*lines, cards="player", **more):
        return {
            proof.skill
            for proof in touched(table(ROYAL), table(bet("Royal", cards, *lines), **more))
        }

    assert left(top, suited, limits={"royal": (2, 20)}, felt_color="red", seats=9) == set()
    assert touched(table(ROYAL), table(ROYAL._replace(name="Crown"))) == []
    assert left(top, ("Suited", 3, "suited")) == {"royal.suited"}
    assert left(top, ("Suited", "5:2", "colored")) == every
    assert left(suited, top) == every - {"royal.king_and_queen"}


def test_how_often_each_payout_comes():
    rates = frequencies_at(table("buster", ROYAL))
    # Players make a side bet in 67.5% of rounds.
    assert float(rates["royal.king_and_queen"]) == pytest.approx(675 * 4 * 2 * 6 * 6 / (312 * 311))
    assert float(sum(rates[k] for k in rates if k.startswith("royal."))) == pytest.approx(675)
    assert rates["buster.3"] == frequencies("in-between")["buster.3"]
    assert "in_between.wider" not in rates
