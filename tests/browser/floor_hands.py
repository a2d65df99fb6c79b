"""Entering a floor hand at /retraining/new/, as a supervisor's finger does."""

from playwright.sync_api import expect

from games.core.cards import SUIT_NAMES, read_cards


def choose_dealer(page, name):
    page.goto("/retraining/")
    page.get_by_role("link", name="Enter a hand").click()
    page.get_by_label("Name or employee ID").fill(name)
    expect(page.locator("#dealers a")).to_have_count(1)
    page.locator("#dealers a").click()


def tap_cards(page, cards, whose=None):
    """Tap cards such as "AS KD" into the hand that is lit, or else into the one named."""
    picker = page.locator("#cards")
    if whose:
        picker.locator("[data-hand]").get_by_role("button", name=whose).click()
    for card in read_cards(cards):
        picker.get_by_role("button", name=card.corner, exact=True).click()
        if card.suit:
            picker.get_by_role("button", name=SUIT_NAMES[card.suit], exact=True).click()


def say_paid(page, bet, did):
    """`did` is an amount that was paid, or the words on another button, such as "Pushed"."""
    row = page.get_by_role("group", name=bet)
    is_amount = did[0].isdigit()
    row.locator(".ways label").filter(
        has=page.get_by_text("Paid" if is_amount else did, exact=True)
    ).click()
    if is_amount:
        expect(row.get_by_label("Amount paid")).to_be_focused()
        page.keyboard.type(did)


def enter_hand(
    page, dealer, table="Lucky Lucky", player="AS KD", dealers="9C", bets=None, paid=None
):
    """Go from the list to the case's page. By default, a $25 blackjack was paid even money."""
    choose_dealer(page, dealer)
    if table:
        page.get_by_label("Table", exact=True).select_option(label=table)
    for bet, amount in (bets or {"Main bet": "25"}).items():
        page.get_by_label(bet, exact=True).fill(amount)
    tap_cards(page, player)
    tap_cards(page, dealers, "Dealer")
    page.get_by_role("button", name="Next").click()
    for bet, did in (paid or {"Main bet": "25"}).items():
        say_paid(page, bet, did)
    page.get_by_role("button", name="Save and see the right pay").click()
    expect(page.get_by_role("region", name="What happened")).to_be_visible()
