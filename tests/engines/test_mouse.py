"""Drags and double clicks, which each engine reports in its own way."""

from tests.browser.test_dealing import at_table, mistakes
from tests.staged import seat
from trainer.tables.models import Action

HITS = seat(1, "TS 2H 9D", "hit", bet_the_set=5)


def test_a_drag_takes_a_loser_or_deals_a_card(open_page, trainee):
    dealer = at_table(open_page, trainee, "bet-the-set", "9C 8D", HITS)
    page = dealer.page
    dealer.keys("b 1d 0d 1d 0d")
    for start, end in (("#at-1-bet_the_set-0", "#rack"), ("#shoe", "#at-1-main-0")):
        page.locator(start).drag_to(page.locator(end))
        dealer.settle_down()
    assert (Action.objects.count(), mistakes()) == (7, [])


def test_a_double_click_deals_one_card(open_page, trainee):
    dealer = at_table(open_page, trainee, "bet-the-set", "9C 8D", HITS)
    dealer.keys("b 1")
    dealer.page.locator("button[data-do=deal]:visible").dblclick()
    dealer.settle_down()
    assert (Action.objects.count(), mistakes()) == (2, [])


def test_a_double_click_selects_a_correction_but_not_the_tables_name(open_page, trainee):
    dealer = at_table(open_page, trainee, "bet-the-set", "9C 8D", HITS)
    dealer.keys("b 0d")
    for selector, selects in ((".bar h1", False), (".correction.fresh strong", True)):
        dealer.page.locator(selector).dblclick()
        assert dealer.page.evaluate("getSelection().type === 'Range'") is selects, selector
