"""A live class's questions, the judging of one answer, and the spread of a class's answers."""

from random import Random

import pytest

from games.core.chips import worth
from games.core.errors import RefusedError
from games.engine.judge.actions import read_action
from games.engine.scripts import read_script
from games.rules.catalog import GAMES
from games.rules.variant import Variant
from games.training.course import course_for
from games.training.drills import expected
from games.training.drills.hand_questions import questions_about
from games.training.drills.one_answer import OneAnswerJudge
from games.training.live_class.answers import Judged, judged, right_answer, spread
from games.training.live_class.questions import (
    askable,
    from_a_hand,
    or_a_near_miss,
    skills_of_lesson,
    staged,
)
from tests.staged import script, seat

TABLES = [
    *((key, {}) for key in GAMES),
    ("baccarat", {"commission_to": "0.05"}),
    ("baccarat", {"banker_pays": "seven_pushes"}),
    ("pai-gow", {"main_pays": "queen_pushes"}),
]
SUITED_21 = script("lucky-lucky", "9H 8D", seat(1, "10H 2H 9C", "hit", lucky_lucky=5))
DOUBLED = script("blackjack", "9C 8D", seat(2, "6S 5D 9H", "double"), skill="double", focus=2)
SURRENDER = script("sp21", "KC 8D", seat(1, "KS 6D", "surrender"), skill="surrender", focus=1)
SOFT_17 = script("blackjack", "6C AD 2S", seat(1, "KS 8D", "stand"), skill="soft_17", focus=0)
STAX_BLACKJACK = script("sp21", "9C 8D", seat(1, "AS KD", stax=5), skill="stax.blackjack", focus=1)
STAR = script(
    "sp21",
    "AS KS",
    seat(1, "AS KS", "none", stax=5),
    skill="stax.star",
    focus=1,
    meters={"star": "412345.67", "spade": 5000, "heart": 300, "diamond": 300},
)


def answer(data, verb, entry=""):
    hand = from_a_hand(read_script(data))[0]
    return judged(hand, read_action(verb, str(OneAnswerJudge(hand).due[0].place), entry))


@pytest.mark.parametrize(
    ("data", "verb", "entry", "words", "mistake"),
    [
        (SUITED_21, "pay", "50", "Pay $50", ""),
        (SUITED_21, "pay", "$50.00", "Pay $50", ""),
        (SUITED_21, "pay", "15", "Pay $15", "wrong_line"),
        (SUITED_21, "pay", "55", "Pay $55", "included_stake"),
        (SUITED_21, "take", "", "Take", "took_a_winner"),
        (SUITED_21, "take", "5", "Take", "took_a_winner"),
        (DOUBLED, "pay", "20", "Pay $20", ""),
        (SURRENDER, "take", "5", "Take $5", ""),
        (SOFT_17, "deal", "", "Hit", ""),
        (STAX_BLACKJACK, "pay", "25", "Pay $25", ""),
        (STAX_BLACKJACK, "pay", "50", "Pay $50", "wrong_line"),
        (STAX_BLACKJACK, "pay", "30", "Pay $30", "returned_stax"),
        (STAR, "pay", "412345.67", "Pay $412,345.67", ""),
        (STAR, "pay", "5000", "Pay $5,000", "wrong_line"),
    ],
)
def test_an_answer_is_judged_by_the_rules(data, verb, entry, words, mistake):
    assert answer(data, verb, entry)[:2] == (words, mistake)


@pytest.mark.parametrize(
    ("data", "verb", "entry"), [(DOUBLED, "pay", "10"), (SOFT_17, "stand", "")]
)
def test_half_an_answer_is_wrong_and_does_not_leave_the_question_open(data, verb, entry):
    assert answer(data, verb, entry).mistake


