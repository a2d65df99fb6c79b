"""Lessons for someone who is slow, is interrupted, or forgets."""

from datetime import timedelta

import pytest
from django.utils import timezone

from benchmarks.learners import Learner
from benchmarks.site_clock import site_clock
from games.engine.judge.marks import Kind, Mark
from games.engine.mistakes import Mistake
from games.training.course import Part
from tests.trainer.assessing import assign, blind_to, client_of
from tests.trainer.course.reading import check_it_was_short_and_varied, in_sight, words_on
from tests.trainer.course.test_course import GAME, already_knows, lesson, outlook
from trainer.assessments import standing
from trainer.course.pace import minutes_for, speed_of
from trainer.course.starting import start_lesson
from trainer.course.tables import find_table
from trainer.practice.records import review
from trainer.tables.abandoned import end_abandoned_tests
from trainer.tables.models import Sitting

COURSE = f"/course/{GAME}/"


@pytest.fixture
def me(trainee):
    return client_of(trainee)


@pytest.fixture
def learner(trainee):
    """Takes 14 seconds to add up a hand."""
    return Learner(trainee, find_table(GAME), pace=2.8)


def begin(learner, key, rounds):
    return learner.deal(start_lesson(learner.person, learner.table, lesson(learner, key)), rounds)


def test_the_first_lesson_counts_down_and_ends_well(me, learner):
    sitting, counts = begin(learner, "totals", 0), []
    while not sitting.ended:
        counts.append(sitting.purpose.count(sitting.rounds_dealt + 1))
        learner.deal(sitting, 1)
    assert counts == [("Example", 1, "7", 7), *(("Question", n, "7", 8 - n) for n in range(2, 8))]
    assert sitting.dealing_ms == 7 * 14_000
    page = me.get(f"/tables/{sitting.pk}/summary/")
    assert "Lesson done You got all 6 right. You have done 1 of 13 lessons." in words_on(page)
    assert "to work on" not in page.text
    assert [each.text for each in in_sight(page, "a")] == [
        "Next: Reading stacks",
        "See all lessons",
    ]


@pytest.mark.usefixtures("toy_game")
def test_an_outside_familys_lessons_are_short_and_varied_too(trainee):
    learner = Learner(trainee, find_table("last-digit"), pace=4)
    for each in learner.table.course.lessons[:-1]:
        check_it_was_short_and_varied(learner.take(each))
    assert learner.progress.next.is_mock


def test_a_whole_round_is_counted_as_a_round(learner):
    titles = [each.title for each in learner.take(lesson(learner, "round")).rounds.all()]
    assert titles == ["Example 1", *(f"Question {n}" for n in range(2, 6)), "Round 6"]


def stay_away(me, sitting):
    with site_clock(timezone.now() + timedelta(days=2)):
        end_abandoned_tests()


LEAVINGS = {
    "pressing Leave": lambda me, sitting: me.post(f"/tables/{sitting.pk}/leave/"),
    "closing the tab": lambda me, sitting: None,
    "starting another": lambda me, sitting: me.post(f"{COURSE}lessons/totals/"),
    "staying away": stay_away,
}


@pytest.mark.parametrize("how", LEAVINGS)
def test_leaving_keeps_the_place_in_a_skill_that_is_partly_shown(me, learner, how):
    first = begin(learner, "three-to-two", 4)  # the example, and three of five questions
    LEAVINGS[how](me, first)
    first.refresh_from_db()
    assert bool(first.ended) == (how in ("pressing Leave", "starting another"))
    assert "Your place is saved" in me.get(f"/tables/{first.pk}/summary/").text
    assert "You have 2 questions left" in me.get(f"{COURSE}lessons/three-to-two/").text
    learner.take(lesson(learner, "three-to-two"))
    sittings = Sitting.objects.filter(plan__lesson="three-to-two")
    assert sum(each.rounds_dealt for each in sittings) == 6
    assert not learner.progress.owed(lesson(learner, "three-to-two"))
    assert learner.take(lesson(learner, "three-to-two")).rounds_dealt == 6


