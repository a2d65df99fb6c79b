"""Whatever a page offers or orders leads somewhere, and whatever it shows is explained."""

import re
from html import unescape

import pytest

from games.engine.judge.actions import read_action
from games.engine.judge.score import Rate
from games.rules.catalog import GAMES
from games.training.drills import expected
from tests.reading import as_read
from tests.staged import script, seat, staged
from tests.trainer.assessing import assign, client_of
from tests.trainer.practice.test_practice import deal, opened
from trainer.assessments import standing
from trainer.assessments.models import Attempt
from trainer.common.filters import rate, short_rate
from trainer.tables.felt.coach import coach_view
from trainer.tables.models import Mark, Sitting
from trainer.tables.table import Table

TWO_SEATS = script("lucky-lucky", "9C 8D", seat(1, "KS 9D", "stand"), seat(2, "KH 8S", "stand"))
AGAIN = "Practice these mistakes"
SIT = {"game": "lucky-lucky", "level": "unaided", "players": "2"}


@pytest.fixture
def me(trainee):
    return client_of(trainee)


def take(table, *moves):
    for words in moves:
        verb, at = [*words.split(), "0"][:2]
        table.act(table.sitting.turn, read_action(verb, f"{at}-main-0", ""))
    return table


def words_of(response):
    return " ".join(unescape(re.sub("<[^>]+>", " ", as_read(response.text))).split())


def still_open():
    return list(Sitting.objects.filter(ended=None).order_by("pk").values_list("mode", flat=True))


def test_a_mistake_in_a_round_that_was_left_is_dealt_again_until_it_is_right(me, trainee):
    sitting = take(Table(staged(trainee, TWO_SEATS)), "close", "deal 2").sitting
    summary = f"/tables/{sitting.pk}/summary/"
    assert AGAIN not in me.get(summary).text  # its cards are still in play
    assert AGAIN in me.post(f"/tables/{sitting.pk}/leave/", follow=True).text
    me.post("/practice/mistakes/", {"sitting": sitting.pk})
    table, clock = opened()
    assert table.sitting != sitting
    assert table.dealing.script.seats == sitting.rounds.get().script.seats
    deal(table, clock, 1)
    assert AGAIN not in me.get(summary).text


@pytest.mark.parametrize(
    ("slip", "order", "done"),
    [
        ("deal 2", " Now: deal a card to seat 1.", "deal 1"),
        ("deal 2", " Now: deal a card to seat 1.", "deal 0"),  # so the floor deals it
        ("burn", " Next: deal a card to seat 1.", "deal 1"),
    ],
)
def test_an_order_goes_once_it_is_done_and_its_correction_stays(trainee, slip, order, done):
    table = take(Table(staged(trainee, TWO_SEATS)), "close", slip)

    def shown():
        live, reloaded = (coach_view(each).corrections for each in (table, Table(Sitting.objects.get())))  # fmt: skip
        assert live == reloaded
        return live[0].correction

    given = shown()
    assert given.endswith(order)
    take(table, done)
    assert shown() == given.removesuffix(order)
    assert Mark.objects.exclude(mistake="").get().correction == given.removesuffix(order)


def test_an_order_stays_while_other_steps_are_taken(trainee):
    both = script("in-between", "9H KD", seat(1, "5C KH", "stand", in_between=5, buster=5))
    table = Table(staged(trainee, both))
    while table.dealing.layout.dealt < 4:
        table.act(table.sitting.turn, expected(table.dealing))
    take(table, "burn")
    [given] = coach_view(table).corrections
    assert " Next: " in given.correction
    table.act(table.sitting.turn, read_action("call", "1-main-0", "15"))
    assert coach_view(table).corrections == (given,)


def test_sitting_down_closes_the_tables_walked_away_from_and_keeps_their_marks(me, trainee):
    first = take(Table(staged(trainee, TWO_SEATS)), "close", "deal 2").sitting
    marks = list(Mark.objects.values())
    for _ in range(2):
        me.post("/practice/start/", {"game": "sp21", "drill": "pay"})
    assert still_open() == ["honest", "drill"]  # a drill is a detour from the shoe
    me.post("/", {**SIT, "mode": "rich"})
    assert still_open() == ["rich"]
    assert list(Mark.objects.values()) == marks
    for _ in range(2):
        me.post("/practice/mistakes/", {"sitting": first.pk})
    assert still_open() == ["rich", "hands"]
    me.post("/", {**SIT, "players": "0"})
    assert still_open() == ["rich", "hands"]


