"""What is seen and heard as chips and cards move."""

import pytest
from playwright.sync_api import expect

from tests.browser.dealers import Dealer
from tests.browser.screens import DESKTOP, PHONE, resize, wait_for_stillness
from tests.staged import script, seat, staged

HANDS = seat(1, "TS 7H", "stand", main=30), seat(2, "TD 9S", "stand", main=35)
ROUND = script("blackjack", "9C 9D", *HANDS)
# Holds every flight at its start, so that a test can set it to any moment.
FREEZE = """() => {
  const animate = Element.prototype.animate;
  Element.prototype.animate = function (...how) {
    const motion = animate.apply(this, how);
    if (this.matches(".flying")) motion.pause();
    return motion;
  };
}"""
AT = """(flight, ms) => {
  const [motion] = flight.getAnimations();
  motion.currentTime = Math.min(ms, motion.effect.getTiming().duration - 1);
  const {left, right, top, bottom} = flight.getBoundingClientRect();
  const opacity = Number(getComputedStyle(flight).opacity);
  return {left, right, top, bottom, opacity};
}"""
LISTEN = """
window.sounds = [];
for (const kind of [OscillatorNode, AudioBufferSourceNode]) {
  const start = kind.prototype.start;
  kind.prototype.start = function (...when) {
    sounds.push(this.frequency?.value ?? "noise");
    return start.apply(this, when);
  };
}"""


def lies_on(box, element):
    under = element.bounding_box()
    x, y = (box["left"] + box["right"]) / 2, (box["top"] + box["bottom"]) / 2
    return 0 < x - under["x"] < under["width"] and 0 < y - under["y"] < under["height"]


@pytest.mark.parametrize("motion", ["no-preference", "reduce"])
@pytest.mark.parametrize("size", [DESKTOP, PHONE])
def test_a_pay_is_cut_out_beside_its_bet_and_both_stay(open_page, trainee, size, motion):
    page = open_page(trainee, *size, reduced_motion=motion)
    dealer = Dealer(page, staged(trainee, ROUND))
    dealer.keys("b / / o 18 2p")
    lay = page.locator("#at-2-main-0 .chips").bounding_box()
    page.evaluate(FREEZE)
    dealer.keys("35 <Enter>")
    colors = page.locator(".payout use").evaluate_all("all => all.map((e) => e.href.baseVal)")
    assert sorted(colors) == sorted(page.locator(".paid-bet use").evaluate_all("all => all.map((e) => e.href.baseVal)"))  # fmt: skip
    for ms in (300, 1500):
        bet, pay = (page.locator(each).evaluate(AT, ms) for each in (".paid-bet", ".payout"))
        assert (bet["left"], bet["top"]) == pytest.approx((lay["x"], lay["y"]), abs=1)
        assert 0 <= pay["left"] - bet["right"] < 25
        assert pay["bottom"] == pytest.approx(bet["bottom"], abs=15)
        assert bet["opacity"] == pay["opacity"] == 1


def test_a_loser_goes_to_the_rack_and_cards_to_the_discards(open_page, trainee):
    page = open_page(trainee)
    dealer = Dealer(page, staged(trainee, ROUND))
    dealer.keys("b / / o 18 2z <Enter>")
    wait_for_stillness(page)
    page.evaluate(FREEZE)
    dealer.keys("1t")
    assert lies_on(page.locator(".taken").evaluate(AT, 0), page.locator("#seat-1"))
    assert lies_on(page.locator(".taken").evaluate(AT, 9999), page.locator("#rack"))
    dealer.keys("x")
    cards = page.locator(".discarded").all()
    assert len(cards) >= 3
    assert all(lies_on(each.evaluate(AT, 9999), page.locator("#discards")) for each in cards)


@pytest.mark.parametrize(("level", "caption"), [("guided", "taps"), ("unaided", "")])
def test_only_guided_names_a_gesture_and_a_screen_reader_hears_it_described(
    open_page, trainee, level, caption
):
    data = script("blackjack", "9C 9D", seat(1, "5S 2H TD", "hit stand"))
    dealer = Dealer(open_page(trainee), staged(trainee, data, level))
    dealer.keys("b / /")
    gesture = dealer.page.get_by_role("img", name="taps the felt")
    expect(gesture).to_be_visible()
    expect(gesture).to_have_text(caption)
    expect(dealer.page.locator("#spoken")).to_contain_text("Seat 1 taps the felt.")


def test_cards_chips_and_a_mistake_each_sound_until_muted_which_is_remembered(open_page, trainee):
    page = open_page(trainee)
    page.add_init_script(LISTEN)
    dealer = Dealer(page, staged(trainee, ROUND))

    def heard(keys):
        page.evaluate("sounds.length = 0")
        dealer.keys(keys)
        return page.evaluate("sounds")

    dealer.keys("b")
    assert heard("1d") == ["noise"]
    dealer.keys("/ / o 18")
    chips = heard("2z <Enter>")
    assert len(chips) > 4
    assert all(each == "noise" or each > 2000 for each in chips)
    assert any(each != "noise" and each < 400 for each in heard("1u"))
    page.get_by_role("button", name="Mute").click()
    page.reload()
    dealer.wait_for_socket()
    expect(page.get_by_role("button", name="Mute")).to_have_attribute("aria-pressed", "true")
    assert heard("x b 1d") == []


@pytest.mark.parametrize(("paid", "moment"), [("5,000", "$5,000"), ("1,000", None)])
def test_a_jackpot_paid_right_is_a_moment_that_blocks_no_key(open_page, trainee, paid, moment):
    data = script("sp21", "7D KC", seat(1, "7S 7S 7S", "hit", main=25))
    page = open_page(trainee)
    dealer = Dealer(page, staged(trainee, data))
    dealer.keys(f"b / / 1d c21 <Enter> p75 <Enter> f 1gp{paid} <Enter> <Escape> 0")
    expect(page.locator("#jackpot strong")).to_have_text([moment] if moment else [])
    expect(page.locator("#at-0-main-0")).to_contain_class("pointed")
    resize(page, DESKTOP, "jackpot" if moment else "")


@pytest.mark.parametrize("size", [DESKTOP, (1024, 768), PHONE])
def test_the_tray_shows_a_bet_of_many_colors_at_no_less_than_its_size(open_page, trainee, size):
    data = script("blackjack", "9C 9D", seat(1, "TS 9H", "stand", main=398.5))
    page = open_page(trainee, *size)
    dealer = Dealer(page, staged(trainee, data))
    dealer.keys("b / / 1")
    scales = "all => all.map((svg) => svg.getScreenCTM().a)"
    (on_the_felt,) = page.eval_on_selector_all("#at-1-main-0 .chips", scales)
    # On a phone, a long cut takes the place of the bet's tray.
    for keys, tray in (("", "#close-up"), ("z z z", "#cut")):
        dealer.keys(keys)
        assert page.locator(f"{tray} svg:visible").count() >= 5
        assert min(page.eval_on_selector_all(".spread svg:visible", scales)) >= on_the_felt
        for stack in page.locator(".spread svg:visible").all():
            expect(stack).to_be_in_viewport(ratio=1)
    resize(page, size, "full-trays")
