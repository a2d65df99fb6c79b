"""A page that is left open during an upgrade reloads by itself, and the round goes on."""

import pytest
from playwright.sync_api import expect

from tests.browser.test_resuming import ROUND, expect_one_clean_round
from tests.browser.wire import WiredDealer
from tests.staged import staged
from trainer.operations.static_files import edition

# Until it reloads, the page reconnects as one with older scripts would.
GROW_OLD = """(query) => {
  const connect = htmx.createWebSocket;
  htmx.createWebSocket = (address) => connect(address.split("?")[0] + query);
}"""


@pytest.mark.parametrize("query", ["?edition=0123456789ab", ""], ids=["older", "unnamed"])
def test_a_table_reloads_once_and_keeps_a_half_typed_pay(open_page, trainee, query):
    page, sockets = open_page(trainee), []
    page.on("websocket", lambda socket: sockets.append(socket.url))
    dealer = WiredDealer(page, staged(trainee, ROUND))
    dealer.keys("b 1d 0d 1d 0d 1p1")
    page.evaluate(GROW_OLD, query)
    with page.expect_event("load"):
        page.evaluate("wire.socket.close()")
    dealer.wait_for_socket()
    expect(page.locator("#entry")).to_have_value("1")
    dealer.keys("5 <Enter> o s x")
    expect_one_clean_round(dealer)
    ours = f"?edition={edition()}"
    assert [each.rpartition("/")[2] for each in sockets] == [ours, query, ours]
