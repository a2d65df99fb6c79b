import json
import re
import time

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from games.analysis.odds import cache
from games.rules.catalog import GAMES
from games.rules.variant import Variant
from tests.reading import as_read
from trainer.tables.models import Sitting
from trainer.variants import chances, drafts
from trainer.variants.confirming import confirmed
from trainer.variants.models import HouseVariant, Version

PAIR = "pay.bet_the_set.pair"


class Editing:
    """One instructor's open editor page."""

    def __init__(self, person, draft):
        self.client, self.path = Client(), f"/variants/{draft.pk}/"
        self.client.force_login(person)
        draft.refresh_from_db()
        ticked = {f"offer.{wager}": "on" for wager in draft.game.wagers}
        self.form = {**draft.cells, **ticked, "base": json.dumps(draft.cells)}

    def send(self, then, **cells):
        self.form = {k: v for k, v in (self.form | cells).items() if v is not None}
        page = self.client.post(self.path, {**self.form, "then": then}, follow=True)
        self.form["base"] = json.dumps(HouseVariant.objects.earliest("pk").cells)
        return page.text

    def figures(self, **cells):
        for _ in range(900):
            page = self.client.post(f"{self.path}figures/", self.form | cells).text
            if "hx-trigger" not in page:
                return page
            time.sleep(0.1)
        raise AssertionError("still working")


def start(person, game):
    return drafts.start("Night pit", Variant.approved(GAMES[game]), person)


@pytest.fixture
def draft(instructor):
    return start(instructor, "bet-the-set")


@pytest.fixture
def editing(instructor, draft):
    return Editing(instructor, draft)


def test_publishing_records_who_and_what_changed(editing, instructor):
    editing.send("publish", **{PAIR: "9 for 1"})
    page = editing.send("publish", **{PAIR: "", "rule.table_min": "$10"})
    assert [(each.number, each.author, each.changes) for each in Version.objects.all()] == [
        (
            2,
            instructor,
            ["Table minimum: $10 (was $5)", "Bet the Set, Other pair: 7 to 1 (was 8 to 1)"],
        ),
        (1, instructor, ["Bet the Set, Other pair: 8 to 1 (was 7 to 1)"]),
    ]
    assert "Published version 2" in page
    assert "Nothing has changed since version 2" in editing.send("publish")
    with pytest.raises(TypeError):
        Version.objects.first().save()


@pytest.mark.parametrize("then", ["publish", "try"])
def test_a_bad_cell_is_kept_and_named_and_goes_no_further(editing, then):
    page = editing.send(then, **{PAIR: "<lots>", "rule.table_min": "25"})
    assert 'value="&lt;lots&gt;"' in page
    assert "is not odds" in page
    assert HouseVariant.objects.get().cells["rule.table_min"] == "25"
    assert not Version.objects.exists()
    assert not Sitting.objects.exists()


def test_exporting_from_the_editor_saves_nothing(editing, draft):
    def exported(pay):
        return editing.client.post(f"{editing.path}export/", {**editing.form, PAIR: pay}).text

    assert "Other pair = 9 to 1" in exported("9")
    assert "is not odds" in exported("lots")
    assert HouseVariant.objects.get().cells == draft.cells


def test_a_rules_page_teaches_no_withheld_wager(instructor):
    editing = Editing(instructor, start(instructor, "sp21"))
    editing.send("publish", **{"offer.stax": None, "offer.match_down": None})
    page = editing.client.get(f"/rules/versions/{Version.objects.get().pk}/").text
    assert "Not offered here:</strong> STAX, Match Down" in page
    assert (page.count("STAX"), page.count("Match Down"), page.count(" meter")) == (1, 1, 0)
    assert "Turn over the hole card. Finish" in page


@pytest.mark.parametrize(
    ("withheld", "taught"),
    [
        ([], {"no player has a hand left", "toke box", "may bet a toke", "as well as the Buster"}),
        (["buster", "buster_toke"], {"toke box", "may bet a toke"}),
        (
            ["buster_toke", "in_between_toke"],
            {"no player has a hand left", "as well as the Buster"},
        ),
    ],
)
def test_break_bets_and_tokes_are_taught_only_where_offered(instructor, withheld, taught):
    editing = Editing(instructor, start(instructor, "in-between"))
    editing.send("publish", **{f"offer.{key}": None for key in withheld})
    page = editing.client.get(f"/rules/versions/{Version.objects.get().pk}/").text
    rules = ("no player has a hand left", "toke box", "may bet a toke", "as well as the Buster")
    assert {words for words in rules if words in page} == taught