def test_sitting_down_closes_no_assigned_work_and_nobody_elses_table(me, trainee, outsider, group):
    for kind in ("assessment", "practice", "skills"):
        standing.start(assign(group, kind=kind, open_book=True), trainee)
    staged(outsider, TWO_SEATS)
    attempts = list(Attempt.objects.values())
    me.post("/practice/start/", {"game": "sp21", "drill": "pay"})
    me.post("/", SIT)
    assert still_open() == ["assessment", "rich", "targeted", "honest", "honest"]
    assert list(Attempt.objects.values()) == attempts


def test_free_practice_leads_with_one_open_table_and_folds_the_rest(me, trainee):
    sittings = [staged(trainee, TWO_SEATS) for _ in range(7)]
    take(Table(sittings[2]), "close")
    lead, rest = me.get("/practice/").text.split("Other open tables (6)")
    assert re.findall(r'href="/tables/(\d+)/"', lead) == [str(sittings[2].pk)]
    assert len(re.findall(r'href="/tables/(\d+)/"', rest)) == 6


@pytest.mark.parametrize(
    ("start", "name"),
    [
        ({"drill": "stack"}, "Drill: Read this stack"),
        ({"skill": "push"}, "Drill: Pushes"),
        ({"skill": "stax.heart"}, "Drill: STAX: Three aces"),
        ({"mode": "next"}, "Ten-minute review"),
    ],
)
def test_a_drill_is_listed_by_its_name(me, manager, start, name):
    me.post("/practice/start/", {"game": "sp21", **start})
    for path in ("/practice/", "/history/", f"/tables/{Sitting.objects.get().pk}/summary/"):
        assert re.search(f"{name}(,| ·)", words_of(me.get(path))), path
    assert name in words_of(client_of(manager).get("/floor/"))


def test_a_rate_with_few_answers_is_shown_as_a_count(trainee, manager, group):
    sitting = standing.start(work := assign(group, kind="practice"), trainee, seed="1")
    deal(*opened(sitting), 3)
    office = client_of(manager)
    pages = [office.get("/floor/"), client_of(trainee).get("/history/")]
    client_of(trainee).post(f"/tables/{sitting.pk}/leave/")
    pages += map(office.get, [f"/tables/{sitting.pk}/summary/", f"/assignments/{work.pk}/"])
    for page in pages:
        assert re.search(r"<b>\d+ of 1?\d</b>", page.text), page.request["PATH_INFO"]
        assert not re.search(r"%</b> (<small>|\()\d+ of 1?\d\b", page.text)


def test_a_percentage_starts_at_20_answers():
    assert (rate(Rate(18, 19)), short_rate(Rate(18, 19))) == ("<b>18 of 19</b>",) * 2
    assert rate(Rate(19, 20)) == "<b>95%</b> <small>19 of 20</small>"
    assert short_rate(Rate(19, 20)) == "<b>95%</b> (19 of 20)"


@pytest.mark.parametrize("plays", ["", "none", " None "])
def test_hands_takes_none_for_a_player_with_no_choice(instructor, plays):
    hand = {"dealer": "9C 8D", "1.cards": "AS KD", "1.main": "10", "1.plays": plays}
    page = client_of(instructor).post("/hands/", hand)
    assert (page.context["refusal"], bool(page.context["lines"])) == ("", True)


def test_none_does_not_stand_for_a_choice_that_the_player_has(instructor):
    hand = {"dealer": "9C 8D", "1.cards": "KS KD", "1.main": "10", "1.plays": "none"}
    assert "a play is missing" in client_of(instructor).post("/hands/", hand).context["refusal"]


@pytest.mark.parametrize("game", GAMES)
def test_hands_takes_the_house_options_that_it_suggests(instructor, game):
    office = client_of(instructor)
    suggested = re.search(r'id="rules"[^>]* placeholder="([^"]+)"', office.get(f"/hands/?game={game}").text)[1]  # fmt: skip
    refusal = office.post("/hands/", {"game": game, "rules": suggested, "dealer": "9C"}).context["refusal"]  # fmt: skip
    assert refusal.startswith('"seats" must be')
