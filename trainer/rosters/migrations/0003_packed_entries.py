from typing import Any

from django.db import migrations, models

from trainer.rosters.packing import pack, unpack


def _convert(apps: Any, editor: Any) -> None:
    for pending in apps.get_model("rosters", "PendingRoster").objects.all():
        pending.packed = pack(pending.entries)
        pending.save()


def _convert_back(apps: Any, editor: Any) -> None:
    for pending in apps.get_model("rosters", "PendingRoster").objects.all():
        pending.entries = unpack(pending.packed)
        pending.save()


class Migration(migrations.Migration):
    dependencies = [("rosters", "0002_questions")]

    operations = [
        migrations.AddField("pendingroster", "packed", models.BinaryField(default=b""), False),
        migrations.AlterField("pendingroster", "entries", models.JSONField(default=list)),
        migrations.RunPython(_convert, _convert_back),
        migrations.RemoveField("pendingroster", "entries"),
    ]
