import re
from datetime import timedelta

import pytest
from django.utils import timezone
from lxml.html import fromstring

from games.engine.judge.marks import Kind, Mark
from games.rules.catalog import GAMES
from games.rules.variant import Variant
from tests.trainer.assessing import assign, client_of
from tests.trainer.practice.test_practice import deal, opened
from trainer.assessments.models import OwnTable
from trainer.practice.learned import beginner_limits_of, grant_the_course
from trainer.practice.records import review
from trainer.site.my_tables import my_tables
from trainer.site.warming_up import tables_to_warm_up
from trainer.tables.models import Round, Sitting
from trainer.variants import drafts

START = "/practice/warm-up/"


@pytest.fixture
def me(trainee):
    return client_of(trainee)


def knows(trainee, game, *due):
    """The trainee has finished the game's course, and last answered these skills a month ago."""
    grant_the_course(trainee.pk, Variant.approved(GAMES[game]), timezone.now())
    marks = [(Mark(Kind.PAYOUT, skill), 900) for skill in due]
    review(trainee.pk, game, marks, timezone.now() - timedelta(days=30))


def run_by_the_room(*games):
    for game in games:
        OwnTable.objects.create(game_key=game)


def asked(sitting):
    return [data["skill"] for data in sitting.rounds.values_list("script_data", flat=True)]


def test_five_minutes_are_shared_by_the_trainees_tables_with_due_skills_first(me, trainee, group):
    run_by_the_room("lucky-lucky", "in-between")
    assign(group, table="bet-the-set")
    due = {"bet-the-set": {"push", "blackjack_3_2"}, "lucky-lucky": {"lucky_lucky.suited_678"}}
    for game, skills in (*due.items(), ("sp21", {"push"}), ("in-between", ())):
        knows(trainee, game, *skills)
    pages, posted = [me.get("/").text], {}
    for game, skills in due.items():
        going = me.post(START, posted).url
        pages.append(me.get(going).text)
        table, clock = opened()
        deal(table, clock, 100, seconds=20)
        assert table.sitting.game_key == game
        assert set(asked(table.sitting)[: len(skills)]) == skills
        assert table.score.dealing_ms >= 100_000
        pages.append(me.get(going, follow=True).text)
        posted = {"after": table.sitting.pk}
    first, last = Sitting.objects.order_by("pk")
    final = last.rounds.last().dealing_ms
    assert 0 <= first.dealing_ms + last.dealing_ms - 300_000 < final
    right = first.score.answers.right + last.score.answers.right
    assert "Next is Lucky Lucky" in pages[2]
    assert f"You got {right} of {right} right. Have a good shift!" in pages[4]
    for page in pages:
        shown = fromstring(page).text_content().replace("This is due on", "")
        assert not re.search(r"\b(due|overdue|backlog|streak)\b", shown, re.IGNORECASE)
    # A second tap goes to the same table, and there is none after the last.
    assert me.post(START, {"after": first.pk}).url == f"/tables/{last.pk}/"
    assert me.post(START, {"after": last.pk}).status_code == 404


def test_leaving_early_ends_the_whole_warm_up(me, trainee, outsider):
    run_by_the_room("lucky-lucky", "bet-the-set")
    for game in ("lucky-lucky", "bet-the-set"):
        knows(trainee, game, "push")
    me.post(START)
    deal(*opened(), 1)
    pk = Sitting.objects.get().pk
    assert "You are warmed up" in me.post(f"/tables/{pk}/leave/", follow=True).text
    for client, after in ((me, pk), (me, "x"), (client_of(outsider), pk)):
        assert client.post(START, {"after": after}).status_code == 404


def test_every_table_gets_a_turn_when_more_than_three_have_skills_due(me, trainee):
    games = ["lucky-lucky", "bet-the-set", "in-between", "blackjack"]
    run_by_the_room(*games)
    for game in games:
        review(trainee.pk, game, [(Mark(Kind.PAYOUT, "push"), 9)], timezone.now() - timedelta(30))
    before = [each.key for each in tables_to_warm_up(trainee)]
    me.post(START)
    after = [each.key for each in tables_to_warm_up(trainee)]
    assert (len(before), len(after), {*before, *after}) == (3, 3, set(games))


def test_a_studied_table_gives_way_to_the_rooms_own_until_that_is_retired(me, trainee, instructor):
    for game in ("bet-the-set", "lucky-lucky"):
        me.post(f"/course/{game}/lessons/stacks/")
    draft = drafts.start("Pit", Variant.approved(GAMES["lucky-lucky"]), instructor)
    version = drafts.publish(draft.pk, instructor)
    OwnTable.objects.create(game_key="lucky-lucky", variant=version.of)
    assert my_tables(trainee) == [version.key, "bet-the-set"]
    version.of.retired = True
    version.of.save()
    assert my_tables(trainee) == ["lucky-lucky", "bet-the-set"]


def test_with_nothing_due_a_beginner_is_asked_only_what_they_have_met(me, trainee):
    variant = Variant.approved(GAMES["lucky-lucky"])
    met = {"totals", "soft_totals"}
    review(trainee.pk, "lucky-lucky", [(Mark(Kind.PROCEDURE, s), 900) for s in met], timezone.now())
    assert beginner_limits_of(trainee, variant)
    me.post(START)
    table, clock = opened()
    deal(table, clock, 100, seconds=30)
    assert table.sitting.ended
    assert set(asked(table.sitting)) == met


@pytest.mark.parametrize("game", GAMES)
def test_it_works_at_every_game_and_is_named_wherever_it_is_listed(me, trainee, manager, game):
    run_by_the_room(game)
    knows(trainee, game, *["stax.heart"] * (game == "sp21"))
    me.post(START)
    table, clock = opened()
    assert table.time_left == timedelta(minutes=5)
    deal(table, clock, 3)
    office = client_of(manager)
    for client, path in (
        (me, "/history/"),
        (me, f"/rounds/{Round.objects.first().pk}/"),
        (office, "/floor/"),
        (office, f"/tables/{table.sitting.pk}/summary/"),
        (office, f"/reports/people/{trainee.pk}/rounds/?level=hinted"),
    ):
        assert "Warm-up" in client.get(path).text, path
