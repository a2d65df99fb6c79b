"""The designer's side of the variant editor, without a browser."""

import html
import json
import re

import pytest

from games.analysis.odds import price
from games.files.variants.cells import cells_of, read_sheet, takes_own_bets
from games.rules.catalog import GAMES
from games.rules.game import MAIN
from games.rules.variant import Variant
from tests.side_bets import EXAMPLES, example, table
from tests.trainer.assessing import client_of
from tests.trainer.site.test_junk_forms import JUNK
from trainer.accounts.models import AuditEntry
from trainer.editor import quotes
from trainer.variants import designer, drafts
from trainer.variants.chances import Readiness
from trainer.variants.models import HouseVariant, Version

ROYAL = {
    "bet.1.name": "Royal", "bet.1.cards": "player", "bet.1.offer": "on",
    "bet.1.1.name": "King and queen", "bet.1.1.pay": "25", "bet.1.1.when": "ranks K Q, suited",
    "bet.1.2.name": "Suited", "bet.1.2.pay": "5:2", "bet.1.2.when": "suited",
}  # fmt: skip


@pytest.fixture(autouse=True)
def side_bets_counted_at_once(monkeypatch):
    def want(key):
        return Readiness.WORKING if key.wager == MAIN else Readiness.KNOWN

    monkeypatch.setattr(quotes, "want", want)


class Designing:
    def __init__(self, person, draft):
        self.client, self.path = client_of(person), f"/variants/{draft.pk}/"
        self.form = {**draft.cells, "base": json.dumps(draft.cells)}

    def send(self, then, cells):
        return self.client.post(self.path, self.form | cells | {"then": then}, follow=True).text

    def parts(self, cells):
        """The words of each part that is drawn."""
        self.page = self.client.post(f"{self.path}figures/", self.form | cells).text
        cut = re.split(r'<div id="part-([\w-]+)"[^>]*>', self.page)[1:]
        words = (" ".join(html.unescape(re.sub("<[^>]+>", " ", x)).split()) for x in cut[1::2])
        return dict(zip(cut[::2], words, strict=True))


@pytest.fixture
def draft(instructor):
    return drafts.start("Main pit", Variant.approved(GAMES["blackjack"]), instructor)


@pytest.fixture
def designing(instructor, draft):
    return Designing(instructor, draft)


def test_each_line_shows_an_example_its_chance_and_its_return(designing):
    parts = designing.parts(ROYAL)
    # 4 × 6 × 6 of the 48,516 hands from six decks, each bringing back 26.
    assert parts["bet-1-1"].endswith("Chance 1 in 337 0.2968% Return 7.72%")
    assert re.search(r"For example, (king|queen) of (\w+), (king|queen) of \2\.", designing.page)
    assert "House edge 6.6658%" in parts["bet-1"]
    assert "Royal 6.67%" in parts["edges"]
    assert "King and queen 25 to 1" in parts["printing"]
    assert all("No approval on file" in parts[each] for each in ("standing", "printing"))


def test_an_edited_pay_redraws_only_what_it_touches(designing):
    designing.parts(ROYAL)
    stamps = dict(re.findall(r'name="(stamp\.[^"]+)" value="(\w+)"', designing.page))
    parts = designing.parts(ROYAL | stamps | {"bet.1.1.pay": "30"})
    assert parts.keys() - {"poll"} == {"bet-1", "bet-1-1", "edges", "printing"}
    assert "House edge 5.1818%" in parts["bet-1"]


@pytest.mark.parametrize(
    ("cells", "part", "words"),
    [
        ({"bet.1.1.when": "colored"}, "bet-1-2", "can never pay. Every hand that matches it is paid first"),
        ({"bet.1.1.when": "bust"}, "bet-1-1", "can never pay. No hand from 6 decks"),
        ({"bet.1.1.when": "bust"}, "standing", "1 line can never pay"),
        ({"bet.1.1.pay": "2"}, "bet-1-1", "is rarer than Suited (5 to 2), but pays less"),
        ({"bet.1.2.pay": "3"}, "bet-1", "the players have the edge"),
        ({"bet.1.1.pay": "lots"}, "bet-1-1", '"lots" is not odds'),
        ({"bet.1.1.pay": "lots"}, "bet-1", "leave out the lines marked in red"),
        ({"bet.1.name": ""}, "bet-1-name", "Give the bet a name"),
        ({"bet.1.key": "buster"}, "bet-1-key", "is a key that an approved wager uses"),
        ({"bet.1.limit": "9"}, "bet-1-limit", "is not a minimum and a maximum"),
        ({"bet.2.name": "Empty", "bet.2.cards": "dealer"}, "bet-2", "This bet has no lines"),
        ({"offer.buster": "on", "limit.buster": "9 to 2"}, "limit-buster", "is over the maximum"),
    ],
)  # fmt: skip
def test_a_warning_or_a_fault_is_beside_its_cause(designing, cells, part, words):
    assert words in designing.parts(ROYAL | cells)[part]


def test_a_fifth_bet_is_refused_but_still_priced(designing):
    four = {f"offer.{key}": "on" for key in ("buster", "lucky_lucky", "lucky_break", "in_between")}
    parts = designing.parts(ROYAL | four)
    assert parts["bet-1-offer"] == "A table can have at most 4 side bets, not 5."
    assert "6.6658%" in parts["bet-1"]
    assert "Royal" not in parts["printing"]


def test_a_row_that_has_been_emptied_loses_its_figures(designing):
    assert designing.parts(ROYAL | {"stamp.bet-1-3": "old"})["bet-1-3"] == ""


