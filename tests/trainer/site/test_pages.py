import pytest
from django.utils.html import strip_tags

from games.engine.judge.actions import read_action
from games.rules.catalog import GAMES
from games.rules.variant import Variant
from tests.reading import as_read
from tests.staged import script, seat, staged
from trainer.tables.models import Sitting
from trainer.tables.table import Table

SIT = {"game": "sp21", "level": "unaided", "players": "7"}


@pytest.fixture
def sitting(trainee):
    """One round, with the blackjack paid at even money: $5 short."""
    table = Table(staged(trainee, script("lucky-lucky", "9C 8D", seat(1, "AS KD"))))
    moves = ["close", "deal 1", "deal 0", "deal 1", "deal 0", "pay 1 10", "turn", "stand", "sweep"]
    for turn, words in enumerate(moves):
        verb, at, entry = [*words.split(), "0", ""][:3]
        table.act(turn, read_action(verb, f"{at}-main-0", entry))
    return table.sitting


@pytest.fixture
def signed_in(client, trainee):
    client.force_login(trainee)
    return client


def test_sitting_down_stores_what_was_picked(signed_in):
    response = signed_in.post("/", {**SIT, "match_table": "2", "redouble": "true"})
    sitting = Sitting.objects.get()
    assert response.url == f"/tables/{sitting.pk}/"
    assert (sitting.level, len(sitting.rounds.get().script.seats)) == ("unaided", 7)
    assert sitting.variant.rules.redouble
    assert "18 to 1" in signed_in.get(response.url).text


@pytest.mark.parametrize(
    ("wrong", "cause"),
    [
        ({"decks": "8", "match_table": "3"}, "does not allow Match table 3 with eight decks"),
        ({"redouble": "true", "soft17": "stand"}, "only where the dealer hits soft 17"),
        ({"players": "8"}, "8 is not one of the available choices"),
        ({"level": "easy"}, "easy is not one of the available choices"),
    ],
)
def test_a_barred_table_does_not_open(signed_in, wrong, cause):
    assert cause in signed_in.post("/", {**SIT, **wrong}).text
    assert not Sitting.objects.exists()


def test_a_lower_wager_cap_lowers_the_limits(signed_in, settings):
    settings.WAGER_CAP = settings.WAGER_CAP / 8
    assert "$5–$50" in signed_in.post("/", SIT, follow=True).text


def test_leaving_shows_the_summary_and_closes_the_table(signed_in, sitting):
    page = signed_in.post(f"/tables/{sitting.pk}/leave/", follow=True).text
    assert "Paid even money on a blackjack" in page
    assert "$10 pays $15" in strip_tags(page)
    assert '<dd data-figure="underpaid"><b>$5</b>' in page
    assert "8 of 8" in page
    assert signed_in.get(f"/tables/{sitting.pk}/").url == f"/tables/{sitting.pk}/summary/"


def test_history_is_by_level_and_can_be_narrowed_to_a_game(signed_in, sitting):
    assert "0 of 1" in signed_in.get("/history/?game=lucky-lucky").text
    assert "not dealt anything yet" in signed_in.get("/history/?game=sp21").text


@pytest.mark.parametrize("who", ["outsider", "instructor", "manager"])
def test_nobody_else_sits_at_or_closes_a_table(client, sitting, who, request):
    client.force_login(request.getfixturevalue(who))
    at = f"/tables/{sitting.pk}/"
    answers = [client.get(at), client.get(f"{at}summary/"), client.post(f"{at}leave/")]
    assert [answer.status_code for answer in answers] == [
        404,
        200 if who == "manager" else 404,
        404,
    ]
    assert "not dealt anything yet" in client.get("/history/").text
    assert Sitting.objects.get().ended is None


@pytest.mark.parametrize("path", ["/", "/history/", "/rules/sp21/", "/people/", "/tables/1/"])
def test_a_signed_out_visitor_is_sent_to_sign_in_by_a_whole_page(client, db, path):
    assert client.get(path).url == f"/sign-in/?next={path}"
    assert client.get(path, headers={"HX-Request": "true"})["HX-Redirect"] == "/sign-in/"


def test_pages_are_not_kept_by_a_shared_browser(signed_in):
    response = signed_in.get("/history/")
    assert "no-store" in response["Cache-Control"]
    assert "HX-Request" in response["Vary"]


@pytest.mark.parametrize(
    ("game", "words"),
    [
        ("sp21", ["October 28, 2025", "26 to 1", "$5,000", "$15 pays $22.50", "Star meter"]),
        ("toss-one", ["April 27, 2017", "250 to 1", "A full tie loses. The $10 bet loses."]),
        ("lucky-lucky", ["March 15, 2024", "× 100", "$5 pays $500"]),
        ("in-between", ["August 19, 2016", "50 to 1†", "3 to 1†", "8 to 1†", "$8,000"]),
        ("bet-the-set", ["February 10, 2014", "11 to 1", "$5 pays $35"]),
        ("pai-gow", ["Players do not bank", "8000 to 1", "$35 pays $33.25", "Both 7–10"]),
    ],
)
def test_a_rules_page_has_the_date_pays_examples_and_readings(signed_in, game, words):
    page = as_read(signed_in.get(f"/rules/{game}/").text).replace("&#x27;", "'")
    readings = [
        part for each in Variant.approved(GAMES[game]).readings for part in (each.text, each.why)
    ]
    assert [each for each in words + readings if each not in page] == []