@pytest.mark.parametrize(
    ("verb", "entry"), [("pay", "500000"), ("deal", ""), ("floor", ""), ("take", "6")]
)
def test_a_slip_is_refused_whether_the_bet_wins_or_loses(verb, entry):
    loses = script("lucky-lucky", "5H KD 9S", seat(1, "10H 2H", "stand", lucky_lucky=5))
    for data in (SUITED_21, loses):
        with pytest.raises(RefusedError):
            answer(data, verb, entry)


def test_the_right_answer_has_its_chips_and_its_working():
    right = right_answer(from_a_hand(read_script(SUITED_21))[0])
    assert (right.words, worth(right.chips)) == ("Pay $50", 50)
    assert "10 to 1" in right.reason
    assert right_answer(read_script(STAR)).chips == ()
    assert right_answer(read_script(SURRENDER)).chips == ()


def test_a_written_hand_asks_each_bet_in_order_unless_it_is_labeled():
    def asked(data):
        return [(each.skill, each.focus) for each in from_a_hand(read_script(data))]

    both = [("lucky_lucky.suited_21", 1), ("win", 1)]
    assert asked(SUITED_21) == both
    assert asked(SUITED_21 | {"skill": "win", "focus": 1}) == both[1:]
    assert asked(SUITED_21 | {"skill": "signals", "focus": 1}) == both
    assert [each.drill for each in questions_about(read_script(STAX_BLACKJACK))] == ["keypad"]


@pytest.mark.parametrize(("game", "options"), TABLES)
def test_every_skill_that_is_offered_takes_one_answer_and_gives_one_mark(game, options):
    variant, rng = Variant.approved(GAMES[game], options), Random(game)
    for topic in askable(variant):
        judge = OneAnswerJudge(staged(variant, str(topic.key), rng))
        [mark] = judge.act(expected(judge)).marks
        assert (mark.skill, mark.right, judge.finished) == (topic.key, True, True)


@pytest.mark.parametrize("game", GAMES)
def test_a_near_miss_can_be_asked_too(game):
    variant, rng = Variant.approved(GAMES[game]), Random(game)
    known = [str(topic.key) for topic in askable(variant)]
    asked = {or_a_near_miss(variant, skill, [skill], rng) for skill in known for _ in range(12)}
    assert asked == set(known)
    mixed = {or_a_near_miss(variant, "loss", ["loss"], rng) for _ in range(40)}
    assert mixed == {"loss", "win"}
    assert {or_a_near_miss(variant, "loss", known, rng) for _ in range(40)} == {"loss"}


def test_another_like_this_has_another_answer_and_the_dealer_both_hits_and_stands():
    variant, rng = Variant.approved(GAMES["lucky-lucky"]), Random(1)
    hand = staged(variant, "blackjack_3_2", rng)
    for _ in range(10):
        before, hand = hand, staged(variant, "blackjack_3_2", rng, after=hand)
        assert right_answer(hand).words != right_answer(before).words
    draws = {right_answer(staged(variant, "dealer_draws", rng)).words for _ in range(20)}
    assert draws == {"Hit", "Stand"}


def test_a_lesson_gives_its_own_skills_and_none_of_several_steps():
    variant = Variant.approved(GAMES["sp21"])
    lessons = {each.key: skills_of_lesson(variant, each) for each in course_for(variant).lessons}
    assert lessons["insurance"] == ["insurance", "most_insurance", "dealer_blackjack"]
    assert "match.loses" in lessons["bet-match-2"]
    assert lessons["terminal"] == lessons["mock"] == []


def test_the_spread_counts_everyone_once_with_the_right_answer_first():
    right = [Judged("Soft 17"), Judged("7 or 17")]
    wrong = [Judged(str(total), "wrong_total") for total in (7, 7, 7, 16, 16, 18, 19, 27)]
    shares = [(each.words, each.people) for each in spread("17", [*wrong, *right])]
    assert shares == [("17", 2), ("7", 3), ("16", 2), ("18", 1), ("Other answers", 2)]
    assert [(each.words, each.people) for each in spread("17", [])] == [("17", 0)]
