"""What is already stored stays under the rule that it was set with."""

import hashlib
import json
from typing import Any

from django.db import migrations


def _percent(right: int, out_of: int) -> int:
    return 100 * right // out_of if out_of else 100


def mark_as_earlier(apps: Any, editor: Any) -> None:
    database = editor.connection.alias
    apps.get_model("assessments", "Assignment").objects.using(database).update(rule=1)
    attempts = apps.get_model("assessments", "Attempt").objects.using(database)
    for pk in list(attempts.values_list("pk", flat=True)):
        attempt = attempts.select_related("sitting", "assignment").get(pk=pk)
        sitting = attempt.sitting
        data = json.dumps(sitting.variant_data, sort_keys=True)
        attempt.table = hashlib.sha256(data.encode()).hexdigest()[:16]
        attempt.met_payout = _percent(sitting.payouts_right, sitting.payouts)
        attempt.met_procedure = _percent(sitting.procedures_right, sitting.procedures)
        attempt.met_pace = -(-100 * sitting.dealing_ms // sitting.par_ms) if sitting.par_ms else 0
        attempt.save(using=database)
        sitting.set_for_id = attempt.assignment.training_class_id
        sitting.save(using=database, update_fields=["set_for"])


class Migration(migrations.Migration):
    dependencies = [("assessments", "0002_every_skill"), ("tables", "0007_kinds")]

    operations = [migrations.RunPython(mark_as_earlier, migrations.RunPython.noop)]
