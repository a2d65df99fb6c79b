"""A table's course: what it teaches, in what order, and when a lesson lets someone go."""

from dataclasses import replace
from itertools import pairwise
from random import Random

import pytest

from games.core.chips import fewest_chips
from games.rules.catalog import GAMES
from games.rules.family_folders import merged
from games.rules.game import MAIN
from games.rules.variant import Variant
from games.training.course import Course, LessonRun, Part, Progress, course_for
from games.training.course.exercises import exercise
from games.training.course.glossary import TERMS, with_terms
from games.training.course.length import minutes, rungs_for
from games.training.course.place import Place, run_for
from games.training.course.run import Answer
from games.training.course.speed import Speed, latest_speed
from games.training.drills import judge_for
from games.training.exams import assessed_skills_of
from games.training.staging import Amounts
from tests.games.own_tables import BUST, ROYAL, TWENTY, bet, table

CLEAN, SLOW, HINTED, WRONG = Answer


def approved(game, **options):
    return Variant.approved(GAMES[game], options)


TABLES = {
    **{game: approved(game) for game in GAMES},
    "redoubles": approved("sp21", redouble=True, totals_called="dealer"),
    "free bonus": approved("in-between", free_bonus="B1", blackjack_pays="6:5", surrender=True),
    "silent": approved("bet-the-set", totals_called="none", soft17="stand", settling_order="losers_first"),
    "toss at 6:5": approved("toss-one", blackjack_pays="6:5", table_min=25, table_max=30),
    "no commission": approved("baccarat", banker_pays="seven_pushes"),
    "nickels": approved("baccarat", commission_to="0.05", table_min=25, table_max=30),
    "queen pushes": approved("pai-gow", main_pays="queen_pushes", way_pair_groups="6-9-12"),
    "own": table("buster", ROYAL, TWENTY, BUST),
}  # fmt: skip
each_table = pytest.mark.parametrize("variant", TABLES.values(), ids=TABLES)


def keys(variant, part):
    return [each.key for each in course_for(variant).lessons if each.part is part]


@each_table
def test_every_assessed_skill_has_a_short_lesson_and_all_fit_in_two_hours(variant):
    course = course_for(variant)
    *lessons, mock = course.lessons
    assert {str(each) for each in assessed_skills_of(variant)} <= {
        p for each in lessons for p in each.credits
    }
    assert max(minutes(course, each) for each in lessons) <= 5
    assert sum(minutes(course, each) for each in course.lessons) <= 120
    assert [each.part for each in course.lessons] == sorted((each.part for each in course.lessons), key=list(Part).index)  # fmt: skip
    assert (lessons[0].pictures, lessons[-1].key, mock.is_mock) == ("cards", "pace", True)
    assert len({each.key for each in course.lessons}) == len(course.lessons)


@each_table
def test_no_lesson_asks_for_what_comes_later(variant):
    course, met = course_for(variant), {"signals"}
    for lesson in course.lessons[:-2]:
        met |= {proof.removesuffix(":naming") for proof in lesson.credits}
        assert set(lesson.review) <= met
        at = course.table_for(lesson.proofs)
        for proof in lesson.credits:
            for side, amounts in enumerate((Amounts.EASY, Amounts.AWKWARD)):
                script, drill = exercise(at, proof, Random(side), amounts, side, course.met_by(lesson))  # fmt: skip
                dealing = judge_for(script, drill)
                asked = {step.skill for step in (dealing.asked if drill else dealing.steps)}
                assert asked
                assert asked <= met, (lesson.key, proof)


def test_the_basics_come_in_order_and_count_in_every_game():
    basics = ["totals", "stacks", "even-money", "three-to-two", "dealers-hand", "round", "insurance", "splits-and-doubles"]  # fmt: skip
    assert keys(TABLES["sp21"], Part.BASICS) == basics
    lessons = course_for(TABLES["lucky-lucky"]).lessons
    held = {credit for each in lessons for credit in each.credits.values()}
    for game in set(GAMES) - {"baccarat", "pai-gow"}:  # which share only the reading of stacks
        assert not Progress(course_for(TABLES[game]), held).left(Part.BASICS)
    # But not a game's own way with a basic skill, nor a house's.
    assert Progress(course_for(TABLES["sp21"]), held).next.key == "always-wins"
    silent = Progress(course_for(TABLES["silent"]), held)
    assert [silent.owed(each) for each in silent.left(Part.BASICS)] == [
        ["stand_soft_17"],
        ["order"],
    ]


