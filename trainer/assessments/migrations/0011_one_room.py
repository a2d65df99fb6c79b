"""Gives the site's tables to its one room.

A game that people were assigned, and that had no table chosen, is listed too. Its dealers would
otherwise drop out of the grid, whose columns are now the room's tables.
"""

from typing import Any

from django.db import migrations


def one_room(apps: Any, schema_editor: Any) -> None:
    def rows(app: str, model: str) -> Any:
        return apps.get_model(app, model).objects.using(schema_editor.connection.alias)

    tables, rooms = rows("assessments", "OwnTable"), rows("accounts", "CardRoom")
    assigned = set(rows("assessments", "Assignment").values_list("game_key", flat=True))
    named = set(tables.values_list("game_key", flat=True))
    if not named:
        return  # a room that lists no table shows every game
    room = rooms.first() or rooms.create()
    tables.update(room=room)
    for game in sorted(assigned - named):
        tables.create(room=room, game_key=game, any_approved=True)


class Migration(migrations.Migration):
    dependencies = [("assessments", "0010_tables_in_rooms")]

    operations = [migrations.RunPython(one_room, migrations.RunPython.noop)]
