"""From the heat map to finished practice on a phone."""

import pytest
from playwright.sync_api import expect

from tests.browser.dealers import KeyboardDealer
from tests.browser.screens import DESKTOP, PHONE, resize, serious_problems
from tests.staged import script, seat, staged
from tests.trainer.practice.test_practice import deal, opened
from trainer.accounts.models import Person
from trainer.tables.models import Sitting

pytestmark = pytest.mark.reduced_motion


def look_at(page, name):
    for size in (DESKTOP, PHONE):
        resize(page, size, name)
        assert page.evaluate("document.documentElement.scrollWidth") == size[0], name
    assert serious_problems(page) == []


def test_a_weak_skill_is_assigned_practiced_and_followed(open_page, group, trainee, instructor):
    Person.objects.create(username="classmate", training_class=group)
    hand = script("lucky-lucky", "8H KD", seat(1, "6H 7H", "stand", lucky_lucky=5))
    deal(*opened(staged(trainee, hand)), 1, pay="150")
    office = open_page(instructor)
    office.goto("/reports/skills/")
    look_at(office, "targeted-heat-map")
    office.get_by_role("link", name="Assign the weakest skills").click()
    expect(office.get_by_label("Lucky Lucky: Suited 678")).to_be_checked()
    look_at(office, "targeted-form")
    office.get_by_text("Add more skills or hands").click()
    office.get_by_text("Main bet", exact=True).click()
    office.get_by_label("Blackjack at 3 to 2").check()
    office.get_by_label("Table", exact=True).select_option("bet-the-set")
    expect(office.locator("#targets")).to_contain_text("does not have 1 of the chosen skills")
    office.get_by_label("Table", exact=True).select_option("lucky-lucky")
    expect(office.get_by_label("Lucky Lucky: Suited 678")).to_be_checked()
    office.get_by_label("Right in a row").fill("2")
    office.get_by_role("button", name="Assign it").click()
    expect(office.get_by_role("status")).to_contain_text("skill practice to Spring")

    phone = open_page(trainee, *PHONE)
    phone.goto("/")
    look_at(phone, "targeted-home")
    phone.get_by_role("button", name="Start Lucky Lucky skill practice").click()
    phone.wait_for_url("**/tables/*/")
    dealer = KeyboardDealer(phone, Sitting.objects.get(mode="targeted"))
    expect(phone.locator(".figures .left")).to_have_text("6 left")
    dealer.deal_round()
    expect(phone.locator(".figures .left")).to_have_text("5 left")
    dealer.keys("1 <Enter>")
    expect(phone.locator(".correction")).to_be_visible()
    phone.reload()
    dealer.wait_for_socket()
    dealer.deal_round()
    expect(phone.locator(".remark")).to_contain_text("another try")
    look_at(phone, "targeted-question")
    office.reload()
    expect(office.locator(".by-target")).to_contain_text("1 miss")
    look_at(office, "targeted-progress")
    dealer.deal_to_the_end()
    expect(phone.get_by_role("heading", name="You finished this practice")).to_be_visible()
    look_at(phone, "targeted-summary")
