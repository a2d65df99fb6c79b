"""Servers killed at random moments under load."""

import random
import time
from contextlib import ExitStack

import pytest
from django.conf import settings
from django.utils import timezone

from tests.trainer.crowd import TABLES, Crowd
from tests.trainer.processes import serving
from trainer.tables.models import Outage
from trainer.tables.outages import SHORTEST_OUTAGE


@pytest.mark.on_sqlite_with_redis
def test_twenty_tables_and_crashes_reconcile_to_the_last_fraction_of_a_cent(transactional_db):
    # The first falls while most tables are in the middle of a jackpot.
    moments = [random.randint(TABLES * least, TABLES * (least + 4)) for least in (11, 3, 5)]
    print("Killed after each of these many actions:", moments)
    with ExitStack() as stack:
        servers = [stack.enter_context(serving()) for _ in range(2 if settings.REDIS_URL else 1)]
        crowd = Crowd(servers)
        with crowd.dealing():
            for actions in moments:
                crowd.wait_for(actions)
                for server in servers:
                    server.kill()
                for server in servers:
                    server.start()
    assert crowd.drops >= TABLES
    crowd.assert_everything_counted_once()


def test_a_killed_server_records_its_outage_when_it_is_back(transactional_db):
    with serving() as server:
        server.kill()
        killed = timezone.now()
        time.sleep(SHORTEST_OUTAGE.seconds)
        restarted = timezone.now()
        server.start()
    assert Outage.objects.filter(began__lte=killed, ended__gte=restarted).count() == 1
