"""Puts everyone in one room. PostgreSQL cannot alter a table in the transaction that fills it."""

from typing import Any

from django.db import migrations


def one_room(apps: Any, schema_editor: Any) -> None:
    database = schema_editor.connection.alias
    people = apps.get_model("accounts", "Person").objects.using(database).filter(room=None)
    if people.exists():
        rooms = apps.get_model("accounts", "CardRoom").objects.using(database)
        people.update(room=rooms.first() or rooms.create())


class Migration(migrations.Migration):
    dependencies = [("accounts", "0005_rooms")]

    operations = [migrations.RunPython(one_room, migrations.RunPython.noop)]
