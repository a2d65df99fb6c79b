"""What a trainee is told when their table's rules change in the middle of its course."""

import pytest

from benchmarks.learners import Learner
from tests.trainer.assessing import client_of
from tests.trainer.course.reading import words_on
from trainer.course.starting import start_lesson
from trainer.course.tables import find_table
from trainer.variants import drafts

NOTICE = "One rule at this table is different from the one that you learned"
CHANGES = [
    ("pai-gow", "way_low_medium", {"rule.way_low_medium": "split"}, "Two pairs: low and medium"),
    ("baccarat", "tie.tie", {"pay.tie.tie": "9"}, "Tie"),
]


def first_version(game, manager):
    return drafts.publish(drafts.start_from_cells(game, {"name": "Pit"}, manager).pk, manager)


def publish_again(version, cells, manager):
    drafts.save(version.of_id, version.cells, version.cells | cells, manager)
    return drafts.publish(version.of_id, manager)


@pytest.mark.parametrize(("game", "skill", "cells", "name"), CHANGES)
def test_a_rule_that_was_learned_is_named_until_it_is_learned_again(
    manager, trainee, game, skill, cells, name
):
    first, me = first_version(game, manager), client_of(trainee)
    lesson = find_table(first.key).course.teaching(skill)
    Learner(trainee, find_table(first.key)).take(lesson)
    pages, own_page = ("/", f"/course/{first.key}/"), f"/course/{first.key}/lessons/{lesson.key}/"
    assert not any(NOTICE in words_on(me.get(path)) for path in pages)

    publish_again(first, cells, manager)
    for path in pages:
        assert f"{NOTICE}. Please learn the new one. {name}" in words_on(me.get(path))
    assert f"there is a different rule for “{name}" in words_on(me.get(own_page))

    table = find_table(first.key)
    Learner(trainee, table).take(table.course.teaching(skill))
    assert not any(NOTICE in words_on(me.get(path)) for path in pages)


def test_a_rule_that_was_never_learned_is_not_called_different(manager, trainee):
    first = first_version("pai-gow", manager)
    table = find_table(first.key)
    Learner(trainee, table).take(table.course.teaching("way_one_pair"))
    start_lesson(trainee, table, table.course.teaching("way_low_medium"))
    publish_again(first, {"rule.way_low_medium": "split"}, manager)
    assert NOTICE not in words_on(client_of(trainee).get(f"/course/{first.key}/"))


def test_an_open_lesson_goes_on_by_the_new_rules(manager, trainee):
    first, me = first_version("pai-gow", manager), client_of(trainee)
    table = find_table(first.key)
    begun = start_lesson(trainee, table, table.course.teaching("way_low_low"))
    at_it = f"/tables/{begun.pk}/"
    assert me.get(at_it).status_code == 200

    second = publish_again(first, {"rule.way_low_low": "split"}, manager)
    lesson = me.get(at_it, follow=True)
    assert "rules have changed" in words_on(lesson)
    assert "two low pairs (2s to 6s), always split them" in words_on(lesson)
    me.post(lesson.redirect_chain[-1][0])
    assert trainee.sittings.get(ended=None).version == second


@pytest.mark.parametrize("page", ["", "rack-card/", "chart/"])
def test_the_pages_of_a_replaced_version_say_so(manager, page):
    first = first_version("pai-gow", manager)
    second = publish_again(first, {"rule.way_low_low": "split"}, manager)
    old, new = (client_of(manager).get(f"/rules/versions/{v.pk}/{page}") for v in (first, second))
    assert "These rules have been replaced" in words_on(old)
    assert f'href="/rules/versions/{second.pk}/"' in old.text
    assert "replaced" not in words_on(new)