def test_a_changed_pay_reopens_just_its_line_and_the_audition():
    lessons = course_for(approved("lucky-lucky")).lessons
    held = {credit for each in lessons for credit in each.credits.values()}
    old, new = (approved("lucky-lucky", lucky_lucky_table=n).paytables["lucky_lucky"] for n in "12")
    changed = {f"lucky_lucky.{key}" for key in new.lines if new[key].pay != old[key].pay}
    progress = Progress(course_for(approved("lucky-lucky", lucky_lucky_table="2")), held)
    assert changed
    assert {p for each in progress.left() for p in progress.owed(each)} == {
        *changed,
        "pace",
        "mock",
    }


def test_a_side_bet_goes_from_its_common_lines_to_its_rare_ones():
    course = course_for(TABLES["in-between"])
    lines = [p for key in ("bet-buster", "bet-buster-2") for p in course.lesson(key).credits]
    assert lines == [f"buster.{each}" for each in ("3", "4", "5", "loses", "6", "7", "8")]
    own = course_for(table(bet("Odd {one}", "player", ("Rare", 1, "ranks AA"), ("Often", 50, "suited"))))  # fmt: skip
    [lesson] = [each for each in own.lessons if each.part is Part.SIDE_BETS]
    assert [own.name(each) for each in lesson.credits] == [f"Odd {{one}}: {each}" for each in ("Often", "Rare", "losing bets")]  # fmt: skip
    assert lesson.words[0].startswith("Odd {one} is a side bet.")


def test_the_words_are_for_this_table():
    blue = replace(TABLES["toss-one"], rules=replace(TABLES["toss-one"].rules, chip_5="blue"))
    words = " ".join(course_for(blue).lesson("three-to-two").words)
    assert "A blue chip pays $7.50" in words
    assert "two ten-value cards" in words
    assert "push" not in " ".join(course_for(blue).lesson("even-money").words)


def test_easy_amounts_come_first_and_awkward_ones_last():
    course, colors = course_for(TABLES["lucky-lucky"]), []
    run = LessonRun.begin("seed", rungs_for(course, course.lesson("three-to-two")))
    while proof := run.asking:
        script, _ = exercise(course.variant, proof, Random(len(colors)), run.amounts(proof))
        [(name, amount)] = script.seats[0].bets.items()
        assert name == MAIN
        colors.append(len(set(fewest_chips(amount))) + bool(amount % 1))
        run.note(CLEAN, 1)
    assert (colors[0], min(colors[-2:])) >= (1, 3)
    assert [min(each, 3) for each in colors] == sorted(min(each, 3) for each in colors)
    assert colors[0] == 1


def after(answers, is_a_test=False, proof="win", rungs=2):
    run = LessonRun.begin("seed", {proof: rungs}, is_a_test)
    for answer in answers:
        run.note(answer, 1)
    return "shown" if run.shown else "asking" if run.asking else "given up"


@pytest.mark.parametrize(
    ("answers", "how", "end"),
    [
        ([CLEAN, CLEAN], {}, "shown"),
        ([SLOW, CLEAN], {}, "shown"),
        ([SLOW, SLOW], {}, "shown"),
        ([HINTED] * 2, {}, "asking"),
        ([HINTED, WRONG, HINTED], {}, "given up"),
        ([CLEAN, HINTED], {}, "asking"),
        ([CLEAN, HINTED, CLEAN], {}, "shown"),
        ([CLEAN, WRONG, CLEAN], {}, "asking"),
        ([CLEAN, WRONG] * 7, {}, "asking"),
        ([CLEAN, WRONG] * 8, {}, "given up"),
        ([CLEAN, WRONG, CLEAN, CLEAN], {}, "shown"),
        ([CLEAN, WRONG, CLEAN], {"proof": "pace"}, "shown"),
        ([SLOW, SLOW], {"proof": "pace"}, "shown"),
        ([SLOW], {"is_a_test": True, "rungs": 1}, "shown"),
        ([WRONG, CLEAN], {"is_a_test": True, "rungs": 1}, "asking"),
        ([WRONG, CLEAN, CLEAN], {"is_a_test": True, "rungs": 1}, "shown"),
        ([WRONG, CLEAN, WRONG], {"is_a_test": True, "rungs": 1}, "given up"),
    ],
)
def test_a_skill_is_shown_once_it_is_right_without_help_however_slowly(answers, how, end):
    assert after(answers, **how) == end


