"""What keeps one test in the browser from disturbing the next."""

from tests.browser.dealers import Dealer
from tests.browser.free_practice import open_choices, start_dealing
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
        start_dealing(open_choices(page))
    first, second, third = Sitting.objects.order_by("pk").values_list("seed", flat=True)
    assert first == third != second
