"""Keys typed ahead do what they would have done one at a time, without waiting for replies."""

from random import Random

import pytest
from playwright.sync_api import expect

from games.rules.catalog import GAMES
from tests.browser.dealers import Dealer
from tests.browser.screens import FINGER, PHONE
from tests.browser.test_dealing import BY_HAND, expect_perfect
from tests.staged import script, seat, staged
from tests.trainer.processes import wait_until
from trainer.tables.models import Action, Sitting

THREE_SEATS = script(
    "blackjack", "9C 9D", *(seat(n, f"T{suit} 9{suit}", "stand") for n, suit in enumerate("SHD", 1))
)
TEN_ACTIONS = "b 1d 2d 3d 0d 1d 2d 3d 0d o"
THE_REST = "18 3z <Enter> z <Enter> z <Enter> x"


class Link:
    """Holds the page's messages until it is told to carry them, so round trips can be counted."""

    def __init__(self, page):
        self.page, self.held, self.owed, self.sockets = page, [], 0, []
        self.loses_replies = False
        page.route_web_socket("**/ws/tables/**", self.opened)

    def opened(self, socket):
        server = socket.connect_to_server()
        self.sockets.append(socket)
        socket.on_message(lambda message: self.held.append((server, message)))
        server.on_message(lambda message: self.reply(socket, message))

    def reply(self, socket, message):
        is_reply = any(f'data-answer="{kind}"' in message for kind in ("done", "refused", "stale", "misread"))  # fmt: skip
        self.owed -= is_reply
        if not (is_reply and self.loses_replies):
            socket.send(message)

    def carry(self, count=None):
        self.page.wait_for_timeout(50)
        going, self.held = self.held[:count], self.held[count:] if count else []
        self.owed += len(going)
        for server, message in going:
            server.send(message)
        self.wait_until(lambda: not self.owed)
        self.page.wait_for_timeout(50)

    def wait_until(self, ready):
        # Only a call to the page lets its messages through.
        wait_until(lambda: self.page.wait_for_timeout(1) or ready())

    def round_trips(self):
        trips = 0
        while self.page.locator("body[data-busy]").count():
            assert trips < 200
            self.carry()
            trips += 1
        return trips


def type_ahead(page, words):
    for word in words.split():
        page.keyboard.press(word[1:-1]) if word.startswith("<") else page.keyboard.type(word)


def taken(sitting):
    actions = Action.objects.filter(round__sitting=sitting).order_by("turn")
    return list(actions.values_list("turn", "verb", "place", "entry"))


@pytest.fixture
def linked(open_page, trainee):
    def sit(data, *size, **options):
        page = open_page(trainee, *size, **options)
        link = Link(page)
        return Dealer(page, staged(trainee, data)), link

    return sit


@pytest.mark.parametrize("keys", [TEN_ACTIONS, "b / / o"])
def test_ten_actions_go_in_one_round_trip(linked, keys):
    dealer, link = linked(THREE_SEATS)
    type_ahead(dealer.page, keys)
    assert link.round_trips() == 1
    assert len(taken(dealer.sitting)) == 10
    type_ahead(dealer.page, THE_REST)
    assert link.round_trips() == 1
    expect_perfect(dealer, 1)


@pytest.mark.parametrize("game", GAMES)
def test_a_whole_round_typed_ahead_takes_at_most_three_round_trips_for_each_ten(linked, game):
    dealer, link = linked(BY_HAND[game][0])
    type_ahead(dealer.page, BY_HAND[game][1])
    trips = link.round_trips()
    expect_perfect(dealer, 1)
    assert trips <= 3 * len(taken(dealer.sitting)) / 10


def test_a_key_shows_before_its_reply_and_shows_no_card(linked):
    dealer, _ = linked(THREE_SEATS)
    page = dealer.page
    page.evaluate("Element.prototype.remove = () => {}")
    type_ahead(page, "b 2d 3c17")
    expect(page.locator("#at-3-main-0")).to_contain_class("pointed")
    expect(page.locator("#entry")).to_have_value("17")
    expect(page.locator(".flying use")).to_have_attribute("href", "#card-back")
    assert taken(dealer.sitting) == []


