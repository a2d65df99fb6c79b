"""Collecting the faults that are found while a variant is read."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TypeVar

from games.core.errors import RefusedError

_Place = TypeVar("_Place")


@contextmanager
def kept(faults: dict[_Place, str], place: _Place) -> Iterator[None]:
    """Catch a refusal, and record its message in `faults` under `place`.

    Reading goes on afterward, so that every fault is shown at once.
    """
    try:
        yield
    except RefusedError as refusal:
        faults.setdefault(place, str(refusal))
