"""Table work's attempts join all the others."""

import hashlib
import json
from typing import Any

from django.db import migrations


def move_them(apps: Any, editor: Any) -> None:
    attempts = apps.get_model("assessments", "Attempt").objects
    worked = apps.get_model("assessments", "WorkAttempt").objects
    for each in worked.select_related("sitting", "assignment").order_by("pk").iterator():
        table = json.dumps(each.sitting.variant_data, sort_keys=True).encode()
        attempts.create(
            assignment=each.assignment,
            sitting=each.sitting,
            part="table_work",
            table=hashlib.sha256(table).hexdigest()[:16],
            passed=each.passed,
            reasons=each.reasons,
            met_payout=each.assignment.pass_payout,
            met_procedure=each.assignment.pass_procedure,
            met_pace=each.assignment.pass_pace,
        )


class Migration(migrations.Migration):
    dependencies = [("assessments", "0006_voiding_and_witnesses")]

    operations = [migrations.RunPython(move_them)]