@pytest.mark.parametrize("seed", range(len(BY_HAND)))
def test_slips_typed_ahead_do_just_what_they_do_one_at_a_time(linked, seed):
    rng, (data, keys, _) = Random(seed), list(BY_HAND.values())[seed]
    right = [key for word in keys.split() for key in ([word] if "<" in word else word)][:-1]
    slips = [*"01259dstuzqwvjm-=/", "<Enter>", "<Escape>", "<ArrowLeft>", "<ArrowDown>"]
    keys = [key for each in right for key in [rng.choice(slips)] * (rng.random() < 0.15) + [each]]
    keys = [key for each in keys for key in [each] * (1 + (each == "m"))]
    slowly, link = linked(data)
    for key in keys:
        type_ahead(slowly.page, key)
        if slowly.page.locator("body[data-busy]").count():
            # A key that means nothing: a refused figure is given back only if none has followed.
            type_ahead(slowly.page, "`")
            link.round_trips()
    ahead, link = linked(data)
    type_ahead(ahead.page, " ".join(keys))
    link.round_trips()
    assert len(taken(slowly.sitting)) > 8
    assert taken(ahead.sitting) == taken(slowly.sitting)


@pytest.mark.parametrize("arrived", [0, 1, 4, 10])
def test_actions_in_flight_on_a_dropped_link_count_once_and_in_order(linked, arrived):
    dealer, link = linked(THREE_SEATS)
    type_ahead(dealer.page, TEN_ACTIONS)
    link.loses_replies = True
    if arrived:
        link.carry(arrived)
    assert len(taken(dealer.sitting)) == arrived
    link.sockets[0].close(code=1012)
    link.held, link.loses_replies = [], False
    type_ahead(dealer.page, THE_REST)
    link.round_trips()
    expect_perfect(dealer, 1)
    assert [turn for turn, *_ in taken(dealer.sitting)] == list(range(15))


def test_a_hand_that_is_set_on_a_dropped_link_gets_the_cards_that_were_picked(linked):
    dealer, link = linked(BY_HAND["pai-gow"][0])
    type_ahead(dealer.page, "n b d 3")
    link.round_trips()
    type_ahead(dealer.page, "7 5 s o 1")
    link.sockets[0].close(code=1012)
    link.held = []
    type_ahead(dealer.page, "4 <Enter>")
    link.round_trips()
    entries = dealer.sitting.rounds.get().actions.filter(verb="set").values_list("entry", flat=True)
    assert [set(each.split()) for each in entries] == [{"TH", "8D"}, {"9H", "7C"}]


def test_a_silent_link_is_given_up_and_what_it_delivers_late_counts_once(linked):
    dealer, link = linked(THREE_SEATS)
    link.sockets[0].on_close(lambda *_: None)  # the server is never told
    type_ahead(dealer.page, TEN_ACTIONS)
    link.wait_until(lambda: len(link.held) == 20)
    link.carry(3)
    link.held = link.held[7:]
    type_ahead(dealer.page, THE_REST)
    link.round_trips()
    expect_perfect(dealer, 1)
    expect(dealer.page.locator("#notice")).to_be_empty()
    assert len(taken(dealer.sitting)) == 15


def test_a_phone_that_sleeps_stops_the_clock_and_comes_back_to_the_same_step(open_page, trainee):
    page = open_page(trainee, *PHONE, **FINGER)
    dealer = Dealer(page, staged(trainee, THREE_SEATS))
    dealer.keys("b / / o 18 3p1")
    turn_screen = """(hidden) => {
      Object.defineProperty(document, "hidden", {value: hidden, configurable: true});
      document.dispatchEvent(new Event("visibilitychange"));
    }"""
    page.evaluate(turn_screen, True)
    wait_until(lambda: Sitting.objects.get().clock_started is None)
    page.wait_for_timeout(1000)
    expect(page.locator("#table[data-connected]")).to_have_count(0)
    page.evaluate(turn_screen, False)
    dealer.wait_for_socket()
    expect(page.locator("#at-3-main-0.pointed")).to_be_visible()
    dealer.keys("0 <Enter> 2z <Enter>")
    page.reload()  # as when the phone has thrown the page away
    dealer.wait_for_socket()
    expect(page.locator("#at-1-main-0.pointed")).to_be_visible()
    dealer.keys("1z <Enter> x")
    expect_perfect(dealer, 1)
