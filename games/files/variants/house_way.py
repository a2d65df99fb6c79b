"""The [house way] part of a variant file, which has each row and its choice in words."""

from collections.abc import Iterator

from games.core.errors import IllegalError, MalformedError, about, either, quoted
from games.core.names import only_words
from games.engine.registry import family_of
from games.rules.game import Game
from games.rules.house_rules import OPTIONS
from games.rules.variant import Variant

HOUSE_WAY = "house way"


def house_way_lines(variant: Variant) -> Iterator[str]:
    """The heading and its lines, if the game has a house way. A fixed row is a comment."""
    chapters, options = family_of(variant.game).house_way(variant), variant.game.house_way_options
    if not chapters:
        return
    rows = {row.key for chapter in chapters for row in chapter.rows}
    yield from ("", f"[{HOUSE_WAY}]")
    yield from (f"{OPTIONS[k].name} = {variant.rules.shown(k)}" for k in options if k not in rows)
    for chapter in chapters:
        yield from ("", f"# {chapter.heading}. {chapter.note}".replace("–", "-"))
        for row in chapter.rows:
            yield f"{row.name} = {row.rule}" if row.key in options else f"# {row.name}: {row.rule}"


def read_row(game: Game, name: str, choice: str) -> tuple[str, str]:
    """The house option that a line names, and the key of its choice."""
    names = {key: OPTIONS[key].name for key in game.house_way_options}
    if not names:
        raise IllegalError(f"{game.name} has no house way")
    for key, row in names.items():
        if only_words(name) in (only_words(row), only_words(key)):
            with about(row):
                return key, OPTIONS[key].read(choice)
    known = either(f'"{row}"' for row in names.values())
    raise MalformedError(
        f"{quoted(name)} is not a row of the house way that a room can change; use {known}"
    )
