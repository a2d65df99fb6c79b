"""A room's own table, as it looks and is dealt. TRAINER_SCREENSHOTS=FOLDER keeps the pictures."""

from copy import deepcopy

import pytest
from playwright.sync_api import expect

from games.engine.scripts import read_script, write_script
from games.engine.steps import Stage
from games.files.variants.file import read_file
from games.rules.house_rules import WAGER_CAP
from tests.browser import dealers, test_looks
from tests.browser.crowded import CROWDED, blackjack, with_parlays
from tests.browser.dealers import KeyboardDealer, TouchDealer
from tests.browser.screens import DESKTOP, resize, serious_problems
from tests.browser.test_looks import PIECES, check_felt
from tests.staged import script, seat, staged
from trainer.tables.sittings import sit_down

ROOM = {"room_name": "Silver Dollar Casino, SeaTac", "felt_color": "gray", "chip_1": "blue"}


OWN = """
[bet royal]
name = Royal
cards = player
Suited king and queen = 25 when ranks KQ, suited
Suited = 5:2 when suited

[bet third_card]
name = Third card
cards = dealer
Suited 888 = 200 when ranks 888, suited
Colored 888 = 50 when ranks 888, colored
Busts with a 6 = 15 when bust, count 3, last 6
Busts with a 7 = 9 when bust, count 3, last 7
Busts with an 8 = 7 when bust, count 3, last 8
Busts with a 9 = 5 when bust, count 3, last 9
Busts with a ten = 3 when bust, count 3, last 10

[bet three_card]
name = Three card
cards = player and up card
Three of a kind = 9 when one rank
Straight = 9 when straight
Flush = 9 when suited

[bet twenty]
name = Twenty
cards = player
Queens of hearts with a dealer blackjack = 1000 when ranks QQ, suit H, dealer blackjack
Queens of hearts = 125 when ranks QQ, suit H
Matched 20 = 19 when total 20, one rank, suited
Suited 20 = 9 when total 20, suited
Any 20 = 4 when total 20
"""
LONGEST = "".join(
    f'[bet long_{n}]\nname = <b>Whatever</b> & Wow, "Mum" {n}\ncards = player\n'
    + "".join(
        f"Any two cards at all that come to a total of {t:03} = 1000 when total {t}\n"
        for t in range(21, 9, -1)
    )
    for n in range(4)
)
# In the order of their spots, which is the order of their keys.
TABLES = {
    "plain": (),
    "one": ("royal",),
    "mixed": ("lucky_lucky", "buster"),
    "parlay": ("bet_the_set", "royal", "buster"),
    "approved": ("lucky_lucky", "in_between", "lucky_break", "buster"),
    "own": ("royal", "three_card", "twenty", "third_card"),
    "longest": ("long_0", "long_1", "long_2", "long_3"),
}


@pytest.fixture
def own_table(trainee, monkeypatch):
    """Sits the trainee at one of TABLES, with this round first."""
    monkeypatch.setattr(test_looks, "PIECES", f"{PIECES}, .pay-panel tr, .pay-panel p, .pay-tabs")

    def sit(name, data, level="guided"):
        bets = TABLES[name]
        for bet, key in zip(bets, "qw[]", strict=False):
            monkeypatch.setitem(dealers.SPOT_KEYS, bet, key)
        sections = {
            "variant": ["game = blackjack"],
            "rules": [f"{key} = {value}" for key, value in data.get("rules", {}).items()],
            "wagers": [f"{bet} = yes" for bet in bets],
            "limits": [f"{bet} = 1 to {25 * n}" for n, bet in enumerate(bets, 1)],
        }
        text = "".join("\n".join([f"[{head}]", *rows, ""]) for head, rows in sections.items())
        read = read_file(text + OWN + LONGEST, WAGER_CAP)
        assert read.faults == []
        sitting = sit_down(trainee, read.variant, level, len(data["seats"]))
        sitting.rounds.update(script_data=write_script(read_script(data, variant=read.variant)))
        return sitting

    return sit


def crowded(data, seats, **rules):
    """The fullest seven-seat round, with the same bets at each further seat."""
    data, game = deepcopy(data), data["game"]
    last = data["seats"][-1]
    more = ("3C 4D 5H 6H", "3D JH 5S 6C") if game == "toss-one" else ("QC 9H", "KS 8D")
    plays = "" if game == "toss-one" else "stand"
    for number, cards in zip(range(8, seats + 1), more, strict=False):
        data["seats"].append({**last, "seat": number, "cards": cards, "plays": plays})
    data["rules"] = {**data.get("rules", {}), "seats": seats, **rules}
    return data


def first_side_bet(dealing):
    return dealing.due[0].stage is not Stage.BETS and dealing.due[0].settlement


def payoff(dealing):
    return dealing.due[0].stage is Stage.PAYOFF


