"""Learning pai gow poker on the site, by a room's own house way."""

import json
from collections import Counter
from io import StringIO

import pytest
from django.core.management import call_command
from django.utils import timezone

from benchmarks.learners import Learner
from games.engine.judge.actions import setting
from games.engine.steps import Duty
from games.families.pai_gow.tests.by_the_book import standard_lows, values
from games.training.drills import expected
from games.training.hints import hints_for
from tests.trainer.assessing import client_of, finish
from tests.trainer.course.reading import in_sight, words_on
from tests.trainer.practice.test_practice import deal, opened
from tests.trainer.rooms.test_tables import add
from tests.trainer.site.test_standard_rules import signed_pass
from trainer.accounts.models import CardRoom
from trainer.assessments import catch_up
from trainer.assessments.qualifying import Qualifications
from trainer.course.tables import find_table
from trainer.practice.learned import grant
from trainer.practice.models import SavedHand
from trainer.tables.models import Mark
from trainer.variants import drafts

ROW = "way_low_high"  # by the standard rules, a single ace keeps these two pairs together
NEW_RULE = "and a high pair (jacks to kings), always split them, and put the lower pair low."


@pytest.fixture
def me(trainee):
    return client_of(trainee)


def by_the_old_way(dealing):
    step = dealing.due[0]
    if step.duty is not Duty.SET:
        return [expected(dealing)]
    return [setting(step.place, tuple(min(standard_lows(dealing.layout.dealer.cards), key=sorted)))]


def by_the_new_way(dealing):
    step, cards = dealing.due[0], dealing.layout.dealer.cards
    if step.skill != ROW:
        return by_the_old_way(dealing)
    assert NEW_RULE in hints_for(dealing)[1].words
    lower = min(value for value, count in Counter(values(cards)).items() if count == 2)
    return [setting(step.place, tuple(card for card in cards if values([card]) == [lower]))]


def test_a_changed_row_is_all_that_is_taught_again_and_tested_again(manager, group, trainee, me):
    draft = drafts.start_from_cells("pai-gow", {"name": "Pit"}, manager)
    first = drafts.publish(draft.pk, manager)
    add(client_of(manager), CardRoom.main(), first.key)
    signed_pass(group, trainee, manager, first.key)
    lessons = find_table(first.key).course.lessons
    grant(trainee.pk, [c for each in lessons for c in each.credits.values()], timezone.now())

    def held():
        return Qualifications([trainee.pk]).of(trainee.pk, "pai-gow")

    assert held().state == "ready"
    draft.refresh_from_db()
    drafts.save(draft.pk, draft.cells, draft.cells | {f"rule.{ROW}": "split"}, manager)
    learner = Learner(trainee, find_table(drafts.publish(draft.pk, manager).key), by_the_old_way)
    assert (held().state, [each.skill for each in held().to_show]) == ("changed", [ROW])
    lesson, *whole_game = learner.progress.left()
    assert learner.progress.owed(lesson) == [ROW]
    assert [each.key for each in whole_game] == ["pace", "mock"]
    assert NEW_RULE in words_on(me.get(f"/course/{first.key}/lessons/{lesson.key}/"))

    learner.take(lesson)
    wrong = Mark.objects.exclude(mistake="")
    assert {(mark.skill, mark.mistake) for mark in wrong} == {(ROW, "wrong_house_way")}
    assert all(NEW_RULE in mark.correction for mark in wrong)
    assert learner.progress.owed(lesson) == [ROW]
    learner.candidate = by_the_new_way
    learner.take(lesson)
    assert learner.progress.owed(lesson) == []

    assert not finish(catch_up.start(trainee, "pai-gow"), by_the_old_way).passed
    assert [each.skill for each in held().to_show] == [ROW]
    assert finish(catch_up.start(trainee, "pai-gow"), by_the_new_way).passed
    assert held().state == "ready"


def test_the_course_follows_the_tables_options(me, manager):
    cells = {"main_pays": "queen_pushes", "wheel": "lowest", "way_pair_groups": "6-9-12"}
    cells = {"name": "Pit", **{f"rule.{key}": value for key, value in cells.items()}}
    key = drafts.publish(drafts.start_from_cells("pai-gow", cells, manager).pk, manager).key
    keys = {each.key for each in find_table(key).course.lessons}
    assert {"queen-push", "no-commission"} <= keys
    assert not keys & {"commission", "odd-commission"}
    assert "A-2-3-4-5 is the lowest" in words_on(me.get(f"/course/{key}/lessons/close-hands/"))
    two_pairs = me.get(f"/course/{key}/lessons/two-pairs/")
    assert "Low is 2s to 5s, medium is 6s to 8s" in words_on(two_pairs)


def test_the_first_lesson_on_setting_shows_its_rules_with_hands_that_are_set(me):
    page = me.get("/course/pai-gow/lessons/setting-a-hand/")
    captions = in_sight(page, "ul[@class='taught']//span[@class='picture']/b")
    assert [each.text_content() for each in captions] == ["High", "Low"] * 4


@pytest.mark.parametrize(
    "choice",
    [{"drill_set": "two_pairs"}, {"drill": "table"}, {"mode": "sprint"}, {"mode": "spot"}],
    ids=str,
)
def test_each_kind_of_drill_deals_pai_gow(me, choice):
    me.post("/practice/start/", {"game": "pai-gow", **choice})
    table, clock = opened()
    deal(table, clock, 4)
    assert table.score.rounds == 4
    assert not Mark.objects.exclude(mistake="").exists()


def test_an_instructor_picks_a_hand_with_the_joker(instructor):
    staff = client_of(instructor)
    assert 'value="JK"' in staff.get("/hands/?game=pai-gow").text
    assert 'value="JK"' not in staff.get("/hands/?game=baccarat").text
    seat = {"2.cards": "AS AH QH TD 8C 6S 4H", "2.plays": "low:AS+AH", "2.main": "25"}
    form = {"game": "pai-gow", "dealer": "JK KD QS JC TS 3D 2H", **seat}
    staff.post("/hands/", form | {"title": "A foul", "save": ""})
    staff.post(f"/hands/{SavedHand.objects.get().pk}/deal/")
    deal(*opened(), 1)
    assert {"way_straight", "foul"} <= set(Mark.objects.values_list("skill", flat=True))


def test_the_stage_command_covers_both_kinds_of_table():
    call_command("stage", "pai-gow", stdout=(printed := StringIO()))
    skills = {json.loads(line)["skill"] for line in printed.getvalue().splitlines()}
    assert {"odd_commission", "queen_push", "way_five_aces", "envy.seven_natural"} <= skills