def test_the_main_bet_shows_what_six_to_five_costs(designing, monkeypatch):
    monkeypatch.setattr(quotes, "want", lambda key: Readiness.KNOWN)
    # A blackjack that the dealer does not tie comes 4.5323% of the time, and pays 0.3 less.
    assert "1.3597% more for the house" in designing.parts({"rule.blackjack_pays": "6:5"})[MAIN]


def test_publishing_keeps_the_room_its_limits_and_long_conditions(designing):
    when = "ranks KQ, suited, colored, dealer blackjack, hard total 20-21, total 20-21"
    room = {"rule.seats": "9", "rule.room_name": "Pit #2", "rule.chip_1": "blue"}
    usual = {"rule.felt_color": "usual", "rule.double_on": "any", "rule.buster_table": "A"}
    bets = {"offer.buster": "on", "limit.buster": "$2-$50", "bet.1.1.when": when}
    assert "No approval on file" in designing.send("publish", ROYAL | room | usual | bets)
    version = Version.objects.get()
    rules, game = version.variant.rules, version.variant.game
    assert (rules.seats, rules.room_name, rules.chip_1) == (9, "Pit #2", "blue")
    assert (list(game.wagers), rules.bet_limits) == (["buster", "royal"], (("buster", 2, 50),))
    assert len(game.own_bets[0].lines[0].when) == 6
    assert not version.cells.keys() & usual.keys()
    assert "(no approval on file)" in str(AuditEntry.objects.values_list()[0])


def test_try_it_deals_the_designed_bet(designing):
    felt = designing.send("try", ROYAL)
    assert ("on-royal" in felt, "King and queen" in felt) == (True, True)
    assert not Version.objects.exists()


def test_a_published_bet_keeps_its_key_when_it_is_renamed(designing, instructor, draft):
    designing.send("publish", ROYAL)
    draft.refresh_from_db()
    Designing(instructor, draft).send("publish", {"bet.1.name": "Crown"})
    newest = Version.objects.first()
    assert newest.variant.game.wager_name("royal") == "Crown"
    assert "Crown, its name: Crown (was Royal)" in newest.changes


def test_two_edits_of_one_bet_are_shown_side_by_side(instructor):
    draft = drafts.start("Royal", example("royal"), instructor)
    one, other = Designing(instructor, draft), Designing(instructor, draft)
    one.send("save", {"bet.1.2.pay": "2"})
    page = other.send("save", {"bet.1.2.pay": "3"})
    assert re.search("Royal: they have .*Suited = 2 when suited.*you have .*Suited = 3 when", page)
    assert HouseVariant.objects.get().cells["bet.1.2.pay"] == "2"


def test_a_name_is_text_everywhere(designing):
    names = ("bet.1.name", "bet.1.1.name", "rule.room_name")
    cells = ROYAL | dict.fromkeys(names, '"><i>{0} %s') | {"bet.1.spot": "<i>", "bet.1.1.pay": "1"}
    designing.parts(cells)
    pages = [designing.page, designing.send("publish", cells)]
    for end in ("", "rack-card/", "chart/"):
        pages.append(designing.client.get(f"/rules/versions/{Version.objects.get().pk}/{end}").text)
    assert all("&lt;i&gt;{0} %s" in page and "<i>{0}" not in page for page in pages)


@pytest.mark.parametrize("junk", JUNK, ids=range(len(JUNK)))
def test_junk_in_a_bet_is_never_a_crash_or_markup(designing, junk):
    odd = [f"bet.{junk}.name", f"bet.1.{junk}.pay", f"stamp.bet-{junk}", "bet.1.key", "bet.1.limit"]
    for cells in (dict.fromkeys(odd, junk), dict.fromkeys(ROYAL, junk)):
        designing.parts(ROYAL | cells)
        assert "<junk>" not in designing.page + designing.send("save", ROYAL | cells)


def test_a_file_imports_and_exports_with_a_bet_that_is_off_the_felt(instructor):
    text = EXAMPLES["twenty"].read_text("utf-8") + "[bet spare]\ncards = dealer\nBust = 2 when bust"
    client_of(instructor).post("/variants/import/", {"text": text})
    designing = Designing(instructor, HouseVariant.objects.get())
    exported = designing.client.post(f"{designing.path}export/", designing.form).text
    assert table(exported) == example("twenty")
    assert "spare = no" in exported
    assert "Bust = 2 to 1 when bust" in exported


def test_a_bad_bet_stays_on_the_import_page(instructor):
    text = EXAMPLES["royal"].read_text("utf-8").replace("when suited", "when sooted")
    page = client_of(instructor).post("/variants/import/", {"text": text}).text
    assert "Line 13: &quot;sooted&quot; is not a condition" in page
    assert "when sooted\n</textarea>" in page


def test_saving_an_approved_game_untouched_changes_no_cell(instructor):
    draft = drafts.start("Ours", Variant.approved(GAMES["bet-the-set"]), instructor)
    shown = {"offer.bet_the_set": "on", "rule.seats": "7", "rule.chip_5": "red"}
    Designing(instructor, draft).send("save", shown)
    assert HouseVariant.objects.get().cells == draft.cells


@pytest.mark.parametrize(
    ("game", "starter"),
    [
        pytest.param(game, bet, id=bet.parts["key"])
        for game in filter(takes_own_bets, GAMES.values())
        for bet in designer.starters(game)
    ],
)
def test_every_starter_favors_the_house_and_draws_no_warning(game, starter, settings):
    cells = cells_of(Variant.approved(game)) | starter.cells | {f"{starter.cell}.offer": "yes"}
    edge = price(read_sheet(game, cells, settings.WAGER_CAP).variant, starter.parts["key"])
    assert (edge.house_edge > 0, edge.warnings) == (True, ())