@pytest.mark.parametrize("offered", [True, False])
def test_the_parlay_is_taught_only_where_its_bet_is_offered(instructor, offered):
    editing = Editing(instructor, start(instructor, "bet-the-set"))
    editing.send("publish", **({} if offered else {"offer.bet_the_set": None}))
    page = editing.client.get(f"/rules/versions/{Version.objects.get().pk}/").text
    assert ("some or all of the win" in page, "winner about the" in page) == (offered, offered)


def test_two_instructors_keep_each_others_edits(editing, draft, outsider):
    outsider.is_instructor = True
    outsider.save()
    other = Editing(outsider, draft)
    editing.send("save", **{PAIR: "8"})
    assert "instructor saved other changes" in other.send("publish", **{"rule.decks": "8"})
    cells = HouseVariant.objects.get().cells
    assert (cells[PAIR], cells["rule.decks"], Version.objects.count()) == ("8", "8", 0)


def test_two_edits_of_one_cell_overwrite_nothing(editing, instructor, draft):
    other = Editing(instructor, draft)
    editing.send("save", **{PAIR: "8"})
    page = other.send("publish", **{PAIR: "9"})
    assert "Bet the Set, Other pair: they have “8”, you have “9”" in page
    assert 'value="9"' in page
    assert HouseVariant.objects.get().cells[PAIR] == "8"


def test_the_felt_rules_and_scores_follow_the_version_sat_down_at(editing, draft, client, trainee):
    editing.send("publish", **{PAIR: "9"})
    client.force_login(trainee)
    felt = client.post(
        "/", {"game": f"variant-{draft.pk}", "level": "guided", "players": 1}, follow=True
    )
    editing.send("publish", **{PAIR: "10"})
    sitting = Sitting.objects.get()
    assert "9 to 1" in felt.text
    assert "9 to 1. $5 pays $45" in as_read(client.get(f"/rules/tables/{sitting.pk}/").text)
    for path in (
        f"/tables/{sitting.pk}/",
        f"/rules/tables/{sitting.pk}/",
        f"/tables/{sitting.pk}/summary/",
        "/history/",
    ):
        page = client.get(path).text
        assert "Not an approved paytable" in page
        assert "Night pit, version 1" in page


def test_a_retired_variant_cannot_be_picked_until_it_is_published_again(editing, draft):
    editing.send("publish")
    editing.client.post(f"{editing.path}retire/")
    sit = {"game": f"variant-{draft.pk}", "level": "guided", "players": 1}
    assert "has been retired" in editing.client.post("/", sit).text
    editing.send("publish")
    assert editing.client.post("/", sit).status_code == 302


def test_try_it_deals_the_draft_without_its_withheld_wagers(instructor):
    editing = Editing(instructor, start(instructor, "sp21"))
    felt = editing.send(
        "try", **{"offer.stax": None, "offer.match_down": None, "pay.super_bonus.envy": "75"}
    )
    assert "$75" in felt
    assert "on-match_up" in felt
    assert "on-match_down" not in felt
    assert "Terminal" not in felt
    assert not Version.objects.exists()


def test_the_edge_is_worked_out_in_the_background_and_follows_an_edit(instructor, monkeypatch):
    monkeypatch.setattr(cache, "_known", {})
    monkeypatch.setattr(chances, "_jobs", {})
    editing = Editing(instructor, start(instructor, "in-between"))
    assert "Working out the house edge" in editing.client.get(editing.path).text
    assert "3.3961%" in editing.figures()
    # A triple is 23/311 × 22/310 of deals, so each extra 1 to 1 on it takes off 0.5248%.
    page = editing.figures(**{"pay.in_between.triple": "40"})
    assert "-1.8523%" in page
    assert "the players have the edge, by 1.85%" in page
    assert "is rarer than" in editing.figures(**{"pay.buster.8": "10"})
    stamps = dict(re.findall(r'name="(stamp\.[^"]+)" value="(\w+)"', page))
    assert editing.figures(**{"pay.in_between.triple": "40"}, **stamps) == ""


