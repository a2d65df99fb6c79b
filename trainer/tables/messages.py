"""What a table's page sends over its socket."""

import json
import re
from typing import NamedTuple

from games.core.errors import MalformedError
from trainer.tables.felt.facts import Guess

LONGEST_MESSAGE = 4096
NOWHERE = "0-main-0"  # the place of an action taken without pointing
_PAGE = re.compile("[a-z0-9]{0,16}")


class Message(NamedTuple):
    """One message from a table's page: an action or a command, and the turn that it is for."""

    turn: int
    verb: str
    place: str
    entry: str
    chips: list[str]
    pointer: str = ""
    guesses: tuple[Guess, ...] = ()
    page: str = ""  # a name that the page makes up each time that it is loaded


def read_message(text: str | None) -> Message:
    if text is not None and len(text) > LONGEST_MESSAGE:
        raise MalformedError(f"That message is over {LONGEST_MESSAGE:,} characters long")
    try:
        data = json.loads(text or "")
        message = Message(
            data["turn"],
            data["verb"],
            data.get("place", NOWHERE),
            data.get("entry", ""),
            data.get("chips", []),
            data.get("pointer", ""),
            tuple((element, name, guess) for element, name, guess in data.get("guesses", ())),
            data.get("page", ""),
        )
        if type(message.turn) is not int or not isinstance(message.chips, list):
            raise TypeError
        if not _PAGE.fullmatch(message.page):
            raise ValueError
        # Fails on anything but text, and on half a character, which no reply could quote.
        "".join([message.verb, message.place, message.entry, message.pointer]).encode()
        "".join(
            [*message.chips, *(each for guess in message.guesses for each in guess[:2])]
        ).encode()
    except (ValueError, TypeError, KeyError, RecursionError):
        raise MalformedError("The table could not read that message") from None
    return message
