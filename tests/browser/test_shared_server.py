"""What keeps one test in the browser from disturbing the next."""

from tests.browser.dealers import Dealer
from tests.browser.test_resuming import ROUND
from tests.staged import staged
from tests.trainer.processes import wait_until
from trainer.tables.models import Sitting


def test_a_socket_is_unfinished_until_it_has_stopped_its_clock(open_page, server, trainee):
    sitting = staged(trainee, ROUND)
    page = Dealer(open_page(trainee), sitting).page
    assert f"/ws/tables/{sitting.pk}/" in server.unfinished()
    page.close()
    wait_until(lambda: not server.unfinished())
    assert Sitting.objects.get().clock_started is None


def test_the_server_repeats_its_shoes_for_the_same_name(open_page, server, trainee):
    page = open_page(trainee)
    for name in ("one", "two", "one"):
        server.repeat_shoes(name)
        page.goto("/")
        page.get_by_role("button", name="Sit down").click()
        page.wait_for_url("**/tables/*/")
    first, second, third = Sitting.objects.order_by("pk").values_list("seed", flat=True)
    assert first == third != second
