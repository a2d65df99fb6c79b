from django.db import migrations, models

import trainer.tables.models


class Migration(migrations.Migration):
    dependencies = [("tables", "0005_assessments")]

    operations = [
        migrations.AddField("action", "moment", models.JSONField(default=dict)),
        migrations.AddField("round", "restarted_at", models.PositiveIntegerField(null=True)),
        # Every round stored so far was dealt under the first version of the steps.
        migrations.AddField("round", "steps_version", models.PositiveSmallIntegerField(default=1)),
        migrations.AlterField(
            "round",
            "steps_version",
            models.PositiveSmallIntegerField(default=trainer.tables.models.todays_steps),
        ),
    ]
