"""A test that is open at the upgrade gets its 24 hours from then."""

from typing import Any

from django.db import migrations
from django.utils import timezone


def give_grace(apps: Any, editor: Any) -> None:
    sittings = apps.get_model("tables", "Sitting").objects
    sittings.filter(level="assessed", ended=None).update(grace_from=timezone.now())


class Migration(migrations.Migration):
    dependencies = [("tables", "0011_outages_and_time_limits")]

    operations = [migrations.RunPython(give_grace)]
