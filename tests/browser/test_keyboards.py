"""Keys work by where they lie, whatever the keyboard prints there."""

import pytest
from playwright.sync_api import expect

from tests.browser.dealers import Dealer
from tests.browser.test_dealing import expect_perfect
from tests.staged import script, seat, staged

pytestmark = pytest.mark.reduced_motion

US = "qwertyuiop[]asdfghjklzxcvbnm,./1234567890-="
LAYOUTS = {
    "azerty": "azertyuiop^$qsdfghjklwxcvbn,;:!&é\"'(-è_çà)=",
    "russian": "йцукенгшщзхъфывапролдячсмитьбю.1234567890-=",
    "greek": ";ςερτυθιοπ[]ασδφγηξκλζχψωβνμ,./1234567890-=",
    "dvorak": "',.pyfgcrl/=aoeuidhtn;qjkxbmwvz1234567890[]",
    "thai": "ๆไำพะัีรนยบลฟหกดเ้่าสผปแอิืทมใฝๅ/-ภถุึคตจขช",
}
CODES = {"[": "BracketLeft", "]": "BracketRight", ",": "Comma", ".": "Period", "/": "Slash", "-": "Minus", "=": "Equal"}  # fmt: skip
ROUND = script(
    "lucky-lucky",
    "9C 9D",
    seat(1, "AS KD", main=25, lucky_lucky=5),
    seat(6, "TS 9H", "stand", lucky_break=1),
)


def press(page, key, code, shift=False):
    event = {"key": key, "code": code, "shiftKey": shift, "bubbles": True, "cancelable": True}
    page.evaluate("(e) => document.activeElement.dispatchEvent(new KeyboardEvent('keydown', e))", event)  # fmt: skip


def type_on(page, layout, places):
    for place in places:
        if place == "\n":
            press(page, "Enter", "Enter")
        else:
            code = CODES.get(place) or f"{'Digit' if place.isdigit() else 'Key'}{place.upper()}"
            press(page, LAYOUTS[layout][US.index(place)], code)


@pytest.mark.parametrize("layout", ["azerty", "russian", "greek", "thai"])
def test_a_round_is_dealt_by_the_same_fingers(open_page, trainee, layout):
    dealer = Dealer(open_page(trainee), staged(trainee, ROUND))
    # A-K-9 is Any 20, at 2 to 1.
    type_on(dealer.page, layout, "b//1wp10\n1p37.50\no186z\n6q-x")
    expect_perfect(dealer, 1)


def test_on_dvorak_a_period_is_a_decimal_point_only_in_a_figure(open_page, trainee):
    dealer = Dealer(open_page(trainee), staged(trainee, ROUND))
    type_on(dealer.page, "dvorak", "b//1wp10\n1p37e50\no186z\n6q-x")
    expect_perfect(dealer, 1)


@pytest.mark.parametrize(
    ("first", "letters"),
    [(("?", "KeyM", True), ["A", "Z", "W"]), (("в", "KeyD"), ["Й", "Ц", "Я"])],
)
def test_the_keys_are_shown_in_the_users_own_letters_and_remembered(
    open_page, trainee, first, letters
):
    page = open_page(trainee)
    dealer = Dealer(page, staged(trainee, ROUND, "guided"))
    shown = page.locator("[data-spot=lucky_break], [data-spot=lucky_lucky], [data-do=size-in] kbd")
    expect(shown).to_have_text(["Z", "Q", "W"])
    press(page, *first)
    page.reload()
    dealer.wait_for_socket()
    press(page, "?", "Digit7", shift=True)
    expect(page.locator("#keys")).to_be_visible()
    expect(shown).to_have_text([letters[2], *letters[:2]])
    dealer.page.get_by_role("button", name="Close", exact=True).click()
    page.locator("button[data-do=close]").click()
    expect(page.locator(".how kbd")).to_have_text(["1", "D" if "A" in letters else "В"])
