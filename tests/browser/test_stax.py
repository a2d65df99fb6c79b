"""The terminal, the signs and the wall display. Amounts are worked from the rules."""

from decimal import Decimal

import pytest
from playwright.sync_api import expect

from games.jackpots.meters import Meters
from games.rules.house_rules import HouseRules
from tests.browser.dealers import Dealer, KeyboardDealer, MouseDealer, TouchDealer
from tests.browser.screens import serious_problems
from tests.browser.test_dealing import mistakes
from tests.browser.test_looks import check_felt
from tests.staged import script, seat, staged
from trainer.jackpots import ledger
from trainer.jackpots.models import Entry

STAR = script("sp21", "KS AS", seat(3, "AS KS", stax=5), seat(5, "9S 9H", stax=5), late_bettor=5)


@pytest.fixture
def bank(server):
    meters = Meters(*map(Decimal, ("61234.565", "7301.10", "455.20", "1377.80", "0")))
    return ledger.open_bank("Floor", HouseRules(), meters=meters)


def expect_meters(page, *amounts):
    expect(page.locator("[data-meter]")).to_have_text(list(amounts))


@pytest.mark.on_services
def test_one_tables_end_round_moves_the_other_table_and_the_wall(
    open_page, server, trainee, outsider, bank
):
    losers = script(
        "sp21", "9D KC", seat(1, "KS QH", "stand", stax=5), seat(2, "9S 9H", "stand", stax=5)
    )
    one = Dealer(open_page(trainee), staged(trainee, losers, linked_to=bank))
    other = Dealer(open_page(outsider), staged(outsider, losers, linked_to=bank))
    wall = open_page(outsider)
    wall.goto(f"/meters/{bank.pk}/wall/")
    pages = (one.page, other.page, wall)
    expect(one.page.locator(".on-stax.lit")).to_have_count(2)
    one.keys("b js 1d 2d 0d 1d 2d 0d")
    for page in pages:
        expect_meters(page, "$61,234.56", "$7,301.10", "$455.20", "$1,377.80")
    one.keys("je")
    for page in pages:
        expect_meters(page, "$61,235.01", "$7,301.30", "$455.60", "$1,378.20")

    server.kill()
    try:
        expect(wall.locator("#connection")).to_contain_text("Reconnecting")
        ledger.adjust(bank.pk, "heart", Decimal(100), trainee, "While the server was down", "down")
    finally:
        server.start()
    for page in pages:
        expect_meters(page, "$61,235.01", "$7,301.30", "$555.60", "$1,378.20")
    assert mistakes() == []


# Dealer, player, presses of ↓ to reach the hand, its name, the sum, and the keys that pay it.
AWARDS = [
    (
        "KS AS",
        "AS KS",
        1,
        "Matching suited ace-kings",
        "$61,234.56",
        "f p5000 <Enter> k56,234.56 <Enter>",
    ),
    (
        "AS QS",
        "AS QS",
        2,
        "Matching suited blackjacks",
        "$7,301.20",
        "f p5000 <Enter> k2301.20 <Enter>",
    ),
    ("AD 9C", "AS AH", 3, "Three aces", "$455.60", "f p455.60 <Enter>"),
    ("KD 9C", "KS KH", 4, "Three kings", "$1,378.40", "f p1378.40 <Enter>"),
    ("AS QS", "AH KH", 5, "Both suited blackjack", "$1,000.00", "p1000 <Enter>"),
    ("AS QS", "AH KD", 6, "Both blackjack", "$100.00", "p100 <Enter>"),
    ("9D KC", "AH QH", 7, "Suited blackjack", "$50.00", "p50 <Enter>"),
    ("9D KC", "AS KH", 8, "Blackjack", "$25.00", "p25 <Enter>"),
    ("9D KC", "AS 8H", 9, "Any ace", "$10.00", "p10 <Enter>"),
]


def test_each_of_the_nine_awards_is_paid_through_the_keypad(open_page, trainee, bank):
    page = open_page(trainee)
    for theirs, mine, downs, hand, amount, pay in AWARDS:
        plays = "stand" if mine in ("AS AH", "KS KH", "AS 8H") else ""
        data = script("sp21", theirs, seat(1, mine, plays, stax=5))
        dealer = KeyboardDealer(page, staged(trainee, data, linked_to=bank))
        dealer.deal_until(lambda dealing: dealing.due[0].duty == "award")
        dealer.keys(f"j1 {'<ArrowDown> ' * downs} <Enter> <Enter>")
        expect(page.locator(".display")).to_have_text(f"Seat 1{hand}{amount}Verify the amount")
        dealer.keys(f"<Enter> {pay} <Enter> e")
        expect(dealer.figure("winners")).to_have_text("1 of 1")
        expect(page.locator("#terminal-panel")).to_be_hidden()
    assert mistakes() == []
    assert Entry.objects.filter(kind="award").count() == 4
    expect_meters(page, "$50,002.03", "$5,000.80", "$301.40", "$301.20")


@pytest.mark.parametrize("hands", [MouseDealer, TouchDealer])
def test_a_late_bettor_and_a_star_by_pointer(open_page, trainee, hands):
    page = open_page(trainee, width=1024, has_touch=True)
    dealer = hands(page, staged(trainee, {**STAR, "meters": {"star": "50123.45"}}))
    dealer.deal_round()
    expect(page.locator(".result")).to_contain_text("no mistakes")


def test_guided_teaches_the_terminal(open_page, trainee):
    dealer = Dealer(open_page(trainee), staged(trainee, STAR, "guided"))
    dealer.follow_the_guide()
    expect(dealer.page.locator(".result")).to_contain_text("no mistakes")


def test_there_is_a_way_back_and_a_wrong_hand_is_explained(open_page, trainee, bank):
    data = script(
        "sp21", "9D KC", seat(1, "AS 8H", "stand", stax=5), seat(2, "9S 9H", "stand", stax=5)
    )
    dealer = Dealer(
        open_page(trainee, reduced_motion="reduce"), staged(trainee, data, linked_to=bank)
    )
    dealer.keys("b js 1d 2d 0d 1d 2d 0d j2 <ArrowUp> <Enter> <Enter> <Backspace> 1 <ArrowDown>")
    assert mistakes() == []
    assert serious_problems(dealer.page) == []
    dealer.keys("<Enter> <Enter>")
    dealer.page.reload()
    expect(dealer.page.locator("#sum")).to_have_text("$61,234.56")
    dealer.wait_for_socket()
    dealer.keys("<Enter>")
    dealer.expect_correction(
        "Wrong hand on the terminal", "is “Any ace”. That pays $10", "Matching suited ace-kings"
    )
    assert not Entry.objects.filter(kind="award").exists()
    dealer.keys("e")
    check_felt(dealer.page, "stax-correction")