def test_the_place_in_a_shared_lesson_holds_at_another_game(learner):
    begin(learner, "totals", 5)
    elsewhere = Learner(learner.person, find_table("sp21"))
    assert elsewhere.take(lesson(elsewhere, "totals")).rounds_dealt == 2
    assert learner.progress.done == 1


def test_a_slow_trainee_finishes_an_assigned_course_and_then_trains_speed(me, learner, group):
    work, course = assign(group, kind="course", table=GAME), learner.table.course
    Learner(learner.person, learner.table, blind_to("win")).take(lesson(learner, "even-money"))
    already_knows(learner, course.lessons[:-2])
    learner.take(lesson(learner, "pace"))
    assert learner.progress.next.is_mock
    page = me.get(f"/tables/{learner.take(lesson(learner, 'mock')).pk}/summary/")
    assert "You know every skill" in page.text
    assert standing.standing_of(work, learner.person).words == "Done"
    assert (outlook(learner).outlook, outlook(learner).advice) == ("not_yet", "speed")
    assert in_sight(me.get(COURSE), "a")[0].get("href") == f"{COURSE}speed/"
    learner.pace = 1.2
    for _ in range(2):
        me.post(f"{COURSE}speed/")
        sitting = learner.deal(Sitting.objects.first())
    assert "fast enough for the test on 11 of 11" in me.get(f"/tables/{sitting.pk}/summary/").text
    assert outlook(learner).advice == "retake"
    learner.take(lesson(learner, "mock"))
    assert outlook(learner).outlook == "likely"


def test_speed_practice_waits_for_something_to_practice(me):
    assert "Finish a few lessons first" in me.post(f"{COURSE}speed/").text
    assert not Sitting.objects.exists()


def test_one_lesson_is_enough_to_know_a_trainees_pace(me, learner):
    def minutes():
        return minutes_for(learner.person, learner.progress, lesson(learner, "mock"))

    untimed, before = minutes(), me.get(COURSE)
    assert "Your speed" not in before.text
    learner.take(lesson(learner, "totals"))
    assert speed_of(learner.person).pace == pytest.approx(2.8)
    assert minutes() == pytest.approx(untimed * 2.8 / 1.5, abs=1.5)
    after = me.get(COURSE)
    assert after.context["ms_left"] > 1.4 * before.context["ms_left"]
    assert "You take about 14 seconds for a question, and the test allows 8." in after.text
    already_knows(learner, learner.table.course.lessons[:-1])
    assert outlook(learner).advice == "speed"


def test_a_pass_is_not_promised_to_someone_who_has_stayed_away(learner):
    learner.pace = 1
    learner.take(lesson(learner, "mock"))
    for days, said in ((1, "likely"), (14, "unsure")):
        with site_clock(learner.now + timedelta(days=days)):
            assert outlook(learner).outlook == said


def test_one_slip_on_a_known_skill_is_close_and_a_second_is_not(learner):
    learner.pace = 1
    learner.take(lesson(learner, "mock"))
    for said in ("close", "not_yet"):
        slip = Mark(Kind.PAYOUT, "push", Mistake.SKIPPED_STEP)
        review(learner.person.pk, GAME, [(slip, 1000)], timezone.now())
        assert (outlook(learner).outlook, outlook(learner).advice) == (said, "review")


def test_a_newcomers_course_page_shows_only_the_basics(me, learner):
    links = [each.get("href") for each in in_sight(me.get(COURSE), "a")]
    basics = {f"{COURSE}lessons/{each.key}/" for each in learner.progress.left(Part.BASICS)}
    assert set(links) == {*basics, f"{COURSE}test-out/", "/glossary/"}


def test_a_lessons_amounts_and_drawings_are_not_translated(me):
    page = me.get(f"{COURSE}lessons/stacks/")
    assert "$35" in [each.text for each in in_sight(page, "span[@translate='no']")]
    assert {each.get("translate") for each in in_sight(page, "span[@role='img']")} == {"no"}
