"""What a table's page sends over its socket."""

import json
from typing import NamedTuple

from games.errors import MalformedError

LONGEST_MESSAGE = 4096


class Message(NamedTuple):
    turn: int
    verb: str
    place: str
    entry: str
    chips: list[str]


def read_message(text: str | None) -> Message:
    if text is not None and len(text) > LONGEST_MESSAGE:
        raise MalformedError(f"That message is over {LONGEST_MESSAGE:,} characters long")
    try:
        data = json.loads(text or "")
        message = Message(
            data["turn"],
            data["verb"],
            data.get("place", "0-main-0"),
            data.get("entry", ""),
            data.get("chips", []),
        )
        if type(message.turn) is not int or not isinstance(message.chips, list):
            raise TypeError
        # Fails on anything but text, and on half a character, which no reply could quote.
        "".join([message.verb, message.place, message.entry, *message.chips]).encode()
    except (ValueError, TypeError, KeyError, RecursionError):
        raise MalformedError("The table could not read that message") from None
    return message
