from contextlib import contextmanager

from asgiref.sync import SyncToAsync
from django.db import connection, connections


@contextmanager
def stopped(service):
    connection.close()  # the test's own, which would not survive
    # Async tests share one thread, whose connection would fail the next of them.
    SyncToAsync.single_thread_executor.submit(connections.close_all).result(timeout=30)
    service.stop()
    try:
        yield
    finally:
        service.start()
