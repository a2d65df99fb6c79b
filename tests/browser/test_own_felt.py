"""A room's own table, as it looks and is dealt. TRAINER_SCREENSHOTS=FOLDER keeps the pictures."""

from copy import deepcopy

import pytest
from playwright.sync_api import expect

from games.rounds.steps import Stage
from tests.browser.crowded import CROWDED
from tests.browser.dealers import KeyboardDealer
from tests.browser.test_looks import check_felt, serious_problems
from tests.staged import script, seat, staged

ROOM = {"room_name": "Silver Dollar Casino, SeaTac", "felt_color": "gray", "chip_1": "blue"}


def crowded(game, seats, **rules):
    """The fullest seven-seat round, with the same bets at each further seat."""
    data = deepcopy(CROWDED[game])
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
    dealer = KeyboardDealer(page, staged(trainee, crowded(game, seats, **ROOM), "guided"))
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