@pytest.mark.parametrize(
    ("game", "seats"), [("sp21", 9), ("lucky-lucky", 9), ("in-between", 8), ("toss-one", 9)]
)
def test_a_longer_table_fits_and_is_dealt_by_its_keys(open_page, trainee, game, seats):
    page = open_page(trainee, reduced_motion="reduce")
    dealer = KeyboardDealer(page, staged(trainee, crowded(CROWDED[game], seats, **ROOM), "guided"))
    dealer.deal_until(first_side_bet)
    check_felt(page, f"{game}-{seats}-dealt")
    dealer.deal_until(payoff)
    check_felt(page, f"{game}-{seats}-payoff")
    assert serious_problems(page) == []
    dealer.deal_round()
    expect(page.locator(".result")).to_contain_text("no mistakes")


def test_shortcuts_reach_the_ninth_seat(open_page, trainee):
    hands = (seat(1, "KS QD", "stand"), seat(9, "KH 9D", "stand"))
    data = script("bet-the-set", "9C 8D", *hands, rules={"seats": 9})
    page = open_page(trainee)
    dealer = KeyboardDealer(page, staged(trainee, data))
    dealer.keys("b / / 0 <ArrowLeft>")
    expect(page.locator("#pointed-name")).to_have_text("Seat 9, main bet")
    dealer.keys("o 17 9z <Enter> z <Enter> x")
    expect(page.locator(".result")).to_contain_text("no mistakes")


@pytest.mark.parametrize("name", ["W" * 30, "W" * 16, '<b>Al\'s</b> & "Co"'])
def test_a_rooms_name_is_shown_whole_before_and_after_the_deal(open_page, trainee, name):
    data = script("bet-the-set", "9C 8D", seat(1, "KS QD", "stand"), rules={"room_name": name})
    page = open_page(trainee, width=1024)
    dealer = KeyboardDealer(page, staged(trainee, data))
    for keys in ("", "b / /"):
        dealer.keys(keys)
        logo = page.locator(".logo:visible")
        expect(logo).to_have_text(name)
        assert logo.evaluate(
            "e => e.scrollWidth <= e.clientWidth && e.scrollHeight <= e.clientHeight + 1"
        )


@pytest.mark.parametrize(
    ("name", "seats"),
    [("plain", 7), ("one", 8), ("mixed", 7), ("parlay", 8), ("approved", 9), ("own", 9), ("longest", 9)],
)  # fmt: skip
def test_a_rooms_own_bets_fit_the_felt_and_each_has_a_key(
    open_page, trainee, own_table, name, seats
):
    bets = TABLES[name]
    tokes = {f"{bet}_toke": 2.5 for bet in bets if bet in TABLES["approved"]}
    data = blackjack("blackjack", dict(zip(bets, (7, 12, 5, 10), strict=False)), tokes)
    if name == "parlay":
        with_parlays(data)
    rules = {"free_bonus": "B1"} if name == "approved" else {"room_name": "Great American Casino"}
    page = open_page(trainee, reduced_motion="reduce")
    dealer = KeyboardDealer(page, own_table(name, crowded(data, seats, **rules)))
    dealer.deal_until(first_side_bet)
    check_felt(page, f"{name}-{seats}-dealt")
    dealer.deal_until(payoff)
    check_felt(page, f"{name}-{seats}-payoff")
    assert serious_problems(page) == []
    resize(page, DESKTOP)
    assert page.locator(".pay-panel:visible").count() == (1 if name == "longest" else len(bets))
    dealer.deal_round()
    expect(page.locator(".result")).to_contain_text("no mistakes")


def test_guided_shows_the_key_for_each_of_four_spots_and_their_tokes(open_page, trainee, own_table):
    bets = {f"{bet}{toke}": 5 for bet in TABLES["approved"] for toke in ("", "_toke")}
    data = script("blackjack", "6H KC 8D", seat(4, "7H 8H", "stand", **bets))
    page = open_page(trainee)
    dealer = KeyboardDealer(page, own_table("approved", data))
    dealer.follow_the_guide()
    expect(page.locator(".result")).to_contain_text("no mistakes")
    expect(dealer.figure("payouts")).to_contain_text("9 of 9")


def test_a_finger_deals_a_bet_that_waits_for_the_peek(open_page, trainee, own_table):
    hands = (seat(2, "QH QH", twenty=5, third_card=5), seat(6, "KS QS", royal=2, three_card=3))
    page = open_page(trainee, width=1024, has_touch=True)
    sitting = own_table("own", script("blackjack", "AS KD", *hands), "unaided")
    dealer = TouchDealer(page, sitting)
    dealer.deal_round()
    expect(page.locator(".result")).to_contain_text("no mistakes")
    expect(dealer.figure("winners")).to_contain_text("3 of 3")


def test_paytables_too_long_to_print_together_follow_the_pointer(open_page, trainee, own_table):
    data = script("blackjack", "9C 8D", seat(1, "KS QD", "stand", long_2=5))
    page = open_page(trainee, width=1024)
    dealer = KeyboardDealer(page, own_table("longest", data, "unaided"))
    shown = page.locator(".pay-panel:visible")
    dealer.keys("1[")
    expect(shown.locator("caption")).to_have_text('<b>Whatever</b> & Wow, "Mum" 2')
    expect(shown.locator("tr:visible")).to_have_count(12)
    page.locator(".pay-tabs button").last.click()
    expect(shown.locator("caption")).to_have_text('<b>Whatever</b> & Wow, "Mum" 3')
