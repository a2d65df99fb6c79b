"""Work that is too slow to do while others wait, such as counting every hand of a side bet.

Its results are cached, only one piece runs at a time, and a caller that others wait for can put
it off. docs/architecture.md says how the site uses this.
"""

import threading
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import partial, wraps
from random import Random
from typing import Any, Generic, ParamSpec, TypeVar
from weakref import WeakValueDictionary

P = ParamSpec("P")
T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class Result(Generic[T]):
    """One cached result of a slow function.

    It stays in its cache, however full that is, for as long as anything refers to it.
    """

    value: T


Held = set[Result[Any]]

# Each busy thread takes a share of the interpreter from the one that serves the tables. Taking
# turns also means that a class which starts a test together has its hands counted only once.
_one_at_a_time = threading.RLock()
_held: ContextVar[Held | None] = ContextVar("held", default=None)
_putting_off: ContextVar[Callable[[], bool]] = ContextVar("putting_off", default=lambda: False)
_caches: list["_Cache[Any]"] = []


class PutOffError(Exception):
    """Raised when slow work that is not cached is needed inside `putting_off`.

    Calling `work` does that work, and it may be called elsewhere.
    """

    def __init__(self, work: Callable[[], Result[Any]]) -> None:
        super().__init__(work)
        self.work = work


class _Cache(Generic[T]):
    """The cached results of one slow function.

    When it is full, a result is dropped at random, unless something else holds it.

    Dropping the oldest, as `lru_cache` does, would leave nothing of use to a page that reads one
    more than the cache holds.
    """

    def __init__(self, function: Callable[..., T], size: int) -> None:
        self.function, self.size, self.rng = function, size, Random(0)
        self.kept: list[Result[T]] = []
        self.alive: WeakValueDictionary[Hashable, Result[T]] = WeakValueDictionary()

    def result(self, arguments: tuple[Hashable, ...]) -> Result[T]:
        if known := self.alive.get(arguments):
            return known
        if is_putting_off():
            raise PutOffError(partial(self.result, arguments))
        with _one_at_a_time:
            return self.alive.get(arguments) or self._work_out(arguments)

    def _work_out(self, arguments: tuple[Hashable, ...]) -> Result[T]:
        result = self.alive[arguments] = Result(self.function(*arguments))
        if len(self.kept) == self.size:
            del self.kept[self.rng.randrange(self.size)]
        self.kept.append(result)
        return result


def slow(keep: int) -> Callable[[Callable[P, T]], Callable[P, T]]:
    """Marks a pure function as slow, and caches `keep` of its results by its arguments."""

    def mark(function: Callable[P, T]) -> Callable[P, T]:
        _caches.append(cache := _Cache(function, keep))

        @wraps(function)
        def cached(*arguments: P.args, **named: P.kwargs) -> T:
            assert not named, "A slow function takes its arguments by position."
            result = cache.result(arguments)
            if (held := _held.get()) is not None:
                held.add(result)
            return result.value

        return cached

    return mark


@contextmanager
def holding() -> Iterator[Held]:
    """Collect the slow results that the block uses into a set.

    They stay cached for as long as the set is kept.
    """
    held: Held = set()
    token = _held.set(held)
    try:
        yield held
    finally:
        _held.reset(token)


@contextmanager
def putting_off(when: Callable[[], bool] = lambda: True) -> Iterator[None]:
    """Make slow work that is not cached raise PutOffError inside the block.

    `when` is asked each time, and the work is put off only if it returns true.
    """
    token = _putting_off.set(when)
    try:
        yield
    finally:
        _putting_off.reset(token)


def is_putting_off() -> bool:
    return _putting_off.get()()


def forget_everything() -> None:
    """Empty every cache, as if the server had just started."""
    with _one_at_a_time:
        for cache in _caches:
            cache.kept.clear()
            cache.alive.clear()
