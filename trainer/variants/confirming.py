"""The points that an instructor is asked to confirm against the card room's internal controls."""

import hashlib
from collections.abc import Mapping
from typing import NamedTuple

from games.rules.game import Game

# Drafts and versions store each confirmation under a digest of the point's words. For a point that
# was reworded with the same meaning, this gives the stored digest from that of today's words.
_STORED_AS = {
    "4a9e8cb9": "4a5a7c39",
    "87c1e0a0": "103b2c50",
    "e5f8514d": "ebb006dd",
    "8681742d": "91f74c5d",
    "bcad35de": "29c9136e",
    "0607f6f8": "b9be50d1",
    "27313e23": "7c408c08",
    "b40a7ebf": "7ba9d775",
    "a508cdf3": "6625b1f9",
    "e1246e5f": "1c47d1e8",
    "7fef5f01": "5f99a263",
    "e04f0db4": "239ae857",
    "ad8aa9c3": "88e8872f",
    "6a50e098": "d2eda51a",
    "4fcf27c9": "139c8d21",
}


class Point(NamedTuple):
    """One point to confirm: a reading of the rules, or a pay that was inferred."""

    text: str
    why: str
    option: str = ""

    @property
    def cell(self) -> str:
        # Named for its words, so that a reading whose meaning changes has to be confirmed again.
        digest = hashlib.sha256(self.text.encode()).hexdigest()[:8]
        return f"confirm.{_STORED_AS.get(digest, digest)}"


def points(game: Game) -> list[Point]:
    inferred = [
        Point(
            f"{table.name} table {table.table} pays {line.pay_words} for {line.name}.",
            "We could not read this pay in the approval letter, so we estimated it.",
        )
        for approved in game.paytables.values()
        for table in approved.tables.values()
        for line in table.lines.values()
        if line.inferred
    ]
    return [Point(each.text, each.why, each.option) for each in game.readings] + inferred


def confirmed(game: Game, cells: Mapping[str, str]) -> list[Point]:
    return [point for point in points(game) if cells.get(point.cell)]
