"""The key of a bet or a meter as people write it."""

import re

from games.core.errors import MalformedError, quoted
from games.rules.own_bet import LONGEST_KEY


def as_key(text: str) -> str:
    return re.sub(r"[\s_–-]+", "_", text.strip().lower())


def read_key(text: str) -> str:
    key = as_key(text)
    if not re.fullmatch("[a-z0-9][a-z0-9_]*", key) or len(key) > LONGEST_KEY:
        raise MalformedError(
            f"{quoted(text)} is not a key: use up to {LONGEST_KEY} plain letters, digits "
            "and underscores, like royal_pair"
        )
    return key
