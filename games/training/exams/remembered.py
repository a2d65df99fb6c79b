"""How much more a later try asks of the skills that earlier tries missed."""

from collections import Counter
from collections.abc import Iterable

MORE_FOR_A_MISS = 3
MOST_MORE = 8  # questions on one skill
# Someone who missed a great many skills would otherwise face a test several times as long.
MOST_MORE_IN_ALL = 48


def asked_more(misses: Iterable[str]) -> dict[str, int]:
    """The number of extra questions for each assessed skill, given these earlier misses.

    The total is capped. The skills missed most often are served first, and then those missed
    earliest.
    """
    more, left = {}, MOST_MORE_IN_ALL
    for proof, times in Counter(misses).most_common():
        if left:
            more[proof] = min(MORE_FOR_A_MISS * times, MOST_MORE, left)
            left -= more[proof]
    return more