# The name of each reading's box, as rooms already have it in their drafts and versions.
STORED_READINGS = """
    4a5a7c39 103b2c50 ebb006dd 91f74c5d 29c9136e b9be50d1 7c408c08 7ba9d775 6625b1f9 1c47d1e8
    5f99a263 239ae857 ed5d1c05 e792ea19 38acee2d 88e8872f d24f5dad d2eda51a 139c8d21 099ef016
"""


def test_a_reading_that_a_room_confirmed_stays_confirmed_when_it_is_reworded():
    cells = {f"confirm.{each}": "on" for each in STORED_READINGS.split()}
    found = {point.cell for game in GAMES.values() for point in confirmed(game, cells)}
    assert found == set(cells)


def test_readings_and_inferred_cells_are_confirmed_by_name(instructor):
    editing = Editing(instructor, start(instructor, "in-between"))
    page = editing.client.get(editing.path).text
    ticks = re.findall(r'name="(confirm\.\w+)"><label[^>]*>Buster table (\w) pays (\d+)', page)
    assert [tick[1:] for tick in ticks] == [("B", "50"), ("E", "3"), ("F", "8")]
    editing.send("publish", **{ticks[2][0]: "on"})
    assert Version.objects.get().changes == ["Confirmed: Buster table F pays 8 to 1 for 5 cards."]


def test_the_chart_and_rack_card_follow_the_variant(instructor):
    editing = Editing(instructor, start(instructor, "lucky-lucky"))
    cells = {"rule.blackjack_pays": "6:5", "rule.side_max": "2", "pay.lucky_break_suited.5": "x60"}
    editing.send("publish", **cells)
    path = f"/rules/versions/{Version.objects.get().pk}/"
    chart = " ".join(re.sub("<[^>]+>", " ", editing.client.get(f"{path}chart/").text).split())
    assert "Blackjack 6 to 5 6 9 12 15 18 21 30" in chart
    assert "Dealer 26, 5+ suited cards 183 to 1 183 366 Dealer 25" in chart
    assert "× 60" in editing.client.get(f"{path}rack-card/").text


def test_an_exported_variant_imports_and_a_copy_is_the_same(editing):
    editing.send("publish", name='Zoë\'s "pit"', **{PAIR: "15:2"})
    exported = editing.client.get(f"/variants/versions/{Version.objects.get().pk}/export/")
    assert exported["Content-Disposition"] == 'attachment; filename="zoes-pit.txt"'
    saved = exported.text.replace("\n", "\r\n").encode("utf-16")
    editing.client.post("/variants/import/", {"file": SimpleUploadedFile("pit.txt", saved)})
    editing.client.post(f"{editing.path}copy/")
    every = HouseVariant.objects.order_by("pk")
    assert list(map(str, every)) == [
        'Zoë\'s "pit"',
        'Zoë\'s "pit" (imported)',
        'Copy of Zoë\'s "pit"',
    ]
    assert [each.sheet.variant for each in every] == [Version.objects.get().variant] * 3


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"[variant]\ngame = sp21\n[rules]\ndecks = 4", "Line 4: SP21 uses 6 or 8 decks"),
        (b"PK\x03\x04\0\0", "not a text file"),
        (b"#" * 70_000, "under 64 KB"),
        (b" ", "empty"),
    ],
)
def test_a_bad_file_imports_nothing(editing, content, cause):
    page = editing.client.post("/variants/import/", {"file": SimpleUploadedFile("x", content)}).text
    assert cause in page
    assert ("decks = 4</textarea>" in page) == (b"decks" in content)
    assert HouseVariant.objects.count() == 1


@pytest.mark.parametrize("who", ["trainee", "manager"])
def test_only_an_instructor_works_on_variants(client, draft, who, request):
    client.force_login(request.getfixturevalue(who))
    ends = ("", "figures/", "copy/", "retire/", "export/")
    paths = ["/variants/", "/variants/import/", "/variants/versions/1/export/"]
    for path in paths + [f"/variants/{draft.pk}/{end}" for end in ends]:
        assert client.post(path, {"game": "sp21"}).status_code == 403


def test_the_editor_takes_the_same_names_as_a_file(editing):
    assert "U+202E" in editing.send("publish", name="Night\u202e pit")
    editing.send("publish", name="Night \U0001f469\u200d\U0001f4bc")
    assert Version.objects.get().name == "Night \U0001f469\u200d\U0001f4bc"
