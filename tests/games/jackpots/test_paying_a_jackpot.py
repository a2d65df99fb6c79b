"""WAC 230-15-690: $5,000 is the least that is paid at once, and only a room's custom caps it."""

import json
from decimal import Decimal

import pytest

from games.core.errors import RefusedError
from games.engine.jobs.customs import Customs
from games.engine.jobs.tasks import Work
from games.engine.scripts import read_script, write_script
from games.table_work.lessons import lesson_for
from games.training.course.glossary import TERMS
from games.training.drills import judge_for
from games.training.staging import skills_of
from tests.games.engine.test_scoring import do, until
from tests.games.hands import script, seat
from tests.games.jackpots.test_keypad import enter, finish
from tests.games.table_work.jobs import job, money, work

STAR = script("sp21", "KS AS", seat("AS KS", stax=5))


def at_the_table(paying, won=50_000, cap=None):
    dealing = until({**STAR, "meters": {"star": won}, "most_at_once": cap}, "award")
    enter(dealing, 1, "star")
    keys = paying.replace("pay", "pay 1-stax-0").replace("check", "check 0-main-0").split(", ")
    wrong = [mark for key in ("floor", *keys, "ok") for mark in do(dealing, key)]
    finish(dealing)
    return wrong


def in_the_drill(paying, won=50_000, cap=None):
    customs = {"cap_at_once": True, "most_at_once": cap} if cap else {}
    facts = {"amount": won, "bet": 5, "cards": "AH KH KH AH", "spot": "star"}
    dealing = job("jackpot_steps", "by_check", rack=None, customs=customs, **facts)
    return work(dealing, f"floor, check_list, {paying}, tax_form, sweep")


both_ways = pytest.mark.parametrize("pay", [at_the_table, in_the_drill])


@both_ways
@pytest.mark.parametrize(
    ("paying", "won", "cap"),
    [
        ("pay 5000, check 45000", 50_000, None),
        ("pay 10000, check 40000", 50_000, None),
        ("check 40000, pay 10000", 50_000, None),
        ("pay 5005, check 44995", 50_000, None),
        ("pay 50000", 50_000, None),
        ("pay 50000, check 0.17", "50000.17", None),
        ("pay 5000.01", "5000.01", None),
        ("pay 5000", 5000, None),
        ("pay 10000, check 40000", 50_000, 10_000),
        ("check 45000, pay 5000", 50_000, 5000),
        ("pay 7000", 7000, 10_000),
    ],
)
def test_a_good_dealer_pays_5000_or_more_at_once(pay, paying, won, cap):
    assert pay(paying, won, cap) == []


@both_ways
@pytest.mark.parametrize(
    ("paying", "cap", "mistakes", "over", "under"),
    [
        ("pay 4999.99, check 45000.01", None, ["too_little_at_once"], 0, "0.01"),
        ("pay 3000, check 45000", None, ["too_little_at_once"], 0, 2000),
        ("pay 3000, check 1", None, ["too_little_at_once", "wrong_check"], 0, 2000),
        ("check 45000.01, pay 5000", None, ["wrong_check"], 0, 0),
        ("check 50000, pay 10000", None, ["wrong_check"], 0, 0),
        ("pay 10000.01, check 39999.99", 10_000, ["over_the_cap"], "0.01", 0),
        ("pay 15000, check 40000", 10_000, ["over_the_cap"], 5000, 0),
        ("pay 50000", 10_000, ["over_the_cap"], 40_000, 0),
        ("check 39999.99, pay 10000", 10_000, ["wrong_check"], 0, 0),
        ("pay 50001", None, ["wrong_amount"], 1, 0),
        ("pay 10000", None, ["no_check"], 0, 0),
        ("pay 10000, check 45000", None, ["wrong_check"], 0, 0),
        ("check 40000, pay 5000", None, ["wrong_amount"], 0, 5000),
        ("pay 50000, check 45000", None, ["not_called_for"], 0, 0),
    ],
)
def test_too_little_too_much_and_parts_that_do_not_add_up(pay, paying, cap, mistakes, over, under):
    wrong = pay(paying, cap=cap)
    assert [mark.mistake for mark in wrong] == mistakes
    assert money(wrong) == (Decimal(over), Decimal(under))


@both_ways
def test_a_jackpot_of_5000_or_less_is_paid_in_full(pay):
    assert [mark.mistake for mark in pay("pay 4000", won=5000)] == ["wrong_amount"]
    assert [mark.mistake for mark in pay("check 1, pay 5000", won=5000)] == ["not_called_for"]


@both_ways
def test_a_correction_goes_by_what_the_dealer_chose(pay):
    [mark] = pay("pay 10000, check 45000")
    assert "$50,000 minus the $10,000 paid now leaves $40,000" in mark.correction
    [mark] = pay("pay 20000, check 30000", cap=10_000)
    assert "This room pays no more than $10,000 at the table." in mark.correction


def test_a_second_winner_does_not_change_what_the_first_was_paid():
    two = script("sp21", "KS AS", *[seat("AS KS", stax=5)] * 2, meters={"star": 60_000})
    dealing = until(two, "award")
    for number, paid in ((2, 60_000), (1, 50_000)):
        enter(dealing, number, "star")
        keys = ("floor", f"pay {number}-stax-0 {paid}", "ok")
        assert [mark for key in keys for mark in do(dealing, key)] == []
    awards = [step.settlement.net for step in dealing.steps if step.award and step.settlement]
    assert awards == [60_000, 50_000]


@pytest.mark.parametrize(("check", "wrong"), [(45_000, []), (40_000, ["wrong_check"])])
def test_the_question_about_the_check_says_what_was_paid_and_has_one_answer(check, wrong):
    asked = judge_for(read_script({**STAR, "skill": "check", "focus": 1}), "question")
    assert "the least allowed" in asked.prompt
    assert [mark.mistake for mark in do(asked, f"check 0-main-0 {check}")] == wrong


def test_a_round_keeps_its_cap_and_none_is_under_the_states_minimum():
    stored = json.loads(json.dumps(write_script(read_script({**STAR, "most_at_once": "7,500"}))))
    assert read_script(stored).most_at_once == 7500
    with pytest.raises(RefusedError, match=r"\$5,000"):
        read_script({**STAR, "most_at_once": 4999})
    with pytest.raises(RefusedError, match=r"\$5,000"):
        Customs.from_data({"most_at_once": 4999})


def test_the_lessons_teach_a_minimum():
    variant = read_script(STAR).variant
    taught = [
        next(topic.rule for topic in skills_of(variant) if topic.key == "check"),
        variant.game.wagers["stax"].summary,
        next(term.means for term in TERMS if term.name == "Check"),
        " ".join(line.words for line in lesson_for(Work.JACKPOT_STEPS, Customs()).lines),
    ]
    assert [words for words in taught if "at least $5,000" not in words] == []
