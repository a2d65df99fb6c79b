"""Transactions that do no slow work. On SQLite, every table waits while any one is open."""

from collections.abc import Callable
from functools import wraps
from typing import ParamSpec, TypeVar

from django.db import transaction

from games.core.slow_work import PutOffError, is_putting_off, putting_off

P = ParamSpec("P")
T = TypeVar("T")


def brief_transaction(function: Callable[P, T]) -> Callable[P, T]:
    """Like `transaction.atomic`, for a function that may need slow work.

    If it does, the transaction is rolled back, the work is done, and the function is called again.
    So until its last slow work, it must change nothing but the database.
    """
    atomic = transaction.atomic(function)

    @wraps(function)
    def briefly(*arguments: P.args, **named: P.kwargs) -> T:
        if is_putting_off():  # only the outermost transaction can let go of the lock
            return atomic(*arguments, **named)
        done = []  # held, so that no result is dropped before the next try
        while True:
            try:
                with putting_off():
                    return atomic(*arguments, **named)
            except PutOffError as put_off:
                work = put_off.work
            done.append(work())

    return briefly
