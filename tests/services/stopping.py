from contextlib import contextmanager

from django.db import connection


@contextmanager
def stopped(service):
    connection.close()  # the test's own, which would not survive
    service.stop()
    try:
        yield
    finally:
        service.start()
