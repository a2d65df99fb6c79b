"""For any mix of keys, delays, drops, reloads and a second tab, what is stored is what was meant.

A simulated dealer knows one round by heart, and types on without waiting. They look at the table
again only after a reload, a mended link or a change of tab. TRAINER_TEST_SEED gives other histories.
"""

import os
from random import Random

import pytest

from tests.browser.test_dealing import mistakes
from tests.browser.wire import BROKEN, WiredDealer
from tests.staged import script, seat, staged
from trainer.tables.models import Action

# The dealer makes 18 from 5 3. Only seat 2 wins.
ROUND = script(
    "lucky-lucky",
    "5C 3D TH",
    seat(1, "5S 2H TS", "hit stand"),
    seat(2, "TD 9S", "stand"),
    seat(3, "TC 7D", "stand"),
    seat(4, "KC 7H", "stand"),
)
LAP = [(f"{n}d", "", ("deal", n, "")) for n in (1, 2, 3, 4, 0)]
# Its keys, the seat to name first in a tab that did not make the last action, and what is stored.
MEANT = [
    ("b", "", ("close", None, "")),
    *LAP,
    *LAP,
    ("1d", "", ("deal", 1, "")),
    ("17", "", ("call", 1, "17")),
    ("o", "", ("turn", None, "")),
    ("8 <Enter>", "", ("call", 0, "8")),
    ("d", "", ("deal", 0, "")),
    ("18", "", ("call", 0, "18")),
    ("4-", "", ("take", 4, "")),
    ("-", "3", ("take", 3, "")),
    ("z <Enter>", "2", ("pay", 2, "10")),
    ("-", "1", ("take", 1, "")),
    ("x", "", ("sweep", None, "")),
]
# Keys that make several actions, by the first of them.
SHORTCUTS = {1: ("/", 5), 6: ("/", 5), 14: ("8d", 2)}


def stored():
    """How many actions there are, once they are seen to be the ones that were meant."""
    actions = list(Action.objects.order_by("turn").values_list("verb", "place", "entry"))
    assert len(actions) <= len(MEANT)
    for (verb, place, entry), (_, _, (meant, at, figure)) in zip(actions, MEANT, strict=False):
        assert (verb, entry) == (meant, figure)
        assert at is None or place == f"{at}-main-0"
    assert mistakes() == []
    return len(actions)


class History:
    def __init__(self, dealer, rng):
        self.tab, self.other, self.rng = dealer, None, rng
        self.link, self.next, self.last_keys, self.is_new_here = "up", 0, "", False

    def press(self):
        if self.next == len(MEANT):
            return self.mend()
        keys, seat_first, _ = MEANT[self.next]
        short = self.next in SHORTCUTS and self.rng.random() < 0.6
        keys, count = SHORTCUTS[self.next] if short else (seat_first * self.is_new_here + keys, 1)
        self.tab.type(keys)
        self.next, self.last_keys, self.is_new_here = self.next + count, keys, False
        return None

    def pause(self):
        if self.link == "up":
            self.look()
        self.tab.pause()

    def break_link(self):
        if self.link == "up":
            self.look()
            self.link = self.rng.choice(BROKEN)
            self.tab.break_link(self.link)

    def cut(self):
        """Some of what was on its way arrives, and then the link drops."""
        if self.link in ("silent", "one way"):
            self.tab.let_the_server_finish(carrying=self.rng.randrange(4))
            self.link = "down"
            self.tab.break_link("down")

    def retry(self):
        if self.link != "up" and self.last_keys:
            self.tab.pause()
            self.tab.type(self.last_keys)
            self.tab.page.wait_for_selector("#connection:not(:empty)")

    def mend(self):
        self.tab.mend_link()
        self.look()

    def reload(self):
        if self.link == "up":
            self.look()
        self.tab.reload()
        self.look()

    def use_the_other_tab(self):
        self.tab.let_the_server_finish()
        if self.link == "up":
            self.look()
        first, was_holding = self.tab, self.next > stored()
        self.other = self.other or WiredDealer(first.page.context.new_page(), first.sitting)
        self.tab, self.next, self.is_new_here = self.other, stored(), True
        self.catch_up()
        if self.next < len(MEANT):
            self.press()
            self.look()
            first.mend_link()
            self.tab, self.is_new_here = first, True
            self.catch_up()
            assert not was_holding or "did not count" in first.notice.inner_text()
        self.tab = first
        self.mend()

    def catch_up(self):
        self.tab.page.wait_for_selector(f'#turn[data-turn="{stored()}"]', state="attached")
        self.tab.pause()

    def look(self):
        self.tab.settle_down()
        count = stored()
        assert count == self.next or "did not count" in self.tab.notice.inner_text()
        self.is_new_here |= count < self.next and self.rng.random() < 0.5
        self.link, self.next, self.last_keys = "up", count, ""
        self.tab.pause()


EVENTS = {
    History.press: 12,
    History.pause: 3,
    History.break_link: 5,
    History.cut: 1,
    History.retry: 3,
    History.mend: 1,
    History.reload: 1,
    History.use_the_other_tab: 1,
}


@pytest.mark.parametrize("seed", range(4))
def test_what_is_stored_is_what_was_meant_once_or_the_dealer_is_told(open_page, trainee, seed):
    rng = Random(f"{os.environ.get('TRAINER_TEST_SEED', '')}{seed}")
    page = open_page(trainee, reduced_motion="reduce")
    history = History(WiredDealer(page, staged(trainee, ROUND)), rng)
    for event in rng.choices(list(EVENTS), list(EVENTS.values()), k=400):
        print(event.__name__, history.link, history.next)
        event(history)
        if stored() == len(MEANT):
            break
    history.mend()
    assert stored() == len(MEANT)
