"""A reload, a lost connection, a restart or a second tab neither loses a step nor doubles one."""

import pytest
from playwright.sync_api import expect

from tests.browser.dealers import Dealer
from tests.staged import script, seat, staged
from trainer.tables.models import Action

ROUND = script("lucky-lucky", "9C 8D", seat(1, "AS KD"))
THE_REST = "1d 0d 1p15 <Enter> o s x"


@pytest.fixture
def sitting(trainee):
    return staged(trainee, ROUND)


def expect_one_clean_round(dealer):
    expect(dealer.page.locator(".result")).to_contain_text("Round 1 had no mistakes")
    assert list(Action.objects.values_list("turn", flat=True)) == list(range(9))


def test_a_reload_resumes_at_the_same_step(open_page, trainee, sitting):
    dealer = Dealer(open_page(trainee), sitting)
    dealer.keys("b 1d 0d")
    dealer.page.reload()
    expect(dealer.page.locator("#at-1-main-0")).to_have_accessible_name(
        "Seat 1, main bet: 2 × $5; ace of spades"
    )
    dealer.keys(THE_REST)
    expect_one_clean_round(dealer)


@pytest.mark.on_services
def test_keys_typed_while_the_server_is_down_count_once_it_is_back(
    open_page, server, trainee, sitting
):
    dealer = Dealer(open_page(trainee), sitting)
    dealer.keys("b 1d")
    server.kill()
    try:
        expect(dealer.page.locator("#connection")).to_contain_text("Reconnecting")
        dealer.page.keyboard.type("0d")
    finally:
        server.start()
    dealer.keys(THE_REST)
    expect(dealer.page.locator("#connection")).to_be_empty()
    expect_one_clean_round(dealer)


@pytest.mark.parametrize("lost", ["action", "reply"])
@pytest.mark.parametrize("code", [1000, 1012])
def test_a_dropped_connection_loses_nothing(open_page, trainee, sitting, lost, code):
    page, dropped = open_page(trainee), []

    def flaky(socket):
        server = socket.connect_to_server()

        def relay(to, is_lost):
            def handle(message):
                if dropped or not is_lost(message):
                    return to.send(message)
                dropped.append(message)
                return socket.close(code=code)

            return handle

        socket.on_message(relay(server, lambda sent: lost == "action" and '"turn":2' in sent))
        server.on_message(relay(socket, lambda got: lost == "reply" and 'data-turn="3"' in got))

    page.route_web_socket("**/ws/tables/**", flaky)
    dealer = Dealer(page, sitting)
    dealer.keys(f"b 1d 0d {THE_REST}")
    assert dropped
    expect_one_clean_round(dealer)


def test_a_second_tab_follows_the_first_and_both_close_on_leaving(open_page, trainee, sitting):
    first = Dealer(open_page(trainee), sitting)
    second = Dealer(first.page.context.new_page(), sitting)
    first.keys("b 1d 0d")
    expect(second.figure("procedure")).to_have_text("3 of 3")
    second.keys(THE_REST)
    expect_one_clean_round(first)
    first.page.get_by_role("button", name="Leave").click()
    expect(second.page.get_by_role("heading", name="Every step was right")).to_be_visible()


@pytest.mark.on_services
def test_signing_out_elsewhere_closes_the_table(open_page, trainee, sitting):
    dealer = Dealer(open_page(trainee), sitting)
    other = dealer.page.context.new_page()
    other.goto("/")
    other.get_by_role("button", name="Sign out").click()
    expect(dealer.page.get_by_role("heading", name="Sign in")).to_be_visible()