def questions_in(course, lesson):
    run = run_for(course, lesson, "seed", ())
    asked = [run.example]
    while proof := run.asking:
        asked.append(proof)
        run.note(SLOW, 5 * 60_000)
    assert set(lesson.credits) <= set(run.shown)
    return asked


LONG = bet("Long", "player", *((f"Total {n}", n, f"total {n}") for n in range(5, 17)))


@pytest.mark.parametrize("variant", [*TABLES.values(), table(LONG)], ids=[*TABLES, "long"])
def test_twelve_right_answers_finish_any_lesson_however_slow(variant):
    course = course_for(variant)
    for lesson in course.lessons[:-1]:
        asked = questions_in(course, lesson)
        assert len(asked) <= 12, lesson.key
        for at, (one, following) in enumerate(pairwise(asked), 1):
            assert one != following or set(asked[at:]) == {one}, (lesson.key, asked)


def test_a_written_lesson_with_too_many_skills_is_split_and_its_key_still_opens():
    whole = course_for(TABLES["sp21"])
    skills = ["totals", "soft_totals", "long_totals", "stacks", "win", "loss", "push"]
    course = Course(whole.variant, whole.data)
    vars(course)["written"] = merged([whole.written, {"lessons": {"totals": {"skills": skills}}}])
    first, second = course.lessons[:2]
    assert (first.key, second.key) == ("totals", "totals-part-2")
    assert [*first.credits, *second.credits] == skills
    assert max(len(questions_in(course, each)) for each in (first, second)) <= 12


def test_a_changed_rule_loses_the_place_in_its_own_skill_only():
    course = course_for(TABLES["lucky-lucky"])
    lesson = course.lesson("bet-lucky_break")
    run = run_for(course, lesson, "seed", ())
    for _ in lesson.credits:
        run.note(CLEAN, 1)
    earlier = Place({**lesson.credits, "lucky_break.22": "another pay"}, run, True)
    owed = run_for(course, lesson, "seed", (), earlier).owed
    assert owed == {"lucky_break.22": 2, "lucky_break.23": 1, "lucky_break.loses": 1}


def test_speed_is_read_from_whole_sessions_and_is_known_after_five_questions():
    newest_first = [*[(3, 2, 1)] * 15, *[(2, 4, 1)] * 10, *[(1, 99, 1)] * 10]
    assert latest_speed(newest_first) == (25, 70, 25)
    assert [Speed(n, 14_000 * n, 5_000 * n).is_over(150) for n in (4, 5)] == [False, True]
    assert not Speed(10, 75_000, 50_000).is_over(150)
    assert Speed(10, 81_000, 53_000).seconds(150) == (9, 8)


def test_a_term_is_linked_once_and_only_as_a_whole_word():
    seen, text = set(), "Size into the Side Bets; a side bet is no place for a ſplit or an ace."
    pieces = list(with_terms(text, seen))
    assert "".join(words for words, _ in pieces) == text
    assert [(w, t.name) for w, t in pieces if t] == [("Size into", "Size in"), ("Side Bets", "Side bet"), ("ace", "Ace")]  # fmt: skip
    assert not any(term for _, term in with_terms("An ace.", seen))
    assert [w for w, t in with_terms("Press “Stand” to stand.", set()) if t] == ["stand"]
    assert len({term.anchor for term in TERMS}) == len(TERMS)
