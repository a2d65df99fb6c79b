"""The tables that staff can assign work at, with their rooms' own tables first."""

from collections import defaultdict
from collections.abc import Sequence

from games.rules.catalog import GAMES
from trainer.accounts.models import CardRoom
from trainer.assessments.models import OwnTable
from trainer.variants.models import Version

Choices = list[tuple[str, str]]


def table_choices(rooms: Sequence[CardRoom]) -> tuple[Choices, Choices]:
    """The rooms' tables in the rooms' order, and then every other table, as keys and names.

    Tables that have the same rules share a course and a test, so they share a choice.
    """
    tables = OwnTable.objects.filter(room__in=rooms, game_key__in=GAMES).select_related("room")
    rooms_by_name: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for table in sorted(tables, key=lambda each: rooms.index(each.room)):
        rooms_by_name[table.table_key][str(table)].append(str(table.room))

    def in_words(name: str, where: list[str]) -> str:
        return name if len(set(where)) == len(rooms) else f"{name} ({', '.join(where)})"

    own = [
        (key, " / ".join(in_words(*each) for each in names.items()))
        for key, names in rooms_by_name.items()
    ]
    every = [(version.key, str(version)) for version in Version.objects.current()]
    every += [(key, game.title) for key, game in GAMES.items()]
    return own, [each for each in every if each[0] not in rooms_by_name]
