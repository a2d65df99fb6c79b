"""How many connections one process can hold, on Windows as well."""

import asyncio
import selectors
import sys
from collections.abc import Callable, Collection
from itertools import zip_longest
from typing import Any

Ready = tuple[list[int], list[int], list[int]]
Select = Callable[[Collection[int], Collection[int], Collection[int], float | None], Ready]

# A trainee's browser opens six while a page loads, and one for the table.
MOST_WITH_SELECT = 900
SELECT_TAKES = 512  # on Windows, where it is all that Twisted can use
_OTHER_FILES = 124  # the database, once for each page being made, and static files
_FILES_WANTED = 10_240  # the most that macOS grants, which starts a process with 256
_GLANCE_SECONDS = 0.005


def raise_connection_limit(loop: asyncio.AbstractEventLoop) -> int:
    """Raise the limit on open connections, and return how many the loop can then hold."""
    selector: Any = loop._selector  # type: ignore[attr-defined]
    if sys.platform == "win32" or isinstance(selector, selectors.SelectSelector):
        # Daphne made the loop as it was imported, so the selector cannot be chosen.
        selector._select = in_batches(selector._select)
        return MOST_WITH_SELECT
    import resource

    files, allowed = resource.getrlimit(resource.RLIMIT_NOFILE)
    wanted = _FILES_WANTED if allowed == resource.RLIM_INFINITY else min(allowed, _FILES_WANTED)
    if 0 <= files < wanted:
        resource.setrlimit(resource.RLIMIT_NOFILE, (files := wanted, allowed))
    return sys.maxsize if files == resource.RLIM_INFINITY else files - _OTHER_FILES


def in_batches(select: Select) -> Select:
    """Wrap `select` so that it can watch more sockets than one call takes.

    It checks each batch in turn. If none is ready it waits, briefly, on the first alone.
    """

    def batched(
        readers: Collection[int], writers: Collection[int], _: object, timeout: float | None
    ) -> Ready:
        if len(readers) + len(writers) <= SELECT_TAKES:
            return select(readers, writers, [], timeout)
        batches = list(zip_longest(_split(readers), _split(writers), fillvalue=list[int]()))
        readable, writable = list[int](), list[int]()
        for batch in batches:
            found = select(*batch, [], 0)
            readable += found[0]
            writable += found[1]
        if readable or writable or timeout == 0:
            return readable, writable, []
        return select(*batches[0], [], min(timeout or _GLANCE_SECONDS, _GLANCE_SECONDS))

    return batched


def _split(sockets: Collection[int]) -> list[list[int]]:
    # The lowest come first, since the loop's own wake-up socket is among them.
    ordered, size = sorted(sockets), SELECT_TAKES // 2
    return [ordered[at : at + size] for at in range(0, len(ordered), size)]
