"""The points that an instructor is asked to confirm against the card room's internal controls."""

import hashlib
from collections.abc import Mapping
from typing import NamedTuple

from games.rules.game import Game


class Point(NamedTuple):
    """One point to confirm: a reading of the rules, or a pay that was inferred."""

    text: str
    why: str
    option: str = ""
    key: str = ""

    @property
    def cell(self) -> str:
        # A point with no key of its own is stored under its words, so they must not change.
        return f"confirm.{self.key or hashlib.sha256(self.text.encode()).hexdigest()[:8]}"


def points(game: Game) -> list[Point]:
    inferred = [
        Point(
            f"{table.name} table {table.table} pays {line.pay_words} for {line.name}.",
            "We could not read this pay in the approval letter, so we estimated it.",
        )
        for approved in game.paytables.values()
        for table in approved.tables.values()
        for line in table.fixed_lines.values()
        if line.inferred
    ]
    return [Point(each.text, each.why, each.option, each.key) for each in game.readings] + inferred


def confirmed(game: Game, cells: Mapping[str, str]) -> list[Point]:
    return [point for point in points(game) if cells.get(point.cell)]
