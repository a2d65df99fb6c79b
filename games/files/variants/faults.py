from collections.abc import Iterator
from contextlib import contextmanager
from typing import TypeVar

from games.core.errors import RefusedError

_Place = TypeVar("_Place")


@contextmanager
def kept(faults: dict[_Place, str], place: _Place) -> Iterator[None]:
    """Reading goes on after a refusal, so that every fault is shown at once."""
    try:
        yield
    except RefusedError as refusal:
        faults.setdefault(place, str(refusal))
